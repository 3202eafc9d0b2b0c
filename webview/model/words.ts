// What the page says about the things that it shows. All of it is plain text.
import { vertexName, type GraphData } from '../../src/formats/graphData';
import { counted } from '../../src/formats/text/wording';
import { degree, edgeCount } from '../../src/graph/graph';
import { describeRole } from '../../src/report/certificateWords';
import { formatAmount } from '../../src/report/numbers';
import type { GraphView, PlanLabel } from '../../src/protocol/views';
import { formatCell } from '../map/shading';
import { partInSentence, partTitle } from './partNames';
import { pinsOf, shownOf, type Shown } from './shown';
import type { State } from './state';

export interface Description {
  readonly title: string;
  readonly facts: readonly string[];
  readonly note: string | null;
}

export function vertexDetails(graph: GraphView, state: State, v: number): Description {
  const shown = shownOf(graph, state);
  const { kind, assignment } = shown;
  const pin = state.study ? undefined : pinsOf(graph, state).get(v);
  const part =
    assignment[v] < 0
      ? kind === 'result' || kind === 'comparison'
        ? 'no part'
        : 'no part yet'
      : partInSentence(shown, assignment[v]);
  const { result, placeNames, shadeColumn } = state;
  const [name, place] = [vertexName(graph, v), placeNames?.values[v]];
  return {
    title: place && place !== name ? `${place} (${name})` : name,
    facts: [
      pin === undefined
        ? part
        : `${graph.rules.lock?.includes(pin) ? 'locked in' : 'pinned to'} ${partInSentence(shown, pin)}`,
      ...(shown.highlights.some(({ kind, vertices }) => kind === 'centre' && vertices.includes(v)) ? ['centre'] : []),
      `weight ${formatAmount(graph.graph.weights[v], graph.weightDecimals)}`,
      counted(degree(graph.graph, v), 'neighbour', 'neighbours'),
      ...(shadeColumn ? [`${shadeColumn.name} ${formatCell(shadeColumn.values[v] ?? null)}`] : []),
    ],
    note:
      kind === 'result' && result?.why && shown.lowerBound === result.solution.lowerBound
        ? describeRole(graph, result.solution, result.evidence, v)
        : null,
  };
}

export function describePart(graph: GraphView, shown: Shown, part: number): Description {
  const { size, vertices } = shown.measures?.parts[part] ?? { size: 0, vertices: 0 };
  const fault = partFault(shown, part);
  const scored = shown.score?.parts.at(part);
  return {
    title: partTitle(shown, part),
    facts: [
      `size ${formatAmount(size, graph.weightDecimals)}`,
      counted(vertices, 'vertex', 'vertices'),
      ...(scored?.figures
        .filter(({ name }) => name !== 'cut')
        .map(({ title, text }) => `${uncapitalised(title)} ${text}`) ?? []),
      ...(scored?.conditions.flatMap(({ name, text, isMet, applies }) =>
        applies ? `${isMet ? 'meets' : 'misses'} ${name} (${text})` : [],
      ) ?? []),
      ...(fault ? [fault] : []),
      ...(shown.kind !== 'trace' && shown.kind !== 'comparison' && graph.rules.lock?.includes(part) ? ['locked'] : []),
    ],
    note: null,
  };
}

function uncapitalised(title: string): string {
  return title[0].toLowerCase() + title.slice(1);
}

export function inOneLine({ title, facts }: Description): string {
  return `${title}: ${facts.join(', ')}`;
}

/** "empty" or "in 3 pieces"; null for a connected part. */
export function partFault({ pieceCounts }: Shown, part: number): string | null {
  const pieces = pieceCounts?.[part] ?? 1;
  return pieces === 1 ? null : pieces === 0 ? 'empty' : `in ${pieces} pieces`;
}

const MOST_FAULTS_LISTED = 3;

/** "Part 0 is in 2 pieces. Part 3 is empty."; null if every part is connected. */
export function describeFaults(shown: Shown): string | null {
  const faults = Array.from(shown.colours.keys()).flatMap((part) => {
    const fault = partFault(shown, part);
    return fault ? [`${partTitle(shown, part)} is ${fault}.`] : [];
  });
  const others = faults.length - MOST_FAULTS_LISTED;
  const rest = others > 0 ? [`${counted(others, 'more part is', 'more parts are')} empty or in pieces.`] : [];
  return [...faults.slice(0, MOST_FAULTS_LISTED), ...rest].join(' ') || null;
}

/** Why the partition that is shown is not valid; null if it is. */
export function faultsOf(graph: GraphView, state: State): string | null {
  const shown = shownOf(graph, state);
  if (state.study?.kind === 'comparison') return state.study.plans[state.compared].faults.join(' ') || null;
  return shown.kind === 'result' ? (state.result?.label.faults ?? null) : describeFaults(shown);
}

/** The server's sentences on the plan that is shown, less its faults. Outside the limits, they say why. */
export function explanationOf({ result, status }: State, { kind }: Shown): string | null {
  if (kind !== 'result' || !result) return null;
  if (result.label.faults === null) return result.explanation;
  return result.label.standing === 'outside' ? (status.error?.message ?? null) : null;
}

/** What was proved for an earlier text, or before a stroke, is not said of this one. */
export function verdictOf({ graph, result, status }: State, { kind }: Shown): string {
  if (kind === 'result' && result) return result.verdict;
  if (graph?.graph.n === 0) return 'No vertices yet';
  if (kind === 'stroke') return 'Draft';
  if (kind === 'offer') return 'The plan on offer';
  return status.progress === null && status.error ? 'No partition' : 'Solving…';
}

/** Which plan is on screen. Null where there is none, or a study says so itself. */
export function planLabelOf({ result }: State, { kind }: Shown): Pick<PlanLabel, 'standing' | 'text'> | null {
  if (kind === 'stroke') return { standing: 'draft', text: 'Draft' };
  if (kind === 'offer') return { standing: 'draft', text: 'On offer' };
  if (kind === 'earlier') return { standing: 'draft', text: 'Of an earlier text' };
  return kind === 'result' ? (result?.label ?? null) : null;
}

export function describePicture({ graph }: GraphData, { colours }: Pick<Shown, 'colours'>): string {
  const counts = `${counted(graph.n, 'vertex', 'vertices')} and ${counted(edgeCount(graph), 'edge', 'edges')}`;
  return colours.length === 0 ? counts : `${counts} in ${counted(colours.length, 'part', 'parts')}`;
}
