import { type Plan, withLabels } from '../formats/partitions/plan';
import { type Input, planText } from '../library/input';
import { NoPartition, planFrom, prepareTask, runTask, type SolveRequest } from '../library/solving';
import { METHOD } from '../problem/options';
import { SWITCH } from '../problem/valueTypes';
import { scorePlans } from '../report/score/score';
import { describeMoves, shortResult } from '../report/summary';
import type { Solution } from '../solver/solution';
import { solveOnThreads } from '../threads/solveOnThreads';
import { defineCommand } from './command';
import { describeGraph, describeScores, describeSolution, listParts, listTrace } from './describe';
import { EXPORT_FLAGS, OutputFiles } from './exports';
import { refuseTwoStreams, showDiagnostics } from './files';
import { openProblem, READING_FLAGS, RULE_FLAGS } from './flags';
import { asLines } from './output';
import { watched } from './progress';

const DEFINITION = {
  name: 'solve',
  operands: ['FILE'],
  description: `Splits the graph into k non-empty connected parts, keeping its pins and rules.
A flag overrides the file's directive of the same name.
Ctrl+C stops the search and gives the best partition so far.`,
  flags: {
    ...RULE_FLAGS,
    ...METHOD,
    ...READING_FLAGS,
    ...EXPORT_FLAGS,
    saveNearest: {
      flag: 'save-nearest',
      help: 'where the rules cannot be met, print and save the nearest plan all the same; the exit code stays 1',
      type: SWITCH,
    },
  },
  examples: {
    'Even parts of a graph or a mesh': 'mesh.graph -k 8 -o mesh.graph.part.8',
    'Districts that keep counties whole': 'map.zip -k 4 --weight POP --tolerance 1 --keep-whole COUNTY -o report.html',
    'An old plan, with the fewest people moved':
      'map.zip --weight POP --tolerance 1 --initial old.csv --objective change -o new.csv',
    'Territories round two depots': 'shops.csv -k 2 --tolerance 10 --objective distance --centre Ash:0 --centre Elm:1',
    'Islands of a grid that feed themselves': 'grid.m -k 3 --require "generation - load >= 0" --cut-edges open.csv',
  },
};

export const solve = defineCommand(DEFINITION, async ([path], values) => {
  refuseTwoStreams(path, values.initial);
  const exports = new OutputFiles(values, [path, values.data]);
  const { input: given, start } = await openProblem(path, { ...values, ...exports.reading });
  const task = prepareTask(given, values, start);
  const { input, problem } = task;
  exports.checkAgainst(input, start?.source);
  showDiagnostics(path, task.warnings);
  const deliver = (plan: Plan, solution: Solution | null, lines: (labelled: Input) => (string | null)[]): void => {
    const text = values.json
      ? planText(input, plan, solution)
      : asLines(lines({ ...input, data: withLabels(input.data, plan) }));
    exports.deliver(text, input, { plan, solution, initial: start?.plan, repaired: start?.source });
  };
  // The limit is the user's, so it covers starting and reading too.
  const timeLimit = values.timeLimit === undefined ? undefined : Math.max(0, values.timeLimit - process.uptime());
  const { solution } = await watched(
    (found) => shortResult(input.data, problem, found),
    (observer) => runTask(solveOnThreads, task, { ...values, timeLimit }, observer),
  ).catch((error: unknown) => {
    if (values.saveNearest && error instanceof NoPartition && error.nearest) {
      const plan = error.nearest;
      deliver(plan, null, ({ data }) => describeScores(data, scorePlans(data, [plan], { figures: 'asked' })));
    }
    throw error;
  });
  deliver(planFrom(task, solution), solution, (labelled) =>
    describe({ ...task, input: labelled }, solution, exports.savesPartition),
  );
});

function describe({ input, problem, start }: SolveRequest, solution: Solution, isSaved: boolean): (string | null)[] {
  const { data } = input;
  return [
    ...describeSolution(data, problem, solution),
    start && describeMoves(data, start.plan.assignment, solution.assignment),
    describeGraph(input, data),
    ...listParts(data, problem, solution, isSaved),
    ...listTrace(data, solution),
  ];
}
