// Each bundler with its usual settings. Each writes a project's `app.js` to `out.cjs`, unminified.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { ensureInstalled } from '../support/packages.js';
import { projects, rootPackages } from './project.js';

const fromRoot = createRequire(join(rootPackages, 'any.js'));
export const fromOwn = createRequire(join(ensureInstalled(join(projects, 'bundlers')), 'any.js'));

export const bundlers = {
  async Rollup(root, isForNode) {
    const { nodeResolve } = fromRoot('@rollup/plugin-node-resolve');
    const bundle = await fromRoot('rollup').rollup({
      input: join(root, 'app.js'),
      plugins: [nodeResolve(isForNode ? { exportConditions: ['node'] } : { browser: true })],
      onwarn({ message }) {
        throw new Error(message);
      },
    });
    await bundle.write({ file: join(root, 'out.cjs'), format: 'cjs' });
  },

  async esbuild(root, isForNode) {
    await esbuild.build({
      entryPoints: [join(root, 'app.js')],
      outfile: join(root, 'out.cjs'),
      platform: isForNode ? 'node' : 'browser',
      bundle: true,
      logLevel: 'silent',
    });
  },

  async webpack(root, isForNode) {
    const stats = await promisify(fromOwn('webpack'))({
      context: root,
      entry: './app.js',
      output: { path: root, filename: 'out.cjs', publicPath: '' },
      target: isForNode ? 'node' : 'web',
      mode: 'production',
      optimization: { minimize: false },
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  },
};
