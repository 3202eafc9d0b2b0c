// What the page says about the things that it shows. All of it is plain text.
import { vertexName, type GraphData } from '../../src/formats/graphData';
import { counted } from '../../src/formats/text/wording';
import { degree, edgeCount } from '../../src/graph/graph';
import { describeRole, formatRatio, formatWeight } from '../../src/report/summary';
import type { GraphView } from '../../src/protocol/views';
import type { Highlight } from '../draw/scene';
import { pinsOf, shownOf, type Shown } from './shown';
import type { State } from './state';

export interface Description {
  readonly title: string;
  readonly facts: readonly string[];
  readonly note: string | null;
}

export function vertexDetails(graph: GraphView, state: State, v: number): Description {
  const { kind, assignment } = shownOf(graph, state);
  const pin = state.study ? undefined : pinsOf(graph, state).get(v);
  const part = assignment[v] < 0 ? 'no part yet' : `part ${assignment[v]}`;
  const { result } = state;
  return {
    title: vertexName(graph, v),
    facts: [
      pin === undefined ? part : `pinned to part ${pin}`,
      `weight ${formatWeight(graph.graph.weights[v], graph.weightDecimals)}`,
      counted(degree(graph.graph, v), 'neighbour', 'neighbours'),
    ],
    note: kind === 'result' && result ? describeRole(graph, result.solution, result.evidence, v) : null,
  };
}

export function describePart(graph: GraphView, shown: Shown, part: number): Description {
  const { size, vertices } = shown.measures?.parts[part] ?? { size: 0, vertices: 0 };
  const fault = partFault(shown, part);
  return {
    title: `Part ${part}`,
    facts: [
      `size ${formatWeight(size, graph.weightDecimals)}`,
      counted(vertices, 'vertex', 'vertices'),
      ...(fault ? [fault] : []),
    ],
    note: null,
  };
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
    return fault ? [`Part ${part} is ${fault}.`] : [];
  });
  const others = faults.length - MOST_FAULTS_LISTED;
  const rest = others > 0 ? [`${counted(others, 'more part is', 'more parts are')} empty or in pieces.`] : [];
  return [...faults.slice(0, MOST_FAULTS_LISTED), ...rest].join(' ') || null;
}

/** The size, the lower bound, the ratio and the cut, by name. Those that are not known are null. */
export function figuresOf(
  { weightDecimals, edgeWeightDecimals }: GraphView,
  measures: Shown['measures'],
  lowerBound: number | null,
): Record<'Size' | 'Lower bound' | 'Ratio' | 'Cut', string | null> {
  return {
    Size: measures && formatWeight(measures.size, weightDecimals),
    'Lower bound': lowerBound === null ? null : formatWeight(lowerBound, weightDecimals),
    Ratio: measures && lowerBound !== null ? formatRatio(measures.size, lowerBound) : null,
    Cut: measures && formatWeight(measures.cut, edgeWeightDecimals),
  };
}

export function describePicture({ graph }: GraphData, { colours }: Pick<Shown, 'colours'>): string {
  const counts = `${counted(graph.n, 'vertex', 'vertices')} and ${counted(edgeCount(graph), 'edge', 'edges')}`;
  return colours.length === 0 ? counts : `${counts} in ${counted(colours.length, 'part', 'parts')}`;
}

export function highlightName({ result }: State, { kind, vertices }: Highlight): string {
  const one = vertices.length === 1;
  switch (kind) {
    case 'bound': {
      const certificate = result?.solution.certificate.kind;
      if (certificate === 'separator') return 'separator';
      if (certificate === 'heaviest') return one ? 'heaviest vertex' : 'heaviest vertices';
      return one ? 'bottleneck' : 'bottlenecks';
    }
    case 'centre':
      return one ? 'star centre' : 'star centres';
    case 'island':
      return 'cut off from its part';
    default:
      return kind;
  }
}

export function fileNameOf(uri: string): string {
  return decodeURIComponent(uri.slice(Math.max(uri.lastIndexOf('/'), uri.indexOf(':')) + 1));
}
