// The objectives' values as figures with a title and a text, for a whole plan and for each part.
import type { GraphData } from '../../formats/graphData';
import type { Plan } from '../../formats/partitions/plan';
import { objectiveAmount } from '../../formats/partitions/result';
import { UNASSIGNED } from '../../graph/partition';
import { inverseScore, measureOutlines } from '../../problem/objectives/compactness';
import { findCentres } from '../../problem/objectives/distance';
import {
  columnOf,
  isMaximised,
  isOnSizes,
  kindOf,
  type Objective,
  type ObjectiveName,
  valueOf,
} from '../../problem/objectives/objectives';
import { splitsByGroup } from '../../problem/objectives/splits';
import { OBJECTIVE_NAMES } from '../../problem/options';
import { poseObjective } from '../../problem/poseObjectives';
import { type Setting, sum } from '../../problem/setting';
import { formatAmount, formatNumber, formatNumbers, formatScore } from '../numbers';
import type { Figure } from './types';

type Scales = Pick<GraphData, 'weightDecimals' | 'edgeWeightDecimals' | 'rules'>;

export interface Measured {
  readonly objective: Objective;
  readonly value: number;
  /** Null where it is no sum over the parts. */
  readonly byPart: ArrayLike<number> | null;
  readonly centres?: readonly number[];
}

const TITLES: Record<ObjectiveName, string> = {
  parts: 'Parts',
  heaviest: 'Heaviest part',
  lightest: 'Lightest part',
  spread: 'Spread',
  cut: 'Cut',
  change: 'Weight moved',
  distance: 'Distance',
  inertia: 'Inertia',
  compactness: 'Compactness',
  splits: 'Splits',
  'split-groups': 'Split groups',
};

/** Finding centres by counting edges can take a search from every vertex, so beyond this it is done only when asked for. */
const MOST_VERTICES_BY_EDGES = 5000;

/** Where a part's share means something else than the whole. */
const PART_TITLES: Partial<Record<ObjectiveName, string>> = { change: 'Weight gained', splits: TITLES['split-groups'] };

/** `value` is in the graph's whole units, as `valueOf` gives it. */
export function figureOf(data: Scales, objective: Objective, value: number, title = TITLES[objective.name]): Figure {
  const { name } = objective;
  const column = columnOf(objective);
  const amount = Number(objectiveAmount(data, objective, value));
  const decimals = kindOf(objective).unit === 'weight' ? data.weightDecimals : data.edgeWeightDecimals;
  const isPerShare = isOnSizes(objective) && data.rules.shares !== undefined;
  const isSum = ['heaviest', 'lightest', 'spread', 'cut', 'change'].includes(name);
  const perShare = isOnSizes(objective) ? value / objective.equalShare : value;
  return {
    name,
    ...(column !== undefined && { column }),
    value: amount,
    title: `${title}${column === undefined ? '' : ` of ${column}`}${isPerShare ? ', for a share' : ''}`,
    text:
      name === 'compactness' ? formatScore(amount) : isSum ? formatAmount(perShare, decimals) : formatNumber(amount),
    isMaximised: isMaximised(objective),
  };
}

/** One for each part. Distances get the same decimals, so that they line up. */
export function partFiguresOf(data: Scales, objective: Objective, values: ArrayLike<number>): Figure[] {
  const figures = Array.from(values, (value) => figureOf(data, objective, value, PART_TITLES[objective.name]));
  if (!('points' in objective)) return figures;
  const texts = formatNumbers(figures.map(({ value }) => value));
  return figures.map((figure, part) => ({ ...figure, text: texts[part] }));
}

/** Every objective that the data allow beside those that the rules `ask` for. */
export function furtherObjectives(data: GraphData, asked: readonly Objective[]): Objective[] {
  const others = OBJECTIVE_NAMES.filter((name) => !asked.some((objective) => objective.name === name));
  const isSlow = (objective: Objective) =>
    'points' in objective && !objective.points && data.graph.n > MOST_VERTICES_BY_EDGES;
  return others
    .flatMap((name) => poseObjective(data, data.rules, name) ?? [])
    .filter((objective) => !isSlow(objective));
}

/** `moved` are the vertices that count as changed. */
export function measureObjective(
  objective: Objective,
  setting: Setting,
  { assignment }: Plan,
  moved: Int32Array,
): Measured {
  const { graph, k } = setting;
  const shares = new Float64Array(k + 1);
  const add = (v: number, amount: number) => (shares[assignment[v] === UNASSIGNED ? k : assignment[v]] += amount);
  switch (objective.name) {
    case 'change':
      for (const v of moved) add(v, graph.weights[v]);
      return { objective, value: sum(shares), byPart: shares };
    case 'cut':
      for (let v = 0; v < graph.n; v++) {
        for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++) {
          const other = assignment[graph.neighbours[e]];
          if (other !== assignment[v] && other !== UNASSIGNED) add(v, graph.edgeWeights?.[e] ?? 1);
        }
      }
      return { objective, value: sum(shares.subarray(0, k)) / 2, byPart: shares };
    case 'distance':
    case 'inertia': {
      const found = findCentres(objective, graph, k, assignment);
      const byPart = Float64Array.from(found, ({ cost }) => cost);
      // Summed as `valueOf` does, which would look for the centres again.
      const value = byPart.toSorted().reduce((total, cost) => total + cost, 0);
      return { objective, value, byPart, centres: found.map(({ vertex }) => vertex) };
    }
    case 'compactness': {
      const { areas, perimeters } = measureOutlines(objective.outlines, k, assignment);
      const byPart = areas.map((area, part) => 1 / inverseScore(area, perimeters[part]));
      return { objective, value: valueOf(objective, setting, assignment), byPart };
    }
    case 'splits':
    case 'split-groups': {
      const { groupOf } = objective.groups;
      const splits = splitsByGroup(objective.groups, assignment);
      const seen = new Set<number>();
      groupOf.forEach(
        (group, v) => splits[group] > 0 && seen.size < seen.add(group * (k + 1) + assignment[v] + 1).size && add(v, 1),
      );
      return { objective, value: valueOf(objective, setting, assignment), byPart: shares };
    }
    default:
      return { objective, value: valueOf(objective, setting, assignment), byPart: null };
  }
}
