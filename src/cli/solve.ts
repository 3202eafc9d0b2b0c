import { exportPartition } from '../formats/export/exportPartition';
import { exportFormatOf } from '../formats/export/formats';
import { saveAtomically } from '../formats/files/save';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { writeResult } from '../formats/partitions/result';
import { counted } from '../formats/text/wording';
import type { Assignment } from '../graph/partition';
import { ALGORITHMS, EFFORTS } from '../problem/options';
import { pose } from '../problem/problem';
import type { Solution } from '../solver/solution';
import { FILE, FLAG, oneOf, parseArguments, PARTS, PERCENT, SECONDS, SEED, WEIGHT } from './arguments';
import { describeGraph, describeSolution, listParts, listTrace } from './describe';
import { CommandError, UsageError } from './errors';
import { diagnosticsOfFailure } from './failure';
import { type Input, openInput, refuseToOverwrite, saving, showDiagnostics } from './files';
import { readInitial } from './initial';
import { asLines, print, warn } from './output';
import { search } from './progress';

const OPTIONS = {
  parts: PARTS,
  algorithm: oneOf(ALGORITHMS),
  effort: oneOf(EFFORTS),
  'time-limit': SECONDS,
  seed: SEED,
  initial: FILE,
  slack: PERCENT,
  weight: WEIGHT,
  trace: FLAG,
  json: FLAG,
  output: { ...FILE, short: 'o' },
};

export async function solve(args: string[]): Promise<void> {
  const { files, values } = parseArguments(args, ['FILE'], OPTIONS);
  const { algorithm, effort, seed, weight, trace, output, 'time-limit': seconds } = values;
  if (output) refuseToOverwrite(files[0], output);
  const input = await openInput(files[0], {
    weight,
    coordinates: output !== undefined && exportFormatOf(output) === 'dot',
  });
  const { data } = input;
  const start = values.initial === undefined ? null : readInitial(values.initial, data, values.parts);
  // An empty graph has no partition for any k, and should be told so rather than asked for one.
  const k = values.parts ?? start?.k ?? data.rules.k ?? (data.graph.n === 0 ? 1 : null);
  if (k === null) throw new UsageError('How many parts? Give -k, such as "-k 4", or put "@parts 4" in a .graph file.');

  const outcome = await search(data, pose(data, k, { slack: values.slack }), {
    algorithm,
    effort,
    seed,
    trace,
    initial: start?.assignment,
    // The limit is the user's, so it covers starting and reading too.
    timeLimit: seconds === undefined ? undefined : Math.max(0, seconds - process.uptime()),
  });
  if (!outcome.ok) {
    showDiagnostics(input.path, diagnosticsOfFailure(input, data, k, outcome.failure));
    throw new CommandError();
  }
  const { solution } = outcome;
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
}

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
  saving(() => saveAtomically(path, exportPartition(exportFormatOf(path), { ...data, dialect, weight }, solution)));
  const promised = parsePartitionFileName(path)?.k ?? solution.k;
  if (promised !== solution.k)
    warn(`evenpart: ${path} holds ${counted(solution.k, 'part')}, but its name says ${promised}.\n`);
}
