import type { Adjacency } from '../common/adjacency';
import type { Body, Places } from '../body';
import { nextLine } from '../../text/characters';
import { firstPastLimit } from '../../text/decimal';
import type { Directives } from '../directives/directives';
import type { FindingLog } from '../findings';
import { LIMITS } from '../../text/limits';
import type { Source } from '../../text/source';
import { cleanAdjacency } from './clean';
import { EntryFaults } from './entryFaults';
import { reportSizes } from './fmt100';
import { warnAboutNumbers, warnAboutText } from './gpmetis';
import { findHeaderLine, type Header, readHeader } from './header';
import { reportEdgeCount, reportHeaderFaults } from './headerFaults';
import { firstRows, interpret } from './interpret';
import { holdsOnlyNeighbours, leadingWords, PLAIN, wordsPerEdge } from './layout';
import { readNames } from './names';
import { pairEntries } from './pairing';
import { type Rows, scanRows, wordEnd } from './rows';
import { MetisSyntax, type RowMeaning } from './syntax';
import { readListedEdges, readVertexWeights } from './weights';

interface Edges {
  readonly syntax: MetisSyntax;
  readonly adjacency: Adjacency;
  /** The decimal places of the edge weights as typed. */
  readonly decimals: number;
}

type SyntaxOf = (rows: Rows, reading: RowMeaning) => MetisSyntax;

/** Null if the file has no header or is refused. */
export function readMetis(
  source: Source,
  directives: Directives,
  log: FindingLog,
): { body: Body; syntax: MetisSyntax } | null {
  const start = findHeaderLine(source);
  if (start === source.bytes.length) return null;
  const header = readHeader(source, start, log);
  const bareRows = log.refusal ? null : readRows(source, header, false, log);
  if (!bareRows) return null;
  let known: Rows | undefined;
  const fullRows = () => (known ??= readRows(source, header, true, log) ?? bareRows);

  const syntaxOf: SyntaxOf = (rows, reading) => {
    const [vertex, edge] = directives.decimals?.value ?? [0, 0];
    const { weightCount, hasEdgeWeights } = reading.layout;
    return new MetisSyntax(source, header, rows, reading, [weightCount > 0 ? vertex : 0, hasEdgeWeights ? edge : 0]);
  };
  const { syntax, adjacency, decimals } =
    readClean(header, bareRows, fullRows, syntaxOf, log) ?? readFaulty(header, fullRows(), syntaxOf, log);
  if (adjacency.neighbours.length > 2 * LIMITS.edges) log.refuseLimit('edges', header.span);
  if (syntax.layout.hasSizes) reportSizes(syntax, directives.format !== null, log);

  const { weights, sizes, decimals: vertexDecimals } = readVertexWeights(syntax, log);
  const graph = { n: syntax.n, ...adjacency, weights: weights[0] };
  if (!log.hasErrors) {
    const columns = syntax.layout.weightCount > 0 ? weights : [];
    warnAboutNumbers(syntax, { graph, columns, decimals: [vertexDecimals, decimals] }, directives, log);
  }
  const named = readNames(syntax, directives.all, log);
  const body: Body = {
    graph,
    names: named?.names ?? null,
    coordinates: null,
    weightDecimals: vertexDecimals + syntax.decimals[0],
    edgeWeightDecimals: decimals + syntax.decimals[1],
    extras: weights.length > 1 || sizes ? { weights, balanced: 0, metisSizes: sizes } : undefined,
    places: placesOf(syntax),
    vertexNamed: (name) => named?.vertexOf.get(name) ?? -1,
  };
  return { body, syntax };
}

function readRows(source: Source, { n, m, layout, span }: Header, withStarts: boolean, log: FindingLog): Rows | null {
  const wordsFor = (vertices: number, edges: number) =>
    vertices * leadingWords(layout ?? PLAIN) + 2 * edges * wordsPerEdge(layout ?? PLAIN);
  const expected = { rows: n ?? 0, words: wordsFor(n ?? 0, m ?? 0) };
  const rows = scanRows(
    source.bytes,
    nextLine(source.bytes, span.end),
    expected,
    wordsFor(n ?? 0, LIMITS.edges),
    withStarts,
  );
  if (!('limit' in rows)) return rows;
  log.refuseLimit(rows.limit, source.restOfLine(rows.at, 80));
  return null;
}

/** `rows` has no starts. Only an editor or a message needs those, and then `fullRows` scans again. */
function readClean(
  { n, m, layout }: Header,
  rows: Rows,
  fullRows: () => Rows,
  syntaxOf: SyntaxOf,
  log: FindingLog,
): Edges | null {
  if (n === null || m === null || !layout || n < rows.filled || n > rows.count) return null;
  const adjacency = cleanAdjacency(rows, n, layout);
  // Without any edge, a wrong fmt has nothing to contradict it but the count.
  if (!adjacency || (adjacency.neighbours.length === 0 && (m > 0 || n === 0))) return null;
  const lazyRows: Rows = {
    ...rows,
    get values() {
      return holdsOnlyNeighbours(layout) ? fullRows().values : rows.values;
    },
    get starts() {
      return fullRows().starts;
    },
  };
  const syntax = syntaxOf(lazyRows, { layout, base: 1, rowOf: firstRows(n) });
  const edges = adjacency.neighbours.length / 2;
  if (m !== edges) reportEdgeCount(syntax, m, edges, log);
  if (adjacency.edgeWeights && firstPastLimit(adjacency.edgeWeights, 2 * LIMITS.totalWeight) >= 0) {
    log.refuseLimit('totalWeight', syntax.header.span);
  }
  warnAboutText(syntax, new Int32Array(), log);
  return { syntax, adjacency, decimals: 0 };
}

function readFaulty(header: Header, rows: Rows, syntaxOf: SyntaxOf, log: FindingLog): Edges {
  const interpretation = interpret(header, rows);
  const syntax = syntaxOf(rows, interpretation);
  const pairing = pairEntries(syntax);
  const faults = new EntryFaults(syntax, pairing, log);
  faults.report();
  reportHeaderFaults(syntax, interpretation, pairing, log);
  warnAboutText(syntax, interpretation.strayBlanks, log);
  return { syntax, ...readListedEdges(syntax, pairing, (word) => faults.isExplained(word), log) };
}

function placesOf(syntax: MetisSyntax): Places {
  return {
    top: syntax.header.span,
    get starts() {
      return syntax.rows.starts;
    },
    vertices: () => syntax.targets,
    endOf: (start) => wordEnd(syntax.source.bytes, start),
    definitionOf: (v) => syntax.lineSpan(v),
    get lineStarts() {
      return syntax.lineStarts;
    },
  };
}
