import { exportPartition } from '../formats/export/exportPartition';
import { exportFormatOf } from '../formats/export/formats';
import { saveAtomically } from '../formats/files/save';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { writeResult } from '../formats/partitions/result';
import { counted } from '../formats/text/wording';
import type { Assignment } from '../graph/partition';
import { readPlanFile } from '../library/files';
import type { Input } from '../library/input';
import { readStart } from '../library/plans';
import { solveInput } from '../library/solving';
import { METHOD, RULES } from '../problem/options';
import { READING } from '../problem/readingOptions';
import { anyText, SWITCH } from '../problem/valueTypes';
import { colourParts, PALETTE } from '../report/colours';
import type { Solution } from '../solver/solution';
import { defineCommand } from './command';
import { describeGraph, describeSolution, listParts, listTrace } from './describe';
import { openInput, refuseToOverwrite, saving, showDiagnostics } from './files';
import { asLines, print, warn } from './output';
import { watched } from './progress';

const FILE = anyText('a file name');

const DEFINITION = {
  name: 'solve',
  operands: ['FILE'],
  description: `Splits the graph into k non-empty connected parts, keeping its @pin lines.
Ctrl+C stops the search and gives the best partition so far.`,
  flags: {
    ...RULES,
    initial: {
      flag: 'initial',
      placeholder: 'PARTFILE',
      help: 'repair and improve this partition, moving few vertices',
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
  if (output) refuseToOverwrite(path, output);
  const input = await openInput(path, {
    ...values,
    coordinates: output !== undefined && exportFormatOf(output) === 'dot',
  });
  const { data } = input;
  const start = initial === undefined ? null : readStart(readPlanFile(initial), data, values);
  showDiagnostics(initial ?? null, start?.warnings ?? []);
  // The limit is the user's, so it covers starting and reading too.
  const timeLimit = values.timeLimit === undefined ? undefined : Math.max(0, values.timeLimit - process.uptime());
  const { solution } = await watched(data, (observer) => solveInput(input, { ...values, timeLimit }, start, observer));
  // Neither may be lost because the other fails.
  try {
    print(
      values.json
        ? writeResult(data, solution, input.weight)
        : describe(input, solution, start?.assignment, output !== undefined),
    );
  } finally {
    if (output) save(output, input, solution);
  }
});

function describe(input: Input, solution: Solution, initial: Assignment | undefined, isSaved: boolean): string {
  const { data } = input;
  const moved = initial?.filter((part, v) => part !== solution.assignment[v]).length;
  return asLines([
    ...describeSolution(data, solution),
    moved === undefined
      ? null
      : `Moved ${moved} of ${counted(data.graph.n, 'vertex', 'vertices')} from the initial partition.`,
    describeGraph(input, data),
    ...listParts(data, solution, isSaved),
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
