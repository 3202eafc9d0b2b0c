import type { GraphData } from '../formats/graphData';
import type { Opened } from '../formats/import/importFile';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { FILE_START, hasErrors, type Problem } from '../formats/problem';
import { findComponents } from '../graph/components';
import { islandProblems } from '../language/islands';
import { checkPartitionFile, summarisePartition } from '../language/partitionFile';
import { solve } from '../solver/solve';
import { parseArguments, PARTS, WEIGHT } from './arguments';
import { describeGraph } from './describe';
import { CommandError } from './errors';
import { problemsOfFailure } from './failure';
import { openFile, readFile } from './files';
import { asLines, formatProblems, print, warn } from './output';

interface Verdict {
  readonly problems: readonly Problem[];
  readonly summary: string | null;
}

export async function check(args: string[]): Promise<void> {
  const { files, values } = parseArguments(args, ['FILE...'], { parts: PARTS, weight: WEIGHT });
  let failed = false;
  for (const path of files) {
    const partition = parsePartitionFileName(path);
    const verdict = partition ? checkPartition(path, partition, values.weight) : checkGraph(path, values);
    const { problems, summary } = await verdict.catch(unreadable);
    print(formatProblems(path, problems));
    if (hasErrors(problems)) failed = true;
    else warn(asLines([`${path}: ${problems.length > 0 ? 'No errors.' : 'No problems.'} ${summary ?? ''}`]));
  }
  if (failed) throw new CommandError();
}

async function checkGraph(path: string, { parts, weight }: { parts?: number; weight?: string }): Promise<Verdict> {
  const opened = await openFile(path, { weight });
  const { data, problems } = opened;
  if (!data) return { problems, summary: null };
  // Without a k, only what rules out every k is an error.
  const k = parts ?? data.parts;
  const obstacles = findObstacles(opened, data, k);
  const islands = opened.file && obstacles.length === 0 ? islandProblems(opened.file, k ?? data.graph.n) : [];
  return { problems: [...problems, ...obstacles, ...islands], summary: describeGraph(opened, data) };
}

/** Why the graph has no partition into k parts, if so. */
function findObstacles(opened: Opened, data: GraphData, k: number | null): Problem[] {
  const { graph, pins } = data;
  const isInDoubt =
    graph.n === 0 || (k !== null && (pins.length > 0 || k > graph.n || findComponents(graph).count > k));
  if (!isInDoubt) return [];
  const outcome = solve(graph, { k: k ?? 1, pins, timeLimit: 0 });
  return outcome.ok ? [] : problemsOfFailure(opened, data, k ?? 1, outcome.failure);
}

async function checkPartition(
  path: string,
  { graphFile, k }: { graphFile: string; k: number },
  weight?: string,
): Promise<Verdict> {
  const bytes = readFile(path);
  const { data } = await openFile(graphFile, { weight, coordinates: false });
  if (!data) return failedAtStart('no-graph', `This file cannot be checked, because ${graphFile} has errors.`);
  const checked = checkPartitionFile(data, bytes, k);
  return { problems: checked.problems, summary: summarisePartition(data, checked, null) };
}

/** One file that cannot be read does not keep the others from being checked. */
function unreadable(error: unknown): Verdict {
  if (error instanceof CommandError) return failedAtStart('unreadable', error.message);
  throw error;
}

function failedAtStart(code: string, message: string): Verdict {
  return { problems: [{ code, severity: 'error', message, range: FILE_START }], summary: null };
}
