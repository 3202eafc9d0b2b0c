import type { GraphData } from '../formats/graphData';
import type { Opened } from '../formats/import/importFile';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { FILE_START, hasErrors, type Diagnostic } from '../formats/text/diagnostic';
import { findComponents } from '../graph/components';
import { pose } from '../problem/problem';
import { islandDiagnostics } from '../report/islands';
import { checkPartitionFile, summarisePartition } from '../report/partitionFile';
import { solve } from '../solver/solve';
import { parseArguments, PARTS, WEIGHT } from './arguments';
import { describeGraph } from './describe';
import { CommandError } from './errors';
import { diagnosticsOfFailure } from './failure';
import { openFile, readFile } from './files';
import { asLines, formatDiagnostics, print, warn } from './output';

interface Verdict {
  readonly diagnostics: readonly Diagnostic[];
  readonly summary: string | null;
}

export async function check(args: string[]): Promise<void> {
  const { files, values } = parseArguments(args, ['FILE...'], { parts: PARTS, weight: WEIGHT });
  let failed = false;
  for (const path of files) {
    const partition = parsePartitionFileName(path);
    const verdict = partition ? checkPartition(path, partition, values.weight) : checkGraph(path, values);
    const { diagnostics, summary } = await verdict.catch(unreadable);
    print(formatDiagnostics(path, diagnostics));
    if (hasErrors(diagnostics)) failed = true;
    else warn(asLines([`${path}: ${diagnostics.length > 0 ? 'No errors.' : 'No problems.'} ${summary ?? ''}`]));
  }
  if (failed) throw new CommandError();
}

async function checkGraph(path: string, { parts, weight }: { parts?: number; weight?: string }): Promise<Verdict> {
  const opened = await openFile(path, { weight });
  const { data, diagnostics } = opened;
  if (!data) return { diagnostics, summary: null };
  // Without a k, only what rules out every k is an error.
  const k = parts ?? data.rules.k ?? null;
  const obstacles = findObstacles(opened, data, k);
  const islands = opened.file && obstacles.length === 0 ? islandDiagnostics(opened.file, k ?? data.graph.n) : [];
  return { diagnostics: [...diagnostics, ...obstacles, ...islands], summary: describeGraph(opened, data) };
}

/** Why the graph has no partition into k parts, if so. */
function findObstacles(opened: Opened, data: GraphData, k: number | null): Diagnostic[] {
  const { graph, pins } = data;
  const isInDoubt =
    graph.n === 0 || (k !== null && (pins.length > 0 || k > graph.n || findComponents(graph).count > k));
  if (!isInDoubt) return [];
  const outcome = solve(pose(data, k ?? 1), { timeLimit: 0 });
  return outcome.ok ? [] : diagnosticsOfFailure(opened, data, k ?? 1, outcome.failure);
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
  return { diagnostics: checked.diagnostics, summary: summarisePartition(data, checked, null) };
}

/** One file that cannot be read does not keep the others from being checked. */
function unreadable(error: unknown): Verdict {
  if (error instanceof CommandError) return failedAtStart('unreadable', error.message);
  throw error;
}

function failedAtStart(code: string, message: string): Verdict {
  return { diagnostics: [{ code, severity: 'error', message, range: FILE_START }], summary: null };
}
