// Installs the package as a user would, from a copy of the work tree that holds no build.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { openBrowser, repositoryRoot } from '../support/browser.js';
import { integrationPackages, Project, rootPackages, run } from './project.js';

const RESULT = '[5,5,true,true]';
const NAMES = ['typekeep', 'typeson', 'typeson-registry'];

const source = new Project();
const consumer = new Project('consumer');
const installed = join(consumer.root, 'node_modules/typekeep');
let tarball;

test.before(async () => {
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const path of (await run(repositoryRoot, 'git', list)).split('\0')) {
    if (path && existsSync(join(repositoryRoot, path))) source.copy(path);
  }
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  await source.run('git', 'init');
  await source.run('git', 'add', '.');
  await source.run('git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-qm.');

  source.link(rootPackages, 'node_modules');
  await source.run('npm', 'pack');
  tarball = join(
    source.root,
    readdirSync(source.root).find((name) => name.endsWith('.tgz')),
  );
  await consumer.run('npm', 'install', ...NAMES.map((name) => `${name}@file:${tarball}`));
});

test.after.always(() => [source, consumer].forEach((project) => project.remove()));

async function checkMainJob(t, project, name) {
  for (const script of ['import.mjs', 'require.cjs']) {
    t.is((await project.node(script, name)).trim(), RESULT, script);
  }
}

for (const name of NAMES) {
  test.serial(`from the tarball, as ${name}: import and require`, (t) =>
    checkMainJob(t, consumer, name),
  );
}

test.serial('the tarball holds the build and the manual, and brings no other package', (t) => {
  t.deepEqual(readdirSync(installed).sort(), [
    'LICENSE',
    'README.md',
    'dist',
    'docs',
    'package.json',
  ]);
  t.deepEqual(
    readdirSync(join(installed, '..')).filter((name) => !name.startsWith('.')),
    NAMES,
  );
});

test.serial('the unpacked package is at most 4 MB', (t) => {
  const files = readdirSync(installed, { recursive: true })
    .map((path) => statSync(join(installed, path)))
    .filter((entry) => entry.isFile());
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  t.log(`${bytes} bytes`);
  t.true(bytes <= 4e6);
});

test.serial('from a git URL: import and require', async (t) => {
  const project = new Project('consumer');
  t.teardown(() => project.remove());
  await project.run('npm', 'install', '--prefer-offline', `git+${pathToFileURL(source.root)}`);
  await checkMainJob(t, project, 'typekeep');
});

test.serial('publint is clean', async (t) => {
  const output = await consumer.node(
    join(integrationPackages, '.bin/publint'),
    tarball,
    '--strict',
  );
  t.regex(output, /All good/);
});

test.serial('attw is clean', async (t) => {
  // It skips patterns unless it is given instances of them.
  const instances = ['types/date', 'types/date.js', 'presets/builtin', 'polyfills/URL.js'];
  const attw = join(integrationPackages, '.bin/attw');
  const output = await consumer.node(attw, tarball, '--include-entrypoints', ...instances);
  t.regex(output, /No problems found/);
});

for (const [moduleResolution, module, files] of [
  ['node16', 'node16', ['consumer.mts', 'consumer.cts']],
  ['bundler', 'esnext', ['consumer.mts']],
]) {
  for (const lib of [['ES2022'], ['ES2022', 'DOM']]) {
    test.serial(`a strict consumer compiles: ${moduleResolution}, ${lib}`, async (t) => {
      const text = readFileSync(join(consumer.root, 'consumer.ts'));
      for (const file of files) consumer.write(file, text);
      const options = { module, moduleResolution, lib, exactOptionalPropertyTypes: true };
      t.is(await consumer.compile(files, options), '');
    });
  }
}

const classic = (path) => `<script src="/node_modules/typekeep/dist/${path}"></script>`;
const fromModule = (path) => ({
  tags: '<script type="module" src="/app.js"></script>',
  app: `import * as library from '/node_modules/typekeep/dist/${path}'; report(mainJob(library));`,
});
const fromGlobal = (path, name) => ({
  tags: `${classic(path)}<script src="/app.js"></script>`,
  app: `report(mainJob(${name}));`,
});

const PAGES = {
  'index.umd.cjs': fromGlobal('index.umd.cjs', 'TypesonNamespace'),
  'index.umd.min.cjs': fromGlobal('index.umd.min.cjs', 'TypesonNamespace'),
  'typeson.umd.js': fromGlobal('typeson.umd.js', 'Typeson'),
  'index.js': fromModule('index.js'),
  'index.min.js': fromModule('index.min.js'),
  'typeson.esm.js': fromModule('typeson.esm.js'),
  'typeson.esm.min.js': fromModule('typeson.esm.min.js'),
  'the engine and a preset': {
    tags: `${classic('typeson.umd.min.js')}${classic('presets/builtin.umd.cjs')}<script src="/app.js"></script>`,
    app: `const typeson = new Typeson.Typeson().register(builtin);
      report(mainJob({ stringify: (value) => typeson.stringify(value), parse: (text) => typeson.parse(text) }));`,
  },
};

test.serial('Chromium runs each script under a policy that forbids eval', async (t) => {
  const files = {
    // Violations are reported in order, so one of the library's would come before this one.
    '/report.js': `
      let result;
      document.addEventListener('securitypolicyviolation', ({ sourceFile }) => {
        document.title ||= result + ' ' + new URL(sourceFile).pathname;
      });
      addEventListener('error', ({ message }) => (document.title ||= message));
      function report(text) {
        result = text;
        try { eval('1'); document.title = 'The policy is not in force'; } catch {}
      }`,
  };
  const head =
    '<!doctype html><script src="/report.js"></script><script src="/main-job.cjs"></script>';
  Object.values(PAGES).forEach(({ tags, app }, index) => {
    files[`/${index}.html`] = head + tags.replace('/app.js', `/${index}.js`);
    files[`/${index}.js`] = app;
  });
  const headers = { 'Content-Security-Policy': "script-src 'self'" };
  const { page, origin, close } = await openBrowser('chromium', {
    root: consumer.root,
    files,
    headers,
  });
  t.teardown(close);
  for (const [index, name] of Object.keys(PAGES).entries()) {
    await page.goto(`${origin}/${index}.html`);
    await page.waitForSelector('title');
    t.is(await page.title(), `${RESULT} /report.js`, name);
  }
});
