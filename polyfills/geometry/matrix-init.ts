// Reads the dictionary that stands for a matrix: "validate and fixup" in the Geometry standard.

import { toDictionary } from '../support/web-idl.js';
import { IDENTITY, type Cells } from './matrix-math.js';

type Index = 1 | 2 | 3 | 4;
export type CellName = `m${Index}${Index}`;
export type AliasName = 'a' | 'b' | 'c' | 'd' | 'e' | 'f';
export type MatrixInit = { [Name in CellName | AliasName]?: number } & { is2D?: boolean };

export interface MatrixState {
  cells: Cells;
  is2D: boolean;
}

export const CELL_NAMES = IDENTITY.map(
  (_, index) => `m${(index >> 2) + 1}${(index % 4) + 1}` as CellName,
);

/** The cells that a 2D matrix uses, by their other names. */
export const ALIASES: Record<AliasName, number> = { a: 0, b: 1, c: 4, d: 5, e: 12, f: 13 };

/** Tells whether a value in a cell needs the third dimension. */
export function leavesPlane(value: number, index: number): boolean {
  return value !== IDENTITY[index] && !Object.values(ALIASES).includes(index);
}

export function readMatrixInit(source: MatrixInit | undefined): MatrixState {
  const init = toDictionary(source);
  const cells = CELL_NAMES.map((name, index) =>
    init[name] === undefined ? IDENTITY[index] : +init[name],
  );
  for (const [alias, index] of Object.entries(ALIASES)) {
    const value = init[alias as AliasName];
    if (value === undefined) continue;
    if (init[CELL_NAMES[index]] === undefined) cells[index] = +value;
    else if (![cells[index]].includes(+value)) {
      throw new TypeError(`The matrix has different values for ${alias} and ${CELL_NAMES[index]}.`);
    }
  }
  const isFlat = !cells.some(leavesPlane);
  if (init.is2D && !isFlat) throw new TypeError('The matrix has is2D set, but it has 3D values.');
  const is2D = init.is2D === undefined ? isFlat : Boolean(init.is2D);
  // A 2D matrix is made of its six values alone, so a -0 elsewhere is dropped.
  const flatten = (cell: number, index: number): number =>
    leavesPlane(NaN, index) ? IDENTITY[index] : cell;
  return { cells: is2D ? cells.map(flatten) : cells, is2D };
}
