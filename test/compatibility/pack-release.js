// Builds a commit with its own lockfile, and keeps the result in releases/. If that file exists,
// this checks it instead: a released build is never replaced.
//
//   node test/compatibility/pack-release.js 2b91885
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { packedBuildOf } from './releases.js';

function build(commit) {
  const folder = mkdtempSync(join(tmpdir(), 'typekeep-release-'));
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: 'inherit' });
  try {
    const archive = join(folder, 'source.tar');
    execFileSync('git', ['archive', '--output', archive, commit], {
      cwd: new URL('../..', import.meta.url),
    });
    run('tar', '-xf', archive);
    run('npm', 'ci', '--include=dev', '--ignore-scripts');
    run('npm', 'run', 'build');
    return readFileSync(join(folder, 'dist/index.min.js'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [commit] = process.argv.slice(2);
if (!commit) throw new Error('Name the commit of a release.');
const file = packedBuildOf(commit);
const code = build(commit);
if (!existsSync(file)) writeFileSync(file, gzipSync(code, { level: 9 }));
else if (!gunzipSync(readFileSync(file)).equals(code)) throw new Error(`${file} is another build.`);
console.log(`${file} is the build of ${commit}.`);
