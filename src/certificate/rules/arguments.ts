import type { Question } from '../../exact/rules/question';
import { piecesWithout } from '../../graph/pieces';
import type { Problem } from '../../problem/problem';
import type { CountedObstacle, WeightObstacle } from '../obstacle';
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
import { divisionOf, findClash } from './clash';
import { leastToJoin } from './pinnedRanges';
import { findBlockingSeparator } from './separators';
import { type Allowance, Weighing } from './weighing';

/** Whether an argument proves that the answer is no. If so, it does for every stricter question too. */
export type Refutes = (question: Question) => boolean;

/** `counts` reads the weights and the components. `all` also sorts the weights, and looks for blocks and separators. */
export type Depth = 'counts' | 'all';

/** Only so many `together` sets are tried, since each costs a search for paths. */
const MOST_SETS_TRIED = 50;

/** Finds and checks the obstacles to questions about one problem. */
export class Arguments {
  private readonly weighings = new Map<number | null, Weighing>();

  constructor(private readonly problem: Problem) {}

  weighing(balance: number | null): Weighing {
    const weighing = this.weighings.get(balance) ?? new Weighing(this.problem, balance);
    this.weighings.set(balance, weighing);
    return weighing;
  }

  /** The obstacle must be well formed. A question for no number of parts is refuted by any. */
  refuter(obstacle: CountedObstacle): Refutes {
    const isEmpty = ({ fewestParts, mostParts }: Question) => fewestParts > mostParts;
    if (obstacle.kind === 'apart')
      return ({ mostParts }) => this.problem.constraints.apart[obstacle.set].length > mostParts;
    if (obstacle.kind === 'clash') return () => divisionOf(this.problem, ...obstacle.vertices) !== null;
    const causeOf = this.causeFinder(obstacle);
    return (question) => isEmpty(question) || causeOf(this.weighing(obstacle.balance).allowance(question)) !== null;
  }

  causeFinder(obstacle: WeightObstacle): (allowance: Allowance) => Cause | null {
    const weighing = this.weighing(obstacle.balance);
    const { graph } = weighing;
    switch (obstacle.kind) {
      case 'heavy-vertex': {
        const amount = graph.weights[obstacle.vertex];
        return ({ highest }) => (amount > highest ? { side: 'heavy', amount } : null);
      }
      case 'together': {
        const amount = leastToJoin(graph, new Set(this.problem.constraints.together[obstacle.set]));
        return (allowance) => togetherCause(weighing, allowance, amount);
      }
      case 'separator': {
        const { pieceSizes } = piecesWithout(graph, obstacle.vertices);
        return (allowance) => separatorCause(weighing, allowance, obstacle.vertices.length, pieceSizes);
      }
      default:
        return (allowance) => CAUSES[obstacle.kind](weighing, allowance);
    }
  }

  /** The simplest obstacle to a question that allows some number of parts. */
  find(question: Question, depth: Depth): CountedObstacle | null {
    const { apart, balances } = this.problem.constraints;
    const vertices = findClash(this.problem);
    if (vertices) return { kind: 'clash', vertices };
    const set = apart.findIndex(({ length }) => length > question.mostParts);
    if (set >= 0) return { kind: 'apart', set };
    for (const balance of [null, ...balances.keys()]) {
      const allowance = this.weighing(balance).allowance(question);
      for (const obstacle of this.candidates(balance, allowance, depth)) {
        if (this.causeFinder(obstacle)(allowance)) return obstacle;
      }
    }
    return null;
  }

  private *candidates(balance: number | null, allowance: Allowance, depth: Depth): Generator<WeightObstacle> {
    const { pins, together } = this.problem.constraints;
    const weighing = this.weighing(balance);
    const { weights } = weighing.graph;
    yield { kind: 'average', balance };
    let vertex = 0;
    for (let v = 1; v < weights.length; v++) if (weights[v] > weights[vertex]) vertex = v;
    yield { kind: 'heavy-vertex', vertex, balance };
    yield { kind: 'components', balance };
    if (pins.length > 0) yield { kind: 'pins', balance };
    if (depth === 'counts') return;
    yield { kind: 'heaviest', balance };
    for (let set = 0; set < Math.min(together.length, MOST_SETS_TRIED); set++) yield { kind: 'together', set, balance };
    const vertices = findBlockingSeparator(weighing, allowance);
    if (vertices) yield { kind: 'separator', vertices, balance };
    yield { kind: 'block-tree', balance };
  }
}

const CAUSES = {
  average: averageCause,
  components: componentsCause,
  heaviest: heaviestCause,
  pins: pinsCause,
  'block-tree': blockTreeCause,
};
