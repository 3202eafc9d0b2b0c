// Scores as JSON, in the user's units. Their fields are a result's, without its bounds.
import type { GraphData } from '../../formats/graphData';
import { withLabels } from '../../formats/partitions/plan';
import { poseOn, poserFor } from '../../formats/partitions/posedProblem';
import {
  amountText,
  documentText,
  type Fields,
  objectText,
  partFields,
  planFields,
  RESULT_VERSION,
} from '../../formats/partitions/result';
import type { Problem } from '../../problem/problem';
import type { ReadingOptions } from '../../problem/readingOptions';
import type { PlanScore } from './types';

const json = JSON.stringify;

/** What `score --json` prints. */
export function writeScores(data: GraphData, scores: readonly PlanScore[]): string {
  const problems = poserFor(data);
  const plans = scores.map((score) => `\n    ${objectText(scoreFields(data, problems(score.k), score))}`);
  return documentText({ version: json(RESULT_VERSION), plans: `[${plans.join(',')}\n  ]` });
}

/** A plan of which nothing is proved, which says whether it is valid where a result has its certificates. */
export function writeUnproved(data: GraphData, score: PlanScore, reading: ReadingOptions): string {
  const { plan } = score;
  const problem = poseOn(data, plan);
  const { head, tail } = planFields(withLabels(data, plan), problem, plan, reading);
  return documentText({ ...head, ...scoreFields(data, problem, score), ...tail });
}

function scoreFields(data: GraphData, problem: Problem, score: PlanScore): Fields {
  const { plan, name, valid, faults, unassigned, k, size, lightest, cut, objectives } = score;
  const measured = score.parts.map(({ size, vertices }) => ({ size: size.amount, vertices }));
  const centres = score.parts.map(({ centre }) => centre);
  const polsbyPoppers = score.parts.map(({ polsbyPopper }) => polsbyPopper ?? NaN);
  const parts = partFields(data, problem, { ...plan, parts: measured }, { centres, polsbyPoppers }).map(
    (fields, part) => {
      const { label, name, pieces, sums } = score.parts[part];
      return objectText({
        ...fields,
        name: json(withLabels(data, plan).labels ? label : (name ?? label)),
        pieces: json(pieces),
        columns: sums.length === 0 ? undefined : json(Object.fromEntries(sums.map(({ name, value }) => [name, value]))),
      });
    },
  );
  return {
    name: json(name),
    valid: json(valid),
    faults: json(faults.map(({ code, message }) => ({ code, message }))),
    unassigned: json(unassigned),
    k: json(k),
    size: amountText(size, data.weightDecimals),
    lightest: amountText(lightest, data.weightDecimals),
    cut: amountText(cut, data.edgeWeightDecimals),
    objectives: json(objectives.map(({ name, column, value }) => ({ name, column, value }))),
    parts: `[${parts.join(',')}]`,
  };
}
