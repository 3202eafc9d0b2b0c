import type { GraphData } from '../../../formats/graphData';
import { planColumns, planFromColumn } from '../../../formats/partitions/columnPlans';
import type { ColumnView } from '../../../protocol/views';

export function describeColumns(data: GraphData): ColumnView[] {
  const plans = planColumns(data);
  return (data.attributes ?? []).map(({ name, values }) => {
    const { k = null, labels = null } = (plans.includes(name) ? planFromColumn(data, name) : null) ?? {};
    return { name, isNumeric: values.every((cell) => typeof cell !== 'string'), parts: k, labels };
  });
}
