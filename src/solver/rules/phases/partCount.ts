// `-k auto`: tries numbers of parts from the best conceivable one, in growing strides, then bisects.
import { findObstacle } from '../../../certificate/rules/bounds';
import { autoPartsOf, type Problem, withParts } from '../../../problem/problem';
import type { Pausable } from '../../kernel/context';
import { SCHEDULE } from '../../presets/rules';
import type { Failure } from '../../solution';
import { openSearch, RulesSearch, type Shared } from '../rulesSearch';
import { keepRules } from './keepRules';

export class PartCounter {
  /** Why the last number of parts could not even be started on. */
  failure: Failure | null = null;
  private readonly searches = new Map<number, RulesSearch | null>();
  private readonly fewest: number;

  constructor(
    private readonly shared: Shared,
    private readonly problem: Problem,
    components: number,
  ) {
    this.fewest = problem.constraints.pins.reduce((k, { part }) => Math.max(k, part + 1), components);
  }

  *searchFor(k: number): Pausable<RulesSearch | null> {
    if (!this.searches.has(k)) {
      const opened = yield* openSearch(this.shared, withParts(this.problem, k));
      if (!(opened instanceof RulesSearch)) this.failure = opened;
      this.searches.set(k, opened instanceof RulesSearch ? opened : null);
    }
    return this.searches.get(k) ?? null;
  }

  /** Offers at least one plan, unless the pins allow none. */
  *reach(deadline: number): Pausable {
    const { context, incumbent, options } = this.shared;
    const { n } = this.problem.graph;
    const direction = autoPartsOf(this.problem) === 'most' ? -1 : 1;
    const clamp = (k: number) => Math.min(n, Math.max(this.fewest, k));
    const given = clamp(options.initial?.reduce((k, p) => Math.max(k, p + 1), 0) ?? 0);
    if (options.initial && (yield* this.tryCount(given, deadline)) && options.steady) return;

    const first = clamp(incumbent.proof?.bound ?? this.problem.k);
    // Every number before `missed`, and itself, has been tried or passed over.
    let missed = first - direction;
    for (let stride = 1; context.steps < deadline;) {
      const reached = incumbent.keepsRules ? incumbent.best?.k : undefined;
      const k =
        reached === undefined ? clamp(missed + direction * stride) : missed + Math.trunc((reached - missed) / 2);
      if ((k - missed) * direction <= 0) break;
      if (!this.isRuledOut(k) && (yield* this.tryCount(k, deadline))) continue;
      missed = k;
      // With limits on both sides few numbers can work, and none may be passed over.
      if (!this.isTwoSided) stride *= 2;
      yield;
    }
    // What is left goes to the number next to the best one reached.
    while (incumbent.keepsRules && incumbent.best && context.steps < deadline) {
      const k = incumbent.best.k - direction;
      if ((k - first) * direction < 0 || this.isRuledOut(k) || !(yield* this.tryCount(k, deadline, 1))) break;
    }
    for (let k = clamp(this.problem.k), tries = 0; !incumbent.best && tries < SCHEDULE.nearestCounts; tries++)
      yield* this.tryCount(clamp(k + tries), context.steps);
  }

  private get isTwoSided(): boolean {
    const { tolerance = null, minSize = null, maxSize = null } = this.problem.constraints.size ?? {};
    const { balances } = this.problem.constraints;
    return tolerance !== null || balances.length > 0 || (minSize !== null && maxSize !== null);
  }

  private isRuledOut(k: number): boolean {
    this.shared.context.steps += 1000 + 10 * this.problem.graph.n;
    return findObstacle(withParts(this.problem, k), 'counts') !== null;
  }

  private *tryCount(k: number, deadline: number, share: number = SCHEDULE.partCount): Pausable<boolean> {
    const { context, incumbent } = this.shared;
    const steps = share * Math.max(0, deadline - context.steps);
    const search = yield* this.searchFor(k);
    if (search) yield* keepRules(search, context.steps + steps);
    return incumbent.keepsRules && incumbent.best?.k === k;
  }
}
