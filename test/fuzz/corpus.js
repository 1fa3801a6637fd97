// The valid documents that cases start from.
import { dexieRows } from '../documents/support/check.js';
import { dexieExport, stored } from '../documents/support/stored.js';

const unique = (items) => [...new Set(items)];

const texts = unique([
  ...Object.values(stored).flatMap(Object.values),
  ...dexieRows(dexieExport).map(({ row }) => JSON.stringify(row)),
]);

/** A long text costs as much as a hundred short ones. */
const isLong = (text) => text.length > 2000;

export const shortTexts = [
  ...texts.filter((text) => !isLong(text)),
  '{"$":[{"a":"#1","b":"#2"},[["k","#0"]],{"c":"#1"}],"$types":{"$":{"":"#segments","0.a":"#","0.b":"#","1":"map","1.0.1":"#","2.c":"#"}}}',
  '{"name":"Error","message":"m","cause":{"length":2,"1":"#"},"fields":{"all":["#cause"]},"$types":{"":"error","cause":"arrayNonindexKeys","cause.1":"#","fields.all":"set","fields.all.0":"#"}}',
];
export const longTexts = texts.filter(isLong);

/** In the form of replicator 1.0.5. */
export const replicatorTexts = [
  '[{"a":{"@r":1},"b":[{"@r":1},{"@r":0}],"#@t":1},{"n":{"@t":"[[NaN]]","data":""}}]',
  '[[{"@t":"[[Date]]","data":5},{"@t":"[[undefined]]","data":""},{"@t":"[[RegExp]]","data":{"src":"a","flags":"g"}}]]',
  '[{"@t":"[[Map]]","data":["k",{"@r":0},{"@r":1},{"@t":"[[Set]]","data":[1,{"@r":1}]}]},{}]',
  '[{"@t":"[[Error]]","data":{"name":"TypeError","message":"m","stack":"at x"}}]',
  '[[{"@t":"[[ArrayBuffer]]","data":[1,-2]},{"@t":"[[TypedArray]]","data":{"ctorName":"Uint16Array","arr":[1,2]}},{"@t":"[[Buffer]]","data":[1]}]]',
];

/** Every type name of the documents, the former ones too. */
export const typeNames = unique(
  texts.flatMap(
    (text) => text.slice(text.lastIndexOf('"$types"')).match(/(?<=[:,[]")#?\w*(?="[^:])/g) ?? [],
  ),
);

/** Every key of the documents that is a word, and so every field of a payload. */
export const fieldNames = unique(
  texts.flatMap((text) => text.match(/(?<=")[a-z]\w+(?=":)/g) ?? []),
);
