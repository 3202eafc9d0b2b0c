// Finds the two columns of an edge table that hold the ends, from their titles and from their cells.
import { MOST_TITLES } from './edgeHeader';
import { isIdTitle, isIndexTitle, isMeasure, type Pair, twinPairs, usualPairs } from './endTitles';
import { isMissing, isNumeric } from './numbers';
import { holdsFractions } from './positions';
import { isDictionary } from './pythonValues';
import type { Row } from './rows';
import { usualOf } from './separator';

const MOST_CANDIDATES = 12;
/** So few rows are numbered in order by chance. */
const LEAST_INDEXED_ROWS = 4;
const LEAST_OVERLAP = 0.15;
const MOST_LOOPS = 0.25;
const LEAST_DIFFERENT_EDGES = 0.4;
const VERTEX_AMOUNT = /^((tot(al)?_?)?pop(ulation)?[_\d]*|voters|households|demand|load)$/i;

/** The readings that remain, likeliest first. Only if there is exactly one are the ends known. */
export function findEnds(rows: readonly Row[], titles: readonly string[] | null): Pair[] {
  const sample = new Sample(rows, titles?.slice(0, MOST_TITLES) ?? null);
  const usual = usualPairs(sample.titles ?? []);
  if (usual.length > 0) {
    // "From" and "end" may head years, beside two columns of names.
    const mayBeTimes = /^(start|from)$/i.test(sample.title(usual[0][0])) && sample.holdsNumbers(usual[0][0]);
    return sample.narrow([...usual, ...(mayBeTimes ? sample.linkedTexts(usual) : [])]);
  }
  if (sample.width <= 2) return [[0, 1]];
  const twins = twinPairs(sample.titles ?? []).filter((pair) => pair.every((column) => sample.couldBeEnd(column)));
  if (twins.length > 0) return sample.narrow([...twins, ...sample.linkedTexts(twins)]);
  return fromCells(sample);
}

/** Whether two columns share their values as ends do, and are text or have twin titles. */
export function hasLinkedColumns(rows: readonly Row[], titles: readonly string[]): boolean {
  const sample = new Sample(rows, titles.slice(0, MOST_TITLES));
  return [...twinPairs(sample.titles ?? []), ...sample.linkedTexts([])].some((pair) => sample.overlap(pair) > 0.5);
}

/** Whether the pair, which no title vouches for, only gives each row's own vertex an amount, a position or a code. */
export function listsVertices(rows: readonly Row[], titles: readonly string[] | null, pair: Pair): boolean {
  const sample = new Sample(rows, titles?.slice(0, MOST_TITLES) ?? null);
  if (rows.length < 3 || sample.width < 2 || usualPairs(sample.titles ?? []).length > 0) return false;
  const [sources, targets] = pair.map((column) => new Set(sample.columns[column]));
  if ([...sources].some((cell) => targets.has(cell))) return false;
  if (pair.some((column) => holdsFractions(sample.columns[column]))) return true;
  const { length } = sample.columns[0];
  if (!sample.titles || twinPairs(sample.titles).length > 0 || sources.size < length) return false;
  // Such as "name,county,pop", whose edges would make a star of each county.
  if (isIdTitle(sample.title(pair[0])) || sample.titles.some((title) => VERTEX_AMOUNT.test(title))) return true;
  return targets.size === length || !sample.isSameKind(pair) || sample.columns.filter(holdsFractions).length > 1;
}

function fromCells(sample: Sample): Pair[] {
  const { titles, candidates } = sample;
  const others = candidates.filter((column) => !sample.isIndex(column));
  const indices = candidates.filter((column) => sample.isIndex(column));
  if (others.length < 2) {
    const pair: Pair = candidates.length < 2 ? [0, 1] : [candidates[0], candidates[1]];
    return titles === null || sample.overlap(pair) > 0 || indices.length === 0 ? [pair] : pairsOf([0, 1, 2]);
  }

  const first: Pair = [others[0], others[1]];
  const withIndex = indices
    .filter((index) => !titles || !/^(|unnamed.*|#)$/i.test(titles[index]))
    .flatMap((index) => others.map((other): Pair => [index, other]))
    .filter((pair) => sample.overlap(pair) > 0 && (titles !== null || pair[1] === 1));
  if (withIndex.length > 0) {
    // Row numbers overlap any small ids, so they are ends only in a table with a row for each vertex.
    const couldBeEnds = withIndex.filter((pair) => sample.isEachVertexOnce(pair));
    const isLinked = sample.overlap(first) > 0;
    if (couldBeEnds.length === 0)
      return isLinked || others.length === 2 ? amongOthers(sample, others) : [first, ...withIndex];
    const isWeighted = titles === null || !sample.isSameKind(first);
    return !isLinked && isWeighted ? [couldBeEnds[0]] : [first, couldBeEnds[0]];
  }
  return amongOthers(sample, others);
}

/** The first two columns are the ends unless the cells speak against that. */
function amongOthers(sample: Sample, columns: readonly number[]): Pair[] {
  const first: Pair = [columns[0], columns[1]];
  const own = sample.overlap(first);
  const rivals = pairsOf(columns)
    .slice(1)
    .filter((pair) => sample.overlap(pair) > own / 2 && !sample.isRenaming(pair, first))
    .sort((a, b) => sample.overlap(b) - sample.overlap(a));
  const texts = rivals.filter(([source]) => !sample.holdsNumbers(source));
  // Words that two columns share are no accident, as numbers may be.
  if (texts.length > 0) return sample.narrow(own > 0 ? [first, ...texts] : texts);
  if (own > 0 && !sample.holdsNumbers(first[0])) return [first];
  // "u v weight time" needs no header.
  if (sample.titles === null && first[1] === 1) return [first];
  if (rivals.length > 0) return [first, ...rivals];
  return own > 0 || columns.length === 2 || sample.isSameKind(first) ? [first] : pairsOf(columns);
}

function pairsOf(columns: readonly number[]): Pair[] {
  return columns.flatMap((source, i) => columns.slice(i + 1).map((target): Pair => [source, target]));
}

/** The first rows of a table, by column. */
class Sample {
  readonly width: number;
  readonly candidates: readonly number[];
  readonly columns: string[][];
  private readonly overlaps = new Map<string, number>();

  constructor(
    rows: readonly Row[],
    readonly titles: readonly string[] | null,
  ) {
    this.width = titles?.length ?? Math.min(MOST_TITLES, usualOf(rows.map(({ cells }) => cells.length)));
    // A row of units would make a column of numbers look like text.
    const body =
      rows.length > 2 && titles && !rows[0].cells.some(isNumeric) && rows[1].cells.some(isNumeric)
        ? rows.slice(1)
        : rows;
    this.columns = Array.from({ length: this.width }, (_, column) => body.map(({ cells }) => cells.at(column) ?? ''));
    this.candidates = [...this.columns.keys()].filter((column) => this.couldBeEnd(column)).slice(0, MOST_CANDIDATES);
  }

  title(column: number): string {
    return this.titles?.[column] ?? '';
  }

  couldBeEnd(column: number): boolean {
    const cells = this.columns[column];
    if (isMeasure(this.title(column)) || 2 * cells.filter((cell) => cell === '').length > cells.length) return false;
    if (cells.some((cell) => isDictionary(cell))) return false;
    return (
      column < 2 ||
      !this.holdsNumbers(column) ||
      this.overlap([column - 1, column]) > 0 ||
      !cells.some((cell) => /[.,]\d*[1-9]/.test(cell))
    );
  }

  holdsNumbers(column: number): boolean {
    const cells = this.columns[column];
    return cells.some(isNumeric) && cells.every((cell) => isNumeric(cell) || isMissing(cell));
  }

  isSameKind([source, target]: Pair): boolean {
    return this.holdsNumbers(source) === this.holdsNumbers(target);
  }

  /** It numbers the rows, or has the title of an id and another value in each. */
  isIndex(column: number): boolean {
    const cells = this.columns[column];
    if (this.titles && isIndexTitle(this.titles[column]))
      return this.titles[column] === '' || new Set(cells).size === cells.length;
    const first = Number(cells[0]);
    if (column > 0 || first > 1 || !cells.every((cell, row) => cell === String(first + row))) return false;
    return (
      cells.length >= LEAST_INDEXED_ROWS - Number(this.titles !== null) ||
      (!this.holdsNumbers(1) && !this.holdsNumbers(2))
    );
  }

  /** Whether each row could join its own vertex to another, as in a list of parents: no loops, and few strangers. */
  isEachVertexOnce([own, other]: Pair): boolean {
    const [vertices, partners] = [this.columns[own], this.columns[other]];
    if (partners.some((partner, row) => partner === vertices[row])) return false;
    const known = new Set(vertices);
    return new Set(partners.filter((partner) => !known.has(partner))).size <= Math.max(1, known.size / 2);
  }

  /** The share of their values that two columns have in common; 0 if the rows do not look like edges between them. */
  overlap(pair: Pair): number {
    let share = this.overlaps.get(pair.join());
    if (share === undefined) this.overlaps.set(pair.join(), (share = this.measureOverlap(pair)));
    return share;
  }

  /** The pairs of other columns of text that look like ends. */
  linkedTexts(named: readonly Pair[]): Pair[] {
    const free = this.candidates.filter((column) => !named.flat().includes(column) && !this.holdsNumbers(column));
    return pairsOf(free).filter((pair) => this.overlap(pair) > 0);
  }

  /** Drops the pairs that give the same graph as an earlier one, and those that look less like ends than another. */
  narrow(pairs: readonly Pair[]): Pair[] {
    const some = pairs.slice(0, MOST_CANDIDATES);
    const different = some.filter((pair, i) => !some.slice(0, i).some((earlier) => this.isRenaming(pair, earlier)));
    const linked = different.filter((pair) => this.overlap(pair) > 0);
    return linked[0] === different[0] || linked.length > 1 ? (linked.length > 0 ? linked : different) : different;
  }

  /** Whether one pair holds the other's vertices under other names, as from_name and to_name do beside the ids. */
  isRenaming(pair: Pair, other: Pair): boolean {
    const nameOf = new Map<string, string>();
    return [0, 1].every((end) =>
      this.columns[other[end]].every((id, row) => {
        const name = this.columns[pair[end]][row];
        return (nameOf.get(id) ?? nameOf.set(id, name).get(id)) === name;
      }),
    );
  }

  private measureOverlap(pair: Pair): number {
    const [sources, targets] = pair.map((column) => this.columns[column]);
    const loops = sources.filter((source, row) => source === targets[row]).length;
    const edges = new Set(sources.map((source, row) => `${source}\n${targets[row]}`)).size;
    if (loops > MOST_LOOPS * sources.length || edges < LEAST_DIFFERENT_EDGES * sources.length) return 0;
    const [from, to] = [new Set(sources), new Set(targets)];
    const shared = [...from].filter((cell) => to.has(cell) && cell !== '').length;
    // In the first rows of a long, sorted table, one column has few values.
    return shared >= LEAST_OVERLAP * Math.min(from.size, to.size) ? shared / Math.min(from.size, to.size) : 0;
  }
}
