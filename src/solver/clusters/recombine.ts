// ReCom that keeps groups whole. Two or three parts are divided anew, through groups that are split anyway where that
// is possible, so that splits wander until they meet in one group or vanish.
import type { Assignment } from '../../graph/partition';
import { sumByPart } from '../../problem/setting';
import type { TrackedPartition } from '../instance/trackedPartition';
import type { Context, Pausable } from '../kernel/context';
import { RECOMBINING } from '../presets/clusters';
import { growRegion } from '../recom/region';
import { divideCluster } from './divideCluster';
import { excerpt, type Grouping } from './groupedGraph';

export class Recombiner {
  /** By part: its vertices, and the groups that it touches. */
  private readonly members: number[][];
  private readonly groupsOf: Set<number>[];
  /** By group: how many parts it touches, and its size as a share of the largest that a part may have. */
  private readonly touched: Int32Array;
  private readonly bulk: Float64Array;

  /** `place` is that of the groups' objective in the plan's rating. What comes before it never gets worse. */
  constructor(
    private readonly context: Context,
    private readonly whole: Grouping,
    private readonly plan: TrackedPartition,
    private readonly objective: 'splits' | 'split-groups',
    private readonly place: number,
  ) {
    const { graph, groupOf, groups, ranges } = whole;
    const { k, part } = plan.partition;
    this.members = Array.from({ length: k }, () => []);
    part.forEach((p, v) => this.members[p].push(v));
    this.groupsOf = this.members.map((vertices) => new Set(vertices.map((v) => groupOf[v])));
    this.touched = new Int32Array(groups);
    for (const own of this.groupsOf) for (const group of own) this.touched[group]++;
    const largest = ranges[0].most.reduce((a, b) => Math.max(a, b));
    this.bulk = sumByPart(graph.weights, groups, groupOf).map((size) => size / largest);
  }

  *step(): Pausable {
    const { context, whole, plan, members, groupsOf, touched } = this;
    const { random } = context;
    const { heat, trees } = RECOMBINING;
    const count = random.fraction() < RECOMBINING.triples ? 3 : 2;
    let first = random.below(members.length);
    const hasSplit = (p: number) => [...groupsOf[p]].some((group) => this.costOf(group, touched[group]) > 0);
    for (let i = 0; i < RECOMBINING.redraws && !hasSplit(first); i++) first = random.below(members.length);
    const parts = growRegion(context, plan.partition, first, count);
    const vertices = ([] as number[]).concat(...parts.map((p) => members[p]));
    // By group: the parts that it touches outside the region.
    const outside = new Map<number, number>();
    for (const p of parts)
      for (const group of groupsOf[p]) outside.set(group, (outside.get(group) ?? touched[group]) - 1);
    const costWith = (group: number, inside: number) => this.costOf(group, (outside.get(group) ?? 0) + inside);

    // What the new borders may cost, beyond a division that cuts through no group.
    let allowed = -heat * Math.log(random.fraction());
    for (const group of outside.keys()) allowed += this.costOf(group, touched[group]) - costWith(group, 1);
    const canSplit = allowed >= 1 - RECOMBINING.largeGroup;
    const opened = Array.from(
      { length: canSplit ? RECOMBINING.opened : 0 },
      () => whole.groupOf[vertices[random.below(vertices.length)]],
    );
    const isClosed = (group: number) => touched[group] === 1 && !opened.includes(group);
    const region = excerpt(context, whole, vertices, (v) => (isClosed(whole.groupOf[v]) ? whole.pieceOf[v] : -1));
    const costOf = (group: number) => {
      const price = group < 0 ? 0 : costWith(group, 2) - costWith(group, 1);
      return price > allowed ? Infinity : price + heat * random.fraction();
    };
    // Where there is no split to lose, any division will do.
    const divided = yield* divideCluster(context, region, parts, {
      trees: canSplit ? trees : 1,
      mostTrees: trees,
      margin: 0,
      costOf,
    });
    if (!divided) return;

    const drawn = parts.map(() => new Set<number>());
    divided.forEach((p, v) => drawn[parts.indexOf(p)].add(region.groupOf[v]));
    const insideOf = (group: number) => drawn.filter((own) => own.has(group)).length;
    for (const group of outside.keys()) allowed -= costWith(group, insideOf(group)) - costWith(group, 1);
    context.steps += 20 * outside.size + 5 * vertices.length;
    if (
      allowed < 0 ||
      !this.adopt(
        vertices,
        region.places.map((v) => divided[v]),
      )
    )
      return;
    for (const [group, beyond] of outside) touched[group] = beyond + insideOf(group);
    parts.forEach((p, i) => ([members[p], groupsOf[p]] = [[], drawn[i]]));
    for (const v of vertices) members[plan.partition.part[v]].push(v);
  }

  /** A group that is too large for a part is split in every plan, so `split-groups` gets it for nothing. */
  private costOf(group: number, touched: number): number {
    if (this.objective === 'splits' || touched < 2) return touched - 1;
    const bulk = this.bulk[group];
    return bulk > 1 ? 0 : 1 - RECOMBINING.largeGroup * bulk + RECOMBINING.furtherParts * (1 - 1 / (touched - 1));
  }

  /** Trees know only the ranges, so the plan judges the other rules. */
  private adopt(vertices: readonly number[], found: Assignment): boolean {
    const { plan, place } = this;
    const { part } = plan.partition;
    const moves = vertices.flatMap((v, i) => (part[v] === found[i] ? [] : [{ v, from: part[v], to: found[i] }]));
    if (moves.some(({ v }) => plan.partition.isPinned(v))) return false;
    const before = plan.rating.slice(0, place);
    for (const { v, to } of moves) plan.move(v, to);
    const { rating } = plan;
    const isKept = before.every((cost, i) => rating[i] <= cost);
    if (!isKept) for (const { v, from } of moves) plan.move(v, from);
    plan.partition.commit();
    this.context.steps += 15 * moves.length;
    return isKept;
  }
}
