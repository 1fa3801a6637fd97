// A real PostgreSQL, in a scratch cluster that listens on a socket in its own folder.
import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import {
  base64Blobs,
  createCodec,
  parse,
  standard,
  stringifyAsync,
} from '../../../dist/esm/index.js';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';
const BYTES = Uint8Array.from({ length: 256 }, (_, index) => index);

/** Debian keeps the server's programs off the PATH. */
function pathOf(program) {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  const paths = versions.map((version) => join(DEBIAN_VERSIONS, version, 'bin', program));
  return paths.find((path) => existsSync(path)) ?? program;
}

/** PostgreSQL does not run as root. */
function account() {
  if (process.getuid() !== 0) return {};
  const idOf = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  return { uid: idOf('-u'), gid: idOf('-g') };
}

const user = account();
const folder = mkdtempSync(join(tmpdir(), 'typekeep-'));
const data = join(folder, 'data');

const run = (program, args, input) =>
  execFileSync(pathOf(program), args, {
    ...user,
    cwd: folder,
    input,
    encoding: 'utf8',
    stdio: 'pipe',
  });

/** Stores a text in a jsonb column, and gives what the column then holds. */
function throughJsonb(text) {
  const connection = ['-h', folder, '-p', '5432', '-U', 'tester', '-d', 'postgres'];
  return run(
    'psql',
    [...connection, '-XqAt', '-v', 'ON_ERROR_STOP=1', '-v', `text=${text}`],
    "CREATE TEMP TABLE t (body jsonb); INSERT INTO t VALUES (:'text'); SELECT body FROM t;",
  );
}

test.before(() => {
  if (user.uid) chownSync(folder, user.uid, user.gid);
  run('initdb', [
    '-D',
    data,
    '-U',
    'tester',
    '-A',
    'trust',
    '-E',
    'UTF8',
    '--no-locale',
    '--no-sync',
  ]);
  const settings = `-c listen_addresses= -p 5432 -k ${folder}`;
  run('pg_ctl', ['start', '-w', '-D', data, '-l', join(folder, 'log'), '-o', settings]);
});

test.after.always(() => {
  if (existsSync(join(data, 'postmaster.pid')))
    run('pg_ctl', ['stop', '-D', data, '-m', 'immediate']);
  rmSync(folder, { recursive: true });
});

const sample = () => ({
  scan: new Blob([BYTES], { type: 'a/b' }),
  file: new File([BYTES], 'é.bin', { lastModified: 5 }),
});

test('under base64Blobs, all 256 byte values go through a jsonb column', async (t) => {
  const text = await createCodec([standard, base64Blobs]).stringifyAsync(sample());
  const { scan, file } = parse(throughJsonb(text));
  for (const blob of [scan, file]) t.deepEqual(new Uint8Array(await blob.arrayBuffer()), BYTES);
  t.deepEqual([scan.type, file.name, file.lastModified], ['a/b', 'é.bin', 5]);
});

test('without it, jsonb refuses them', async (t) => {
  const text = await stringifyAsync(sample());
  t.throws(() => throughJsonb(text), { message: /unsupported Unicode escape/ });
});
