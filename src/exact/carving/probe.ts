import type { Resumable, StepCounter } from '../stepCounter';
import type { PartGrower, Wanted } from './partGrower';

/** The anchor that is in the fewest parts, of those whose parts can be listed in `trial` steps. */
export function* narrowestAnchor(
  grower: PartGrower,
  counter: StepCounter,
  choices: readonly Wanted[],
  anchors: readonly number[],
  trial: number,
): Resumable<number | null> {
  let [best, fewest]: [number | null, number] = [null, Infinity];
  for (const anchor of anchors) {
    const until = counter.steps + trial;
    let count = 0;
    for (const wanted of choices) {
      grower.start({ ...wanted, anchor });
      for (let next = grower.next(until); next !== 'end' && count < fewest; next = grower.next(until)) {
        if (next === 'part') count++;
        else if (counter.isDue) yield;
        else count = Infinity;
      }
    }
    if (count < fewest) [best, fewest] = [anchor, count];
    if (fewest <= 1) break;
  }
  return best;
}
