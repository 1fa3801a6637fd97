import test from 'ava';
import { openBrowser } from './browser.js';

test('calls reject once the page has crashed', async (t) => {
  const browser = await openBrowser('chromium');
  t.teardown(browser.close);
  const module = 'data:text/javascript,export const wait = () => new Promise(() => {});';
  const waiting = browser.run(module, 'wait');
  const session = await browser.page.createCDPSession();
  // The page does not live to answer.
  session.send('Page.crash').catch(() => {});
  await t.throwsAsync(waiting, { message: 'The page crashed in chromium.' });
  await t.throwsAsync(browser.run(module, 'wait'), { message: 'The page crashed in chromium.' });
});
