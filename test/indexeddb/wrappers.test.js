import 'fake-indexeddb/auto';
import test from 'ava';
import { codecs, jobNames, runJob } from './support/jobs.js';

for (const name of jobNames()) {
  test.serial(name, async (t) => {
    t.timeout(30_000);
    for (const codecName of Object.keys(codecs)) {
      await t.notThrowsAsync(runJob(name, codecName, 'write'), codecName);
      await t.notThrowsAsync(runJob(name, codecName, 'read'), codecName);
    }
  });
}
