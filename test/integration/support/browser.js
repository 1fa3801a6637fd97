// Runs functions of this repository's modules in a real browser.
import { accessSync, constants } from 'node:fs';
import { delimiter, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import { repositoryRoot, serve } from './server.js';

export { repositoryRoot, serve };

const BROWSERS = {
  chromium: {
    variable: 'CHROMIUM_PATH',
    commands: ['chromium', 'chromium-browser', 'google-chrome'],
    options: {
      browser: 'chrome',
      args: [
        '--disable-gpu',
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
        // Chromium does not start as root with its sandbox on.
        ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ],
    },
  },
  firefox: {
    variable: 'FIREFOX_PATH',
    commands: ['firefox', 'firefox-esr'],
    options: {
      browser: 'firefox',
      // Loopback is all that the tests need.
      extraPrefsFirefox: { 'network.dns.disabled': true, 'network.trr.mode': 5 },
    },
  },
};

export const browserNames = Object.keys(BROWSERS);

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function findExecutable(name) {
  const { variable, commands } = BROWSERS[name];
  const folders = process.env.PATH.split(delimiter);
  const path =
    process.env[variable] ??
    commands.flatMap((command) => folders.map((dir) => join(dir, command))).find(isExecutable);
  if (path) return path;
  throw new Error(`No ${name} on PATH. Install it, or set ${variable}.`);
}

/** Starts `'chromium'` or `'firefox'`, headless, and gives puppeteer's `Browser`. */
export function launch(name, { args = [], protocolTimeout = 300_000 } = {}) {
  const { options } = BROWSERS[name];
  return puppeteer.launch({
    ...options,
    args: [...(options.args ?? []), ...args],
    executablePath: findExecutable(name),
    protocolTimeout,
  });
}

/** Runs in the page. Results travel as JSON text, which both drivers pass on unchanged. */
async function callInPage(url, name, args, inWorker) {
  const call = async ([url, name, args]) => {
    try {
      return JSON.stringify({ result: await (await import(url))[name](...JSON.parse(args)) });
    } catch (error) {
      return JSON.stringify({ failure: `${error?.name}: ${error?.message}\n${error?.stack}` });
    }
  };
  if (!inWorker) return call([url, name, args]);
  const source = `onmessage = async ({ data }) => postMessage(await (${call})(data));`;
  const script = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(script, { type: 'module' });
  try {
    return await new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.postMessage([url, name, args]);
    });
  } finally {
    worker.terminate();
  }
}

/**
 * Opens a blank page on a loopback server that serves the repository.
 *
 * `run(module, name, ...args)` calls an export of a module in the window, and `runInWorker` in a
 * new worker. `module` is a file URL or a path from the repository's root; it must import by
 * relative paths, such as `../../../dist/index.js`. Arguments and the result are JSON.
 *
 * @param options `args` for the browser, and what {@link serve} takes.
 * @example
 * const browser = await openBrowser('firefox');
 * await browser.runInWorker(new URL('checks.js', import.meta.url), 'roundTrip', 5);
 * await browser.close();
 */
export async function openBrowser(name, options = {}) {
  const browser = await launch(name, options);
  const server = await serve(options);
  const page = await browser.newPage();
  // Puppeteer leaves a call to a crashed page waiting until the protocol times out.
  const crash = new Promise((resolve) => page.once('error', resolve));
  const rejectOnCrash = async () => {
    throw new Error(`The page crashed in ${name}.`, { cause: await crash });
  };
  await page.goto(server.origin);
  const runner =
    (inWorker) =>
    async (module, exportName, ...args) => {
      const path =
        module instanceof URL
          ? relative(options.root ?? repositoryRoot, fileURLToPath(module)).replaceAll(sep, '/')
          : module;
      const url = new URL(path, server.origin).href;
      const text = await Promise.race([
        rejectOnCrash(),
        page.evaluate(callInPage, url, exportName, JSON.stringify(args), inWorker),
      ]);
      const { result, failure } = JSON.parse(text);
      if (failure) throw new Error(`In ${name}: ${failure}`);
      return result;
    };
  return {
    page,
    origin: server.origin,
    run: runner(false),
    runInWorker: runner(true),
    close: () => browser.close().finally(server.close),
  };
}
