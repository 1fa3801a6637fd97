// A setup written for typeson-registry, which knows nothing of installPolyfills.
import * as canvas from 'canvas';
import { JSDOM } from 'jsdom';
import { structuredCloning, Typeson } from 'typeson-registry';
import {
  buildCanvasPolyfills,
  buildFileList,
  DOMRect,
  getBlobBytesSync,
} from 'typeson-registry/polyfills';
import {
  createObjectURL,
  xmlHttpRequestOverrideMimeType,
} from 'typeson-registry/polyfills/createObjectURL.js';

const { Blob, File, HTMLInputElement, XMLHttpRequest, document, location } = new JSDOM().window;
const FileList = buildFileList(HTMLInputElement);
Object.assign(globalThis, { Blob, File, FileList, XMLHttpRequest, location, DOMRect });
Object.assign(globalThis, buildCanvasPolyfills(canvas), { ImageData: canvas.ImageData });
URL.createObjectURL = createObjectURL;
XMLHttpRequest.prototype.overrideMimeType = xmlHttpRequestOverrideMimeType();

const request = new XMLHttpRequest();
request.open('GET', URL.createObjectURL(new Blob(['a'])), false);
request.send();

const input = Object.assign(document.createElement('input'), { type: 'file' });
input.files = [new File([Uint8Array.of(0xff, 0xfe, 0, 200)], 'a.bin')];
const context = canvas.createCanvas(1, 1).getContext('2d');
context.fillStyle = '#010203';
context.fillRect(0, 0, 1, 1);

const typeson = new Typeson().register(structuredCloning);
const value = [input.files, new DOMRect(1, 2, 3, 4), await createImageBitmap(context.canvas)];
const [files, rect, bitmap] = typeson.parse(typeson.stringify(value));
context.clearRect(0, 0, 1, 1);
context.drawImage(bitmap, 0, 0);

console.log(
  JSON.stringify({
    isList: files instanceof FileList,
    bytes: [...getBlobBytesSync(files.item(0))],
    firstRequest: request.responseText,
    bottom: rect.bottom,
    pixel: [...context.getImageData(0, 0, 1, 1).data],
  }),
);
