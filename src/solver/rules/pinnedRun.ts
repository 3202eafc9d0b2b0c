import { boundFromSize, type ObjectiveBound } from '../../certificate/objective';
import { boundObjective } from '../../certificate/rules/bounds';
import { searchCompletely } from '../../certificate/rules/completeSearch';
import { type Components, isForest } from '../../graph/components';
import { measure } from '../../graph/partition';
import type { Problem } from '../../problem/problem';
import type { Claimant, FullClaim } from '../claimChecker';
import type { Pausable } from '../kernel/context';
import { RULES_PRESETS, SCHEDULE } from '../presets/rules';
import { Run } from '../run';
import type { Failure, SearchOptions } from '../solution';

/** The plain search with pins, beside a bound that uses them. The search for a lower size ends when it meets that. */
export class PinnedRun implements Claimant {
  private readonly run: Run;
  private proof: ObjectiveBound | null = null;
  private proofs = 0;

  constructor(
    private readonly problem: Problem,
    private readonly options: SearchOptions,
  ) {
    this.run = new Run(problem, options);
  }

  get components(): Components {
    return this.run.components;
  }

  get version(): number {
    return this.run.version + this.proofs;
  }

  get progress(): number {
    return this.run.progress;
  }

  get failureSoFar(): Failure | null {
    return this.run.failureSoFar;
  }

  claim(): FullClaim | null {
    const claim = this.run.claim();
    return claim && this.proof && this.proof.bound > claim.bound.lowerBound ? { ...claim, proof: this.proof } : claim;
  }

  *execute(): Pausable<Failure | null> {
    const { problem, run } = this;
    const { graph } = problem;
    const isExactFirst = graph.n <= SCHEDULE.exactFirstUpTo || isForest(graph, run.components);
    const execution = run.execute();
    let step = execution.next();
    for (; !step.done; step = execution.next()) {
      yield;
      if (this.proof || run.version === 0) continue;
      this.prove(boundObjective(problem, { depth: graph.n < SCHEDULE.countsOnlyFrom ? 'all' : 'counts' }));
      if (isExactFirst) yield* this.searchExactly();
    }
    if (!step.value && !isExactFirst) yield* this.searchExactly();
    return step.value;
  }

  private prove(proof: ObjectiveBound): void {
    this.proof = proof;
    this.proofs++;
    this.run.raiseWithPins(proof.bound);
  }

  private *searchExactly(): Pausable {
    const { problem, options } = this;
    const claim = this.claim();
    if (!claim) return;
    const { k, graph } = problem;
    const proof = claim.proof ?? boundFromSize(problem, claim.bound);
    if ((claim.sizeWithoutSlack ?? measure(graph, k, claim.assignment).size) === proof?.bound) return;
    const steps = (options.steady ? SCHEDULE.steady : 1) * RULES_PRESETS[options.effort ?? 'normal'].exactSteps;
    for (const finding of searchCompletely(problem, { incumbent: { k, assignment: claim.assignment }, proof }, steps)) {
      if (typeof finding === 'number') yield;
      else if ('proof' in finding) this.prove(finding.proof);
      else if ('found' in finding) this.run.offer(finding.found.assignment);
    }
  }
}
