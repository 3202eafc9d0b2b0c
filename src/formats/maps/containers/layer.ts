import type { Attribute, Cell } from '../../../problem/attributes';
import { limitMessage, LIMITS } from '../../text/limits';
import { likelyMeant, listSome, mentioned } from '../../text/wording';
import { MapError, type MapNote } from '../mapError';
import type { MapFormat } from '../mapFormats';
import { PointList } from '../points';
import type { FeatureSchema } from '../shapes';
import { Paths } from './paths';

/** Beyond this, squares and products of coordinates overflow. No map comes near it. */
export const LARGEST_COORDINATE = 1e15;
/** Features that each have properties of their own would otherwise fill the memory with empty cells. */
const MOST_CELLS = 2e8;
const MOST_LAYERS_NAMED = 12;

/** A layer with several kinds of geometry is read as one of them, which `--layer` can choose by these names. */
export const GEOMETRY_KINDS = ['polygons', 'lines', 'points'] as const;

export type GeometryKind = (typeof GEOMETRY_KINDS)[number];

/** The features of a map as its file has them. Every container is read into one of these. */
export class Layer {
  /** A point inside an odd number of a feature's rings is inside the feature. */
  readonly rings: Paths;
  readonly lines: Paths;
  /** One for each feature: its point, or NaN. */
  readonly sites = new PointList();
  /** WKT or a name such as EPSG:4326; null if the file does not say, and '' if it says that there is none. */
  crs: string | null = null;
  /** Whether the format's own default is longitude and latitude. */
  impliesDegrees = false;
  /** The format that it came in, unless that was a table. */
  format: MapFormat | null = null;
  /** Its name, where the file has several. */
  name: string | null = null;
  /** The column that the format itself has for naming features. */
  idColumn: string | null = null;
  schema: FeatureSchema = {};
  readonly notes: MapNote[] = [];
  private readonly columns = new Map<string, Cell[]>();
  private site = { x: 0, y: 0, count: 0 };

  constructor(expectedPoints?: number) {
    const check = (x: number, y: number): void => this.check(x, y);
    this.rings = new Paths(check, expectedPoints);
    this.lines = new Paths(check);
  }

  /** How many features are complete. */
  get count(): number {
    return this.sites.length;
  }

  has(kind: GeometryKind, feature: number): boolean {
    if (kind === 'points') return !Number.isNaN(this.sites.items[2 * feature]);
    return (kind === 'lines' ? this.lines : this.rings).has(feature);
  }

  /** Only the first note of each code is kept. */
  note(code: MapNote['code'], severity: MapNote['severity'], message: string): void {
    if (!this.notes.some((note) => note.code === code)) this.notes.push({ code, severity, message });
  }

  /** Several points of one feature stand at their mean. */
  addSite(x: number, y: number): void {
    this.check(x, y);
    this.site = { x: this.site.x + x, y: this.site.y + y, count: this.site.count + 1 };
  }

  endFeature(): void {
    if (this.count === LIMITS.vertices) throw new MapError(limitMessage('vertices'), 'limit-exceeded');
    this.rings.endFeature();
    this.lines.endFeature();
    this.sites.push(this.site.x / this.site.count, this.site.y / this.site.count);
    this.site = { x: 0, y: 0, count: 0 };
  }

  /** Sets a cell of the feature that is being read. */
  set(name: string, cell: Cell): void {
    let column = this.columns.get(name);
    if (!column) this.columns.set(name, (column = []));
    if (this.columns.size * this.count > MOST_CELLS)
      throw new MapError('The features have too many properties; the limit is 200 million cells.', 'limit-exceeded');
    while (column.length < this.count) column.push(null);
    column[this.count] = cell;
  }

  /** Gives the name that the column got: its own, unless another has that. */
  addColumn(name: string, values: Cell[]): string {
    let free = name;
    for (let copy = 2; this.columns.has(free); copy++) free = `${name}_${copy}`;
    this.columns.set(free, values);
    return free;
  }

  attributes(): Attribute[] {
    return Array.from(this.columns, ([name, values]) => {
      while (values.length < this.count) values.push(null);
      return { name, values };
    });
  }

  /** An error in the feature that is being read. */
  fault(clause: string): MapError {
    return new MapError(`Feature ${this.count + 1} ${clause}.`);
  }

  private check(x: number, y: number): void {
    if (Math.abs(x) < LARGEST_COORDINATE && Math.abs(y) < LARGEST_COORDINATE) return;
    throw this.fault(`has the point (${x}, ${y}), which lies on no map`);
  }
}

export interface LayerChoice {
  readonly name: string;
  /** Lines beside other layers are mostly their borders, or roads to draw over them. */
  readonly isLines?: boolean;
}

/** The layer that was asked for, or else the only one, or the only one that is not of lines. */
export function chooseLayer<Choice extends LayerChoice>(all: readonly Choice[], asked: string | undefined): Choice {
  if (all.length === 0) throw new MapError('The file holds no layer of features.');
  const likely = all.filter(({ isLines }) => !isLines);
  const names = [...likely, ...all.filter(({ isLines }) => isLines)].map(({ name }) => name);
  if (asked === undefined) {
    if (all.length === 1 || likely.length === 1) return likely.at(0) ?? all[0];
    const message = `The map has ${names.length} layers. Choose one (--layer): ${listSome(names, 'or', MOST_LAYERS_NAMED)}.`;
    throw new MapError(message, 'choose-layer', names);
  }
  const found =
    all.find(({ name }) => name === asked) ?? all.find(({ name }) => name.toLowerCase() === asked.toLowerCase());
  if (found) return found;
  if (kindNamed(asked) && all.length === 1) return all[0];
  const meant = likelyMeant(asked, names);
  const advice = meant ? `Did you mean ${mentioned(meant)}?` : `It has ${listSome(names, 'and', MOST_LAYERS_NAMED)}.`;
  throw new MapError(`The map has no layer ${mentioned(asked)}. ${advice}`, 'choose-layer', names);
}

export function kindNamed(name: string | undefined): GeometryKind | undefined {
  return GEOMETRY_KINDS.find((kind) => kind === name?.toLowerCase());
}

/** A number, unless that would lose digits. */
export function numberOrDigits(text: string): Cell {
  const number = Number(text);
  return Number.isFinite(number) && (Number.isSafeInteger(number) || !/^[+-]?\d+$/.test(text)) ? number : text;
}
