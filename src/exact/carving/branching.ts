// Which part the search carves next, and what that part may be.
import { inducedSubgraph } from '../../graph/build';
import { componentVertices, findComponents } from '../../graph/components';
import { ceilDivide, type Graph, totalWeight } from '../../graph/graph';
import type { Limit } from '../../problem/constraints/sums';
import { BlockTreeCount } from '../blockTreeCount';
import { passSteps, type StepCounter } from '../stepCounter';
import { countAboveFloor } from '../floorCount';
import type { Wanted } from './partGrower';
import type { Decision } from '../decision';
import { type Interval, rangeWithin, shareOutParts } from './ranges';
import type { SearchGraph } from './searchGraph';

/** Far more than rounding can move a load, as a share of it. */
const LOAD_MARGIN = 1e-12;
/** With more parts than this, the same ones would be carved in too many orders. */
const MOST_PARTS_BY_BORDER = 8;

/** What the parts that are already carved leave to the others. */
export interface Leeway {
  readonly cut: number;
  /** How many more times a part may touch a group. */
  readonly touches: number;
  /** The extreme loads so far, where the spread is limited. */
  readonly lightest: number;
  readonly heaviest: number;
  /** What is left of each part cost's budget. */
  readonly budgets: readonly number[];
}

/** If the free vertices can be divided at all, then in a way that has a part which one of the `choices` lists. */
export interface Branching {
  readonly choices: readonly Wanted[];
  /** Any of these may be the anchor of all the choices instead. */
  readonly otherAnchors: readonly number[];
}

export class Brancher {
  private readonly scratch: Int32Array;
  private readonly pinnedParts: ReadonlySet<number>;
  private readonly lightestEdge: number;
  private readonly total: number;
  /** Parts of one kind that have no pins can stand in for each other. */
  private readonly kindOf: (part: number) => number;

  constructor(
    private readonly decision: Decision,
    private readonly limits: readonly Limit[],
    private readonly rules: SearchGraph,
    private readonly counter: StepCounter,
  ) {
    const { graph } = rules;
    const { pins, conditions } = decision.problem.constraints;
    const keepsNumbers = decision.targets.some(({ objective }) => objective.name === 'change');
    this.kindOf = (part) =>
      keepsNumbers || conditions.some((condition) => condition.part === part)
        ? -1 - part
        : (decision.problem.shares?.[part] ?? 1);
    this.scratch = new Int32Array(graph.n).fill(-1);
    this.pinnedParts = new Set(pins.map(({ part }) => part));
    this.lightestEdge = graph.edgeWeights?.reduce((a, b) => Math.min(a, b), Number.MAX_SAFE_INTEGER) ?? 1;
    this.total = totalWeight(graph);
  }

  /** Null if a count shows that the free vertices cannot make these parts. The lightest region goes first. */
  branch(free: readonly number[], parts: readonly number[], leeway: Leeway): Branching | null {
    const { rules, lightestEdge } = this;
    const { groupOf, graph } = rules;
    const rest = inducedSubgraph(graph, free, this.scratch);
    const components = findComponents(rest);
    this.counter.steps += passSteps(rest) / 2 + 20 * parts.length;
    const regions = [...components.sizes.keys()]
      .sort((a, b) => components.sizes[a] - components.sizes[b])
      .map((c) => Array.from(componentVertices(components, c), (v) => free[v]));
    const ranges = this.limits.map(({ least, most }, i) =>
      parts.map((part) => (i === 0 ? this.sizeRange(part, leeway) : { least: least[part], most: most[part] })),
    );
    const shared = shareOutParts(rules, regions, ranges);
    const touches = groupOf ? regions.reduce((sum, own) => sum + new Set(own.map((v) => groupOf[v])).size, 0) : 0;
    const cuts = parts.length - regions.length;
    if (!shared || touches > leeway.touches || cuts * lightestEdge > leeway.cut) return null;
    if (cuts > 1 && !this.passesBlockCounts(rest, parts.length, shared.loosest[0])) return null;

    const [region] = regions;
    const others = shared.parts.most - 1;
    const regionCut = leeway.cut - Math.max(0, cuts - others) * lightestEdge;
    const wanted = (part: number, anchor: number): Wanted => {
      const own = ranges.map((range, weight) => rangeWithin(range[parts.indexOf(part)], shared.first[weight]));
      return {
        region,
        part,
        anchor,
        refused: [],
        least: own.map(({ least }) => least),
        most: own.map(({ most }) => most),
        others,
        lowest: others === 0 ? Number.MAX_SAFE_INTEGER : shared.first[0].least,
        highest: shared.first[0].most,
        border: regionCut,
        divided: leeway.touches - touches,
      };
    };
    const isByBorder = regionCut < Infinity && shared.parts.least > 2 && shared.parts.least <= MOST_PARTS_BY_BORDER;
    return this.choose(region, parts, wanted, isByBorder ? { total: 2 * regionCut, count: shared.parts.least } : null);
  }

  /** With `borders`, the parts whose border is short enough. Without, every part around one vertex. */
  private choose(
    region: readonly number[],
    parts: readonly number[],
    wanted: (part: number, anchor: number) => Wanted,
    borders: { readonly total: number; readonly count: number } | null,
  ): Branching {
    const { pinnedTo, graph } = this.rules;
    const pins = new Map(region.filter((v) => pinnedTo[v] >= 0).map((v) => [pinnedTo[v], v]));
    const pinned = [...pins].map(([part, vertex]) => wanted(part, vertex));
    if (!borders && pinned.length > 0) return { choices: pinned.slice(0, 1), otherAnchors: [] };

    const unpinned = parts.filter((part) => !this.pinnedParts.has(part));
    const kinds = [...new Map(unpinned.map((part) => [this.kindOf(part), part])).values()];
    // The heaviest vertex leaves the least room in its part.
    const anchors = region.filter((v) => pinnedTo[v] < 0).sort((u, v) => graph.weights[v] - graph.weights[u]);
    const around = kinds.map((part) => wanted(part, anchors[0]));
    if (!borders) return { choices: around, otherAnchors: anchors };
    const anywhere = anchors.flatMap((anchor, i) =>
      around.map((own) => ({ ...own, anchor, refused: anchors.slice(0, i) })),
    );
    // The borders add up to twice the cut, so the shortest is at most their average. If the first part tried has a
    // longer one than `first`, so little is left that another has no longer a one than `later`.
    const { total, count } = borders;
    const later = Math.floor((total - Math.floor(total / count) - 1) / (count - 1));
    const first = total - (later + 1) * (count - 1);
    const choices = [...pinned, ...anywhere];
    const firsts = pinned.length > 0 ? 1 : around.length;
    return { choices: choices.map((own, i) => ({ ...own, border: i < firsts ? first : later })), otherAnchors: [] };
  }

  private passesBlockCounts(rest: Graph, parts: number, { least, most }: Interval): boolean {
    this.counter.steps += passSteps(rest);
    const count = new BlockTreeCount(rest);
    return count.parts(most) <= parts && (least === 0 || countAboveFloor(rest, count.tree, least) >= parts);
  }

  /** A limit on the spread keeps each part near the others, and near the average. */
  private sizeRange(part: number, leeway: Leeway): Interval {
    const { problem, spreadBelow, mostParts: k } = this.decision;
    const own = { least: this.limits[0].least[part], most: this.limits[0].most[part] };
    if (spreadBelow === Infinity) return own;
    const { shares } = problem;
    const { total } = this;
    if (!shares) {
      const lightest = Math.min(leeway.lightest, (total - (total % k)) / k);
      const heaviest = Math.max(leeway.heaviest, ceilDivide(total, k));
      return rangeWithin(own, { least: heaviest - spreadBelow + 1, most: lightest + (spreadBelow - 1) });
    }
    const average = total / shares.reduce((a, b) => a + b);
    const [lightest, heaviest] = [Math.min(leeway.lightest, average), Math.max(leeway.heaviest, average)];
    const reach = spreadBelow + LOAD_MARGIN * (heaviest + spreadBelow);
    const share = shares[part];
    return rangeWithin(own, {
      least: Math.ceil((heaviest - reach) * share),
      most: Math.floor((lightest + reach) * share),
    });
  }
}
