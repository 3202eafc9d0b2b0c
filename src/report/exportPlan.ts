// Any plan, valid or not, in any of the formats that it can be saved in.
import { summaryColumns } from '../formats/export/columns';
import { writeCsv, writeTable } from '../formats/export/csv';
import { writeDot } from '../formats/export/dot';
import { type ExportFormat, exportObstacle, type ExportOptions } from '../formats/export/formats';
import { writeGeoJson } from '../formats/export/geoJson';
import { type Plan, withLabels } from '../formats/partitions/plan';
import { poseOn } from '../formats/partitions/posedProblem';
import { writeResult } from '../formats/partitions/result';
import { type DialectGraph, writePartition } from '../formats/partitions/write';
import type { Attribute } from '../problem/attributes';
import { withParts } from '../problem/problem';
import type { Solution } from '../solver/solution';
import { colourParts, PALETTE } from './colours';
import { writeReport } from './page/report';
import { writeSvg } from './picture/svg';
import { writeUnproved } from './score/json';
import { planFaults, type PlanScore, scorePlans } from './score/score';
import { cutEdgeColumns, splitGroupColumns, stacked } from './score/tables';

export interface PlanExport extends ExportOptions {
  /** The same plan with its bounds, where it is valid and they are known. */
  readonly solution?: Solution | null;
  /** For each part, an index into the palette. */
  readonly colours?: ArrayLike<number>;
  /** Further plans, for the formats that `holdsSeveralPlans`. */
  readonly compared?: readonly Plan[];
  /** What `change` is measured from, where that is neither the rules' initial plan nor the first. */
  readonly initial?: Plan;
  /** For a report: what the graph is called, and the sentences on each plan's bounds where `solution` does not give them. */
  readonly title?: string;
  readonly bounds?: ReadonlyMap<Plan, readonly string[]>;
}

export type ExportedGraph = DialectGraph & { readonly weight?: string | null };

/** A plan that breaks a rule says so wherever its format has room. Throws where `exportObstacle` gives a reason. */
export function exportPlan(
  format: ExportFormat,
  given: ExportedGraph,
  plan: Plan,
  options: PlanExport = {},
): string | Uint8Array {
  const obstacle = exportObstacle(format, given, options);
  if (obstacle !== null) throw new RangeError(obstacle);
  const { solution, compared = [], initial, firstPart, reading = {} } = options;
  const { k, assignment } = plan;
  const data = withLabels(given, plan);
  const plans = [plan, ...compared];
  const columns = options.columns === 'all' ? [] : options.columns;
  const posed = (one: Plan) => ({
    data: withLabels(given, one),
    assignment: one.assignment,
    problem: withParts(poseOn(given, one), one.k),
  });
  const faults = () => planFaults(given, plan).map(({ message }) => message);
  const colours = () =>
    Array.from(options.colours ?? colourParts(posed(plan).problem.graph, k, assignment), (i) => PALETTE.light[i]);
  const table = (columnsOf: (score: PlanScore) => readonly Attribute[]): string => {
    const scores = scorePlans(given, plans, { figures: 'none' });
    return writeTable(
      stacked(
        scores.map(columnsOf),
        scores.map(({ name }) => name),
      ),
    );
  };
  const numbered = (one: Plan): Plan =>
    firstPart && !withLabels(given, one).labels
      ? { ...one, labels: one.labels.map((_, part) => String(part + firstPart)) }
      : one;
  switch (format) {
    case 'part':
      return writePartition(data, assignment);
    case 'csv':
      return writeCsv(data, assignment, options);
    case 'json':
      if (solution) return writeResult(data, solution, given.weight, reading);
      return writeUnproved(given, scorePlans(given, [plan], { initial, columns })[0], {
        ...reading,
        weight: given.weight ?? undefined,
      });
    case 'dot':
      return writeDot(data, assignment, colours(), firstPart, faults());
    case 'geojson':
      return writeGeoJson(posed(plan), { ...options, faults: faults() });
    case 'svg': {
      const [score] = scorePlans(given, [numbered(plan)], { figures: 'none' });
      return writeSvg(given, { score, colours: colours(), links: posed(plan).problem.links });
    }
    case 'summary':
      return table((score) => [...summaryColumns(posed(score.plan), options), ...faultColumn(score)]);
    case 'split-groups':
      return table((score) => splitGroupColumns(given, { ...score, plan: numbered(score.plan) }));
    case 'cut-edges':
      return table((score) => cutEdgeColumns(given, posed(score.plan).problem, numbered(score.plan)));
    case 'html': {
      const scores = scorePlans(given, plans.map(numbered), { initial, columns });
      return writeReport(given, scores, { ...options, bounds: plans.map((one) => options.bounds?.get(one)) });
    }
  }
}

/** Only for a plan that is not valid. A fault of the whole plan stands in each row. */
function faultColumn({ valid, faults, parts }: PlanScore): Attribute[] {
  const textOf = (row: number) =>
    faults.flatMap(({ part, message }) => (row === (part ?? row) ? message : [])).join(' ');
  return valid ? [] : [{ name: 'faults', values: parts.map(({ part }) => textOf(part)) }];
}
