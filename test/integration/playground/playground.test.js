// The playground, as a visitor uses it.
import test from 'ava';
import { SAMPLES } from '../../../playground/page/samples.js';
import { browserNames, launch } from '../support/browser.js';
import { settled, startPlayground } from './start.js';

const playground = await startPlayground();
test.after.always(() => playground.stop());

test('the server listens on loopback, and serves only the page', async (t) => {
  t.regex(playground.url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const path of ['package.json', 'serve.js', '..%2fserve.js', 'dist/index.js']) {
    t.is((await fetch(playground.url + path)).status, 404, path);
  }
});

/** Gives the text of each element that matches and is not in a hidden card. */
const textsOf = (page, selector) =>
  page.$$eval(selector, (all) =>
    all.filter((one) => !one.closest('[hidden]')).map((one) => one.textContent),
  );

const textOf = async (page, selector) => (await textsOf(page, selector))[0];

async function paste(page, mode, text) {
  await page.click(`#modes label:has([value="${mode}"])`);
  await page.$eval(
    '#input',
    (input, text) => {
      input.value = text;
      input.dispatchEvent(new Event('input'));
    },
    text,
  );
  await settled(page);
}

for (const name of browserNames) {
  let browser;
  test.before(async () => (browser = await launch(name)));
  test.after.always(() => browser?.close());

  /** Also fails the test if the page throws, or asks another server for anything. */
  const visit = (title, use) =>
    test.serial(`${name}: ${title}`, async (t) => {
      const page = await browser.newPage();
      t.teardown(() => page.close());
      const faults = [];
      page.on('pageerror', ({ message }) => faults.push(message));
      page.on('request', (request) => {
        const url = request.url();
        if (!url.startsWith(playground.url) && !url.startsWith('data:')) faults.push(url);
      });
      await page.setViewport({ width: 1120, height: 740 });
      await page.goto(playground.url);
      await settled(page);
      await use(t, page);
      t.deepEqual(faults, []);
    });

  visit('a typed value gives its document, table, revived value and size', async (t, page) => {
    await page.$eval('#input', (input) => (input.value = ''));
    await page.type('#input', "{ é: new Date(5), s: new Set(['a']) }");
    await settled(page);
    t.is(await textOf(page, '#document'), '{"é":5,"s":["a"],"$types":{"é":"date","s":"set"}}');
    t.is(await textOf(page, '#data'), '{"é": 5, "s": ["a"]}');
    t.deepEqual(await textsOf(page, '#table span'), ['é', 'date', 's', 'set']);
    t.is(await textOf(page, '#revived'), '{ "é": Date(1970-01-01T00:00:00.005Z), s: Set { "a" } }');
    t.deepEqual(await textsOf(page, '#size .bytes'), ['51 bytes', '40 bytes']);
  });

  visit('each kind of value is shown', async (t, page) => {
    for (const [code, revived] of [
      ['undefined', 'undefined'],
      ['[-0, NaN, 5n, , /a/g];', '[ -0, NaN, 5n, <hole>, /a/g ]'],
      ['new Map([[1, Object(2)]]) // A comment', 'Map { 1 => Number(2) }'],
      ['const a = []; a.push(a); return a', '[ <same as the root> ]'],
      ['new DataView(Uint8Array.of(1, 2).buffer, 1)', 'DataView [ 2 ]'],
      ["await Promise.resolve(new URL('a:b'))", 'URL(a:b)'],
      ["new Blob(['hi'])", 'Blob { size: 2, type: "" }'],
      ['{ $types: 1 }', '{ $types: 1 }'],
    ]) {
      await paste(page, 'value', code);
      t.is(await textOf(page, '#revived'), revived, code);
    }
  });

  visit('entries and values lead to each other', async (t, page) => {
    await paste(page, 'value', `const s = new Set([7]); return [{ 'a.b': 1n, '': s, again: s }]`);
    for (const [index, value] of ['"1"', '[7]', `"#0.''"`].entries()) {
      await page.click(`#table li:nth-child(${index + 1}) button`);
      t.deepEqual(await textsOf(page, '#data .chosen'), [value]);
    }
    t.deepEqual(await textsOf(page, '#data .target'), ['[7]']);
    await page.click('#data .typed');
    t.deepEqual(await textsOf(page, '#table .chosen .path'), ['0.a~1b']);
  });

  visit('an error shows its path, and goes when it is mended', async (t, page) => {
    await paste(page, 'value', '{ rows: [{ run() {} }] }');
    t.is(await textOf(page, '#error code'), 'rows.0.run');
    t.deepEqual(await textsOf(page, '#document, #revived'), []);
    await paste(page, 'document', '{"a":{"b":[]},"$types":{"a.b":"date","gone":"set"}}');
    t.is(await textOf(page, '#error code'), 'a.b');
    t.deepEqual(await textsOf(page, '#data .faulty, #table .note'), [
      '[]',
      'no value at this path',
    ]);
    for (const [mode, text, message] of [
      ['document', '{"a":', /SyntaxError/],
      ['value', '{ a: ', /SyntaxError/],
      ['value', 'const a = 1', /return/],
      ['value', 'throw null', /Thrownnull/],
      ['document', 'null', /^$/],
    ]) {
      await paste(page, mode, text);
      t.regex(await textOf(page, '#error'), message, text);
    }
  });

  visit('pasted markup is shown as text, and a document is never run', async (t, page) => {
    const markup = '<img src=x><b>bold</b>';
    for (const type of ['set', markup]) {
      await paste(
        page,
        'document',
        JSON.stringify({ [markup]: [markup], $types: { [markup]: type } }),
      );
      const panels = ['#document', '#data', '#table', type === 'set' ? '#revived' : '#error'];
      for (const panel of panels) t.true((await textOf(page, panel)).includes(markup), panel);
      t.deepEqual(await page.$$('img, b'), []);
    }
    await paste(page, 'document', '1 + 1');
    t.regex(await textOf(page, '#error'), /SyntaxError/);
    await page.click('#modes label:has([value="value"])');
    t.is(await page.$eval('#input', ({ value }) => value), SAMPLES[0].text);
  });

  visit('it recovers from an endless loop, and cuts a large value short', async (t, page) => {
    await paste(page, 'value', 'for (;;);');
    t.regex(await textOf(page, '#error'), /more than 5 seconds/);
    await paste(page, 'value', 'Array.from({ length: 20000 }, (_, at) => new Date(at))');
    t.is(await textOf(page, '#table > .note'), '… 19500 more');
    t.regex(await textOf(page, '#revived'), /19900 more/);
  });

  visit('the keyboard reaches the modes, the samples and the entries', async (t, page) => {
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      await settled(page);
    };
    await press('Tab', 'ArrowRight');
    t.regex(await page.$eval('#input', ({ value }) => value), /^{"id":1042/);
    await press('Tab', 'Tab', 'Enter');
    t.is(await page.$eval('#input', ({ value }) => value), SAMPLES[1].text);
    // The other samples, the input, the document, the data and then the first entry.
    await press(...Array(SAMPLES.length - 2 + 4).fill('Tab'));
    t.deepEqual(await textsOf(page, '#data .chosen'), ['"#owner"']);
  });

  visit('each sample does what its name says, and fits a narrow screen', async (t, page) => {
    await page.setViewport({ width: 320, height: 640 });
    for (const [index, sample] of SAMPLES.entries()) {
      await page.click(`#samples :nth-child(${index + 1})`);
      await settled(page);
      const isFailure = /refused|damaged/.test(sample.name);
      t.is(Boolean(await textOf(page, '#error code')), isFailure, sample.name);
      t.is(Boolean(await textOf(page, '#revived')), !isFailure, sample.name);
      const tooWide = await page.$$eval('html, .card, pre, ul', (all) =>
        all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.id || one.tagName),
      );
      t.deepEqual(tooWide, [], sample.name);
    }
  });
}
