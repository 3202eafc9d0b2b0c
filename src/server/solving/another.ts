// Looks for a plan that is about as good as the one on screen, and unlike it.
import { proofsOf } from '../../certificate/proof';
import { neighboursOf } from '../../graph/graph';
import type { Assignment, Pin } from '../../graph/partition';
import { Random } from '../../graph/random';
import { isOnSizes, kindOf, signOf } from '../../problem/objectives/objectives';
import { meanLoadOf } from '../../problem/objectives/sizes';
import { type Problem, withConstraints, withParts } from '../../problem/problem';
import { type SearchOptions, type Solution, solutionOf } from '../../solver/solution';
import { countMoved, numberedLike } from './numbering';
import type { SolveSeries } from './solveSeries';

/** The first tries only change the seed. That gives the same plan again on a small graph, so the rest force a change. */
const SEEDED_TRIES = 2;
const TRIES = 6;
/** A plan that moves this share of the vertices looks different, and ends the search. */
const CLEARLY_DIFFERENT = 0.1;
/** What "about as good" allows: a share of the average size, or of the figure, which is more for a cut that only breaks ties. */
const WORSE = { size: 0.01, tieBreak: 0.3, other: 0.15 } as const;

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
    const found = solutionOf(posed, rival.k, outcome.solution.assignment, rival, proofsOf(rival.objectives));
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
  return problem.objectives.every((objective, i) => {
    const [ours, theirs] = [found, rival].map(
      ({ objectives }) => objectives[i + objectives.length - problem.objectives.length].value,
    );
    const share = objective.name === 'cut' && problem.aim !== 'cut' ? WORSE.tieBreak : WORSE.other;
    const room = isOnSizes(objective)
      ? meanLoadOf(problem) * Math.max(WORSE.size, problem.slack / 100)
      : theirs * share;
    return (
      signOf(objective) * (ours - theirs) <=
      (kindOf(objective).unit === 'score' || isOnSizes(objective) ? room : Math.ceil(room))
    );
  });
}
