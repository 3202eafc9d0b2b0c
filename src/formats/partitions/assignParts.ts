// Gives a meaning to the parts that a file lists: our own numbers from 0, or another tool's labels.
import { UNASSIGNED } from '../../graph/partition';
import { isMissing, isNumeric } from '../tables/numbers';
import { counted, mentioned } from '../text/wording';
import { partsByName } from './columnPlans';
import { type LabelledPlan, labelNumber, numberLabels } from './labels';
import type { Listing } from './listing';

/** Without a `k`, the plan has the parts that it uses. */
export function assignParts(listing: Listing, k: number | null): LabelledPlan {
  const { typed, vertices, placed } = listing;
  const used = new Set<number | string>();
  for (let i = 0; i < placed; i++) used.add(typed[vertices[i]]);
  const labels = [...used].map(String).filter((label) => !isMissing(label));
  return areLabels(labels, k, typed.length) ? byLabels(listing, k) : byNumbers(listing, k);
}

/** Numbers that include 0 are ours, even with a gap, unless no partition of the graph could have them. */
function areLabels(labels: readonly string[], k: number | null, n: number): boolean {
  const numbers = labels.map(labelNumber).filter((number) => number !== null);
  const words = labels.filter((label) => labelNumber(label) === null);
  const count = new Set(numbers).size + words.length;
  if (count === 0 || words.some(isNumeric) || numbers.some((number) => number < 0)) return false;
  // Among numbers, a word is a slip unless it is such as 4B.
  if (words.length > 0)
    return numbers.length === 0 || (!numbers.includes(0) && words.every((word) => /^\d+\p{L}$/u.test(word)));
  if (!numbers.includes(0)) return k === null || k === count;
  return k === null && numbers.filter((number) => number >= n).length > 1;
}

function byLabels(listing: Listing, k: number | null): LabelledPlan {
  const { data, typed, startOf, vertices, placed } = listing;
  const labelOf = (part: number | string, v: number) =>
    startOf[v] < 0 || isMissing(String(part)) ? null : String(part);
  const plan = numberLabels(typed.map(labelOf), partsByName(data));
  for (const v of vertices.subarray(0, placed)) {
    const label = mentioned(String(typed[v]));
    if (plan.assignment[v] === UNASSIGNED) {
      listing.report('bad-part', startOf[v], () => `Expected a part, but found ${typed[v] === '' ? 'none' : label}.`);
    } else if (k !== null && plan.assignment[v] >= k) {
      listing.report(
        'part-out-of-range',
        startOf[v],
        () => `There is no part for ${label}: the file has ${plan.k} labels, but k = ${k}.`,
      );
      plan.assignment[v] = UNASSIGNED;
    }
  }
  return { ...plan, k: k ?? plan.k };
}

function byNumbers(listing: Listing, k: number | null): LabelledPlan {
  const { typed, startOf, vertices, placed } = listing;
  const assignment = new Int32Array(typed.length).fill(UNASSIGNED);
  const parts = k ?? typed.length;
  let highest = 0;
  for (const v of vertices.subarray(0, placed)) {
    const label = typed[v];
    const part = typeof label === 'number' ? label : labelNumber(label);
    if (part === null) {
      const found = label === '' ? 'none' : mentioned(String(label));
      listing.report('bad-part', startOf[v], () => `Expected a part number, such as 0, but found ${found}.`);
    } else if (part < 0 || part >= parts) {
      const limit =
        k === null
          ? `a graph of ${counted(parts, 'vertex', 'vertices')} has at most the parts`
          : `k = ${parts} has the parts`;
      listing.report('part-out-of-range', startOf[v], () => `There is no part ${part}: ${limit} 0 to ${parts - 1}.`);
    } else {
      assignment[v] = part;
      highest = Math.max(highest, part);
    }
  }
  return { k: k ?? highest + 1, assignment, labels: null };
}
