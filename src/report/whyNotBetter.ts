// Answers "Why not better?": the bound and its reason in two sentences, and what shows it on the picture.
import type { Evidence } from '../certificate/certificate';
import { evidenceFor, heaviestVertices } from '../certificate/evidence';
import { type Flow, listEdges, loadsOf } from '../certificate/flows';
import { GroupSizes } from '../certificate/groups';
import type { CountedReason } from '../certificate/obstacle';
import { givenOf, type ProofCertificate } from '../certificate/proof';
import { Refuter } from '../certificate/refuter';
import { sizeLimitsOf } from '../certificate/strongest';
import type { Decision } from '../exact/decision';
import { startOf } from '../exact/moves';
import { decisionGiven, scaleOf } from '../exact/scale';
import type { GraphData } from '../formats/graphData';
import { counted } from '../formats/text/wording';
import type { Graph } from '../graph/graph';
import { piecesWithout } from '../graph/pieces';
import { findAttribute } from '../problem/attributes';
import type { Objective, ObjectiveByName, ObjectiveName } from '../problem/objectives/objectives';
import type { SplitsObjective } from '../problem/objectives/splits';
import type { Problem } from '../problem/problem';
import type { Solution } from '../solver/solution';
import { formatWeight } from './numbers';
import { explainProof, wordsFor } from './objectiveWords';
import { capitalised, describeLimit, resultsOf } from './verdict';

/** Each `label` is the picture's key for what it marks. */
export interface Marks {
  readonly vertices?: { readonly label: string; readonly vertices: readonly number[] };
  /** The ends are u0, v0, u1, v1 and so on. */
  readonly edges?: { readonly label: string; readonly ends: ArrayLike<number> };
  /** By vertex, an index into `captions`, or -1. */
  readonly areas?: { readonly label: string; readonly groupOf: Int32Array; readonly captions: readonly string[] };
}

export interface WhyNotBetter extends Marks {
  readonly text: string;
}

interface Proved {
  readonly data: GraphData;
  readonly decision: Decision;
  readonly bound: number;
  readonly certificate: ProofCertificate;
}

/** An edge is a bottleneck if it is this full, beside the fullest. Of those, at most this share of all edges is marked. */
const BOTTLENECK = { fullness: 0.97, share: 0.2 };
const DEAREST_FOR_A_PART = 2;

/** It speaks of the first objective that is not proved, or else of the one that the result leads with. */
export function whyNotBetter(data: GraphData, problem: Problem, solution: Solution): WhyNotBetter {
  const results = resultsOf(problem, solution);
  const index = results.findIndex(({ optimal }, i) => !optimal || i === results.length - 1);
  const objective = problem.objectives[index];
  const { value, bound, certificate } = results[index];
  const limit = describeLimit(data, problem, index, results[index]);
  if (limit === null || bound === null || !certificate) {
    const cause =
      WITHOUT_A_BOUND[objective.name] ?? 'No count gives a bound here, and no complete search came to an end.';
    return { text: `Nothing proves that this plan has the ${wordsFor(objective).superlative}. ${cause}` };
  }
  const text = `${limit} ${capitalised(explainProof(data, problem, index, { bound, certificate }, value))}.`;
  const decision = decisionGiven(problem, givenOf(certificate));
  const mark = MARKERS[objective.name] as Marker<Objective>;
  return { text, ...mark(objective, { data, decision, bound, certificate }) };
}

const NO_RELAXATION = 'Its bound needs a limit on sizes, and a graph that is small enough for the effort.';
const WITHOUT_A_BOUND: Partial<Record<ObjectiveName, string>> = {
  cut: NO_RELAXATION,
  distance: NO_RELAXATION,
  inertia: NO_RELAXATION,
  compactness: 'Only a complete search bounds it, and none came to an end.',
};

type Marker<Own> = (objective: Own, proved: Proved) => Marks;

const markCount: Marker<Objective> = (objective, { data, decision, bound, certificate }) => {
  const { graph } = decision.problem;
  if (!('underRules' in certificate)) {
    const label =
      { heaviest: 'heaviest vertices', separator: 'separator' }[certificate.kind as string] ?? 'bottlenecks';
    return markEvidence(data, label, evidenceFor(graph, decision.mostParts, { lowerBound: bound, certificate }));
  }
  return markReason(data, scaleOf(objective, decision).betterThan(bound), certificate);
};

const markDearest: Marker<Objective> = (_, { decision, certificate }) => {
  if (certificate.kind !== 'multipliers') return {};
  const { graph } = decision.problem;
  const paid = graph.weights.map((weight, v) => weight * certificate.prices[v]);
  const count = Math.min(DEAREST_FOR_A_PART * decision.mostParts, Math.ceil(graph.n / 10));
  return { vertices: { label: 'dearest to serve', vertices: heaviestVertices({ ...graph, weights: paid }, count) } };
};

const markGroups: Marker<SplitsObjective> = (objective, { data, decision, certificate }) => {
  const limits = sizeLimitsOf(decision);
  if (limits.highest <= 0) return {};
  const { name, groupOf } = objective.groups;
  const groups = new GroupSizes(objective, decision.problem.graph, limits);
  const cells = findAttribute(data.attributes ?? [], name)?.values;
  const nameOf = (group: number) => String(cells?.[groupOf.indexOf(group)] ?? '');
  const captions: string[] = [];
  const areaOf = new Int32Array(groups.graph.n).fill(-1);
  for (const clusters of certificate.kind === 'groups' ? certificate.stranded : []) {
    for (const own of groups.vicinityOf(clusters) ?? []) areaOf[own] = captions.length;
    captions.push(`a split near ${nameOf(clusters[0][0])}`);
  }
  groups.forced.forEach((splits, group) => {
    if (splits > 0) areaOf[group] = captions.push(`${nameOf(group)}: ${counted(splits + 1, 'part')}`) - 1;
  });
  return captions.length > 0
    ? { areas: { label: 'must be split', groupOf: groupOf.map((group) => areaOf[group]), captions } }
    : {};
};

const MARKERS: { readonly [Name in ObjectiveName]: Marker<ObjectiveByName[Name]> } = {
  parts: markCount,
  heaviest: markCount,
  lightest: markCount,
  spread: (_, { data, decision, certificate }) =>
    certificate.kind === 'extremes'
      ? { ...markReason(data, decision, certificate.lightest), ...markReason(data, decision, certificate.heaviest) }
      : {},
  cut: (_, { decision, certificate }) =>
    certificate.kind === 'flows'
      ? { edges: { label: 'bottlenecks', ends: bottlenecksOf(decision.problem.graph, certificate.flows) } }
      : {},
  change({ initial }, { data, decision }) {
    if (decision.fewestParts < decision.mostParts) return {};
    const { assignment, sizes } = startOf(decision.problem, decision.mostParts, initial);
    const { least, most } = sizeLimitsOf(decision);
    const captions: string[] = [];
    const areaOf = Array.from(sizes, (size, part) => {
      const [verb, weight] = size > most[part] ? ['sheds', size - most[part]] : ['gains', least[part] - size];
      return weight > 0 ? captions.push(`${verb} ${formatWeight(weight, data.weightDecimals)}`) - 1 : -1;
    });
    const groupOf = assignment.map((part) => areaOf[part] ?? -1);
    return captions.length > 0 ? { areas: { label: 'initial parts outside the limits', groupOf, captions } } : {};
  },
  distance: markDearest,
  inertia: markDearest,
  compactness: () => ({}),
  splits: markGroups,
  'split-groups': markGroups,
};

function markReason(data: GraphData, decision: Decision, reason: CountedReason | ProofCertificate): Marks {
  const { problem } = decision;
  const ring = (label: string, vertices: readonly number[]) =>
    vertices.length > 0 ? { vertices: { label, vertices } } : {};
  if (reason.kind === 'apart') return ring('kept apart', problem.constraints.apart[reason.set]);
  if (!('balance' in reason)) return {};
  const refuter = new Refuter(problem);
  const facts = refuter.factsOf(reason.balance);
  const limits = facts.limitsFor(decision);
  const cause = refuter.causeFinder(reason)(limits);
  const without = (label: string, vertices: readonly number[]) =>
    markEvidence(data, label, { vertices, ...piecesWithout(problem.graph, vertices) });
  switch (reason.kind) {
    case 'average':
      return {};
    case 'heavy-vertex':
      return ring('too heavy', [reason.vertex]);
    case 'heaviest':
      return ring('heaviest vertices', cause?.among ? heaviestVertices(facts.graph, cause.among) : []);
    case 'pins': {
      const pins = problem.constraints.pins.filter(({ part }) => part === (cause?.part ?? part));
      return ring(
        'pins that force a size',
        pins.map(({ vertex }) => vertex),
      );
    }
    case 'together':
      return ring('kept together', problem.constraints.together[reason.set]);
    case 'components':
      return facts.components.count > 1 ? without('', []) : {};
    case 'separator':
      return without('separator', reason.vertices);
    case 'block-tree': {
      const vertices = cause?.side === 'heavy' ? facts.blocks.bottlenecks(limits.highest) : [];
      return vertices.length > 0 ? without('bottlenecks', vertices) : {};
    }
  }
}

function markEvidence(
  { weightDecimals }: GraphData,
  label: string,
  { vertices, pieceOf, pieceSizes }: Evidence,
): Marks {
  const captions = pieceSizes.map((size) => `size ${formatWeight(size, weightDecimals)}`);
  return {
    ...(vertices.length > 0 && { vertices: { label, vertices } }),
    ...(pieceOf && {
      areas: {
        label: vertices.length > 0 ? 'pieces and their sizes' : 'components and their sizes',
        groupOf: pieceOf,
        captions,
      },
    }),
  };
}

function bottlenecksOf(graph: Graph, flows: readonly Flow[]): number[] {
  const edges = listEdges(graph);
  const fullness = loadsOf(edges, flows).map((load, edge) => (load > 0 ? load / edges.capacities[edge] : 0));
  const fullestFirst = [...fullness.keys()].sort((a, b) => fullness[b] - fullness[a]);
  return fullestFirst
    .slice(0, Math.ceil(BOTTLENECK.share * fullness.length))
    .filter((edge) => fullness[edge] >= BOTTLENECK.fullness * fullness[fullestFirst[0]])
    .flatMap((edge) => [edges.lower[edge], edges.higher[edge]]);
}
