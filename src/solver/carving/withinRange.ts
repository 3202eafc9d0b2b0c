// Where a range is a small fraction of a vertex wide, annealing seldom lands in it, and the parts are carved instead.
import { componentsOf } from '../../graph/components';
import { type Graph, hasUnitWeights } from '../../graph/graph';
import { type Assignment, edgeCut } from '../../graph/partition';
import { sum } from '../../problem/setting';
import { carve, recarve } from './carve';
import { Context, type Pausable } from '../kernel/context';
import { WorkingPartition } from '../kernel/workingPartition';
import { EXACT_BALANCE } from '../presets/phases';
import { LEGS, NARROW } from '../presets/annealing';
import { runSeries } from '../tasks/series';
import { defineTask } from '../tasks/task';
import { type Instance } from '../instance/instance';

interface Carving {
  readonly graph: Graph;
  readonly k: number;
  readonly window: readonly [number, number];
  readonly part: Assignment;
  readonly seed: number;
  readonly steps: number;
}

const CARVE = defineTask('carve', function* ({ graph, k, window, part, seed, steps }: Carving) {
  const context = new Context(graph.n, seed);
  return { part: yield* carve(context, graph, k, part, window, steps), steps: context.steps };
});

const RECARVE = defineTask('recarve', function* ({ graph, k, window, part, seed, steps }: Carving) {
  const context = new Context(graph.n, seed);
  const partition = new WorkingPartition(graph, k, part.slice(), null, context);
  let lowest = part;
  yield* recarve(context, partition, window, steps, () => (lowest = partition.part.slice()));
  return { lowest, last: partition.part, steps: context.steps };
});

/** Carving knows one range for all parts of a connected graph, and no other rule. Only real weights need it. */
export function isCarvable({ graph, k, ranges, pinOf, criteria }: Instance): boolean {
  const [{ least, most }] = ranges;
  if (ranges.length > 1 || pinOf || criteria.some(({ cap }) => cap !== undefined)) return false;
  const isSmall = k >= 2 && k <= EXACT_BALANCE.maxParts && graph.n <= EXACT_BALANCE.maxVertices;
  const isUniform = least.every((low, p) => low === least[0] && most[p] === most[0]);
  return isSmall && isUniform && componentsOf(graph).count === 1 && !hasUnitWeights(graph);
}

/** Whether the range is also so narrow that nothing else will do. */
export function suitsCarving(instance: Instance): boolean {
  const { graph, k, ranges } = instance;
  const total = sum(graph.weights);
  const room = Math.min(k * ranges[0].most[0] - total, total - k * ranges[0].least[0]);
  return room >= 0 && room + 1 <= (NARROW.room * k * total) / graph.n && isCarvable(instance);
}

/** A partition within the range, near one of the sketches, which take turns; null if none is found in time. */
export function* carveWithin(
  context: Context,
  instance: Instance,
  sketches: readonly Assignment[],
  deadline: number,
): Pausable<Assignment | null> {
  const found: Assignment[] = [];
  yield* runSeries(context.runner, CARVE, {
    width: LEGS.count,
    next: legsUntil(context, instance, deadline, (index) => sketches[index % sketches.length]),
    merge({ part, steps }) {
      context.steps += steps;
      if (part) found.push(part);
      return part !== null;
    },
  });
  return found.at(0) ?? null;
}

/** Lowers the cut of a partition within the range. Each lane walks on from where it was. */
export function* recarveWithin(
  context: Context,
  instance: Instance,
  start: Assignment,
  { deadline, patience }: { readonly deadline: number; readonly patience: number },
  onLower: (part: Assignment) => void,
): Pausable {
  const lanes = new Array<Assignment>(LEGS.count).fill(start);
  let leastCut = edgeCut(instance.graph, start);
  let lastGain = context.steps;
  yield* runSeries(context.runner, RECARVE, {
    width: LEGS.count,
    next: legsUntil(context, instance, deadline, (index) => lanes[index % LEGS.count]),
    merge({ lowest, last, steps }, index) {
      context.steps += steps;
      lanes[index % LEGS.count] = last;
      const cut = edgeCut(instance.graph, lowest);
      if (cut >= leastCut) return context.steps - lastGain > patience;
      onLower(lowest);
      [leastCut, lastGain] = [cut, context.steps];
      return false;
    },
  });
}

function legsUntil(
  context: Context,
  { graph, k, ranges: [{ least, most }] }: Instance,
  deadline: number,
  startOf: (index: number) => Assignment,
): (index: number) => Carving | null {
  const total = deadline - context.steps;
  const legs = Math.ceil(total / LEGS.legSteps);
  const common = { graph, k, window: [least[0], most[0]] as const, steps: total / legs };
  return (index) => (index < legs ? { ...common, part: startOf(index), seed: context.random.below(2 ** 30) } : null);
}
