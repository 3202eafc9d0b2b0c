// Why a count answers a decision with "no", as a clause.
import type { CountedObstacle, RequirementObstacle, WeightObstacle } from '../certificate/obstacle';
import { Refuter } from '../certificate/refuter';
import { requirementCause } from '../certificate/requirements';
import type { Cause } from '../certificate/causes';
import { divisionOf } from '../certificate/clash';
import type { PartLimits, WeightFacts } from '../certificate/weightFacts';
import type { Decision } from '../exact/decision';
import { type GraphData, vertexName } from '../formats/graphData';
import { counted, listVertices, mentioned } from '../formats/text/wording';
import { componentVertices, isForest } from '../graph/components';
import { piecesWithout } from '../graph/pieces';
import { formatWeight } from './numbers';
import { partLabel } from './parts';

export function explainCount(data: GraphData, decision: Decision, obstacle: CountedObstacle): string {
  const { problem, mostParts } = decision;
  if (obstacle.kind === 'apart') {
    const set = problem.constraints.apart[obstacle.set];
    return `${listVertices(data, set)} must be apart, which takes more than ${counted(mostParts, 'part')}`;
  }
  if (obstacle.kind === 'clash') {
    const division = divisionOf(problem, ...obstacle.vertices) ?? 'apart';
    const yet = {
      apart: 'must also be apart',
      pins: 'are pinned to different parts',
      lock: 'only the first is in a locked part',
    };
    return `${listVertices(data, obstacle.vertices)} must share a part, but ${yet[division]}`;
  }
  const refuter = new Refuter(problem);
  if (obstacle.kind === 'requirement') return explainRequirement(data, refuter.factsOf(null), decision, obstacle);
  const facts = refuter.factsOf(obstacle.balance);
  const limits = facts.limitsFor(decision);
  const cause = refuter.causeFinder(obstacle)(limits);
  if (!cause) throw new RangeError('The certificate does not hold.');
  const clause = new CauseWords(data, decision, facts, limits, cause).explain(obstacle);
  return obstacle.balance === null
    ? clause
    : `by ${mentioned(problem.constraints.balances[obstacle.balance].name)}, ${clause}`;
}

function explainRequirement(
  data: GraphData,
  facts: WeightFacts,
  decision: Decision,
  obstacle: RequirementObstacle,
): string {
  const cause = requirementCause(facts, facts.limitsFor(decision), obstacle);
  if (!cause) throw new RangeError('The certificate does not hold.');
  const condition = mentioned(decision.problem.constraints.conditions[obstacle.condition].text);
  if (cause.kind === 'component') {
    const vertex = listVertices(data, [componentVertices(facts.components, cause.component)[0]]);
    return `the component of ${vertex} needs parts of its own, and even all of it misses ${condition}`;
  }
  const parts = counted(cause.parts, 'part');
  switch (cause.kind) {
    case 'parts':
      return `${condition} takes more than ${parts}`;
    case 'total':
      return `the totals of the whole graph do not allow ${condition} in each of ${parts}`;
    case 'vertices':
      return `${condition} takes a vertex that counts towards it in each of ${parts}, and there are fewer such vertices`;
    case 'selection':
      return `${parts}${cause.isLimited ? ' within the limits' : ''} would miss ${condition} even with the best vertices from anywhere`;
  }
}

class CauseWords {
  constructor(
    private readonly data: GraphData,
    private readonly decision: Decision,
    private readonly facts: WeightFacts,
    private readonly limits: PartLimits,
    private readonly cause: Cause,
  ) {}

  explain(obstacle: WeightObstacle): string {
    switch (obstacle.kind) {
      case 'heavy-vertex':
        return `${this.name(obstacle.vertex)} alone weighs ${this.amount}${this.aboveLimit()}`;
      case 'average':
        return this.average();
      case 'components':
        return this.components();
      case 'heaviest':
        return this.heaviest();
      case 'pins':
        return this.pins();
      case 'together':
        return this.together(this.decision.problem.constraints.together[obstacle.set]);
      case 'separator':
        return this.separator(obstacle.vertices);
      case 'block-tree': {
        const { graph, components } = this.facts;
        const shape = isForest(graph, components)
          ? 'the branches do not allow'
          : 'even if each biconnected block could be divided at will, the cut vertices would not allow';
        return `${shape} ${this.parts()}`;
      }
    }
  }

  private average(): string {
    const { side, part = 0 } = this.cause;
    const { total, divisor } = this.facts;
    const given = divisor > 1 ? `, given that every weight is a multiple of ${this.weight(divisor)}` : '';
    if (side !== 'both')
      return `a total weight of ${this.weight(total)} is too ${side === 'heavy' ? 'much' : 'little'} for ${this.parts()}${given}`;
    const which = this.decision.problem.shares ? partLabel(this.data, part) : 'a part';
    const isForBound = this.decision.loadBelow < Infinity || this.decision.loadAbove > -Infinity;
    return `${isForBound ? 'to do better, ' : ''}${which} would have to weigh at least ${this.weight(this.limits.least[part])} and ${this.atMost(this.limits.most[part])}${given}`;
  }

  private components(): string {
    const { side, component } = this.cause;
    const { components } = this.facts;
    if (component === undefined) {
      if (components.count === 1) return `the graph cannot be divided into ${this.parts()}`;
      return `each of the ${components.count} components needs its own parts, so there cannot be ${this.parts()}`;
    }
    const which =
      components.count === 1
        ? 'the graph'
        : `the component of ${this.name(componentVertices(components, component)[0])}`;
    const weighs = `${which} weighs ${this.weight(components.sizes[component])}`;
    const { lowest, highest } = this.limits;
    if (side === 'light') return `${weighs}, too little for a part of ${this.weight(lowest)}`;
    return `${weighs}, and cannot be divided into parts of at least ${this.weight(lowest)} and ${this.atMost(highest)}`;
  }

  private heaviest(): string {
    const { side, among = 1, sharing = 1 } = this.cause;
    if (side === 'heavy') {
      const forced =
        among === 1
          ? 'the heaviest vertex weighs'
          : `${sharing} of the ${among} heaviest vertices must share a part, and weigh at least`;
      return `${forced} ${this.amount}${this.aboveLimit()}`;
    }
    const { weights } = this.facts.graph;
    const heavy =
      among === 1 ? this.name(weights.indexOf(this.facts.heaviestSums[1])) : `the ${among} heaviest vertices`;
    return `without ${heavy} only ${this.amount} is left, too little for ${this.parts(this.limits.fewestParts - among)}`;
  }

  private pins(): string {
    const { side, part, amount } = this.cause;
    if (part === undefined)
      return `the pins leave too little ${side === 'heavy' ? 'room' : 'weight'} for ${this.parts()}`;
    const name = partLabel(this.data, part);
    if (side === 'both') return `there are pins for ${name}, which takes ${counted(part + 1, 'part')}`;
    if (amount === Infinity) return `the pins of ${name} cannot be joined`;
    if (amount === -1) return `the pins leave no vertex for ${name}`;
    if (side === 'heavy')
      return `${name} needs a weight of ${this.amount} to hold and join its pins${this.aboveLimit(this.limits.most[part])}`;
    const least = this.limits.least.at(part) ?? this.limits.lowest;
    const below = this.decision.loadAbove > -Infinity ? '' : `, which is below the limit of ${this.weight(least)}`;
    return `the pins leave ${name} a weight of at most ${this.amount}${below}`;
  }

  private together(set: readonly number[]): string {
    const vertices = listVertices(this.data, set);
    if (this.cause.amount === Infinity) return `${vertices} must be together, but no path joins them`;
    const needs = `keeping ${vertices} together takes a weight of ${this.amount}`;
    if (this.cause.side === 'heavy') return needs + this.aboveLimit();
    return `${needs}, which leaves too little for ${this.parts(this.limits.fewestParts - 1)}`;
  }

  private separator(vertices: readonly number[]): string {
    const { length } = piecesWithout(this.facts.graph, vertices).pieceSizes;
    const falls = `without ${listVertices(this.data, vertices)} the graph falls into ${counted(length, 'piece')}`;
    const few = vertices.length === 1 ? 'only one part' : `at most ${vertices.length} parts`;
    if (this.cause.side !== 'both')
      return `${falls}, and ${few} can reach across them, so there cannot be ${this.parts()}`;
    const { lowest, highest } = this.limits;
    const left = `parts of ${this.weight(lowest)} to ${this.weight(highest)} inside them leave at least ${this.amount}`;
    return `${falls}, and ${left}, too much for the ${vertices.length === 1 ? 'one part' : `${vertices.length} parts`} that can reach across them`;
  }

  /** The parts that the cause rules out: "3 parts of at most 12". */
  private parts(count?: number): string {
    const { fewestParts, mostParts, least, most, lowest, highest } = this.limits;
    const isHeavy = this.cause.side === 'heavy';
    const parts = counted(count ?? (isHeavy ? mostParts : fewestParts), 'part');
    if (!isHeavy && least.every((size) => size === 0)) return parts;
    if (least.every((size) => size === lowest) && most.every((size) => size === highest))
      return `${parts} of ${isHeavy ? this.atMost(highest) : `at least ${this.weight(lowest)}`}`;
    const { loadAbove, loadBelow } = this.decision;
    if (loadAbove === -Infinity && loadBelow === Infinity) return `${parts} within the limits`;
    const load = Number(
      ((loadBelow < Infinity ? loadBelow : loadAbove) / 10 ** this.data.weightDecimals).toPrecision(12),
    );
    return `${parts} ${loadBelow < Infinity ? 'below' : 'above'} ${load} a share`;
  }

  /** Nothing where the limit only stands for "better than the bound". */
  private aboveLimit(limit = this.limits.highest): string {
    return this.decision.loadBelow < Infinity ? '' : `, which is above the limit of ${this.weight(limit)}`;
  }

  private atMost(limit: number): string {
    return limit < 0 ? 'less than nothing' : `at most ${this.weight(limit)}`;
  }

  private get amount(): string {
    return this.weight(this.cause.amount ?? 0);
  }

  private weight(value: number): string {
    const { problem, balance } = this.facts;
    return formatWeight(
      value,
      balance === null ? this.data.weightDecimals : problem.constraints.balances[balance].decimals,
    );
  }

  private name(vertex: number): string {
    return this.data.names ? mentioned(vertexName(this.data, vertex)) : listVertices(this.data, [vertex]);
  }
}
