import type { ClaimedResult } from '../formats/partitions/readResult';
import { writeResult } from '../formats/partitions/result';
import { readPlanFile } from '../library/files';
import { claimedResult, type PlanFile } from '../library/plans';
import { judgePartition, verifyResult } from '../library/verifying';
import { METHOD, RULES } from '../problem/options';
import { READING } from '../problem/readingOptions';
import { SWITCH } from '../problem/valueTypes';
import { comparePartitions, summarisePartition } from '../report/partitionFile';
import type { FlagValues } from './arguments';
import { defineCommand } from './command';
import { describeSolution } from './describe';
import { CommandError } from './errors';
import { openInput, showDiagnostics } from './files';
import { asLines, print, warn } from './output';
import { watched } from './progress';

const DEFINITION = {
  name: 'verify',
  operands: ['FILE', 'RESULT'],
  description: `RESULT is the JSON of "solve --json", whose partition, figures and certificate are recomputed
from the graph. Or it is a partition file from any tool, which is checked, measured against
a lower bound, and compared with Evenpart's own. Exits 1 if the check fails.`,
  flags: {
    ...RULES,
    k: {
      ...RULES.k,
      help: 'the number of parts (default: the K of NAME.part.K, else @parts, else the highest part number plus 1)',
    },
    effort: { ...METHOD.effort, help: `${METHOD.effort.help}, for a partition file's bound` },
    ...READING,
    json: { flag: 'json', help: 'print a feasible partition as JSON', type: SWITCH },
  },
  example: 'mesh.graph mesh.graph.part.8',
};

type Values = FlagValues<typeof DEFINITION.flags>;

export const verify = defineCommand(DEFINITION, ([graphPath, path], values) => {
  const plan = readPlanFile(path);
  const result = claimedResult(plan);
  return result ? showResult(graphPath, path, result, values) : showPartition(graphPath, plan, values);
});

async function showResult(graphPath: string, path: string, result: ClaimedResult, values: Values): Promise<void> {
  const input = await openInput(graphPath, { weight: result.weight, ...values, coordinates: false });
  const checked = verifyResult(input, result, values);
  if (!checked.ok) {
    warn(asLines(checked.faults.map((fault) => `${path}: ${fault}`)));
    throw new CommandError(`${path} does not verify against ${graphPath}.`);
  }
  const lines = [
    'Verified: the partition, its figures and its certificate hold.',
    ...describeSolution(input.data, checked.solution),
  ];
  print(values.json ? writeResult(input.data, checked.solution, input.weight) : asLines(lines));
}

async function showPartition(graphPath: string, plan: PlanFile, values: Values): Promise<void> {
  const input = await openInput(graphPath, { ...values, coordinates: false });
  const { data } = input;
  const { checked, solution, ours } = await watched(data, (observer) => judgePartition(input, plan, values, observer));
  showDiagnostics(plan.path, checked.diagnostics);
  if (!solution) {
    if (!values.json) print(asLines([summarisePartition(data, checked, null)]));
    throw new CommandError(
      checked.measures ? 'The partition is not valid. "evenpart solve --initial" repairs it.' : '',
    );
  }
  const comparison = ours && comparePartitions(data, checked, ours);
  const lines = ['Verified: the partition is valid.', ...describeSolution(data, solution), comparison?.text ?? null];
  print(values.json ? writeResult(data, solution, input.weight) : asLines(lines));
}
