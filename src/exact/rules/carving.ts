import { inducedSubgraph } from '../../graph/build';
import { componentVertices, findComponents } from '../../graph/components';
import { ceilDivide, totalWeight } from '../../graph/graph';
import type { Limit } from '../../problem/limits';
import { loadOf } from '../../problem/objective';
import { BlockTreeCount } from '../blockTreeCount';
import { passSteps, type Resumable, StepCounter } from '../stepCounter';
import { VertexSet } from '../vertexSet';
import { countAboveFloor } from './floorCount';
import { PartGrower, type Wanted } from './partGrower';
import type { Answering } from './plan';
import type { Question } from './question';
import { type Range, rangeWithin, shareOutParts } from './ranges';
import { type SearchGraph, searchGraphOf } from './searchGraph';

const STEPS_IN_A_TURN = 500_000;
/** Other anchors are first tried when a region has taken this many steps for each of its vertices. */
const STEPS_BEFORE_PROBING = 4000;
const MOST_STEPS_IN_A_TRIAL = 2_000_000;
const MOST_FAILURES_KEPT = 500_000;
/** Far more than rounding can move a load, as a share of it. */
const LOAD_MARGIN = 1e-12;

/** What the parts that are already carved leave to the others. */
interface Leeway {
  readonly cut: number;
  /** How many more times a part may touch a group. */
  readonly touches: number;
  /** The extreme loads so far, where the spread is limited. */
  readonly lightest: number;
  readonly heaviest: number;
}

/** The next part: what is wanted of it for each number that it could have, and the anchors to choose from. */
interface Branching {
  readonly choices: readonly Wanted[];
  readonly anchors: readonly number[];
}

/** Carves one part after another out of a graph, branching on every part that holds an anchor vertex. */
export class Carving {
  private readonly counter = new StepCounter();
  private readonly assignment: Int32Array;
  private readonly scratch: Int32Array;
  /** By what is left to divide, and into which parts: a leeway that is proved too small. */
  private readonly failures = new Map<string, Leeway>();
  private readonly growers: PartGrower[] = [];
  /** For each part, the first that can stand in for it: one without pins that has the same share. */
  private readonly kindOf: number[];
  private readonly lightestEdge: number;
  private readonly total: number;
  private readonly pinnedParts: ReadonlySet<number>;

  constructor(
    private readonly question: Question,
    private readonly limits: readonly Limit[],
  ) {
    const { graph, pins, shares } = question.problem;
    this.assignment = new Int32Array(graph.n);
    this.scratch = new Int32Array(graph.n).fill(-1);
    this.total = totalWeight(graph);
    const pinned = (this.pinnedParts = new Set(pins.map(({ part }) => part)));
    const parts = Array.from({ length: question.mostParts }, (_, part) => part);
    const isAlike = (p: number, q: number) =>
      p === q || (!pinned.has(p) && !pinned.has(q) && shares?.[p] === shares?.[q]);
    this.kindOf = parts.map((part) => parts.findIndex((other) => isAlike(part, other)));
    this.lightestEdge = graph.edgeWeights?.reduce((a, b) => Math.min(a, b), Number.MAX_SAFE_INTEGER) ?? 1;
  }

  *search(): Answering {
    const { counter, question } = this;
    const { problem, cutBelow, mostSplits } = question;
    const rules = searchGraphOf(problem, this.limits, mostSplits < Infinity);
    if (!rules) return 'none';
    const leeway = {
      cut: cutBelow - 1 - rules.lockedCut,
      touches: mostSplits + (rules.groupOf ? new Set(rules.groupOf).size : 0),
      lightest: Infinity,
      heaviest: -Infinity,
    };
    for (const search = this.divide(rules, [...this.assignment.keys()], [...this.kindOf.keys()], leeway); ;) {
      const before = counter.steps;
      counter.pauseAt = before + STEPS_IN_A_TURN;
      const { done, value } = search.next();
      yield counter.steps - before;
      if (done) return value ? { k: question.mostParts, assignment: this.assignment } : 'none';
    }
  }

  private *divide(
    rules: SearchGraph,
    free: readonly number[],
    parts: readonly number[],
    leeway: Leeway,
  ): Resumable<boolean> {
    if (free.length === 0 || parts.length === 0) return free.length === parts.length;
    const { counter, failures } = this;
    const key = new VertexSet(rules.graph.n, free).key() + parts.join();
    counter.steps += 200 + 4 * free.length;
    const failed = failures.get(key);
    if (failed && isWithin(leeway, failed)) return false;
    const branching = this.branchingOf(rules, free, parts, leeway);
    if (!branching) return false;

    const { choices, anchors } = branching;
    const grower = (this.growers[parts.length] ??= new PartGrower(rules, counter, choices[0]));
    const begun = counter.steps;
    let probeAt = anchors.length > 1 && parts.length > 2 ? begun + STEPS_BEFORE_PROBING * anchors.length : Infinity;
    for (let choice = 0, anchor = anchors[0]; choice < choices.length; choice++) {
      const { part } = choices[choice];
      const others = parts.filter((other) => other !== part);
      grower.start(choices[choice], anchor);
      for (let next = grower.next(probeAt); next !== 'end'; next = grower.next(probeAt)) {
        if (next === 'part' && (yield* this.carve(rules, grower, part, free, others, leeway))) return true;
        if (counter.isDue) yield;
        if (counter.steps < probeAt) continue;
        const spent = counter.steps - begun;
        const trial = Math.min(spent / anchors.length / 2, MOST_STEPS_IN_A_TRIAL);
        const better = yield* this.probe(rules, branching, trial);
        probeAt = better === null && trial < MOST_STEPS_IN_A_TRIAL ? begun + 4 * spent : Infinity;
        if (better === null || better === anchor) continue;
        [anchor, choice] = [better, -1];
        break;
      }
    }
    if (failures.size < MOST_FAILURES_KEPT) failures.set(key, leeway);
    return false;
  }

  /** Makes the grower's set a part, and divides the rest. */
  private *carve(
    rules: SearchGraph,
    grower: PartGrower,
    part: number,
    free: readonly number[],
    others: readonly number[],
    leeway: Leeway,
  ): Resumable<boolean> {
    const { problem, spreadBelow } = this.question;
    const load = loadOf(problem, part, grower.sums[0]);
    const [lightest, heaviest] = [Math.min(leeway.lightest, load), Math.max(leeway.heaviest, load)];
    if (heaviest - lightest >= spreadBelow) return false;
    const rest: number[] = [];
    const touched = new Set<number>();
    for (const v of free) {
      if (!grower.has(v)) rest.push(v);
      else {
        this.assignment[v] = part;
        if (rules.groupOf) touched.add(rules.groupOf[v]);
      }
    }
    return yield* this.divide(rules, rest, others, {
      ...leeway,
      ...(spreadBelow < Infinity && { lightest, heaviest }),
      cut: leeway.cut - grower.border,
      touches: leeway.touches - touched.size,
    });
  }

  /** The anchor that is in the fewest parts, of those whose parts can be listed in `trial` steps. */
  private *probe(rules: SearchGraph, { choices, anchors }: Branching, trial: number): Resumable<number | null> {
    const { counter } = this;
    const grower = (this.growers[0] ??= new PartGrower(rules, counter, choices[0]));
    let best: number | null = null;
    for (let i = 0, fewest = Infinity; i < anchors.length && fewest > 1; i++) {
      const until = counter.steps + trial;
      let count = 0;
      for (const wanted of choices) {
        grower.start(wanted, anchors[i]);
        for (let next = grower.next(until); next !== 'end' && count < fewest; next = grower.next(until)) {
          if (next === 'part') count++;
          else if (counter.isDue) yield;
          else count = Infinity;
        }
      }
      if (count < fewest) [best, fewest] = [anchors[i], count];
    }
    return best;
  }

  /** Null if a count shows that the free vertices cannot make these parts. The lightest region goes first. */
  private branchingOf(
    rules: SearchGraph,
    free: readonly number[],
    parts: readonly number[],
    leeway: Leeway,
  ): Branching | null {
    const rest = inducedSubgraph(rules.graph, free, this.scratch);
    const components = findComponents(rest);
    this.counter.steps += passSteps(rest) / 2 + 20 * parts.length;
    const regions = components.sizes
      .map((size, c) => ({ size, vertices: Array.from(componentVertices(components, c), (v) => free[v]) }))
      .sort((a, b) => a.size - b.size)
      .map(({ vertices }) => vertices);
    const ranges = this.limits.map((limit, i) =>
      parts.map((part) =>
        i === 0 ? this.sizeRange(part, leeway) : { least: limit.least[part], most: limit.most[part] },
      ),
    );
    const shared = shareOutParts(rules, regions, ranges);
    if (!shared) return null;
    const [region] = regions;
    const { groupOf, pinnedTo, graph } = rules;
    const touches = groupOf ? regions.reduce((sum, own) => sum + new Set(own.map((v) => groupOf[v])).size, 0) : 0;
    const cuts = parts.length - regions.length;
    if (touches > leeway.touches || cuts * this.lightestEdge > leeway.cut) return null;
    const { least: lowest, most: highest } = shared.loosest[0];
    if (cuts > 1) {
      this.counter.steps += passSteps(rest);
      const count = new BlockTreeCount(rest);
      if (count.parts(highest) > parts.length) return null;
      if (lowest > 0 && countAboveFloor(rest, count.tree, lowest) < parts.length) return null;
    }

    const pinned = region.find((v) => pinnedTo[v] >= 0);
    const isNext = (part: number, i: number): boolean =>
      pinned === undefined
        ? !this.pinnedParts.has(part) && parts.findIndex((p) => this.kindOf[p] === this.kindOf[part]) === i
        : part === pinnedTo[pinned];
    const choices = parts.flatMap((part, i): Wanted[] => {
      if (!isNext(part, i)) return [];
      const own = ranges.map((range, weight) => rangeWithin(range[i], shared.first[weight]));
      return [
        {
          region,
          part,
          least: own.map(({ least }) => least),
          most: own.map(({ most }) => most),
          others: shared.mostParts - 1,
          lowest: shared.mostParts === 1 ? Number.MAX_SAFE_INTEGER : shared.first[0].least,
          highest: shared.first[0].most,
          border: leeway.cut - Math.max(0, cuts - (shared.mostParts - 1)) * this.lightestEdge,
          divided: leeway.touches - touches,
        },
      ];
    });
    // The heaviest vertex leaves the least room in its part.
    const anchors = pinned === undefined ? region.toSorted((u, v) => graph.weights[v] - graph.weights[u]) : [pinned];
    return choices.length > 0 ? { choices, anchors } : null;
  }

  /** A limit on the spread keeps each part near the others, and near the average. */
  private sizeRange(part: number, leeway: Leeway): Range {
    const { problem, spreadBelow, mostParts: k } = this.question;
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

function isWithin(leeway: Leeway, wider: Leeway): boolean {
  const { cut, touches, lightest, heaviest } = wider;
  return leeway.cut <= cut && leeway.touches <= touches && leeway.lightest <= lightest && leeway.heaviest >= heaviest;
}
