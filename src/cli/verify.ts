import type { GraphData } from '../formats/graphData';
import { planOf } from '../formats/partitions/plan';
import type { ClaimedPlan, ClaimedResult } from '../formats/partitions/readResult';
import { isPlanFile, readPlanFile, recordedReading } from '../library/files';
import { findPlan, unpacked } from '../library/findPlan';
import { planText } from '../library/input';
import { withPins } from '../library/pins';
import { type PlanFile, savedJson } from '../library/plans';
import { judgePartition, underRulesOf } from '../library/verifying';
import { METHOD, RULES } from '../problem/options';
import { isBetterSolution } from '../problem/compare';
import { poseFor } from '../problem/pose';
import { rulesOf } from '../problem/statedGraph';
import { comparePartitions, summarisePartition } from '../report/partitionFile';
import { checkResult } from '../report/resultFile';
import { solveOnThreads } from '../threads/solveOnThreads';
import type { FlagValues } from './arguments';
import { defineCommand } from './command';
import { describeSolution } from './describe';
import { CommandError } from './errors';
import { EXPORT_FLAGS, OutputFiles } from './exports';
import { openInput, refuseTwoStreams, showDiagnostics } from './files';
import { openProblem, READING_FLAGS, RULE_FLAGS } from './flags';
import { asLines, warn } from './output';
import { watched } from './progress';

const DEFINITION = {
  name: 'verify',
  operands: ['FILE', 'RESULT'],
  description: `RESULT is the JSON of "solve --json", whose partition, figures and certificates are recomputed
from the graph. Or it is a partition file from any tool, or a column that holds a plan, which is
checked, measured against a bound, and compared with Evenpart's own. Exits 1 if the check fails.`,
  flags: {
    ...RULE_FLAGS,
    k: {
      ...RULES.k,
      help: 'the number of parts (default: the K of NAME.part.K, else @parts, else the parts that the plan has)',
    },
    initial: { ...RULES.initial, help: 'the plan that change is measured from' },
    effort: { ...METHOD.effort, help: `${METHOD.effort.help}, for a partition file's bound` },
    threads: METHOD.threads,
    ...READING_FLAGS,
    ...EXPORT_FLAGS,
  },
  examples: {
    'A result, which needs no flags': 'map.zip ours.json',
    "Another tool's partition": 'mesh.graph mesh.graph.part.8',
    'A column, under a rule': 'map.zip ENACTED --weight POP --tolerance 5',
  },
};

type Values = FlagValues<typeof DEFINITION.flags>;

export const verify = defineCommand(DEFINITION, ([graphPath, path], values) => {
  refuseTwoStreams(graphPath, path, values.initial);
  const plan = isPlanFile(path) ? readPlanFile(path) : null;
  const saved = plan && savedJson(plan);
  const exports = new OutputFiles(values, [graphPath, values.data, values.initial, plan?.path ?? undefined]);
  const { islands, objective } = saved?.problem?.rules ?? {};
  const recorded = saved && { ...recordedReading(graphPath, saved), islands, objective };
  const opening = { ...recorded, ...values, ...exports.reading, ...(saved && { usesShapes: true }) };
  const job = { graphPath, values, opening, exports };
  return saved && 'certificate' in saved ? showResult(job, path, saved) : showPartition(job, plan ?? path, saved);
});

interface Job {
  readonly graphPath: string;
  readonly values: Values;
  /** The flags, over what a saved result says of how its graph was read. */
  readonly opening: Values;
  readonly exports: OutputFiles;
}

async function showResult(
  { graphPath, values, opening, exports }: Job,
  path: string,
  result: ClaimedResult,
): Promise<void> {
  const fitsPlan = ({ graph }: GraphData): boolean => graph.n === result.assignment.length;
  const input = withPins(await openInput(graphPath, { ...opening, fitsPlan }), values.pins);
  const checked = checkResult(input.data, result, values);
  if (!checked.ok) {
    warn(asLines(checked.faults.map((fault) => `${path}: ${fault}`)));
    throw new CommandError(`${path} does not verify against ${graphPath}.`);
  }
  const { posed, solution } = checked;
  const solved = { ...input, data: posed };
  exports.checkAgainst(solved);
  const plan = planOf({ ...solution, labels: result.labels }, { kind: 'file', path });
  const words = () => describeSolution(posed, poseFor(posed, solution.k), solution, 'given');
  const text = values.json
    ? planText(solved, plan, solution)
    : asLines(['Verified: the partition, its figures and its certificate hold.', ...words()]);
  exports.deliver(text, solved, { plan, solution });
}

async function showPartition(
  { graphPath, values, opening, exports }: Job,
  named: PlanFile | string,
  saved: ClaimedPlan | null,
): Promise<void> {
  const { input: opened, start } = await openProblem(
    graphPath,
    opening,
    typeof named === 'string' ? [] : [named.path ?? ''],
  );
  const given = underRulesOf(opened, saved);
  exports.checkAgainst({ ...given, data: { ...given.data, rules: rulesOf(given.data, values) } });
  const source = await (typeof named === 'string'
    ? findPlan(named, given.data, values)
    : unpacked(named, given.data, values));
  const { input, checked, plan, solution, ours } = await watched(
    () => 'looking for a bound',
    (observer) => judgePartition(solveOnThreads, given, source, values, observer),
  );
  const { data } = input;
  showDiagnostics(source.path ?? graphPath, checked.diagnostics);
  if (!plan) throw new CommandError();
  const words = () => [
    checked.feasible ? 'Verified: the partition is valid.' : null,
    ...(solution
      ? describeSolution(
          data,
          checked.problem,
          solution,
          ours && isBetterSolution(checked.problem, ours, solution) ? 'beaten' : 'given',
        )
      : [summarisePartition(data, checked, null)]),
    (ours && comparePartitions(data, checked, ours))?.text ?? null,
  ];
  const text = !values.json ? asLines(words()) : checked.feasible ? planText(input, plan, solution) : '';
  exports.deliver(text, input, { plan, solution, initial: start?.plan });
  if (!checked.feasible)
    throw new CommandError(
      'The partition is not valid. "evenpart score" gives all its figures, and "evenpart solve --initial" repairs it.',
    );
}
