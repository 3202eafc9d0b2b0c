// After a stroke, solves only the parts that it reaches, and takes in their neighbours as far as the size needs them.
import type { Bound } from '../../certificate/certificate';
import { checkPartition } from '../../certificate/verify';
import { inducedSubgraph } from '../../graph/build';
import { neighboursOf } from '../../graph/graph';
import { type Assignment, measure, type Pin, UNASSIGNED } from '../../graph/partition';
import { pose } from '../../problem/pose';
import type { Problem } from '../../problem/problem';
import { type Outcome, type SearchOptions, type Solution, solutionOf } from '../../solver/solution';
import type { SolveSeries } from './solveSeries';

/** Without slack there is no stated limit, and leaving the other parts alone is worth this share of the size. */
const LEEWAY = 0.01;

export interface Start {
  /** Every vertex has a part below k. */
  readonly assignment: Assignment;
  readonly bound: Bound;
  /** Parts to redraw even if nothing is wrong with them. */
  readonly freed: readonly number[];
}

/** For a plain problem. A failure is always that of the whole graph. */
export async function solveNearby(
  problem: Problem,
  options: SearchOptions,
  start: Start,
  search: SolveSeries,
): Promise<Outcome> {
  const { graph, k, slack } = problem;
  const { pins } = problem.constraints;
  const { assignment, bound } = start;
  const whole = () => search.solve(problem, { ...options, initial: assignment, steady: true });
  if (pins.some(({ part }) => part >= k)) return whole();

  const { size, parts } = measure(graph, k, assignment);
  const allowed = slack > 0 ? Math.max(size, bound.lowerBound * (1 + slack / 100)) : size * (1 + LEEWAY);
  const region = reachedParts(problem, start);
  const tried: Solution[] = [];
  for (let more = 1; region.size > 0 && region.size < k && !search.isStopped(); more *= 2) {
    const solution = await solveRegion(problem, options, start, [...region], allowed, search);
    if (solution && (search.isStopped() || solution.size <= allowed))
      return { ok: true, solution, stopped: search.isStopped() };
    if (solution) tried.push(solution);
    const lightest = partsBeside(problem, assignment, region).sort((p, q) => parts[p].size - parts[q].size || p - q);
    if (lightest.length === 0) break;
    for (const part of lightest.slice(0, more)) region.add(part);
  }

  // Where the pins themselves force a greater size, a region may have done as well as the whole graph does.
  const outcome = await whole();
  const least = outcome.ok ? (outcome.solution.sizeWithoutSlack ?? outcome.solution.size) : Infinity;
  const solution = tried.find((found) => found.size <= least * (1 + (slack > 0 ? slack / 100 : LEEWAY)));
  return solution ? { ok: true, solution, stopped: search.isStopped() } : outcome;
}

function reachedParts(problem: Problem, { assignment, freed }: Start): Set<number> {
  const { graph, k } = problem;
  const { pins } = problem.constraints;
  const reached = new Set(freed);
  const painted = new Set<number>();
  for (const fault of checkPartition(graph, k, assignment, pins)) {
    if ('part' in fault) reached.add(fault.part);
    if (fault.kind === 'broken-pin') painted.add(fault.pin.part);
  }
  for (const part of painted) for (const crossed of partsOnTheWay(problem, assignment, part)) reached.add(crossed);
  return reached;
}

/** The part itself, and those that the shortest paths from it to its pins cross. */
function partsOnTheWay({ graph, constraints: { pins } }: Problem, assignment: Assignment, part: number): Set<number> {
  const [UNSEEN, BLOCKED, SOURCE] = [-1, -2, -3];
  const cameFrom = assignment.map((own) => (own === part ? SOURCE : UNSEEN));
  for (const pin of pins) if (pin.part !== part) cameFrom[pin.vertex] = BLOCKED;
  const queue = Array.from(cameFrom.keys()).filter((v) => cameFrom[v] === SOURCE);
  for (const v of queue) {
    for (const u of neighboursOf(graph, v)) {
      if (cameFrom[u] !== UNSEEN) continue;
      cameFrom[u] = v;
      queue.push(u);
    }
  }
  const crossed = new Set([part]);
  for (const pin of pins) {
    for (let v = pin.vertex; pin.part === part && cameFrom[v] >= 0;) {
      crossed.add(assignment[v]);
      const next = cameFrom[v];
      cameFrom[v] = SOURCE;
      v = next;
    }
  }
  return crossed;
}

function partsBeside({ graph }: Problem, assignment: Assignment, region: ReadonlySet<number>): number[] {
  const beside = new Set<number>();
  assignment.forEach((part, v) => {
    if (region.has(part)) for (const u of neighboursOf(graph, v)) beside.add(assignment[u]);
  });
  return [...beside].filter((part) => !region.has(part));
}

/** Pins a part that is painted with to its own innermost vertex. Else the cheapest answer may be to swap two numbers. */
function anchorsOf({ graph, k, constraints: { pins } }: Problem, assignment: Assignment): Pin[] {
  const isSeen = new Uint8Array(graph.n);
  const painted = new Set(pins.filter(({ vertex, part }) => assignment[vertex] !== part).map(({ part }) => part));
  for (const { vertex, part } of pins) if (assignment[vertex] === part) painted.delete(part);
  const queue = Array.from(assignment.keys()).filter((v) =>
    neighboursOf(graph, v).some((u) => assignment[u] !== assignment[v]),
  );
  for (const v of queue) isSeen[v] = 1;
  const pinned = new Set(pins.map(({ vertex }) => vertex));
  const innermost = new Int32Array(k).fill(-1);
  for (const v of queue) {
    if (!pinned.has(v)) innermost[assignment[v]] = v;
    for (const u of neighboursOf(graph, v)) {
      if (!isSeen[u]) queue.push(u);
      isSeen[u] = 1;
    }
  }
  return [...painted].map((part) => ({ vertex: innermost[part], part })).filter(({ vertex }) => vertex >= 0);
}

async function solveRegion(
  problem: Problem,
  options: SearchOptions,
  { assignment, bound }: Start,
  region: readonly number[],
  allowed: number,
  search: SolveSeries,
): Promise<Solution | null> {
  const { graph, k } = problem;
  const { pins } = problem.constraints;
  const localPart = new Int32Array(k).fill(UNASSIGNED);
  region.forEach((part, index) => (localPart[part] = index));
  const vertices = Int32Array.from(assignment.keys()).filter((v) => localPart[assignment[v]] !== UNASSIGNED);
  const localVertex = new Int32Array(graph.n).fill(-1);
  vertices.forEach((v, index) => (localVertex[v] = index));

  const subgraph = inducedSubgraph(graph, vertices);
  const localPins = [...pins, ...anchorsOf(problem, assignment)]
    .filter(({ vertex }) => localVertex[vertex] >= 0)
    .map(({ vertex, part }) => ({ vertex: localVertex[vertex], part: localPart[part] }));
  // Slack is a limit here, since a region that is free to lower its cut would be redrawn whole.
  const isLimited = problem.slack > 0;
  const local = pose(
    { graph: subgraph, pins: localPins },
    region.length,
    isLimited ? { maxSize: Math.floor(allowed) } : {},
  );
  const outcome = await search.solve(local, {
    ...options,
    effort: options.effort === 'quick' ? 'quick' : 'normal',
    initial: vertices.map((v) => localPart[assignment[v]]),
    steady: isLimited,
  });
  const found = outcome.ok ? outcome.solution : outcome.failure.reason === 'limits' && outcome.failure.nearest;
  if (!found) return null;

  const redrawn = assignment.slice();
  vertices.forEach((v, index) => (redrawn[v] = region[found.assignment[index]]));
  const fault = checkPartition(graph, k, redrawn, pins).at(0);
  if (fault) throw new Error(`The redrawn partition failed its check: ${fault.kind}.`);
  return solutionOf(problem, k, redrawn, bound);
}
