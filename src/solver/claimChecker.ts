import type { ObjectiveBound } from '../certificate/objective';
import type { Obstacle } from '../certificate/obstacle';
import { checkObjectiveBound, checkObstacle } from '../certificate/rules/verify';
import { checkBound, checkGuarantee, checkPartition } from '../certificate/verify';
import type { Components } from '../graph/components';
import { findBreaches } from '../problem/constraints/constraints';
import { isMaximised } from '../problem/interim';
import type { Problem } from '../problem/problem';
import type { Pausable } from './kernel/context';
import type { Claim } from './run';
import { type Failure, type Outcome, type Solution, solutionOf } from './solution';

export interface FullClaim extends Claim {
  /** The problem's by default. */
  readonly k?: number;
  /** On the objective. By default, what `bound` shows of it. */
  readonly proof?: ObjectiveBound | null;
  readonly valueWithoutSlack?: number;
}

/** One solve, which can be asked for its result at any pause. */
export interface Claimant {
  readonly components: Components;
  /** Changes whenever `claim()` would; 0 while there is nothing to claim. */
  readonly version: number;
  readonly progress: number;
  /** False while the claim is only the partition nearest to the rules. */
  readonly keepsRules?: boolean;
  /** Why no partition keeps the rules, once that is proved. */
  readonly obstacle?: Obstacle | null;
  /** What to report if it is stopped before it has a claim; null if it must go on. */
  readonly failureSoFar: Failure | null;
  claim(): FullClaim | null;
  /** Ends with null if there is a claim. */
  execute(): Pausable<Failure | null>;
}

/** Turns a run's claims into solutions, checking each once. A claim that fails is our own bug, so it throws. */
export class ClaimChecker {
  private last: { version: number; claim: FullClaim; solution: Solution } | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly run: Claimant,
  ) {}

  outcome(stopped: boolean): Outcome {
    const { keepsRules = true, obstacle = null } = this.run;
    const solution = this.current();
    if (keepsRules && obstacle) throw new Error('The solver both kept the rules and proved them impossible.');
    if (keepsRules) return { ok: true, solution, stopped };
    const flaw = obstacle && obstacle.kind !== 'exhaustive' && checkObstacle(this.problem, obstacle);
    if (flaw) throw new Error(`The solver's obstacle failed its check: ${flaw}.`);
    return { ok: false, failure: { reason: 'limits', obstacle, nearest: solution } };
  }

  current(): Solution {
    const { last, problem } = this;
    const { graph } = problem;
    const { pins } = problem.constraints;
    const { version, keepsRules = true } = this.run;
    const claim = this.run.claim();
    if (!claim) throw new Error('The solver ended without a partition.');
    if (last?.version === version && last.claim.trace === claim.trace) return last.solution;

    const { k = problem.k, assignment, bound, proof, trace } = claim;
    const { sizeWithoutPins, sizeWithoutSlack, valueWithoutSlack } = claim;
    const fault =
      checkPartition(graph, k, assignment, pins).at(0) ??
      (keepsRules ? findBreaches(problem, k, assignment).at(0) : undefined);
    if (fault) throw new Error(`The solver's partition failed its check: ${fault.kind}.`);
    const measured = solutionOf(problem, k, assignment, bound, proof);
    const flaw = this.flawInBound(claim, measured) ?? this.flawInProof(claim, measured);
    if (flaw) throw new Error(`The solver's lower bound failed its check: ${flaw}.`);

    // Slack, or staying close to a start, can give up the size that the guarantee was proved for.
    const promise = { guarantee: claim.guarantee, size: measured.size, lowerBound: bound.lowerBound };
    const holds = checkGuarantee(graph, k, promise, this.run.components) === null;
    const solution: Solution = {
      ...measured,
      guarantee: holds ? claim.guarantee : null,
      ...(trace && { trace }),
      ...(sizeWithoutPins !== undefined && { sizeWithoutPins }),
      ...(sizeWithoutSlack !== undefined && { sizeWithoutSlack }),
      ...(valueWithoutSlack !== undefined && { valueWithoutSlack }),
    };
    this.last = { version, claim, solution };
    return solution;
  }

  /** Checking an exhaustive search would only run it a second time. */
  private flawInBound({ bound }: FullClaim, { k, size }: Solution): string | null {
    if (size < bound.lowerBound) return 'it is above the size';
    if (bound === this.last?.claim.bound || bound.certificate.kind === 'exhaustive') return null;
    return checkBound(this.problem.graph, k, bound, this.run.components);
  }

  private flawInProof({ proof }: FullClaim, { objective, certificate }: Solution): string | null {
    const { value, bound } = objective;
    if (!proof || bound === null) return null;
    if (isMaximised(this.problem) ? value > bound : value < bound) return 'the partition is better than the bound';
    const isChecked = proof === this.last?.claim.proof || proof.certificate === certificate;
    return isChecked || proof.certificate.kind === 'exhaustive' ? null : checkObjectiveBound(this.problem, proof);
  }
}
