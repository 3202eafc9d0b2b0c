// The rules and the figures, in sentences for a reader who has never used Evenpart.
import { type GraphData, vertexName } from '../../formats/graphData';
import type { Labelled } from '../../formats/partitions/plan';
import { counted, listVertices, mentioned } from '../../formats/text/wording';
import type { ObjectiveName } from '../../problem/objectives/objectives';
import type { RuleName, RuleValue, Vertex } from '../../problem/options';
import { linksIslands } from '../../problem/pose';
import { vertexFinder } from '../../problem/statedGraph';
import { formatSum } from '../numbers';
import { partLabel, partTitle } from '../parts';

type Data = Labelled<GraphData>;

const AIMS: Record<Exclude<ObjectiveName, 'parts'>, string> = {
  heaviest: 'the least heaviest part',
  lightest: 'the greatest lightest part',
  spread: 'the least spread',
  cut: 'the least cut',
  change: 'the least weight moved',
  distance: 'the least distance',
  inertia: 'the least inertia',
  compactness: 'the greatest compactness',
  splits: 'the fewest splits',
  'split-groups': 'the fewest split groups',
};

export const MEANINGS: Record<ObjectiveName, string> = {
  parts: 'How many parts there are.',
  heaviest: 'The size of the largest part.',
  lightest: 'The size of the smallest part.',
  spread: 'The heaviest part less the lightest.',
  cut: 'The number, or the total weight, of the edges between two parts. On a map an edge joins two neighbouring units, so a smaller cut means tidier borders.',
  change:
    'The weight that lies in another part than in the plan that it is compared with, once like parts are matched.',
  distance: "Each vertex's weight times its distance from its part's centre, added up.",
  inertia: "Each vertex's weight times the square of its distance from its part's centre, added up.",
  compactness:
    "The harmonic mean of the parts' Polsby-Popper scores, 4π × area / perimeter². A circle scores 1, and a thin or ragged shape nearly 0.",
  splits: 'For each group, the parts that it touches less one, added up.',
  'split-groups': 'The number of groups that lie in more than one part.',
};

const named = (data: Data, vertices: readonly Vertex[]): string => listVertices(data, vertices.map(vertexFinder(data)));

const SENTENCES: { readonly [Name in RuleName]: (value: RuleValue<Name>, data: Data) => string | string[] } = {
  k: (k) => (k === 'auto' ? 'The limits on sizes decide the number of parts.' : `The plan has ${counted(k, 'part')}.`),
  tolerance: (percent) => `Each part's size is within ${percent}% of its target.`,
  minSize: (size) => `Each part's size is at least ${formatSum(size)}.`,
  maxSize: (size) => `Each part's size is at most ${formatSum(size)}.`,
  shares: (shares) => `The parts' targets are in the proportions ${shares.join(' : ')}.`,
  balance: (weights) =>
    weights.map(({ weight, tolerance }) => `Each part's ${mentioned(weight)} is within ${tolerance}% of its target.`),
  require: (texts) => texts.map((text) => `The parts' sums meet the condition ${text}.`),
  together: (sets, data) => sets.map((set) => `The ${named(data, set)} are in one part.`),
  apart: (sets, data) => sets.map((set) => `The ${named(data, set)} are in different parts.`),
  centre: (centres, data) =>
    centres.map(
      ({ vertex, part }) =>
        `The centre of ${partLabel(data, part)} is ${mentioned(vertexName(data, vertexFinder(data)(vertex)))}.`,
    ),
  lock: (parts, data) => parts.map((part) => `${partTitle(data, part)} holds its pinned vertices and no others.`),
  keepWhole: (columns) =>
    `The groups of ${columns.map(mentioned).join(', and then of ')} are split as little as possible.`,
  objective: (names) => `The aim is ${names.map((name) => AIMS[name]).join(', then ')}.`,
  slack: (percent) =>
    percent > 0 ? `The first aim may be ${percent}% worse than the best found, to improve the next.` : [],
  initial: (plan) => `The plan to stay near is ${mentioned(plan.replace(/^.*[\\/]/s, ''))}.`,
  islands: () => [],
  part: () => [],
};

export function describeRules(data: Data, hasLinks: boolean): string[] {
  const { rules, pins } = data;
  const sentencesOf = <Name extends RuleName>(name: Name, value: RuleValue<Name> | undefined): string | string[] =>
    value === undefined ? [] : SENTENCES[name](value, data);
  const pinnedParts = [...new Set(pins.map(({ part }) => part))].sort((a, b) => a - b);
  const pinnedTo = (part: number) => pins.flatMap((pin) => (pin.part === part ? pin.vertex : []));
  return [
    `Each part is connected, and none is empty.${hasLinks && linksIslands(data, rules) ? ' An island counts as joined to the nearest land of its part.' : ''}`,
    ...(Object.keys(SENTENCES) as RuleName[]).flatMap((name) => sentencesOf(name, rules[name])),
    ...pinnedParts.map((part) => `${partTitle(data, part)} holds ${listVertices(data, pinnedTo(part))}.`),
  ];
}
