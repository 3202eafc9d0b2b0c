// The number of parts, the limits on their sizes, and slack.
import { counted } from '../../formats/text/wording';
import { statedAim } from '../../problem/poseObjectives';
import { type Checker, removing } from './checker';
import { sizeLimitIn } from '../objectiveChoices';

export function checkSlack({ rules, spelt, add }: Checker): void {
  const { slack = 0, objective } = rules;
  if (slack === 0 || statedAim(rules) !== 'cut') return;
  const limit = sizeLimitIn(rules);
  if (limit) {
    const message = `${spelt('slack')} cannot stand beside ${spelt(limit)} while the cut comes first: it gives up a little of another objective for a smaller cut. Remove one of them, or put another objective first.`;
    add('slack', { message, fixes: [removing('slack'), ...(objective ? [] : [removing(limit)])] });
  } else {
    const message = `${spelt('slack')} trades balance for a smaller cut, and ${spelt('objective')} cut asks for no balance. Use a tolerance in its place.`;
    const fix = { title: `Change to @tolerance ${slack}%`, rules: { slack: null, tolerance: slack } };
    add('slack', { message, fixes: [fix] });
  }
}

export function checkLimits({ rules: { minSize, maxSize }, spelt, add }: Checker): void {
  if (minSize !== undefined && maxSize !== undefined && minSize > maxSize) {
    const message = `${spelt('minSize')} ${minSize} is above ${spelt('maxSize')} ${maxSize}, so no size is allowed.`;
    add('minSize', { message, fixes: [{ title: 'Swap the two', rules: { minSize: maxSize, maxSize: minSize } }] });
  }
}

export function checkParts({ rules, spelt, add }: Checker): void {
  const { k, shares, minSize, maxSize } = rules;
  if (shares && k !== undefined && k !== shares.length) {
    const message = `${spelt('shares')} is for ${counted(shares.length, 'part')}, but ${spelt('k')} says ${k}. Give one share for each part.`;
    const fix = { title: `Change the number of parts to ${shares.length}`, rules: { k: shares.length } };
    add('shares', { message, fixes: [fix, removing('shares')] });
  } else if (k === 'auto' && minSize === undefined && maxSize === undefined) {
    const message = `${spelt('k')} auto needs a max-size, to find the fewest parts under it, or a min-size, to find the most parts above it.`;
    add('k', { message });
  }
}
