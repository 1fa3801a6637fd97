// A window of happy-dom that is not the global object, beside Node's own classes.
import { Window } from 'happy-dom';
import { parse, stringify } from '../../../../dist/esm/index.js';
import { installPolyfills } from '../../../../dist/esm/polyfills/index.js';

const window = new Window();
const file = new window.File(['é'], 'a.txt');
const revived = parse(stringify(file));
installPolyfills(window);
const copy = window.structuredClone({ file, rect: new window.DOMRect(1, 2) });
console.log(
  JSON.stringify([
    [revived instanceof File, revived.name, await revived.text()],
    [copy.file instanceof window.File, copy.file.name, await copy.file.text()],
    [copy.rect instanceof window.DOMRect, copy.rect.y],
  ]),
);
await window.happyDOM.close();
