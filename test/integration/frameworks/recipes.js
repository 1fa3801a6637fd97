// The samples of a page of the manual, as modules of a user's project. The tests run these.
import { fileURLToPath } from 'node:url';
import { samplesOf } from '../release/samples/blocks.js';
import { readPage, TypedProject } from '../support/typed-project.js';

/** @param names A name for each sample of the page, in order. */
export function projectOf(page, names) {
  const project = new TypedProject(fileURLToPath(new URL('.', import.meta.url)));
  const samples = samplesOf(readPage(page));
  if (samples.length !== names.length) throw new Error(`Name each sample of ${page}.`);
  names.forEach((name, index) => project.addSource(name, samples[index].code));
  return project;
}
