import { parsePartitionFileName } from '../formats/partitions/fileName';
import { type Diagnostic, FILE_START, hasErrors } from '../formats/text/diagnostic';
import { findComponents } from '../graph/components';
import { EvenpartError } from '../library/errors';
import { openFile, readPlanFile } from '../library/files';
import type { Input } from '../library/input';
import { diagnoseFailure } from '../library/solving';
import { RULES, type Rules } from '../problem/options';
import { READING, type ReadingOptions } from '../problem/readingOptions';
import { pose } from '../problem/pose';
import { fixedPartsOf, rulesOf } from '../problem/statedGraph';
import { islandDiagnostics } from '../report/islands';
import { checkPartitionFile, summarisePartition } from '../report/partitionFile';
import { solve } from '../solver/solve';
import { defineCommand } from './command';
import { describeGraph } from './describe';
import { CommandError } from './errors';
import { expandPaths } from './expandPaths';
import { asLines, formatDiagnostics, print, warn } from './output';

interface Verdict {
  readonly diagnostics: readonly Diagnostic[];
  readonly summary: string | null;
}

const DEFINITION = {
  name: 'check',
  operands: ['FILE...'],
  description: `Lists the problems in graphs, and in partition files named GRAPH.part.K, one a line:
  file:line:column: severity: message [code]
A folder stands for the graphs and partition files below it. Exits 1 if there is an error.`,
  flags: {
    ...RULES,
    k: { ...RULES.k, help: "check that this many parts are possible (default: the file's @parts)" },
    ...READING,
  },
  example: '*.graph',
};

export const check = defineCommand(DEFINITION, async (files, values) => {
  let failed = false;
  for (const path of expandPaths(files)) {
    const partition = parsePartitionFileName(path);
    const verdict = partition ? checkPartition(path, partition, values) : checkGraph(path, values);
    const { diagnostics, summary } = await verdict.catch(unreadable);
    print(formatDiagnostics(path, diagnostics));
    if (hasErrors(diagnostics)) failed = true;
    else warn(asLines([`${path}: ${diagnostics.length > 0 ? 'No errors.' : 'No problems.'} ${summary ?? ''}`]));
  }
  if (failed) throw new CommandError();
});

async function checkGraph(path: string, options: Rules & ReadingOptions): Promise<Verdict> {
  const opened = await openFile(path, options);
  const { data, diagnostics } = opened;
  if (!data) return { diagnostics, summary: null };
  // Without a k, only what rules out every k is an error.
  const k = fixedPartsOf(rulesOf(data, options)) ?? null;
  const obstacles = findObstacles({ ...opened, path, data }, k);
  const islands = opened.file && obstacles.length === 0 ? islandDiagnostics(opened.file, k ?? data.graph.n) : [];
  return { diagnostics: [...diagnostics, ...obstacles, ...islands], summary: describeGraph(opened, data) };
}

/** Why the graph has no partition into k parts, if so. */
function findObstacles(input: Input, k: number | null): Diagnostic[] {
  const { data } = input;
  const { graph, pins } = data;
  const isInDoubt =
    graph.n === 0 || (k !== null && (pins.length > 0 || k > graph.n || findComponents(graph).count > k));
  if (!isInDoubt) return [];
  const outcome = solve(pose(data, k ?? 1), { timeLimit: 0 });
  return outcome.ok ? [] : diagnoseFailure(input, k ?? 1, outcome.failure);
}

async function checkPartition(
  path: string,
  { graphFile, k }: { graphFile: string; k: number },
  options: ReadingOptions,
): Promise<Verdict> {
  const { bytes } = readPlanFile(path);
  const { data } = await openFile(graphFile, { ...options, coordinates: false });
  if (!data) return failedAtStart('no-graph', `This file cannot be checked, because ${graphFile} has errors.`);
  const checked = checkPartitionFile(data, bytes, k);
  return { diagnostics: checked.diagnostics, summary: summarisePartition(data, checked, null) };
}

/** One file that cannot be read does not keep the others from being checked. */
function unreadable(error: unknown): Verdict {
  if (error instanceof EvenpartError) return failedAtStart('unreadable', error.message);
  throw error;
}

function failedAtStart(code: string, message: string): Verdict {
  return { diagnostics: [{ code, severity: 'error', message, range: FILE_START }], summary: null };
}
