import { findObstacle } from '../bounds/bounds';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { type Diagnostic, FILE_START, hasErrors } from '../formats/text/diagnostic';
import { findComponents } from '../graph/components';
import { EvenpartError } from '../library/errors';
import { loadInput, readPlanFile } from '../library/files';
import { findPlan } from '../library/findPlan';
import { withInitial } from '../library/plans';
import { withRules } from '../library/rules';
import { withPlaces } from '../library/solving';
import { RULES, type Rules } from '../problem/options';
import { READING, type ReadingOptions } from '../problem/readingOptions';
import { pose } from '../problem/pose';
import { autoPartsOf, isPlain, type Problem } from '../problem/problem';
import { partsOf } from '../problem/statedGraph';
import { failureDiagnostics } from '../report/failures';
import { islandDiagnostics } from '../report/islands';
import { checkPartitionFile, summarisePartition } from '../report/partitionFile';
import type { Failure } from '../solver/solution';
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
  examples: { 'Every graph in a folder': '*.graph' },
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

/** The graph under its rules, with its initial plan. */
async function readStated(path: string, options: Rules & ReadingOptions): Promise<ReturnType<typeof withRules>> {
  const loaded = await loadInput(path, options);
  const initial = options.initial === undefined ? undefined : await findPlan(options.initial, loaded.data, options);
  return withRules((await withInitial(findPlan, loaded, initial, options)).input, options);
}

async function checkGraph(path: string, options: Rules & ReadingOptions): Promise<Verdict> {
  const { input, warnings } = await readStated(path, options);
  const { data } = input;
  // Without a k, only what rules out every k is an error.
  const k = partsOf(data.rules);
  const problem = pose(data, k ?? 1);
  const failure = k !== undefined || data.graph.n === 0 ? findFailure(problem) : null;
  const islands = islandDiagnostics(withPlaces(input), k === undefined ? data.graph.n : problem.k);
  const found = failure
    ? failureDiagnostics(withPlaces(input), problem.k, failure)
    : islands.filter(({ code }) => k !== undefined || code === 'island');
  return { diagnostics: [...input.diagnostics, ...warnings, ...found], summary: describeGraph(input, data) };
}

/** What rules out any partition and takes no long search to see. */
function findFailure(problem: Problem): Failure | null {
  const { graph, k } = problem;
  const { pins } = problem.constraints;
  const autoParts = autoPartsOf(problem);
  const isInDoubt =
    graph.n === 0 || (!autoParts && (pins.length > 0 || k > graph.n || findComponents(graph).count > k));
  const outcome = isInDoubt ? solve(pose({ graph, pins }, k), { timeLimit: 0 }) : null;
  if (outcome?.ok === false) return outcome.failure;
  const obstacle = isPlain(problem) ? null : findObstacle(problem);
  return obstacle && { reason: 'limits', obstacle, nearest: null };
}

async function checkPartition(
  path: string,
  { graphFile, k }: { graphFile: string; k: number },
  options: Rules & ReadingOptions,
): Promise<Verdict> {
  const { bytes } = readPlanFile(path);
  const graph = await readStated(graphFile, options)
    .then(({ input }) => input.data)
    .catch((error: unknown) => {
      if (error instanceof EvenpartError && error.diagnostics.length > 0) return null;
      throw error;
    });
  if (!graph) return failedAtStart('no-graph', `This file cannot be checked, because ${graphFile} has errors.`);
  const checked = checkPartitionFile(graph, bytes, k);
  return { diagnostics: checked.diagnostics, summary: summarisePartition(graph, checked, null) };
}

/** One file that cannot be read does not keep the others from being checked. */
function unreadable(error: unknown): Verdict {
  if (!(error instanceof EvenpartError)) throw error;
  if (error.diagnostics.length > 0) return { diagnostics: error.diagnostics, summary: null };
  return failedAtStart(error.code === 'limit-exceeded' ? 'unreadable' : error.code, error.message);
}

function failedAtStart(code: string, message: string): Verdict {
  return { diagnostics: [{ code, severity: 'error', message, range: FILE_START }], summary: null };
}
