// Looks for a plan that is about as good as the one on screen, and unlike it.
import { neighboursOf, totalWeight } from '../../graph/graph';
import type { Assignment, Pin } from '../../graph/partition';
import { Random } from '../../graph/random';
import { loadOf } from '../../problem/objectives/sizes';
import { objectiveValue } from '../../problem/interim';
import { type Problem, withConstraints, withParts } from '../../problem/problem';
import { type SearchOptions, type Solution, solutionOf } from '../../solver/solution';
import { countMoved, numberedLike } from './numbering';
import type { SolveSeries } from './solveSeries';

/** The first tries only change the seed. That gives the same plan again on a small graph, so the rest force a change. */
const SEEDED_TRIES = 2;
const TRIES = 6;
/** A plan that moves this share of the vertices looks different, and ends the search. */
const CLEARLY_DIFFERENT = 0.1;
/** What "about as good" allows: a share of the average size, and a share of the cut, which is less if that is the aim. */
const WORSE = { size: 0.01, cut: 0.3, cutAsObjective: 0.15, splits: 0.15 } as const;

/** Null if none was found. `seen` holds the rival's own assignment too. */
export async function findAnother(
  posed: Problem,
  options: SearchOptions,
  rival: Solution,
  seen: readonly Assignment[],
  search: SolveSeries,
): Promise<Solution | null> {
  const problem = withParts(posed, rival.k);
  let best: { solution: Solution; moved: number } | null = null;
  for (let attempt = 0; attempt < TRIES && !search.isStopped(); attempt++) {
    const seed = (options.seed ?? 1) * TRIES + attempt;
    const pins = [
      ...problem.constraints.pins,
      ...(attempt < SEEDED_TRIES ? [] : acrossABorder(problem, rival, new Random(seed))),
    ];
    const outcome = await search.solve(withConstraints(problem, { pins }), { ...options, seed });
    if (!outcome.ok) continue;
    const found = solutionOf(posed, rival.k, outcome.solution.assignment, rival);
    const distance = (plan: Assignment) => countMoved(plan, numberedLike(problem, found, plan).assignment);
    const moved = isAboutAsGood(problem, found, rival) ? Math.min(...seen.map(distance)) : 0;
    if (moved > (best?.moved ?? 0)) best = { solution: found, moved };
    if (moved >= CLEARLY_DIFFERENT * problem.graph.n) break;
  }
  return best?.solution ?? null;
}

/** Pins that put both ends of a random cut edge in one part. */
function acrossABorder(
  { graph, constraints: { pins, locked } }: Problem,
  { assignment }: Solution,
  random: Random,
): Pin[] {
  const pinned = new Set(pins.map(({ vertex }) => vertex));
  const first = random.below(graph.n);
  for (let step = 0; step < graph.n; step++) {
    const v = (first + step) % graph.n;
    const part = assignment[v];
    const across = neighboursOf(graph, v).filter((u) => assignment[u] !== part && !pinned.has(u));
    if (across.length === 0 || locked.includes(part)) continue;
    const ends = [across[random.below(across.length)], ...(pinned.has(v) ? [] : [v])];
    return ends.map((vertex) => ({ vertex, part }));
  }
  return [];
}

function isAboutAsGood(problem: Problem, found: Solution, rival: Solution): boolean {
  const { graph, k, aim: objective, slack } = problem;
  const within = (value = 0, reference = 0, share = 0) => value <= Math.ceil(reference * (1 + share));
  if (!within(found.splits, rival.splits, WORSE.splits)) return false;
  if (objective === 'cut') return within(found.cut, rival.cut, WORSE.cutAsObjective);
  const loss = (objectiveValue(problem, found) - objectiveValue(problem, rival)) * (objective === 'lightest' ? -1 : 1);
  const average = problem.shares ? loadOf(problem, 0, rival.parts[0].size) : totalWeight(graph) / k;
  return loss <= average * Math.max(WORSE.size, slack / 100) && within(found.cut, rival.cut, WORSE.cut);
}
