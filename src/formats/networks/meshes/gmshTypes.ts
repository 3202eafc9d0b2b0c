// Gmsh's types of element. Those of higher order list their corners first.

export interface ElementShape {
  readonly plural: string;
  readonly dimension: number;
  readonly corners: number;
  /** Each by its corners. */
  readonly faces: readonly (readonly number[])[];
}

export interface ElementType {
  readonly shape: ElementShape;
  readonly nodes: number;
}

/** The faces are words of corners, and each type is its number and its count of nodes. */
const SHAPES: readonly (readonly [plural: string, dimension: number, faces: string, types: string])[] = [
  ['points', 0, '0', '15:1'],
  ['lines', 1, '0 1', '1:2 8:3 26:4 27:5 28:6 62:7 63:8 64:9 65:10 66:11'],
  ['triangles', 2, '01 12 20', '2:3 9:6 20:9 21:10 22:12 23:15 24:15 25:21 42:28 43:36 44:45 45:55 46:66 52:18'],
  [
    'quadrangles',
    2,
    '01 12 23 30',
    '3:4 10:9 16:8 36:16 37:25 38:36 39:12 40:16 41:20 47:49 48:64 49:81 50:100 51:121',
  ],
  [
    'tetrahedra',
    3,
    '012 013 023 123',
    '4:4 11:10 29:20 30:35 31:56 32:22 33:28 71:84 72:120 73:165 74:220 75:286 137:16',
  ],
  [
    'hexahedra',
    3,
    '0123 4567 0154 1265 2376 3047',
    '5:8 12:27 17:20 92:64 93:125 94:216 95:343 96:512 97:729 98:1000 99:32 100:44',
  ],
  ['prisms', 3, '012 345 0143 1254 2035', '6:6 13:18 18:15 90:40 91:75 106:126 107:196 108:288 111:24 112:33'],
  ['pyramids', 3, '0123 014 124 234 304', '7:5 14:14 19:13 118:30 119:55 120:91 121:140 125:21 126:29'],
];

export const ELEMENT_TYPES: ReadonlyMap<number, ElementType> = new Map(
  SHAPES.flatMap(([plural, dimension, words, types]) => {
    const faces = words.split(' ').map((face) => Array.from(face, Number));
    const shape = { plural, dimension, faces, corners: Math.max(...faces.flat()) + 1 };
    return types.split(' ').map((entry) => {
      const [type, nodes] = entry.split(':').map(Number);
      return [type, { shape, nodes }] as const;
    });
  }),
);
