import type { PlanRef, PlansComparison } from '../../../protocol/plans';
import type { ShownPlan } from '../../../protocol/views';
import { colourParts } from '../../../report/colours';
import { comparisonRows } from '../../../report/score/comparison';
import { alignPlan } from '../../../report/score/matching';
import { scorePlans } from '../../../report/score/score';
import type { Revision } from '../sessions/revision';

/** Each plan is judged in its own order of parts, and drawn in the first one's, so that like parts have like colours. */
export function compare(
  { revision, file, problem: { graph } }: Revision,
  compared: readonly { readonly ref: PlanRef; readonly plan: ShownPlan }[],
): PlansComparison {
  const scores = scorePlans(
    file,
    compared.map(({ plan }) => plan),
  );
  const first = compared[0].plan;
  const firstColours = first.colours ?? colourParts(graph, first.k, first.assignment);
  const plans = scores.map(({ plan, name, faults }, i) => {
    const { k, assignment, labels } = i === 0 ? plan : alignPlan(graph.weights, plan, first);
    const colours = i === 0 ? firstColours : colourParts(graph, k, assignment, firstColours);
    return { ref: compared[i].ref, name, k, assignment, labels, colours, faults: faults.map(({ message }) => message) };
  });
  return { revision, plans, figures: comparisonRows(scores) };
}
