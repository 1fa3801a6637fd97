// Serves the playground to this computer only. PORT chooses the port; 0 takes any that is free.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const page = join(root, 'playground/page');
const library = join(root, 'dist/index.js');

const FILES = new Map([
  ...readdirSync(page).map((name) => [`/${name}`, join(page, name)]),
  ['/', join(page, 'index.html')],
  ['/typekeep.js', library],
]);

const CONTENT_TYPES = { '.css': 'text/css', '.html': 'text/html', '.js': 'text/javascript' };

// Neither the page nor its worker can reach the network, and only the worker can run typed code.
const PAGE_POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:";
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'unsafe-eval'";

if (!existsSync(library)) {
  console.log('Building the package…');
  execFileSync(process.execPath, ['build/index.js'], { cwd: root, stdio: 'inherit' });
}

const server = createServer((request, response) => {
  const [path] = request.url.split('?');
  const file = FILES.get(path);
  if (!file || !existsSync(file)) return response.writeHead(404).end('Not found');
  response.writeHead(200, {
    'Content-Type': `${CONTENT_TYPES[extname(file)]}; charset=utf-8`,
    'Content-Security-Policy': path === '/worker.js' ? WORKER_POLICY : PAGE_POLICY,
    'Cache-Control': 'no-store',
  });
  response.end(readFileSync(file));
});

server.on('error', (error) => {
  if (error.code !== 'EADDRINUSE') throw error;
  console.error(`Port ${error.port} is in use. Choose another: PORT=8124 npm run playground`);
  process.exitCode = 1;
});

server.listen(Number(process.env.PORT ?? 8123), '127.0.0.1', () => {
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/`);
});
