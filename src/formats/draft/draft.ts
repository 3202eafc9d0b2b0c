import type { Cell } from '../../problem/attributes';
import type { ReadingOptions } from '../../problem/readingOptions';
import type { MapNoteCode } from '../maps/mapError';
import type { ReadMap } from '../maps/mapReaders';
import type { Join } from '../graphData';
import { NO_WEIGHT } from '../../problem/readingOptions';
import type { Choices } from './choices';
import { withoutNumpy } from '../text/decimal';
import { IntList } from '../text/intList';
import { LIMITS } from '../text/limits';
import { normalName } from '../text/names';
import type { Range, Severity } from '../text/diagnostic';
import { counted, mentioned } from '../text/wording';
import { ImportError, pastLimit } from '../text/importError';

/** A number only where that loses no digit of what was typed. */
export type Value = string | number;

/** One attribute's values, by vertex or by edge. */
export type Column = (Value | undefined)[];

/** What it means when an edge is listed from both ends: a repeat, two arcs, or one edge in a format that lists both ends. */
export type Directedness = 'undirected' | 'directed' | 'either';

/** What a format says of an edge that is listed again: it is another line, or the same one. */
export type Repeats = 'parallel' | 'same' | 'unstated';

export type NoteCode =
  | MapNoteCode
  | 'dropped-directions'
  | 'dropped-loops'
  | 'dropped-repeats'
  | 'parallel-edges'
  | 'opposite-weights'
  | 'demands'
  | 'closed-links'
  | 'lone-vertex'
  | 'extra-columns'
  | 'chosen-sheet'
  | 'bad-coordinates'
  | 'joined-by-order'
  | 'dropped-values'
  | 'dropped-graphs'
  | 'skipped-line'
  | 'possible-header'
  | 'ambiguous-number'
  | 'ambiguous-links'
  | 'similar-names'
  | 'edge-count'
  | 'rounded-weights'
  | 'unweighted'
  | 'vertex-names'
  | 'table-columns'
  | 'odd-id'
  | 'possible-edge'
  | 'guessed-encoding'
  | 'joined-data'
  | 'unmatched-rows'
  | 'unmatched-vertices'
  | 'filled-weights'
  | 'dropped-components'
  | 'dropped-elements'
  | 'ignored-code'
  | 'mesh-faces';

/** Where a value stands in a joined table. There is no cell where the table has no row for the vertex. */
export interface Origin {
  readonly table: string;
  readonly cell?: { readonly text: string; readonly range: Range };
}

export interface Note {
  readonly code: NoteCode;
  readonly severity: Severity;
  readonly message: string;
  readonly at: number;
}

/** Gephi and NetworkX call it `weight`; Newman's GML files and D3 call it `value`. */
const EDGE_WEIGHTS = ['weight', 'Weight', 'value'];
/** GerryChain's name for it. */
export const BORDER_LENGTH = 'shared_perim';
/** What edges call their ids, the likeliest first. */
const EDGE_IDS = [
  /^\W*((edge|link|line|branch|arc|segment|pipe|cable|road)[\W_]*(id|no|nr|num|number|name|code)?|id|fid|uid|osmid|objectid)\W*$/i,
  /^name$/i,
];
const MOST_EDGE_ATTRIBUTES = 100;
const [SAMPLE_CELLS, LONGEST_SAMPLE] = [4, 40];
const NOT_ASCII = /[\u0080-\uffff]/;

/** A graph as another program's file lists it, before it is made simple and its attributes are given a meaning. */
export class Draft {
  /** Where the reader has got to: a line for the formats of lines, else an offset in the text. */
  at = 0;
  directedness: Directedness = 'undirected';
  repeats: Repeats = 'unstated';
  n = 0;
  /** Empty where vertices are known by number. */
  readonly ids: string[] = [];
  /** Where each vertex with an id was declared, or else first mentioned. */
  readonly vertexPlaces = new IntList();
  readonly attributes = new Map<string, Column>();
  /** u0, v0, u1, v1 and so on, without the loops. */
  readonly ends = new IntList();
  readonly edgePlaces = new IntList();
  readonly edgeWeights: Column = [];
  readonly edgeIds: Column = [];
  readonly borderLengths: Column = [];
  /** With the vertex and the place of the first. */
  loops: { count: number; readonly vertex: number; readonly at: number } | null = null;
  readonly notes: Note[] = [];
  /** What the user may choose from, for a front end that asks. */
  readonly choices: { -readonly [Name in keyof Choices]: Choices[Name] } = {};
  /** What the file turned out to be. It completes "Read as". */
  label = 'a file';
  /** In place of any that the attributes give. */
  coordinates: Float64Array | null = null;
  depths: Float64Array | undefined;
  /** What the positions were taken from. It completes "Position:". */
  position = 'none';
  map: ReadMap | undefined;
  /** The attribute that names the vertices: at first the one that is asked for, and in the end the one that did. */
  id: string | null;
  /** Whether, without `id`, an attribute such as `name` may stand in for serial ids. */
  guessesNames = true;
  /** What to say of an attribute's spelling of numbers, if it becomes the weight. */
  readonly doubts = new Map<string, string>();
  readonly joins: Join[] = [];
  /** By attribute, for those of joined tables. */
  readonly origins = new Map<string, (v: number) => Origin>();
  /** The sheet that is asked for, until a workbook has it. */
  sheet: string | undefined;
  /** The weight of a vertex that has none. */
  missingWeight: number | undefined;
  /** Set once the edge weight that the options ask for has been found. */
  edgeWeightName: string | null = null;
  /** The attributes whose cells have their final types. */
  readonly typed = new Set<string>();
  /** The names of the edges' attributes. */
  readonly edgeAttributes = new Set<string>();
  private readonly vertexById = new Map<string, number>();
  private readonly samples = new Map<string, string[]>();
  private indexed = 0;
  /** Chosen again only when another attribute has turned up. */
  private edgeIdName: { among: number; name?: string } = { among: 0 };
  private readonly declared = new IntList();

  constructor(readonly options: ReadingOptions = {}) {
    this.id = options.id ?? null;
    this.sheet = options.sheet;
    this.missingWeight = options.missingWeight;
  }

  /** The vertex with this id, which is added if it is new. */
  vertex(typed: string): number {
    const id = NOT_ASCII.test(typed) ? normalName(typed) : typed;
    const known = this.find(id);
    return known >= 0 ? known : this.addVertex(id);
  }

  /** For a reader that knows the id to be new. */
  addVertex(id: string): number {
    if (this.n === LIMITS.vertices) throw pastLimit('vertices');
    this.ids.push(id);
    this.vertexPlaces.push(this.at);
    this.declared.push(0);
    return this.n++;
  }

  /** The vertex with this id, or -1. The index is made only when it is needed. */
  find(id: string): number {
    for (; this.indexed < this.ids.length; this.indexed++) this.vertexById.set(this.ids[this.indexed], this.indexed);
    return this.vertexById.get(id) ?? -1;
  }

  /** For the formats that list each vertex once. */
  declare(id: string): number {
    const v = this.vertex(id);
    if (this.declared.items[v])
      throw new ImportError('repeated-vertex', `Two nodes have the id ${mentioned(id)}. Each needs its own.`);
    this.declared.items[v] = 1;
    this.vertexPlaces.items[v] = this.at;
    return v;
  }

  requireDeclarations(): void {
    const v = this.declared.view().indexOf(0);
    if (v < 0) return;
    const message = `An edge ends at ${mentioned(this.ids[v])}, but no node has that id.`;
    throw new ImportError('unknown-vertex', message, this.vertexPlaces.items[v]);
  }

  /** For the formats whose header gives the counts, and whose vertices are the numbers from 1. */
  numberVertices(vertices: number, leastEdges: number): void {
    if (vertices > LIMITS.vertices) throw pastLimit('vertices', `The header claims ${vertices} vertices`);
    if (leastEdges > LIMITS.edges)
      throw pastLimit('edges', `The header claims at least ${Math.ceil(leastEdges)} edges`);
    this.n = vertices;
  }

  numbered(word: string | undefined): number {
    const number = word !== undefined && /^\d+$/.test(word) ? Number(word) : 0;
    if (number >= 1 && number <= this.n) return number - 1;
    const found = word === undefined ? 'the end of the line' : mentioned(word);
    throw new ImportError('unknown-vertex', `Expected a vertex from 1 to ${this.n}, but found ${found}.`);
  }

  set(v: number, attribute: string, value: Value): void {
    let column = this.attributes.get(attribute);
    if (!column) this.attributes.set(attribute, (column = []));
    column[v] = typeof value === 'string' ? withoutNumpy(value) : value;
  }

  setColumn(attribute: string, cells: readonly Cell[]): void {
    this.attributes.set(
      attribute,
      Array.from(cells, (cell) => cell ?? undefined),
    );
    this.typed.add(attribute);
  }

  /** Among an edge's attributes, the one that the options ask for, or else one of the `usual` names. */
  edgeWeightAmong<T>(attributes: ReadonlyMap<string, T>, usual: readonly string[] = EDGE_WEIGHTS): T | undefined {
    const asked = this.options.edgeWeight;
    let similar: string | undefined;
    for (const name of attributes.keys()) {
      if (this.edgeAttributes.size < MOST_EDGE_ATTRIBUTES) this.edgeAttributes.add(name);
      if (asked !== undefined && (name === asked || (!similar && name.toLowerCase() === asked.toLowerCase())))
        similar = name;
    }
    if (asked === NO_WEIGHT) return undefined;
    const name = asked === undefined ? usual.find((known) => attributes.has(known)) : similar;
    if (name === undefined) return undefined;
    this.edgeWeightName = name;
    return attributes.get(name);
  }

  /** Refuses before the work is done. Unless it is undirected, a file may hold each edge twice. */
  expectEdges(more: number): void {
    if (this.edgePlaces.length + more > (this.directedness === 'undirected' ? 1 : 2) * LIMITS.edges)
      throw pastLimit('edges');
  }

  edge(u: number, v: number, weight?: Value, id?: Value, border?: Value): void {
    if (u === v) {
      (this.loops ??= { count: 0, vertex: u, at: this.at }).count++;
      return;
    }
    this.expectEdges(1);
    if (weight !== undefined && weight !== '')
      this.edgeWeights[this.edgePlaces.length] = typeof weight === 'string' ? withoutNumpy(weight) : weight;
    if (id !== undefined && id !== '') this.edgeIds[this.edgePlaces.length] = id;
    if (border !== undefined) this.borderLengths[this.edgePlaces.length] = border;
    this.ends.push(u);
    this.ends.push(v);
    this.edgePlaces.push(this.at);
  }

  /** For the formats whose edges have attributes by name. */
  edgeWith(u: number, v: number, attributes: ReadonlyMap<string, unknown>, usual?: readonly string[]): void {
    const weight = this.edgeWeightAmong(attributes, usual);
    if (this.edgeIdName.among !== this.edgeAttributes.size)
      this.edgeIdName = { among: this.edgeAttributes.size, name: edgeIdAmong([...this.edgeAttributes]) };
    const id = attributes.get('id') ?? attributes.get(this.edgeIdName.name ?? 'id');
    this.edge(u, v, toValue(weight), toValue(id), toValue(attributes.get(BORDER_LENGTH)));
  }

  /** Only the first note of each code and severity is kept. */
  note(code: NoteCode, severity: Severity, message: string, at = this.at): void {
    if (!this.notes.some((note) => note.code === code && note.severity === severity))
      this.notes.push({ code, severity, message, at });
  }

  /** Published files disagree on whether an edge counts once or twice. */
  compareEdgeCount(promised: number, at: number): void {
    const found = this.edgePlaces.length + (this.loops?.count ?? 0);
    if ([found, 2 * found, found / 2].includes(promised)) return;
    this.note(
      'edge-count',
      'warning',
      `The header promises ${counted(promised, 'edge')}, but the file has ${found}.`,
      at,
    );
  }

  /** Keeps the first cells of a column or a sheet, to show beside a question. */
  sample(name: string, cells: readonly (Cell | undefined)[]): void {
    const shown = Array.from(cells.slice(0, SAMPLE_CELLS), (cell) => String(cell ?? '').slice(0, LONGEST_SAMPLE));
    this.choices.samples = this.samples.set(name, shown);
  }

  noteFurtherGraphs(): void {
    this.note('dropped-graphs', 'warning', 'The file holds more than one graph. Only the first was read.');
  }

  placeOf(v: number): number {
    return v < this.vertexPlaces.length ? this.vertexPlaces.items[v] : 0;
  }

  idOf(v: number): string {
    if (this.ids.length > 0) return this.ids[v];
    return String((this.id === null ? undefined : this.attributes.get(this.id)?.[v]) ?? v + 1);
  }
}

export function edgeIdAmong(names: readonly string[]): string | undefined {
  return EDGE_IDS.flatMap((pattern) => names.filter((name) => pattern.test(name))).at(0);
}

/** A list, such as a position or the tuple that names a vertex of a grid, becomes "3,4". */
export function toValue(value: unknown): Value | undefined {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (typeof value === 'boolean') return String(value);
  return Array.isArray(value) ? value.map(toValue).join(',') : undefined;
}
