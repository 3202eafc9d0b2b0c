// For `distance` and `inertia`: a search over the centres alone, which moves them further than annealing can.
import { type Assignment } from '../../graph/partition';
import { sum } from '../../problem/setting';
import { anchor } from '../annealing/anchor';
import { anneal, drawFrom } from '../annealing/anneal';
import { type Redraw, redrawRegions } from '../annealing/recom';
import { sweepsFor } from '../annealing/vCycle';
import { balancedMeans, type Placed, type RatedLayout, squareBetween } from '../centres/balancedMeans';
import { findTerm, type Instance, project, projectionOf } from '../instance/instance';
import { compareRatings, type RatedPartition } from '../instance/trackedPartition';
import { coarsen } from '../kernel/coarsening/coarsen';
import type { Context, Pausable } from '../kernel/context';
import { CENTRES } from '../presets/annealing';
import type { Phase } from '../search';
import { needsPolish } from './polish';
import { stageInstance } from './stages';

interface Level {
  readonly instance: Instance;
  /** From the finest vertices to this level's. */
  readonly clusterOf: Int32Array;
}

export const placeCentres: Phase = {
  name: 'placeCentres',
  handles: 'any',
  *run(search) {
    const { context, posed, stage, incumbent } = search;
    const { name } = posed.objectives[stage.first];
    if ((name !== 'distance' && name !== 'inertia') || incumbent.warmStart?.price || !needsPolish(search)) return;
    const instance = stageInstance(search);
    const { graph, k } = instance;
    const [searched, end] = [search.until(CENTRES.searchShare), search.until(CENTRES.share)];
    if (
      !findTerm(instance, name)?.points ||
      graph.n < CENTRES.fewestPerPart * k ||
      CENTRES.stepsPerPairOfParts * k * k > end - context.steps
    )
      return;

    const whole = { instance, clusterOf: Int32Array.from(graph.weights.keys()) };
    const fine = yield* coarsened(context, whole, CENTRES.finePerPart * k);
    const coarse = yield* coarsened(context, fine, CENTRES.coarsePerPart * k);
    const [fineSites, coarseSites] = [fine, coarse].map((level) => findTerm(level.instance, name) as Placed);
    const [range] = instance.ranges;
    const cooling = { splitPenalty: 1, sweeps: CENTRES.length * sweepsFor(instance), maxSteps: (end - searched) / 2 };
    const plans: (RatedPartition & { bonuses: Float64Array })[] = [];
    const annealWith = (own: Instance, start: Assignment, bonuses: Float64Array) => {
      const [heat, firmness] = [drawFrom(context, CENTRES.heat), drawFrom(context, CENTRES.firmness)];
      return anneal(context, own, start, { ...cooling, heat, firmness, bonuses });
    };
    const keep = (plan: RatedPartition, bonuses: Float64Array) => {
      if (plans.length === 0 || compareRatings(plan, plans[0]) < 0) search.offer(plan.part);
      plans.push({ ...plan, bonuses });
      plans.sort(compareRatings).splice(CENTRES.kept);
    };
    for (const layout of yield* searchLayouts(context, coarseSites, instance, fineSites.points, searched)) {
      const { part, bonuses } = yield* balancedMeans(context, fineSites, range, layout, fineSites.points);
      const connected = yield* anchor(
        context,
        instance,
        fine.clusterOf.map((cluster) => part[cluster]),
      );
      if (connected) keep(yield* annealWith(instance, connected, bonuses), bonuses);
      if (context.steps >= searched + CENTRES.firstPlans * (end - searched)) break;
    }
    while (plans.length > 0 && context.steps < end) {
      const [{ part, bonuses }] = plans.splice(context.random.fraction() ** 4 * plans.length, 1);
      // With many parts, all are seldom right at their limits at once, but a few at a time can be.
      const inRegion: Redraw = (region, current, parts) =>
        annealWith(
          region,
          current,
          Float64Array.from(parts, (p) => bonuses[p]),
        );
      const deadline = Math.min(end, context.steps + CENTRES.regionStepsPerVertex * graph.n);
      const isWhole = k < 3 || context.random.fraction() < CENTRES.wholeShare;
      keep(
        yield* isWhole
          ? annealWith(instance, part, bonuses)
          : redrawRegions(context, instance, part, cooling.maxSteps, deadline, inRegion),
        bonuses,
      );
    }
  },
};

function* coarsened(context: Context, level: Level, count: number): Pausable<Level> {
  const maxWeight = (2 * sum(level.instance.graph.weights)) / count;
  for (let { instance, clusterOf } = level; ; yield) {
    const { graph, pinOf: labels } = instance;
    const contraction =
      graph.n > count && coarsen(context, graph, { maxWeight, maxWeightWithLeaves: maxWeight, labels });
    if (!contraction || contraction.coarse.n > CENTRES.maxKeptShare * graph.n) return { instance, clusterOf };
    instance = project(instance, contraction.coarse, projectionOf(contraction));
    clusterOf = clusterOf.map((cluster) => contraction.clusterOf[cluster]);
  }
}

/** Restarts, and jumps of one centre from the best layouts so far. Gives the unlike ones, the best first. */
function* searchLayouts(
  context: Context,
  sites: Placed,
  { k, ranges }: Instance,
  candidates: Float64Array,
  deadline: number,
): Pausable<RatedLayout[]> {
  const { random } = context;
  const { weights, points, power, centreOf } = sites;
  const total = sum(weights);
  const anywhere = () => {
    let v = 0;
    for (let left = random.fraction() * total; v < weights.length - 1 && (left -= weights[v]) > 0;) v++;
    return points.subarray(3 * v, 3 * v + 3);
  };
  const isFixed = centreOf.filter((p) => p >= 0).length === k;
  const found: RatedLayout[] = [];
  do {
    const parent = random.fraction() > CENTRES.restarts ? found.at(random.fraction() ** 3 * found.length) : undefined;
    const start = {
      centres: parent?.centres.slice() ?? new Float64Array(3 * k),
      bonuses: parent?.bonuses ?? new Float64Array(k),
    };
    for (const p of parent ? [random.below(k)] : start.bonuses.keys()) start.centres.set(anywhere(), 3 * p);
    const layout = yield* balancedMeans(context, sites, ranges[0], start, candidates);
    const near = (CENTRES.alike * (layout.cost / total) ** (1 / power)) ** 2;
    const twin = found.findIndex(({ centres, bonuses }) =>
      bonuses.every((_, p) =>
        bonuses.some((_, q) => squareBetween(layout.centres, q, centres.subarray(3 * p)) <= near),
      ),
    );
    if (twin < 0) found.push(layout);
    else if (layout.cost < found[twin].cost) found[twin] = layout;
    found.sort((a, b) => a.cost - b.cost).splice(CENTRES.kept);
  } while (context.steps < deadline && !isFixed);
  return found;
}
