// The released builds. Each is kept as its packed `dist/index.min.js`, so that the tests need no
// git history. pack-release.js makes such a file from a commit.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';

export const FIRST = '29b94c5';
export const SECOND = '2b91885';

export const packedBuildOf = (commit) => new URL(`releases/${commit}.js.gz`, import.meta.url);

/** Gives the exports of a release. */
export async function loadRelease(commit) {
  const folder = mkdtempSync(join(tmpdir(), 'typekeep-release-'));
  try {
    const file = join(folder, `${commit}.mjs`);
    writeFileSync(file, gunzipSync(readFileSync(packedBuildOf(commit))));
    return await import(pathToFileURL(file));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
