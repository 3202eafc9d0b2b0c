import type { ClaimedResult } from '../formats/partitions/readResult';
import { findPlan, isPlanFile, readPlanFile, recordedReading } from '../library/files';
import { resultText } from '../library/input';
import { claimedResult, type PlanFile } from '../library/plans';
import { judgePartition } from '../library/verifying';
import { METHOD, RULES } from '../problem/options';
import { READING } from '../problem/readingOptions';
import { poseFor } from '../problem/pose';
import { comparePartitions, summarisePartition } from '../report/partitionFile';
import { checkResult } from '../report/resultFile';
import { solveOnThreads } from '../threads/solveOnThreads';
import type { FlagValues } from './arguments';
import { defineCommand } from './command';
import { describeSolution } from './describe';
import { CommandError } from './errors';
import { EXPORT_FLAGS, OutputFiles } from './exports';
import { openInput, refuseTwoStreams, showDiagnostics } from './files';
import { asLines, print, warn } from './output';
import { watched } from './progress';

const DEFINITION = {
  name: 'verify',
  operands: ['FILE', 'RESULT'],
  description: `RESULT is the JSON of "solve --json", whose partition, figures and certificate are recomputed
from the graph. Or it is a partition file from any tool, or a column that holds a plan, which is
checked, measured against a bound, and compared with Evenpart's own. Exits 1 if the check fails.`,
  flags: {
    ...RULES,
    k: {
      ...RULES.k,
      help: 'the number of parts (default: the K of NAME.part.K, else @parts, else the highest part number plus 1)',
    },
    effort: { ...METHOD.effort, help: `${METHOD.effort.help}, for a partition file's bound` },
    threads: METHOD.threads,
    ...READING,
    ...EXPORT_FLAGS,
  },
  example: 'mesh.graph mesh.graph.part.8',
};

type Values = FlagValues<typeof DEFINITION.flags>;

export const verify = defineCommand(DEFINITION, ([graphPath, path], values) => {
  refuseTwoStreams(graphPath, path);
  const plan = isPlanFile(path) ? readPlanFile(path) : null;
  const result = plan && claimedResult(plan);
  return result ? showResult(graphPath, path, result, values) : showPartition(graphPath, plan ?? path, values);
});

async function showResult(graphPath: string, path: string, result: ClaimedResult, values: Values): Promise<void> {
  const exports = new OutputFiles(values, [graphPath, values.data]);
  const islands = result.problem?.rules.islands;
  const input = await openInput(graphPath, {
    ...recordedReading(graphPath, result),
    islands,
    ...values,
    readsXyz: exports.needsCoordinates,
  });
  exports.checkAgainst(input);
  const checked = checkResult(input.data, result, values);
  if (!checked.ok) {
    warn(asLines(checked.faults.map((fault) => `${path}: ${fault}`)));
    throw new CommandError(`${path} does not verify against ${graphPath}.`);
  }
  const { posed, solution } = checked;
  const solved = { ...input, data: posed };
  const words = () => describeSolution(posed, poseFor(posed, solution.k), solution, 'given');
  const text = values.json
    ? resultText(solved, solution)
    : asLines(['Verified: the partition, its figures and its certificate hold.', ...words()]);
  exports.deliver(text, solved, solution);
}

async function showPartition(graphPath: string, named: PlanFile | string, values: Values): Promise<void> {
  const exports = new OutputFiles(values, [graphPath, values.data]);
  const given = await openInput(graphPath, { ...values, readsXyz: exports.needsCoordinates });
  exports.checkAgainst(given);
  const plan = typeof named === 'string' ? findPlan(named, given.data) : named;
  const { input, checked, solution, ours } = await watched(
    () => 'looking for a bound',
    (observer) => judgePartition(solveOnThreads, given, plan, values, observer),
  );
  const { data } = input;
  showDiagnostics(plan.path ?? graphPath, checked.diagnostics);
  if (!solution) {
    if (!values.json) print(asLines([summarisePartition(data, checked, null)]));
    throw new CommandError(
      checked.measures ? 'The partition is not valid. "evenpart solve --initial" repairs it.' : '',
    );
  }
  const words = () => [
    'Verified: the partition is valid.',
    ...describeSolution(data, checked.problem, solution, 'given'),
    (ours && comparePartitions(data, checked, ours))?.text ?? null,
  ];
  exports.deliver(values.json ? resultText(input, solution) : asLines(words()), input, solution);
}
