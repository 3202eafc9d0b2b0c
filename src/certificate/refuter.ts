import type { Decision } from '../exact/decision';
import { piecesWithout } from '../graph/pieces';
import type { Problem } from '../problem/problem';
import type { CountedObstacle, WeightObstacle } from './obstacle';
import {
  averageCause,
  blockTreeCause,
  type Cause,
  componentsCause,
  heaviestCause,
  pinsCause,
  separatorCause,
  togetherCause,
} from './causes';
import { divisionOf } from './clash';
import { leastToJoin } from './pinnedRanges';
import { requirementCause } from './requirements';
import { type PartLimits, WeightFacts } from './weightFacts';

/** Whether an argument proves that the answer is no. If so, it does for every stricter decision too. */
export type Refutes = (decision: Decision) => boolean;

/** Checks the obstacles to decisions about one problem. */
export class Refuter {
  private readonly knownFacts = new Map<number | null, WeightFacts>();

  constructor(private readonly problem: Problem) {}

  factsOf(balance: number | null): WeightFacts {
    const facts = this.knownFacts.get(balance) ?? new WeightFacts(this.problem, balance);
    this.knownFacts.set(balance, facts);
    return facts;
  }

  /** The obstacle must be well formed. A decision for no number of parts is refuted by any. */
  testOf(obstacle: CountedObstacle): Refutes {
    const isEmpty = ({ fewestParts, mostParts }: Decision) => fewestParts > mostParts;
    if (obstacle.kind === 'apart')
      return ({ mostParts }) => this.problem.constraints.apart[obstacle.set].length > mostParts;
    if (obstacle.kind === 'clash') return () => divisionOf(this.problem, ...obstacle.vertices) !== null;
    if (obstacle.kind === 'requirement') {
      const facts = this.factsOf(null);
      return (decision) => isEmpty(decision) || requirementCause(facts, facts.limitsFor(decision), obstacle) !== null;
    }
    const causeOf = this.causeFinder(obstacle);
    return (decision) => isEmpty(decision) || causeOf(this.factsOf(obstacle.balance).limitsFor(decision)) !== null;
  }

  causeFinder(obstacle: WeightObstacle): (limits: PartLimits) => Cause | null {
    const facts = this.factsOf(obstacle.balance);
    const { graph } = facts;
    switch (obstacle.kind) {
      case 'heavy-vertex': {
        const amount = graph.weights[obstacle.vertex];
        return ({ highest }) => (amount > highest ? { side: 'heavy', amount } : null);
      }
      case 'together': {
        const amount = leastToJoin(graph, new Set(this.problem.constraints.together[obstacle.set]));
        return (limits) => togetherCause(facts, limits, amount);
      }
      case 'separator': {
        const { pieceSizes } = piecesWithout(graph, obstacle.vertices);
        return (limits) => separatorCause(facts, limits, obstacle.vertices.length, pieceSizes);
      }
      default:
        return (limits) => CAUSES[obstacle.kind](facts, limits);
    }
  }
}

const CAUSES = {
  average: averageCause,
  components: componentsCause,
  heaviest: heaviestCause,
  pins: pinsCause,
  'block-tree': blockTreeCause,
};
