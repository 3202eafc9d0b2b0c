import { boundFromSize, judgeObjective } from '../../certificate/objective';
import type { Obstacle } from '../../certificate/obstacle';
import { boundObjective, findObstacle } from '../../certificate/rules/bounds';
import { searchCompletely } from '../../certificate/rules/completeSearch';
import { type Components, componentsOf, isForest } from '../../graph/components';
import { autoPartsOf, type Problem } from '../../problem/problem';
import type { Claimant, FullClaim } from '../claimChecker';
import { Context, type Pausable } from '../kernel/context';
import { RULES_PRESETS, SCHEDULE } from '../presets/rules';
import type { Failure, SearchOptions } from '../solution';
import { RulesIncumbent } from './incumbent';
import { evenSizes, evenSteadily } from './phases/evenSizes';
import { keepRules } from './phases/keepRules';
import { PartCounter } from './phases/partCount';
import { polish } from './phases/polish';
import type { RulesSearch, Shared } from './rulesSearch';

/** One solve of a problem that is not plain. Like `Run`, it can be asked for its result at any pause. */
export class RulesRun implements Claimant {
  readonly components: Components;
  obstacle: Obstacle | null = null;
  private readonly shared: Shared;
  private readonly steps: number;
  private exactSteps: number;

  constructor(
    private readonly problem: Problem,
    options: SearchOptions,
  ) {
    const { n, offsets } = problem.graph;
    this.components = componentsOf(problem.graph);
    const context = new Context(n, options.seed ?? 1, options.runner);
    this.shared = { context, incumbent: new RulesIncumbent(problem, this.components, options), options, finder: null };
    const preset = RULES_PRESETS[options.effort ?? 'normal'];
    const share = options.steady && options.initial ? SCHEDULE.steady : 1;
    this.steps =
      share * Math.min(preset.stepsPerVertexPair * n * n, preset.steps + preset.stepsPerEdgeEnd * offsets[n]);
    this.exactSteps = share * preset.exactSteps;
  }

  get version(): number {
    return this.shared.incumbent.best ? this.shared.incumbent.version : 0;
  }

  get progress(): number {
    return Math.min(1, this.shared.context.steps / this.steps || 0);
  }

  get failureSoFar(): Failure | null {
    return this.shared.finder?.failureSoFar ?? null;
  }

  get keepsRules(): boolean {
    return this.shared.incumbent.keepsRules;
  }

  claim(): FullClaim | null {
    const { problem, keepsRules } = this;
    const { incumbent } = this.shared;
    const { best, leader } = incumbent;
    if (!best || !leader) return null;
    const bound = incumbent.sizeBound(best.k);
    const bySize = boundFromSize(problem, bound);
    const proof = bySize && bySize.bound >= (incumbent.proof?.bound ?? 0) ? bySize : incumbent.proof;
    const hasSpentSlack = keepsRules && problem.slack > 0 && problem.aim !== 'cut' && leader.value !== best.value;
    return {
      k: best.k,
      assignment: best.assignment,
      bound,
      guarantee: null,
      proof: keepsRules ? proof : null,
      ...(hasSpentSlack && { valueWithoutSlack: leader.value }),
    };
  }

  *execute(): Pausable<Failure | null> {
    const { problem, components, steps } = this;
    const { context, incumbent, options } = this.shared;
    const { graph, k } = problem;
    const autoParts = autoPartsOf(problem);
    if (graph.n === 0) return { reason: 'empty-graph' };
    if (!autoParts && k > graph.n) return { reason: 'too-many-parts', k, n: graph.n };
    if (!autoParts && components.count > k) return { reason: 'too-many-components', k };
    if (options.algorithm === 'paper') return { reason: 'paper-rules' };

    const counter = new PartCounter(this.shared, problem, components.count);
    const search = autoParts ? null : yield* counter.searchFor(k);
    if (counter.failure) return counter.failure;
    const reach = function* (share: number): Pausable {
      yield* search ? keepRules(search, share * steps) : counter.reach(share * steps);
    };

    const depth = graph.n < SCHEDULE.countsOnlyFrom ? 'all' : 'counts';
    this.obstacle = findObstacle(problem, depth);
    if (!this.obstacle) incumbent.prove(boundObjective(problem, { depth }));
    yield;
    const { isExactFirst } = this;
    yield* reach(this.obstacle || isExactFirst ? SCHEDULE.nearest : autoParts ? SCHEDULE.sizes : SCHEDULE.beforeExact);
    if (!this.obstacle && (isExactFirst || !this.keepsRules)) yield* this.searchExactly();
    if (!this.isImpossible && !this.keepsRules) yield* reach(1);
    if (!incumbent.best) return counter.failure;
    if (!this.keepsRules) return null;

    const final = yield* counter.searchFor(incumbent.best.k);
    if (final) yield* this.optimise(final, Math.max(steps, context.steps + SCHEDULE.nearest * steps));
    if (!isExactFirst && !this.isProved) yield* this.searchExactly();
    return null;
  }

  private *optimise(search: RulesSearch, deadline: number): Pausable {
    const { context, instance, start, options } = search;
    if (instance.k < 2) return;
    const isSteady = start !== null && options.steady;
    if (this.problem.aim !== 'cut') {
      yield* (isSteady ? evenSteadily : evenSizes)(search, context.steps + SCHEDULE.sizes * (deadline - context.steps));
      // The complete search has few steps for the cut, so what it finds must still be polished.
      if (!this.isExactFirst && !autoPartsOf(this.problem) && !this.isProved) yield* this.searchExactly();
    }
    if (!isSteady) yield* polish(search, deadline);
  }

  private get isExactFirst(): boolean {
    const { graph } = this.problem;
    return graph.n <= SCHEDULE.exactFirstUpTo || isForest(graph, this.components);
  }

  private get isImpossible(): boolean {
    return this.obstacle !== null;
  }

  private get isProved(): boolean {
    const { leader } = this.shared.incumbent;
    return leader !== null && judgeObjective(this.problem, leader, this.claim()?.proof ?? null).optimal;
  }

  private *searchExactly(): Pausable {
    const { incumbent, options } = this.shared;
    const { keepsRules } = this;
    // While the user types, a plan within the rules is not exchanged for one from elsewhere.
    const takesPlans = !(keepsRules && options.steady && options.initial);
    const start = { incumbent: keepsRules ? incumbent.leader : null, proof: this.claim()?.proof ?? incumbent.proof };
    for (const finding of searchCompletely(this.problem, start, Math.max(0, this.exactSteps))) {
      if (typeof finding === 'number') this.exactSteps -= finding;
      else if ('obstacle' in finding) this.obstacle = finding.obstacle;
      else if ('proof' in finding) incumbent.prove(finding.proof);
      else if (takesPlans) incumbent.offer(finding.found.k, finding.found.assignment);
      yield;
    }
  }
}
