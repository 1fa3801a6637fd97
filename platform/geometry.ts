// The attributes of each geometry class, in the order in which its constructor takes them.

export const POINT_KEYS = ['x', 'y', 'z', 'w'];
export const RECT_KEYS = ['x', 'y', 'width', 'height'];
export const QUAD_KEYS = ['p1', 'p2', 'p3', 'p4'];
export const MATRIX_KEYS_2D = ['a', 'b', 'c', 'd', 'e', 'f'];
export const MATRIX_KEYS_3D = /* @__PURE__ */ [1, 2, 3, 4].flatMap((column) =>
  [1, 2, 3, 4].map((row) => `m${column}${row}`),
);
