// Single moves cannot join vertices that lie far apart. So `together` and `apart` are first met as pins, to parts that
// are chosen by a hint, and the pins' routing does the rest.
import { findComponents } from '../../graph/components';
import { type Assignment, type Pin, UNASSIGNED } from '../../graph/partition';
import { leaderOf } from '../../graph/unionFind';
import { toLists } from '../../problem/tracking/vertexSets';
import type { Context, Pausable } from '../kernel/context';
import { repair } from '../kernel/repair';
import { findContradiction, tabulatePins } from '../pins/pinTable';
import { SkeletonFinder } from '../pins/skeleton';
import { ANCHORING } from '../presets/annealing';
import { findTerm, type Instance, listPins } from '../instance/instance';

interface SetRule {
  readonly kind: 'together' | 'apart';
  readonly members: readonly number[];
}

function setRulesOf(instance: Instance): SetRule[] {
  return (['together', 'apart'] as const).flatMap((kind) => {
    const sets = findTerm(instance, kind);
    return sets ? toLists(sets).map((members) => ({ kind, members })) : [];
  });
}

export function needsAnchors(instance: Instance): boolean {
  return instance.pinOf !== null || setRulesOf(instance).length > 0;
}

/**
 * Connected parts near `hint`, which may be any assignment. They keep the pins, and `together` and `apart` if a way
 * is found. Null if not even the pins were routed.
 */
export function* anchor(context: Context, instance: Instance, hint: Assignment): Pausable<Assignment | null> {
  const { graph, k } = instance;
  context.steps += 20 * graph.n + 4 * graph.offsets[graph.n];
  if (!needsAnchors(instance)) return repair(graph, k, hint, null);
  const components = findComponents(graph);
  const rules = setRulesOf(instance);
  const tries = rules.length > 0 ? ANCHORING.tries : 0;
  for (let attempt = 0; attempt <= tries; attempt++) {
    const pins = listPins(instance);
    const anchors = attempt < tries ? chooseAnchors(context, instance, rules, hint, attempt / tries) : [];
    const table = tabulatePins(graph.n, k, pins.concat(anchors));
    context.steps += 500 + 2 * graph.n;
    if (findContradiction(table, k, components)) continue;
    const skeleton = yield* new SkeletonFinder(context, graph, table).negotiate(hint, ANCHORING.routingRounds);
    if (skeleton) return repair(graph, k, hint, skeleton);
  }
  return null;
}

/** A part for each vertex of the rules. With probability `noise`, a choice takes no notice of the hint. */
function chooseAnchors(
  { random }: Context,
  { graph, k, pinOf }: Instance,
  rules: readonly SetRule[],
  hint: Assignment,
  noise: number,
): Pin[] {
  const leader = Int32Array.from(hint.keys());
  for (const { kind, members } of rules) {
    if (kind === 'together') for (const v of members) leader[leaderOf(leader, v)] = leaderOf(leader, members[0]);
  }
  // A clan is a set of vertices that must share a part, with the parts taken in each `apart` set that it is in.
  const clans = new Map<number, { members: Set<number>; rivals: Set<number>[] }>();
  for (const { kind, members } of rules) {
    const taken = new Set<number>();
    for (const v of members) {
      const clan = clans.get(leaderOf(leader, v)) ?? { members: new Set<number>(), rivals: [] };
      clans.set(leaderOf(leader, v), clan);
      clan.members.add(v);
      if (kind === 'apart') clan.rivals.push(taken);
    }
  }
  const ordered = [...clans.values()].map(({ members, rivals }) => {
    const vertices = [...members];
    const pinned = vertices.map((v) => pinOf?.[v] ?? UNASSIGNED).find((p) => p !== UNASSIGNED);
    return { vertices, rivals, pinned, rank: pinned === undefined ? random.fraction() : -1 };
  });
  return ordered
    .sort((a, b) => a.rank - b.rank)
    .flatMap(({ vertices, rivals, pinned }) => {
      const isFree = (p: number) => p >= 0 && p < k && rivals.every((taken) => !taken.has(p));
      const hinted = hint[vertices[random.below(vertices.length)]];
      const byHint = () => (isFree(hinted) ? hinted : nearestPart(graph, hint, vertices, isFree));
      const shift = random.below(k);
      const byChance = () => Array.from({ length: k }, (_, p) => (p + shift) % k).find(isFree) ?? shift;
      const part = pinned ?? (random.fraction() < noise ? undefined : byHint()) ?? byChance();
      for (const taken of rivals) taken.add(part);
      return vertices.map((vertex) => ({ vertex, part }));
    });
}

function nearestPart(
  { offsets, neighbours }: Instance['graph'],
  hint: Assignment,
  sources: readonly number[],
  isWanted: (p: number) => boolean,
): number | undefined {
  const reached = new Set(sources);
  for (const v of reached) {
    if (isWanted(hint[v])) return hint[v];
    for (let e = offsets[v]; e < offsets[v + 1]; e++) reached.add(neighbours[e]);
  }
  return undefined;
}
