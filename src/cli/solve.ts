import { exportPartition } from '../formats/export/exportPartition';
import { exportFormatOf } from '../formats/export/formats';
import { saveAtomically } from '../formats/files/save';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { counted, groupDigits } from '../formats/text/wording';
import { findPlan } from '../library/files';
import { type Input, resultText } from '../library/input';
import { readStart } from '../library/plans';
import { prepareTask, runTask, type Task } from '../library/solving';
import { METHOD, RULES } from '../problem/options';
import { READING } from '../problem/readingOptions';
import { anyText, SWITCH } from '../problem/valueTypes';
import { colourParts, PALETTE } from '../report/colours';
import { shortResult } from '../report/summary';
import type { Solution } from '../solver/solution';
import { solveOnThreads } from '../threads/solveOnThreads';
import { defineCommand } from './command';
import { describeGraph, describeSolution, listParts, listTrace } from './describe';
import { openInput, refuseToOverwrite, refuseTwoStreams, saving, showDiagnostics } from './files';
import { asLines, print, warn } from './output';
import { watched } from './progress';

const FILE = anyText('a file name');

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
      type: FILE,
    },
    ...METHOD,
    ...READING,
    json: { flag: 'json', help: 'print the result as JSON', type: SWITCH },
    output: {
      flag: 'output',
      short: 'o',
      placeholder: 'PARTFILE',
      help: 'save the partition; a name that ends in .csv, .json or .dot picks that format, and any other gives a partition file',
      type: FILE,
    },
  },
  example: 'iowa.json -k 4 --weight TOTPOP -o districts.csv',
};

export const solve = defineCommand(DEFINITION, async ([path], values) => {
  const { initial, output } = values;
  refuseTwoStreams(path, initial);
  if (output) refuseToOverwrite(path, output);
  const given = await openInput(path, {
    ...values,
    coordinates: output !== undefined && exportFormatOf(output) === 'dot',
  });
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
  // Neither may be lost because the other fails.
  try {
    print(values.json ? resultText(input, solution) : describe(task, solution, output !== undefined));
  } finally {
    if (output) save(output, input, solution);
  }
});

function describe({ input, problem, start }: Task, solution: Solution, isSaved: boolean): string {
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

function save(path: string, { data, file, weight }: Input, solution: Solution): void {
  const dialect = file?.dialect ?? (data.names ? 'named' : 'metis');
  const format = exportFormatOf(path);
  const colours = format === 'dot' ? colourParts(data.graph, solution.k, solution.assignment) : [];
  const colourOfPart = Array.from(colours, (colour) => PALETTE.light[colour]);
  saving(() => saveAtomically(path, exportPartition(format, { ...data, dialect, weight }, solution, colourOfPart)));
  const promised = parsePartitionFileName(path)?.k ?? solution.k;
  if (promised !== solution.k)
    warn(`evenpart: ${path} holds ${counted(solution.k, 'part')}, but its name says ${promised}.\n`);
}
