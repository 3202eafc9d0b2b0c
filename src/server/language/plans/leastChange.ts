import type { Plan } from '../../../formats/partitions/plan';
import { pose } from '../../../problem/pose';
import { statedAim } from '../../../problem/poseObjectives';
import type { Problem } from '../../../problem/problem';
import type { Revision } from '../sessions/revision';

/** In percent. Without it, the last units of balance would move half the map. */
const SLACK_FOR_UNEVEN_WEIGHTS = 0.1;

/** The text's rules, with the least weight moved from `plan` as the aim. Without a limit on sizes, balance comes first. */
export function leastChangeFrom({ file }: Revision, { k, assignment }: Plan): Problem {
  const { rules, graph } = file;
  const stated = { ...file, initial: assignment };
  if ((rules.tolerance ?? rules.minSize ?? rules.maxSize) !== undefined)
    return pose(stated, k, { objective: ['change'], slack: 0 });
  const isEven = graph.weights.every((weight) => weight === graph.weights[0]);
  const slack = Math.max(rules.slack ?? 0, isEven ? 0 : SLACK_FOR_UNEVEN_WEIGHTS);
  return pose(stated, k, { objective: [statedAim(rules), 'change'], slack });
}
