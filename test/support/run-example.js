import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** Runs a file of examples/ on the built package, and gives what it printed, on one line. */
export async function runExample(name) {
  const path = fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
  const env = { ...process.env, FORCE_COLOR: '0' };
  const { stdout } = await promisify(execFile)(process.execPath, [path], { env, timeout: 60_000 });
  return stdout.trim().replace(/\s+/g, ' ');
}
