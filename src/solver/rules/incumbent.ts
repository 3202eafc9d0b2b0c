import { blockTreeBound, simpleBound } from '../../certificate/bounds';
import type { Bound } from '../../certificate/certificate';
import type { ObjectiveBound } from '../../certificate/objective';
import type { Components } from '../../graph/components';
import { totalWeight } from '../../graph/graph';
import { type Assignment, matchParts, measure, type Measures } from '../../graph/partition';
import { isBetterStanding, type Standing, standingOf } from '../../problem/compare';
import { countSplits } from '../../problem/objectives/splits';
import { firstGroupsOf, autoPartsOf, type Problem } from '../../problem/problem';
import { WARM_START } from '../presets/phases';
import { REPAIRING, SCHEDULE } from '../presets/rules';
import type { SearchOptions } from '../solution';
import { sum } from './model/instance';

/** A connected partition of the whole graph that keeps the pins. */
export interface RatedCandidate extends Measures, Standing {
  readonly assignment: Assignment;
}

/** The best that a search under rules has found and proved so far. */
export class RulesIncumbent {
  /** The partition to show, or else the one nearest to the rules. */
  best: RatedCandidate | null = null;
  /** The best one if slack and moves did not count. */
  leader: RatedCandidate | null = null;
  proof: ObjectiveBound | null = null;
  /** Grows whenever `best` or a bound changes. */
  version = 0;
  private readonly sizeBounds = new Map<number, Bound>();
  private firstCut = 0;
  private readonly meanLoad: number;

  constructor(
    private readonly problem: Problem,
    readonly components: Components,
    private readonly options: SearchOptions,
  ) {
    this.meanLoad = totalWeight(problem.graph) / (problem.shares ? sum(problem.shares) : problem.k);
  }

  /** Whether `proof` is about the number of parts, and not the objective on sizes or the cut. */
  get isAuto(): boolean {
    return autoPartsOf(this.problem) !== null;
  }

  get keepsRules(): boolean {
    return this.best?.violation === 0;
  }

  /** On the heaviest of k parts, under no rules. */
  sizeBound(k: number): Bound {
    const { graph } = this.problem;
    let bound = this.sizeBounds.get(k);
    if (!bound) {
      bound = simpleBound(graph, k, this.components);
      const upper = this.best?.k === k ? this.best.size : Infinity;
      if (graph.n < SCHEDULE.countsOnlyFrom) bound = blockTreeBound(graph, k, bound, upper);
      this.sizeBounds.set(k, bound);
    }
    return bound;
  }

  raiseSizeBound(k: number, bound: Bound): void {
    if (bound.lowerBound <= this.sizeBound(k).lowerBound) return;
    this.sizeBounds.set(k, bound);
    this.version++;
  }

  prove(proof: ObjectiveBound): void {
    if (proof === this.proof) return;
    this.proof = proof;
    this.version++;
  }

  /** The assignment must not change afterwards. */
  offer(k: number, assignment: Assignment): RatedCandidate {
    const { problem, best, leader } = this;
    const candidate = this.rate(k, this.renumber(k, assignment));
    if (!best) this.firstCut = candidate.cut;
    const unmoved = (standing: Standing) => ({ ...standing, moved: 0 });
    const unreachable = problem.aim === 'lightest' ? Number.MAX_VALUE : 0;
    const strictly = { ...problem, slack: 0 };
    const leads = !leader || isBetterStanding(strictly, unmoved(candidate), unmoved(leader), unreachable);
    if (leads) this.leader = candidate;
    const { value } = leads ? candidate : leader;
    const priceOf = (moved: number) => this.priceOf(moved);
    if (!best || isBetterStanding(problem, this.judged(candidate), this.judged(best), value, priceOf)) {
      this.best = candidate;
      this.version++;
    }
    return candidate;
  }

  private rate(k: number, assignment: Assignment): RatedCandidate {
    const { problem } = this;
    const { initial, steady } = this.options;
    const measures = measure(problem.graph, k, assignment);
    const groups = firstGroupsOf(problem);
    const splits = groups ? countSplits(groups, assignment) : 0;
    let moves = 0;
    initial?.forEach((p, v) => (moves += p >= 0 && p < k && p !== assignment[v] ? 1 : 0));
    const moved = steady || moves > WARM_START.freeShare * assignment.length ? moves / assignment.length : 0;
    return { ...measures, assignment, ...standingOf(problem, { ...measures, assignment, splits }, moved) };
  }

  /** Slack asks for a lower cut, so in a repair a much lower one is worth any moves. */
  private judged(standing: Standing): Standing {
    const { slack, aim: objective } = this.problem;
    if (slack === 0 || objective === 'cut' || this.options.steady || standing.moved === 0) return standing;
    return { ...standing, moved: 0, cut: standing.cut / WARM_START.cutWorthMovingWithSlack };
  }

  private priceOf(moved: number): number {
    if (this.problem.aim === 'cut') return REPAIRING.improvingPrice * moved * this.firstCut;
    return this.meanLoad * moved * (this.options.steady ? WARM_START.steadyPrice : WARM_START.repairPrice);
  }

  /** Gives the parts the numbers of the start, where the pins and the shares allow that. */
  private renumber(k: number, assignment: Assignment): Assignment {
    const { initial } = this.options;
    const { shares } = this.problem;
    const { pins } = this.problem.constraints;
    if (initial?.length !== assignment.length) return assignment;
    const matched = matchParts(assignment, initial, k);
    const agreement = (part: Assignment) => part.reduce((count, p, v) => count + (p === initial[v] ? 1 : 0), 0);
    const isAllowed =
      pins.every(({ vertex, part }) => matched[vertex] === part) &&
      (!shares || matched.every((p, v) => shares[p] === shares[assignment[v]]));
    return isAllowed && agreement(matched) > agreement(assignment) ? matched : assignment;
  }
}
