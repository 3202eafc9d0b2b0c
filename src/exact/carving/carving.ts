import type { Limit } from '../../problem/constraints/sums';
import { loadOf } from '../../problem/objectives/sizes';
import { inTurns, passSteps, type Resumable, StepCounter } from '../stepCounter';
import { VertexSet } from '../vertexSet';
import { Brancher, type Branching, type Leeway } from './branching';
import { CentreTolls } from './centreTolls';
import { type PartCost, partCostsOf } from './partCosts';
import { PartGrower } from './partGrower';
import { narrowestAnchor } from './probe';
import type { Answering } from '../plan';
import { type Decision, isAnswer } from '../decision';
import { type SearchGraph, searchGraphOf } from './searchGraph';

/** Other anchors are first tried when a region has taken this many steps for each of its vertices. */
const STEPS_BEFORE_PROBING = 4000;
const MOST_STEPS_IN_A_TRIAL = 2_000_000;
const STEPS_TO_PRICE_A_VERTEX = 40;
const MOST_FAILURES_KEPT = 500_000;

/** Carves one part after another out of a graph, trying every set that could be the next. The number of parts is fixed. */
export function* carveParts(decision: Decision, limits: readonly Limit[]): Answering {
  const { problem, mostParts: k, cutBelow, targets } = decision;
  // The grower itself counts the splits of one column.
  const splits = targets.find(({ objective }) => objective.name === 'splits');
  const groupOf = splits?.objective.name === 'splits' ? splits.objective.groups.groupOf : null;
  const costs = partCostsOf({ ...decision, targets: targets.filter((target) => target !== splits) });
  const borders = costs.find((cost) => cost.borders)?.borders;
  const rules = searchGraphOf({ ...problem, graph: borders?.graph ?? problem.graph }, limits, groupOf);
  if (!rules || costs.some(({ budget }) => budget < 0)) return 'none';
  const counter = new StepCounter();
  const carving = new Carving(decision, rules, costs, new Brancher(decision, limits, rules, counter), counter);
  const search = carving.divide([...carving.assignment.keys()], [...Array<number>(k).keys()], {
    cut: cutBelow - 1 - rules.lockedCut,
    touches: Math.ceil(splits?.toBeat ?? Infinity) - 1 + new Set(groupOf).size,
    lightest: Infinity,
    heaviest: -Infinity,
    budgets: costs.map(({ budget }) => budget),
  });
  return (yield* inTurns(search, counter)) ? { k, assignment: carving.assignment } : 'none';
}

class Carving {
  readonly assignment: Int32Array;
  /** By what is left to divide, and into which parts: a leeway that is proved too small. */
  private readonly failures = new Map<string, Leeway>();
  /** By the number of parts that are left. Probing uses the one for none. */
  private readonly growers: PartGrower[] = [];
  /** Whole plans that were within every budget and yet no answer. Such a failure is not one of the leeway. */
  private nearMisses = 0;
  /** In step with the costs. */
  private readonly tolls: (CentreTolls | undefined)[];

  constructor(
    private readonly decision: Decision,
    private readonly rules: SearchGraph,
    private readonly costs: readonly PartCost[],
    private readonly brancher: Brancher,
    private readonly counter: StepCounter,
  ) {
    this.assignment = new Int32Array(rules.graph.n);
    this.tolls = costs.map(({ prices }) => prices && new CentreTolls(prices, counter));
  }

  /** Whether the free vertices can make these parts. If so, the assignment has them. */
  *divide(free: readonly number[], parts: readonly number[], left: Leeway): Resumable<boolean> {
    if (free.length === 0 || parts.length === 0) return free.length === parts.length && this.isFinished();
    const { counter, failures, rules, nearMisses } = this;
    let leeway = left;
    for (const [i, { rulesOut, borders }] of this.costs.entries()) {
      if (rulesOut?.(free, parts.length, left.budgets[i])) return false;
      if (borders) leeway = { ...left, cut: borders.longest(free, left.budgets[i]) };
    }
    const key = new VertexSet(rules.graph.n, free).key() + parts.join();
    counter.steps += 200 + 4 * free.length;
    const failed = failures.get(key);
    if (failed && isWithin(leeway, failed)) return false;
    const branching = yield* this.branch(free, parts, leeway);
    if (!branching?.choices.length) return false;

    let { choices } = branching;
    const anchors = branching.otherAnchors.length;
    const grower = (this.growers[parts.length] ??= new PartGrower(rules, counter, choices[0]));
    const begun = counter.steps;
    let probeAt = anchors > 1 && parts.length > 2 ? begun + STEPS_BEFORE_PROBING * anchors : Infinity;
    // With tolls, one set is listed for each way to choose the centres.
    const tried = choices[0].toll && new Set<string>();
    const isNew = (part: number) => {
      if (!tried) return true;
      counter.steps += 100 + free.length;
      const members = free.filter((v) => grower.has(v));
      return tried.size < tried.add(new VertexSet(rules.graph.n, members).key() + String(part)).size;
    };
    for (let choice = 0; choice < choices.length; choice++) {
      const { part, anchor } = choices[choice];
      const others = parts.filter((other) => other !== part);
      grower.start(choices[choice]);
      for (let next = grower.next(probeAt); next !== 'end'; next = grower.next(probeAt)) {
        if (next === 'part' && isNew(part) && (yield* this.carve(grower, part, free, others, leeway))) return true;
        if (counter.isDue) yield;
        if (counter.steps < probeAt) continue;
        const spent = counter.steps - begun;
        const trial = Math.min(spent / anchors / 2, MOST_STEPS_IN_A_TRIAL);
        const prober = (this.growers[0] ??= new PartGrower(rules, counter, choices[0]));
        const better = yield* narrowestAnchor(prober, counter, branching.choices, branching.otherAnchors, trial);
        probeAt = better === null && trial < MOST_STEPS_IN_A_TRIAL ? begun + 4 * spent : Infinity;
        if (better === null || better === anchor) continue;
        [choices, choice] = [choices.map((wanted) => ({ ...wanted, anchor: better })), -1];
        break;
      }
    }
    if (failures.size < MOST_FAILURES_KEPT && nearMisses === this.nearMisses) failures.set(key, leeway);
    return false;
  }

  private *branch(free: readonly number[], parts: readonly number[], leeway: Leeway): Resumable<Branching | null> {
    const branching = this.brancher.branch(free, parts, leeway);
    const priced = this.tolls.findIndex(Boolean);
    const tolls = parts.length > 1 ? this.tolls[priced] : undefined;
    if (!branching || !tolls) return branching;
    const choices = yield* tolls.refine(branching.choices, free, parts.length, leeway.budgets[priced]);
    return choices ? { choices, otherAnchors: [] } : branching;
  }

  private isFinished(): boolean {
    const { decision, assignment } = this;
    if (decision.targets.length === 0 || isAnswer(decision, { k: decision.mostParts, assignment })) return true;
    this.counter.steps += passSteps(this.rules.graph);
    this.nearMisses++;
    return false;
  }

  /** Makes the grower's set a part, and divides the rest. */
  private *carve(
    grower: PartGrower,
    part: number,
    free: readonly number[],
    others: readonly number[],
    leeway: Leeway,
  ): Resumable<boolean> {
    const { problem, spreadBelow } = this.decision;
    const { groupOf } = this.rules;
    const load = loadOf(problem, part, grower.sums[0]);
    const [lightest, heaviest] = [Math.min(leeway.lightest, load), Math.max(leeway.heaviest, load)];
    if (heaviest - lightest >= spreadBelow) return false;
    const [members, rest]: number[][] = [[], []];
    const touched = new Set<number>();
    for (const v of free) {
      if (!grower.has(v)) rest.push(v);
      else {
        this.assignment[v] = part;
        members.push(v);
        if (groupOf) touched.add(groupOf[v]);
      }
    }
    this.counter.steps += STEPS_TO_PRICE_A_VERTEX * this.costs.length * free.length;
    const budgets = this.costs.map((cost, i) => leeway.budgets[i] - cost.of(members, part, rest));
    if (budgets.some((budget) => budget < 0)) return false;
    return yield* this.divide(rest, others, {
      ...leeway,
      budgets,
      ...(spreadBelow < Infinity && { lightest, heaviest }),
      cut: leeway.cut - grower.border,
      touches: leeway.touches - touched.size,
    });
  }
}

function isWithin(leeway: Leeway, wider: Leeway): boolean {
  const { cut, touches, lightest, heaviest } = wider;
  return (
    leeway.budgets.every((budget, i) => budget <= wider.budgets[i]) &&
    leeway.cut <= cut &&
    leeway.touches <= touches &&
    leeway.lightest <= lightest &&
    leeway.heaviest >= heaviest
  );
}
