// What the named and edge-list dialects share: vertices known by name, and edges listed one by one.
import { type SortedEdges, sortEdges, withEdgeWeights } from './adjacency';
import type { Body } from '../body';
import { type Decimal, DecimalList, firstPastLimit, roundToFit, type Scaled } from '../../text/decimal';
import { type FindingLog, safeFix } from '../findings';
import { IntList } from '../../text/intList';
import { LIMITS } from '../../text/limits';
import { NameTable } from '../../text/nameTable';
import { quoteName } from '../../text/names';
import type { Source, Span } from '../../text/source';
import { replace, type Splice } from '../../text/splice';
import { isSameDecimal, roundingMessage, unequalWeights } from './weights';
import { mentioned } from '../../text/wording';

/** What the collector must ask the dialect. Offsets are those of names in the text. */
export interface EdgeSpelling {
  endOf(start: number): number;
  /** Where the weight stands for the edge that ends at this name. */
  weightSpan(start: number): Span;
  /** The edit that takes out the edge between these two names and nothing else, if there is a simple one. */
  removal(from: number, to: number, keepsVertex: boolean): Splice | null;
  /** Whether an edge may be given once each way. */
  readonly allowsBothWays: boolean;
}

export interface EdgeValues {
  readonly weight: Decimal | null;
  readonly id?: string;
  readonly border?: number;
}

/** A short line can ask for millions of edges. Those are only stored once the file is known to be within the limit. */
const MOST_EDGES_PER_MENTION = 4;

/** Collects mentions of vertices and the edges between them. Mentions are numbered in the order of the text. */
export class EdgeCollector {
  readonly table: NameTable;
  private readonly starts = new IntList();
  private readonly vertices = new IntList();
  /** The two mentions of each edge. */
  private readonly ends = new IntList();
  private readonly loops = new IntList();
  private readonly edgeWeights = new DecimalList(1);
  private readonly edgeIds = new Map<number, string>();
  private readonly borders = new Map<number, number>();
  private readonly declarations = new IntList();
  private readonly postponed: { from: number; middle: number; end: number; values: EdgeValues }[] = [];
  private edgesListed = 0;

  constructor(
    private readonly source: Source,
    private readonly syntax: EdgeSpelling,
    private readonly log: FindingLog,
  ) {
    this.table = new NameTable(source.bytes);
  }

  mention(start: number, end: number): number {
    const v = this.table.intern(start, end);
    if (v >= LIMITS.vertices) this.log.refuseLimit('vertices', { start, end });
    this.starts.push(start);
    this.vertices.push(v);
    return this.starts.length - 1;
  }

  vertexOf(mention: number): number {
    return this.vertices.items[mention];
  }

  /** Prefers this mention to an earlier one as the place where its vertex is defined. */
  declare(mention: number): void {
    this.declarations.push(mention);
  }

  /** Joins each mention from `from` up to `middle` with each from there up to `end`. */
  connect(from: number, middle: number, end: number, values: EdgeValues): void {
    const edges = (middle - from) * (end - middle);
    this.edgesListed += edges;
    if (this.edgesListed > LIMITS.edges * (this.syntax.allowsBothWays ? 2 : 1)) {
      this.log.refuseLimit('edges', this.spanOf(middle));
    } else if (edges > MOST_EDGES_PER_MENTION * (end - from)) this.postponed.push({ from, middle, end, values });
    else this.store(from, middle, end, values);
  }

  /** Every vertex weighs 1 in the result. */
  finish(top: Span): Body {
    const { table, syntax, log } = this;
    const n = table.size;
    for (const { from, middle, end, values } of this.postponed) this.store(from, middle, end, values);
    const ends = this.ends.view().slice();
    for (let i = 0; i < ends.length; i++) ends[i] = this.vertexOf(ends[i]);
    const sorted = sortEdges(n, ends, (first, again, times) => this.mergeRepeat(first, again, times));
    if (sorted.neighbours.length > 2 * LIMITS.edges) log.refuseLimit('edges', top);
    const scaled = this.scaledWeights(sorted, top);
    const adjacency = withEdgeWeights(sorted, scaled?.values ?? null);
    const past = adjacency.edgeWeights ? firstPastLimit(adjacency.edgeWeights, 2 * LIMITS.totalWeight) : -1;
    if (past >= 0) log.refuseLimit('totalWeight', this.spanOf(this.ends.items[2 * sorted.edgeOf[past]]));

    const [starts, vertices] = [this.starts.view(), this.vertices.view()];
    const definitions = new Int32Array(n);
    for (let mention = starts.length - 1; mention >= 0; mention--) definitions[vertices[mention]] = mention;
    const names = table.names();
    this.reportLoops(sorted.offsets);
    this.reportSimilarNames(names, definitions);
    for (const mention of this.declarations.view().reverse()) definitions[vertices[mention]] = mention;

    const definitionOf = (v: number) => ({ start: starts[definitions[v]], end: syntax.endOf(starts[definitions[v]]) });
    return {
      graph: { n, ...adjacency, weights: new Float64Array(n).fill(1) },
      names,
      coordinates: null,
      weightDecimals: 0,
      edgeWeightDecimals: scaled?.decimals ?? 0,
      ...(this.edgeIds.size > 0 && { edgeIds: Array.from(sorted.edgeOf, (edge) => this.edgeIds.get(edge) ?? '') }),
      ...(this.borders.size > 0 && {
        borderLengths: Float64Array.from(sorted.edgeOf, (edge) => this.borders.get(edge) ?? NaN),
      }),
      places: {
        top,
        starts,
        vertices: () => vertices,
        endOf: (start) => syntax.endOf(start),
        definitionOf,
        lineStarts: null,
      },
      vertexNamed: (name) => table.find(name),
    };
  }

  /** Exact, unless only rounding lets them be added. */
  private scaledWeights(sorted: SortedEdges, top: Span): Scaled | null {
    const { edgeWeights, ends } = this;
    if (edgeWeights.isEmpty) return null;
    const exact = { values: edgeWeights.scaled(ends.length / 2), decimals: edgeWeights.decimals };
    const total = sorted.edgeOf.reduce((sum, edge) => sum + exact.values[edge], 0);
    if (exact.decimals === 0 || total <= 2 * LIMITS.totalWeight) return exact;
    const rounded = roundToFit(
      exact.values.map((value) => value / 10 ** exact.decimals),
      1,
    );
    if (rounded)
      this.log.add('rounded-weights', { span: top, message: roundingMessage('edge weights', rounded.decimals) });
    return rounded ?? exact;
  }

  private store(from: number, middle: number, end: number, { weight, id, border }: EdgeValues): void {
    for (let u = from; u < middle; u++) {
      for (let v = middle; v < end; v++) {
        const list = this.vertexOf(u) === this.vertexOf(v) ? this.loops : this.ends;
        if (weight && list === this.ends) this.edgeWeights.set(list.length / 2, weight.digits, weight.decimals);
        if (id && list === this.ends) this.edgeIds.set(list.length / 2, id);
        if (border !== undefined && list === this.ends) this.borders.set(list.length / 2, border);
        list.push(u);
        list.push(v);
      }
    }
  }

  private spanOf(mention: number): Span {
    const start = this.starts.items[mention];
    return { start, end: this.syntax.endOf(start) };
  }

  private nameOf(mention: number): string {
    return mentioned(this.table.name(this.vertexOf(mention)));
  }

  private removalFixes(title: string, from: number, to: number, keepsVertex: boolean) {
    const removal = this.syntax.removal(this.starts.items[from], this.starts.items[to], keepsVertex);
    return removal ? [safeFix(title, removal)] : [];
  }

  private mergeRepeat(first: number, again: number, times: number): void {
    const { edgeWeights, syntax, log } = this;
    const ends = this.ends.items;
    const [from, to, earlier] = [ends[2 * again], ends[2 * again + 1], ends[2 * first + 1]];
    const edge = () => `between ${this.nameOf(from)} and ${this.nameOf(to)}`;
    if (edgeWeights.has(again)) {
      const weight = edgeWeights.get(again);
      if (!edgeWeights.has(first)) {
        // Naming an edge again to give it a weight is no mistake. The weighted mention stands for it from now on.
        edgeWeights.set(first, weight.digits, weight.decimals);
        ends[2 * first + 1] = to;
        return;
      }
      if (!isSameDecimal(weight, edgeWeights.get(first))) {
        const weightSpan = (mention: number) => syntax.weightSpan(this.starts.items[mention]);
        log.add('unequal-weights', () => unequalWeights(this.source, edge(), weightSpan(earlier), weightSpan(to)));
        return;
      }
    }
    if (syntax.allowsBothWays && times === 1 && this.vertexOf(earlier) === this.vertexOf(from)) return;
    log.add('repeated-edge', () => ({
      span: this.spanOf(to),
      message: `The edge ${edge()} is already given on line ${this.source.position(this.starts.items[earlier]).line + 1}. It counts once.`,
      related: [{ span: this.spanOf(earlier), message: 'First given here' }],
      fixes: this.removalFixes('Remove the repeat', from, to, true),
    }));
  }

  private reportLoops(offsets: Int32Array): void {
    const loops = this.loops.view();
    for (let i = 0; i < loops.length; i += 2) {
      const v = this.vertexOf(loops[i]);
      this.log.add('self-loop', () => ({
        span: this.spanOf(loops[i + 1]),
        message: `${this.nameOf(loops[i])} is joined to itself. A loop is never cut, so it is ignored.`,
        fixes: this.removalFixes('Remove the loop', loops[i], loops[i + 1], offsets[v + 1] > offsets[v]),
      }));
    }
  }

  private reportSimilarNames(names: readonly string[], firstMentions: Int32Array): void {
    // Of two names that differ only by case, one has a capital, so only names with capitals are stored.
    const capitalised = new Map<string, number>();
    for (let v = 0; v < names.length; v++) {
      const lower = names[v].toLowerCase();
      if (lower === names[v]) continue;
      const other = capitalised.get(lower) ?? this.table.find(lower);
      capitalised.set(lower, other < 0 ? v : Math.min(v, other));
      if (other < 0) continue;
      const [earlier, later] = [Math.min(v, other), Math.max(v, other)];
      const splices = () =>
        Array.from(this.vertices.view()).flatMap((u, mention) =>
          u === later ? [replace(this.spanOf(mention), quoteName(names[earlier]))] : [],
        );
      this.log.add('similar-names', () => ({
        span: this.spanOf(firstMentions[later]),
        message: `${mentioned(names[later])} and ${mentioned(names[earlier])} differ only by case, and are two vertices.`,
        related: [{ span: this.spanOf(firstMentions[earlier]), message: mentioned(names[earlier]) }],
        fixes: [{ title: `Change to ${mentioned(names[earlier])}`, splices }],
      }));
    }
  }
}
