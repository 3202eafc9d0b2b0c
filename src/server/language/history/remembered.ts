import { planOf } from '../../../formats/partitions/plan';
import type { Remembered } from '../../../protocol/sync';
import type { Revision } from '../sessions/revision';
import type { Bookmark } from './historyFolder';
import type { PlanHistory } from './planHistory';

/**
 * Puts the plan that an earlier release kept into a new history, and gives the bookmark that shows it. It is not known
 * whether the user had worked on that plan, so it counts as theirs.
 */
export function carryOver(remembered: Remembered, { file, parts }: Revision, history: PlanHistory): Bookmark | null {
  const { k, assignment, colours, isSaved = false } = remembered;
  const { n } = file.graph;
  const fits = assignment.length === n && k <= n && assignment.every((part) => part >= 0 && part < k);
  if (!fits || !history.isNew) return null;
  const plan = {
    ...planOf({ k, assignment }, { kind: 'given' }),
    colours: colours?.length === k ? colours : undefined,
  };
  history.visit(history.add(plan, 'remembered'));
  return parts === 'auto' || parts === k ? { state: 'kept', problem: '', parts, isSaved } : null;
}
