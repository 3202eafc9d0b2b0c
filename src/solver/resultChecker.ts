import { checkObstacle, checkProof } from '../certificate/checkProof';
import { noProofs } from '../certificate/proof';
import { checkBound, checkGuarantee, checkPartition } from '../certificate/verify';
import { findBreaches } from '../problem/constraints/constraints';
import { signOf } from '../problem/objectives/objectives';
import { aimIndex, isPlain } from '../problem/problem';
import type { Search } from './search';
import { type Outcome, type Solution, solutionOf } from './solution';

/** Turns the incumbent into a solution that the verifier has recomputed. One that fails is our own bug, so it throws. */
export class ResultChecker {
  private last: { key: readonly unknown[]; solution: Solution } | null = null;
  /** Each certificate is checked once. Checking an exhaustive search would only run it a second time. */
  private readonly checked = new WeakSet<object>();

  constructor(private readonly search: Search) {}

  outcome(stopped: boolean): Outcome {
    const { keepsRules, obstacle } = this.search.incumbent;
    const solution = this.current();
    if (keepsRules && obstacle) throw new Error('The solver both kept the rules and proved them impossible.');
    if (keepsRules) return { ok: true, solution, stopped };
    const flaw = obstacle && this.isNew(obstacle) && checkObstacle(this.search.posed, obstacle);
    if (flaw) throw new Error(`The solver's obstacle failed its check: ${flaw}.`);
    return { ok: false, failure: { reason: 'limits', obstacle, nearest: solution } };
  }

  current(): Solution {
    const { posed, graph, components, incumbent, guaranteed, sizeWithoutPins, options, pins } = this.search;
    const { best, leader, keepsRules, version } = incumbent;
    if (!best || !leader) throw new Error('The solver has no partition.');
    const key = [version, guaranteed, sizeWithoutPins, leader];
    if (this.last?.key.every((own, i) => own === key[i])) return this.last.solution;

    const { k, part } = best;
    const fault =
      checkPartition(graph, k, part, posed.constraints.pins).at(0) ??
      (keepsRules ? findBreaches(posed, k, part).at(0) : undefined);
    if (fault) throw new Error(`The solver's partition failed its check: ${fault.kind}.`);
    const measured = solutionOf(
      posed,
      k,
      part,
      incumbent.sizeBound(k),
      keepsRules ? incumbent.proofs : noProofs(posed),
    );
    const flaw = this.flawIn(measured);
    if (flaw) throw new Error(`The solver's bound failed its check: ${flaw}.`);

    // Slack, or staying close to a start, can give up the size that the guarantee was proved for.
    const promise = { ...measured, guarantee: guaranteed?.guarantee ?? null };
    const aim = aimIndex(posed);
    const hasSpentSlack = keepsRules && posed.slack > 0 && leader.values[aim] !== best.values[aim];
    const solution: Solution = {
      ...measured,
      guarantee: checkGuarantee(graph, k, promise, components) === null ? promise.guarantee : null,
      ...(options.trace && isPlain(posed) && !pins && { trace: guaranteed?.trace ?? [] }),
      ...(sizeWithoutPins !== undefined && { sizeWithoutPins: Math.min(sizeWithoutPins, leader.size) }),
      ...(hasSpentSlack &&
        (isPlain(posed) ? { sizeWithoutSlack: leader.size } : { valueWithoutSlack: leader.values[aim] })),
    };
    this.last = { key, solution };
    return solution;
  }

  private flawIn(solution: Solution): string | null {
    const { posed, graph, components } = this.search;
    if (solution.size < solution.lowerBound) return 'it is above the size';
    let flaw = this.isNew(solution.certificate) ? checkBound(graph, solution.k, solution, components) : null;
    solution.objectives.forEach(({ value, bound, certificate }, i) => {
      if (bound === null || !certificate) return;
      if (signOf(posed.objectives[i]) * (value - bound) < 0) flaw ??= 'the partition is better than the bound';
      if (this.isNew(certificate)) flaw ??= checkProof(posed, i, { bound, certificate, value });
    });
    return flaw;
  }

  private isNew(certificate: { readonly kind: string }): boolean {
    const isKnown = this.checked.has(certificate) || certificate.kind === 'exhaustive';
    this.checked.add(certificate);
    return !isKnown;
  }
}
