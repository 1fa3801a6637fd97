import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { bundlers } from './bundlers.js';
import { Project } from './project.js';

const project = new Project();

test.before(() => project.addBuild());
test.after.always(() => project.remove());

/** A piece of code that only the named part has. */
const SIGNS = {
  engine: /\$types/,
  clone: /\bregisterCloneHook\b|\bincludeAccessor\b/,
  webTypes: /\bexportKey\b/,
  adapters: /\bclass Replicator\b|\bReplicator = class\b/,
};

const partsIn = (code) => Object.keys(SIGNS).filter((part) => SIGNS[part].test(code));

for (const [name, bundler] of Object.entries(bundlers)) {
  for (const target of ['browsers', 'Node']) {
    const title = `${name} for ${target}`;

    /** Bundles a program and runs it. */
    const bundle = async (source) => {
      project.write('app.js', source);
      await bundler(project.root, target === 'Node');
      const code = readFileSync(join(project.root, 'out.cjs'), 'utf8');
      return { parts: partsIn(code), output: (await project.node('out.cjs')).trim() };
    };

    test.serial(`${title}: leaves out what is not imported`, async (t) => {
      t.deepEqual(
        await bundle(`import { clone } from 'typekeep';
          console.log(clone(new Set([5])).has(5));`),
        { parts: ['clone'], output: 'true' },
      );
      t.deepEqual(
        await bundle(`import { date, Typeson } from 'typekeep';
          const typeson = new Typeson().register(date);
          console.log(typeson.parse(typeson.stringify([new Date(5)]))[0].getTime());`),
        { parts: ['engine'], output: '5' },
      );
    });

    test.serial(`${title}: subpaths share with the root, and \`auto\` stays`, async (t) => {
      t.deepEqual(
        await bundle(`import 'typekeep/polyfills/auto';
          import * as root from 'typekeep';
          import { clone } from 'typekeep/clone';
          import date from 'typekeep/types/date';
          const values = Object.values(root);
          console.log(values.includes(clone), values.includes(date), typeof DOMPoint);`),
        { parts: Object.keys(SIGNS), output: 'true true function' },
      );
    });
  }
}
