// Plans that stand in a column of the vertices' attributes, such as a state's enacted districts.
import { findComponents } from '../../graph/components';
import { type Attribute, findAttribute } from '../../problem/attributes';
import type { GraphData } from '../graphData';
import { type LabelledPlan, meansNoPart, numberLabels } from './labels';

const PLAN_TITLE = /^(cd|sd|hd|sldu|sldl|send|hdist|cong)(?![a-z])|dist|part|plan|zone|ward|territor|cluster|region/i;
const MOST_PARTS = 1000;

/** Null if there is no such column. */
export function planFromColumn(data: GraphData, column: string, unassigned?: string): LabelledPlan | null {
  const attribute = findAttribute(data.attributes ?? [], column);
  return attribute ? labelsIn(data, attribute, unassigned) : null;
}

/** The columns that put the vertices in one of a few groups, most of which hang together. The likeliest come first. */
export function planColumns(data: GraphData): string[] {
  const { graph, attributes = [] } = data;
  const islands = attributes.length > 0 ? findComponents(graph).count - 1 : 0;
  const couldBePlan = (attribute: Attribute): boolean => {
    const labels = new Set(attribute.values);
    if (labels.size < 2 || labels.size > Math.min(MOST_PARTS, (graph.n + 1) / 2)) return false;
    // A column that is named like a plan may leave out the water.
    if (labels.has(null) && (labels.size < 3 || !PLAN_TITLE.test(attribute.name))) return false;
    if ([...labels].some((label) => typeof label === 'number' && !Number.isInteger(label))) return false;
    if (PLAN_TITLE.test(attribute.name)) return true;
    return findComponents(graph, labelsIn(data, attribute).assignment).count - islands <= 1.5 * labels.size;
  };
  const names = attributes.filter(couldBePlan).map(({ name }) => name);
  return names.sort((a, b) => Number(PLAN_TITLE.test(b)) - Number(PLAN_TITLE.test(a)));
}

function labelsIn(data: GraphData, { values }: Attribute, unassigned?: string): LabelledPlan {
  return numberLabels(
    values.map((cell) => String(cell ?? '').trim()).map((label) => (meansNoPart(label, unassigned) ? null : label)),
    partsByName(data),
  );
}

export function partsByName({ rules }: Pick<GraphData, 'rules'>): Map<string, number> {
  return new Map(rules.part?.map(({ part, name }) => [name, part]));
}
