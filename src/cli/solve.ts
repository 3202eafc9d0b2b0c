import { counted, groupDigits } from '../formats/text/wording';
import { findPlan } from '../library/files';
import { resultText } from '../library/input';
import { readStart } from '../library/plans';
import { prepareTask, runTask, type SolveRequest } from '../library/solving';
import { METHOD, RULES } from '../problem/options';
import { READING } from '../problem/readingOptions';
import { anyText } from '../problem/valueTypes';
import { shortResult } from '../report/summary';
import type { Solution } from '../solver/solution';
import { solveOnThreads } from '../threads/solveOnThreads';
import { defineCommand } from './command';
import { describeGraph, describeSolution, listParts, listTrace } from './describe';
import { EXPORT_FLAGS, OutputFiles } from './exports';
import { openInput, refuseTwoStreams, showDiagnostics } from './files';
import { asLines } from './output';
import { watched } from './progress';

const DEFINITION = {
  name: 'solve',
  operands: ['FILE'],
  description: `Splits the graph into k non-empty connected parts, keeping its pins and rules.
A flag overrides the file's directive of the same name.
Ctrl+C stops the search and gives the best partition so far.`,
  flags: {
    ...RULES,
    initial: {
      flag: 'initial',
      placeholder: 'PARTFILE',
      help: 'repair and improve this partition file, result or column, moving few vertices',
      type: anyText('a file name'),
    },
    ...METHOD,
    ...READING,
    ...EXPORT_FLAGS,
  },
  example: 'iowa.zip -k 4 --weight TOTPOP --tolerance 0.5 -o districts.geojson',
};

export const solve = defineCommand(DEFINITION, async ([path], values) => {
  const { initial } = values;
  refuseTwoStreams(path, initial);
  const exports = new OutputFiles(values, [path, values.data]);
  const given = await openInput(path, { ...values, readsXyz: exports.needsCoordinates });
  exports.checkAgainst(given);
  const start = initial === undefined ? null : readStart(findPlan(initial, given.data), given.data, values);
  showDiagnostics(initial ?? null, start?.warnings ?? []);
  const task = prepareTask(given, values, start);
  const { input, problem } = task;
  showDiagnostics(path, task.warnings);
  // The limit is the user's, so it covers starting and reading too.
  const timeLimit = values.timeLimit === undefined ? undefined : Math.max(0, values.timeLimit - process.uptime());
  const { solution } = await watched(
    (found) => shortResult(input.data, problem, found),
    (observer) => runTask(solveOnThreads, task, { ...values, timeLimit }, observer),
  );
  const text = values.json ? resultText(input, solution) : describe(task, solution, exports.savesPartition);
  exports.deliver(text, input, solution);
});

function describe({ input, problem, start }: SolveRequest, solution: Solution, isSaved: boolean): string {
  const { data } = input;
  const moved = start?.assignment.filter((part, v) => part !== solution.assignment[v]).length;
  return asLines([
    ...describeSolution(data, problem, solution),
    moved === undefined
      ? null
      : `Moved ${groupDigits(String(moved))} of ${counted(data.graph.n, 'vertex', 'vertices')} from the initial partition.`,
    describeGraph(input, data),
    ...listParts(data, problem, solution, isSaved),
    ...listTrace(data, solution),
  ]);
}
