import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { repositoryRoot } from '../support/server.js';

/** Starts the playground's server on a free port, as `npm run playground` does. */
export async function startPlayground() {
  const server = spawn(process.execPath, ['playground/serve.js'], {
    cwd: repositoryRoot,
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await once(server.stdout, 'data');
  return { url: /http\S+/.exec(line)[0], stop: () => server.kill() };
}

export const settled = (page) => page.waitForSelector('#results[aria-busy="false"]');
