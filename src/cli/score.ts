import type { Plan } from '../formats/partitions/plan';
import { poseFor } from '../problem/pose';
import { findPlan } from '../library/findPlan';
import type { Input } from '../library/input';
import { type GivenPlan, savedJson } from '../library/plans';
import { prepareScoring, type ScoreRequest } from '../library/scoring';
import { checkResult } from '../report/resultFile';
import { writeScores } from '../report/score/json';
import { type PlanScore, scorePlans } from '../report/score/score';
import { describeBounds } from '../report/summary';
import { defineCommand } from './command';
import { describeGraph, describeScores } from './describe';
import { EXPORT_FLAGS, OutputFiles } from './exports';
import { refuseTwoStreams, showDiagnostics } from './files';
import { openProblem, READING_FLAGS, RULE_FLAGS } from './flags';
import { asLines } from './output';

const DEFINITION = {
  name: 'score',
  operands: ['FILE', 'PLAN...'],
  description: `Measures plans side by side under the same rules, with no search. A PLAN is a column, a partition
file or table (also zipped, or a workbook), or a result. Exits 0 if they can be read, valid or not.`,
  flags: {
    ...RULE_FLAGS,
    initial: { ...RULE_FLAGS.initial, help: 'the plan that change is measured from (default: the first)' },
    ...READING_FLAGS,
    ...EXPORT_FLAGS,
  },
  examples: {
    "One plan's parts, with a ratio of two columns": 'map.zip ENACTED --weight POP --columns BVAP/VAP',
    'A report on three': 'map.zip ENACTED proposal.csv ours.json --weight POP --tolerance 5 -o report.html',
  },
};

export const score = defineCommand(DEFINITION, async ([path, ...words], values) => {
  refuseTwoStreams(path, ...words, values.initial);
  const exports = new OutputFiles(values, [path, values.data, values.initial, ...words], true);
  const { input: given, start } = await openProblem(path, { ...values, k: undefined }, words);
  const sources: GivenPlan[] = [];
  for (const word of words) sources.push(await findPlan(word, given.data, values));
  const request = prepareScoring(given, sources, start, values);
  const { input, plans, initial } = request;
  exports.checkAgainst(input, undefined, plans.length);
  showDiagnostics(path, request.warnings);
  for (const { source, warnings } of request.opened) showDiagnostics(source.path ?? path, warnings);
  const columns = values.columns === 'all' ? [] : values.columns;
  const scores = scorePlans(input.data, plans, { initial, columns });
  const json = () => writeScores(input.data, scores);
  const text = values.json
    ? json()
    : asLines([...describeScores(input.data, scores), '', describeGraph(input, input.data)]);
  const bounds = exports.has('html') ? provedBounds(request, scores) : undefined;
  exports.deliver(text, input, { plan: plans[0], compared: plans.slice(1), initial, bounds, json });
});

/** A result brings its own bounds, which count once they are verified. */
function provedBounds({ input, opened }: ScoreRequest, scores: readonly PlanScore[]): Map<Plan, string[]> {
  return new Map(
    scores.flatMap(({ plan, valid }, i) => {
      const bounds = valid ? boundsOfResult(input, opened[i].source) : null;
      return bounds ? [[plan, bounds]] : [];
    }),
  );
}

function boundsOfResult({ data }: Input, source: GivenPlan): string[] | null {
  const saved = savedJson(source);
  const checked = saved && 'certificate' in saved ? checkResult({ ...data, rules: {}, pins: [] }, saved) : null;
  if (!checked?.ok) return null;
  const { posed, solution } = checked;
  const bounds = describeBounds(posed, poseFor(posed, solution.k), solution);
  return bounds.map((bound) => `Under the rules that this result records: ${bound}`);
}
