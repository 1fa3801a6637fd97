import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, normalize } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repositoryRoot = fileURLToPath(new URL('../../..', import.meta.url));

const BLANK_PAGE = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>';

const CONTENT_TYPES = {
  '.cjs': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
};

/** Cross-origin isolation, without which a page has no SharedArrayBuffer. */
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/**
 * Serves a folder on a free loopback port, with a blank page at `/`.
 *
 * @param options `root` is the folder, `files` maps further paths such as `'/app.js'` to their
 *   text, and `headers` are added to every response.
 */
export async function serve({ root = repositoryRoot, files = {}, headers = ISOLATION } = {}) {
  const texts = { '/': BLANK_PAGE, ...files };
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url, 'http://127.0.0.1').pathname);
      const body = texts[path] ?? (await readFile(join(root, normalize(path))));
      const type = CONTENT_TYPES[path === '/' ? '.html' : extname(path)];
      response.writeHead(200, {
        'Content-Type': type ? `${type}; charset=utf-8` : 'application/octet-stream',
        ...headers,
      });
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
