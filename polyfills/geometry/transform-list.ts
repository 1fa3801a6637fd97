// Parses a CSS transform list with absolute units, such as "translate(1px, 2in) rotate(45deg)".

import { hasOwn } from '../../platform/objects.js';
import { domException } from '../support/web-idl.js';
import type { MatrixState } from './matrix-init.js';
import {
  fromAffine,
  IDENTITY,
  multiply,
  rotation,
  scaling,
  skewing,
  translation,
  type Cells,
} from './matrix-math.js';

/** The worth of each unit, for a number, a scale factor, a length and an angle. */
const UNITS: Record<string, Record<string, number>> = {
  n: { '': 1 },
  s: { '': 1, '%': 0.01 },
  l: { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16 },
  a: { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 },
};

function perspective(depth: number): Cells {
  return IDENTITY.map((cell, index) => (index === 11 ? -1 / Math.max(depth, 1) : cell));
}

/** Each function's arguments, as keys of `UNITS` with a `?` after an optional one, and its matrix. */
const FUNCTIONS: Record<string, [signature: string, build: (...args: number[]) => Cells]> = {
  matrix: ['nnnnnn', (...cells) => fromAffine(cells)],
  matrix3d: ['nnnnnnnnnnnnnnnn', (...cells) => cells],
  translate: ['ll?', (x, y = 0) => translation(x, y, 0)],
  translatex: ['l', (x) => translation(x, 0, 0)],
  translatey: ['l', (y) => translation(0, y, 0)],
  translatez: ['l', (z) => translation(0, 0, z)],
  translate3d: ['lll', translation],
  scale: ['ss?', (x, y = x) => scaling(x, y, 1)],
  scalex: ['s', (x) => scaling(x, 1, 1)],
  scaley: ['s', (y) => scaling(1, y, 1)],
  scalez: ['s', (z) => scaling(1, 1, z)],
  scale3d: ['sss', scaling],
  rotate: ['a', (angle) => rotation(0, 0, 1, angle)],
  rotatex: ['a', (angle) => rotation(1, 0, 0, angle)],
  rotatey: ['a', (angle) => rotation(0, 1, 0, angle)],
  rotatez: ['a', (angle) => rotation(0, 0, 1, angle)],
  rotate3d: ['nnna', rotation],
  skew: ['aa?', (x, y = 0) => skewing(x, y)],
  skewx: ['a', (x) => skewing(x, 0)],
  skewy: ['a', (y) => skewing(0, y)],
  perspective: ['l', perspective],
};

/** Gives `NaN` for text that is not of that kind. */
function readArgument(text: string, kind: string): number {
  const [, digits, unit] = /^([+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?)([a-z%]*)$/.exec(text.trim()) ?? [];
  if (unit === '' && +digits === 0) return 0;
  return hasOwn(UNITS[kind], unit) ? +digits * UNITS[kind][unit] : NaN;
}

function readFunction(name: string, list: string): Cells | undefined {
  if (!hasOwn(FUNCTIONS, name)) return undefined;
  if (name === 'perspective' && list.trim() === 'none') return IDENTITY;
  const [signature, build] = FUNCTIONS[name];
  const kinds = signature.replace('?', '');
  const texts = list.split(',');
  if (texts.length > kinds.length || texts.length < signature.replace(/.\?/, '').length) return;
  const args = texts.map((text, index) => readArgument(text, kinds[index]));
  if (args.includes(NaN) || (name === 'perspective' && args[0] < 0)) return undefined;
  return build(...args);
}

export function parseTransformList(text: string): MatrixState {
  const state = { cells: IDENTITY, is2D: true };
  let rest = text
    .replace(/\/\*.*?\*\//gs, ' ')
    .trim()
    .toLowerCase();
  if (text === '' || rest === 'none') return state;
  do {
    const [whole, name, list] = /^(\w+)\(([^()]*)\)\s*/.exec(rest) ?? ['', '', ''];
    const cells = readFunction(name, list);
    if (!cells) throw domException('SyntaxError', `"${text}" is not a list of CSS transforms.`);
    state.cells = multiply(state.cells, cells);
    state.is2D &&= !/3d$|^(translatez|scalez|rotate[xy]|perspective)$/.test(name);
    rest = rest.slice(whole.length);
  } while (rest);
  return state;
}
