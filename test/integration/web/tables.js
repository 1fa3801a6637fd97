// The fixture tables against the built bundle. Browsers, Node and jsdom all run this module.
import * as typekeep from '../../../dist/index.js';
import { keepValues, refuseValues } from '../../support/web/fixture-runs.js';

export const keep = (readsBlobsAtOnce) => keepValues(typekeep, readsBlobsAtOnce);

export const refuse = () => refuseValues(typekeep);
