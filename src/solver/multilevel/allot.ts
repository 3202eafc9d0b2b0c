import type { Components } from '../../graph/components';
import { GainQueue } from '../kernel/gainQueue';

/** How many of the k parts each component gets: one each, then always one more where the average is highest. */
export function allotParts({ count, sizes, starts }: Components, k: number): Int32Array {
  if (count === 1) return Int32Array.of(k);
  const shares = new Int32Array(count);
  const queue = new GainQueue(count);
  const give = (component: number) => {
    shares[component]++;
    const vertices = starts[component + 1] - starts[component];
    if (shares[component] < vertices) queue.push(component, sizes[component] / shares[component]);
  };
  for (let component = 0; component < count; component++) give(component);
  for (let given = count; given < k; given++) give(queue.pop());
  return shares;
}
