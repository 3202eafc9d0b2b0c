// Gives a meaning to the parts that a file lists: our own numbers from 0, or another tool's labels.
import { UNASSIGNED } from '../../graph/partition';
import { isMissing, isNumeric } from '../tables/numbers';
import { counted, mentioned } from '../text/wording';
import { partsByName } from './columnPlans';
import { type LabelledPlan, labelNumber, meansNoPart, numberLabels } from './labels';
import type { Listing } from './listing';
import { countFrom, labelsFor } from './plan';

/** Without a `k`, the plan has the parts that it uses. */
export function assignParts(listing: Listing, k: number | null): LabelledPlan {
  const { typed, vertices, placed, unassigned } = listing;
  const used = new Set<number | string>();
  for (let i = 0; i < placed; i++) used.add(typed[vertices[i]]);
  const none = new Set([...used].filter((label) => meansNoPart(String(label), unassigned)));
  const listed = vertices.subarray(0, placed);
  const given = none.size === 0 ? listed : listed.filter((v) => !none.has(typed[v]));
  const labels = [...used].filter((label) => !none.has(label) && !isMissing(String(label))).map(String);
  // Where 0 means no part, the parts count from 1.
  const countsFromOne = unassigned !== undefined && labelNumber(unassigned) === 0;
  if (areLabels(labels, countsFromOne ? null : k, typed.length)) return byLabels(listing, given, k);
  const plan = byNumbers(listing, given, k);
  const width = labels.find((label) => /^0\d+$/.test(label))?.length;
  return width ? { ...plan, labels: countFrom(0, plan.k).map((label) => label.padStart(width, '0')) } : plan;
}

/** Numbers that include 0 are ours, even with a gap, unless no partition of the graph could have them. */
function areLabels(labels: readonly string[], k: number | null, n: number): boolean {
  const numbers = labels.map(labelNumber).filter((number) => number !== null);
  const words = labels.filter((label) => labelNumber(label) === null);
  if (labels.length === 0 || words.some(isNumeric) || numbers.some((number) => number < 0)) return false;
  // Among mostly numbers, a word is a slip unless it is such as 4B.
  if (words.length > numbers.length) return true;
  if (words.length > 0) return !numbers.includes(0) && words.every((word) => /^\d+\p{L}$/u.test(word));
  if (!numbers.includes(0)) return k === null || numbers.some((number) => number >= k);
  return k === null && numbers.filter((number) => number >= n).length > 1;
}

/** `given` are the vertices that the file gives a part. */
function byLabels(listing: Listing, given: Int32Array, k: number | null): LabelledPlan {
  const { data, typed, startOf } = listing;
  const labels = new Array<string | null>(typed.length).fill(null);
  const labelOf = new Map(Array.from(new Set(typed), (part) => [part, isMissing(String(part)) ? null : String(part)]));
  for (const v of given) labels[v] = labelOf.get(typed[v]) ?? null;
  const quoted = (v: number): string => mentioned(String(typed[v]));
  const plan = numberLabels(labels, partsByName(data));
  for (const v of given) {
    if (plan.assignment[v] === UNASSIGNED) {
      listing.report('bad-part', startOf[v], () => `Expected a part, but found ${quoted(v)}. Leave it blank for none.`);
    } else if (k !== null && plan.assignment[v] >= k) {
      listing.report(
        'part-out-of-range',
        startOf[v],
        () => `There is no part for ${quoted(v)}: the file has ${plan.k} labels, but k = ${k}.`,
      );
      plan.assignment[v] = UNASSIGNED;
    }
  }
  return k === null ? plan : { ...plan, k, labels: plan.labels && labelsFor(k, plan.labels) };
}

function byNumbers(listing: Listing, given: Int32Array, k: number | null): LabelledPlan {
  const { typed, startOf } = listing;
  const assignment = new Int32Array(typed.length).fill(UNASSIGNED);
  const parts = k ?? typed.length;
  const numbers = new Map(Array.from(new Set(typed), (label) => [label, labelNumber(String(label))]));
  let highest = 0;
  for (const v of given) {
    const label = typed[v];
    const part = numbers.get(label) ?? null;
    if (part === null) {
      listing.report(
        'bad-part',
        startOf[v],
        () => `Expected a part number, such as 0, but found ${mentioned(String(label))}.`,
      );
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
