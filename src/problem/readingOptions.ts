// The part of the table of options that says how a file is read.
import type { OptionTable } from './options';
import { anyText, oneOf, quantity, SWITCH, type ValueType } from './valueTypes';

export interface ReadingOptions {
  /** The vertex weight to balance: an attribute's name, the number of a METIS weight, `population` or `none`. */
  readonly weight?: string;
  /** The weight of a vertex that has none. */
  readonly missingWeight?: number;
  /** A column, `border` for the length of the shared border, or `none`. */
  readonly edgeWeight?: string;
  /** The attribute that names the vertices. */
  readonly id?: string;
  /** The path of a CSV or a workbook with a row for each vertex. */
  readonly data?: string;
  /** The column of `data` that says which vertex a row is for. */
  readonly key?: string;
  /** The two columns of an edge table. */
  readonly ends?: readonly [string, string];
  /** The two columns that hold positions, x first. */
  readonly coordinates?: readonly [string, string];
  /** The sheet of a workbook, or the table in a zip. */
  readonly sheet?: string;
  readonly layer?: string;
  readonly adjacency?: 'rook' | 'queen';
  /** The distance, in metres, within which points are one. */
  readonly snap?: number;
  readonly largestComponent?: boolean;
  /** Overrides any guess at the format. */
  readonly format?: string;
  /** The code page of a text that is not Unicode. */
  readonly encoding?: string;
}

/** As the weight, this makes every vertex weigh 1. */
export const NO_WEIGHT = 'none';

const COLUMN = anyText("a column's name");

const isPair = (value: unknown): value is readonly [string, string] =>
  Array.isArray(value) && value.length === 2 && value.every((name) => COLUMN.accepts(name));

function parsePair(text: string): readonly [string, string] | undefined {
  const names = text.split(',').map((name) => name.trim());
  return isPair(names) ? names : undefined;
}

const twoColumns = (example: string): ValueType<readonly [string, string]> => ({
  expected: `two columns, such as ${example}`,
  parse: parsePair,
  accepts: isPair,
  coerce: (value) => (typeof value === 'string' ? (parsePair(value) ?? value) : value),
  print: (names) => names.join(','),
});

export const READING: OptionTable<ReadingOptions> = {
  weight: {
    flag: 'weight',
    placeholder: 'NAME|N',
    help: 'the vertex weight to balance: an attribute\'s name, the Nth weight of a METIS file, "population" for a .population file, or "none"',
    type: {
      ...anyText('a name or a number'),
      coerce: (value) => (Number.isSafeInteger(value) ? String(value) : value),
    },
  },
  missingWeight: {
    flag: 'missing-weight',
    placeholder: 'N',
    help: 'the weight of a vertex that has none',
    type: quantity('a number from 0'),
  },
  edgeWeight: {
    flag: 'edge-weight',
    placeholder: 'NAME',
    help: 'the edge weight: a column, "border" for the length of the shared border, or "none"',
    type: anyText("a column's name, border or none"),
  },
  id: { flag: 'id', placeholder: 'COLUMN', help: 'the attribute that names the vertices', type: COLUMN },
  data: {
    flag: 'data',
    placeholder: 'FILE',
    help: 'a CSV or a workbook with a row for each vertex, whose columns become attributes',
    type: anyText('a file name'),
  },
  key: {
    flag: 'key',
    placeholder: 'COLUMN',
    help: 'the column of --data that says which vertex a row is for',
    type: COLUMN,
  },
  ends: {
    flag: 'ends',
    placeholder: 'A,B',
    help: 'the two columns of an edge table, by name or by number from 1',
    type: twoColumns('from,to'),
  },
  coordinates: {
    flag: 'coordinates',
    placeholder: 'X,Y',
    help: 'the two columns that hold positions, where they are not found by name',
    type: twoColumns('lon,lat'),
  },
  sheet: {
    flag: 'sheet',
    placeholder: 'NAME',
    help: 'the sheet of a workbook that has several',
    type: anyText("a sheet's name"),
  },
  layer: {
    flag: 'layer',
    placeholder: 'NAME',
    help: 'the layer of a map that has several',
    type: anyText("a layer's name"),
  },
  adjacency: {
    flag: 'adjacency',
    placeholder: 'rook|queen',
    help: 'polygons touch along a border (rook, the default), or also at a point',
    type: oneOf(['rook', 'queen'] as const),
  },
  snap: {
    flag: 'snap',
    placeholder: 'DISTANCE',
    help: 'the distance, in metres, within which points of a map are one',
    type: quantity('a distance in metres', 'm'),
  },
  largestComponent: { flag: 'largest-component', help: 'keep only the largest component', type: SWITCH },
  format: {
    flag: 'format',
    placeholder: 'NAME',
    help: "the file's format, in place of any guess",
    type: anyText("a format's name"),
  },
  encoding: {
    flag: 'encoding',
    placeholder: 'NAME',
    help: 'the code page of a text that is not Unicode, such as windows-1251 or shift_jis',
    type: anyText("a code page's name"),
  },
};
