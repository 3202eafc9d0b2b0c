import { clamp, pointAt } from '../geometry';
import type { Frame, Scene } from './scene';
import type { Paint, Primitive } from './primitives';
import { isHighContrast, paletteColour, type Theme } from './theme';
import type { View } from './view';

/** Beyond this many edges, or pixels of edge, an even sample is drawn: more would add time and nothing to see. */
const MOST_EDGES = 50_000;
const MOST_INK = 1_500_000;

/** Where a region shows the part, an edge shorter than this many pixels is left out. */
const SHORTEST = 1.6;

/** Beyond this many, the more links there are, the fainter each one is. */
const FEW_LINKS = 20;

const CUT = -2;
const FADED = -3;

interface Batch {
  readonly ends: number[];
  ink: number;
}

/** An edge inside a part has the part's colour; a cut edge is grey, and dashed where there is room. */
export function drawEdges(scene: Scene, frame: Frame, view: View, onRegions: boolean): Primitive[] {
  const { theme } = frame;
  const batches = collectEdges(scene, frame, view, onRegions);
  const inkOf = (wanted: (key: number) => boolean): number =>
    [...batches].reduce((sum, [key, { ink }]) => sum + (wanted(key) ? ink : 0), 1);
  const count = [...batches.values()].reduce((sum, { ends }) => sum + ends.length / 4, 0);
  const allInk = inkOf(() => true);
  const area = frame.width * frame.height;
  const sparse = count < 3000 && allInk < 0.15 * area;
  const width = sparse ? clamp(view.spacing / 28, 0.9, 1.7) : 0.9;
  // The edges on the surface of a solid point every way, and would only be noise.
  const usual = view.seeThrough ? clamp(0.55 + view.spacing / 100, 0, 0.75) : 0.35;
  const strongest = isHighContrast(theme) ? usual + 0.25 : usual;

  return [...batches]
    .sort(([a], [b]) => a - b)
    .map(([key, batch]): Primitive => {
      const ink = key >= -1 ? inkOf((other) => other >= -1) : batch.ink;
      const stride = Math.max(1, count / MOST_EDGES, allInk / MOST_INK);
      const ends = stride > 1 ? sample(batch.ends, stride) : batch.ends;
      // The more lines lie on top of each other, the fainter each one is.
      const opacity = (most: number, cover: number): number => clamp((cover * area * stride) / ink, 0.02, most);
      if (key === FADED) return { kind: 'lines', ends, stroke: theme.foreground, opacity: opacity(0.12, 0.02) };
      if (key !== CUT) {
        const stroke = paletteColour(theme, key < 0 ? undefined : key);
        return { kind: 'lines', ends, stroke, width, opacity: opacity(strongest, 0.25) };
      }
      const dash = view.spacing >= 14 && ink < 0.05 * area ? [2.5 * width, 2.5 * width] : undefined;
      const most = isHighContrast(theme) ? 0.9 : 0.6;
      return { kind: 'lines', ends, stroke: theme.foreground, width: 0.9 * width, dash, opacity: opacity(most, 0.035) };
    });
}

export function linkStyle(theme: Theme): Paint {
  return { stroke: theme.foreground, width: 1, dash: [4, 3], opacity: isHighContrast(theme) ? 0.9 : 0.55 };
}

/** The edges that were added to join islands. Each end has a dot, since an island may be too small to see. */
export function drawLinks({ data: { links } }: Scene, { theme }: Frame, { screen }: View): Primitive[] {
  if (links.length === 0) return [];
  const ends = links.flat().map((v) => pointAt(screen, v));
  const style = linkStyle(theme);
  const opacity = (style.opacity ?? 1) * clamp(Math.sqrt(FEW_LINKS / links.length), 0.2, 1);
  return [
    { kind: 'lines', ends: ends.flat(), ...style, opacity },
    { kind: 'marks', symbol: 'circle', marks: ends.flatMap((end) => [...end, 1.4]), fill: theme.foreground, opacity },
  ];
}

export function markedEdgeStyle(theme: Theme): Paint {
  return { stroke: theme.error, width: 3 };
}

export function drawMarkedEdges({ markedEdges }: Scene, { theme }: Frame, { screen }: View): Primitive[] {
  if (!markedEdges) return [];
  return [
    { kind: 'lines', ends: Array.from(markedEdges.ends).flatMap((v) => pointAt(screen, v)), ...markedEdgeStyle(theme) },
  ];
}

/** By palette index, or -1 for no part, `CUT` or `FADED`. */
function collectEdges(scene: Scene, frame: Frame, view: View, onRegions: boolean): Map<number, Batch> {
  const { n, offsets, neighbours } = scene.data.graph;
  const { assignment, colours, isolated } = scene;
  const { screen, outside, buried, seeThrough } = view;
  const shortest = onRegions ? SHORTEST : 0.5;
  const longest = Math.hypot(frame.width, frame.height);
  const batches = new Map<number, Batch>();
  for (let v = 0; v < n; v++) {
    if (buried[v] && !seeThrough) continue;
    const part = assignment[v];
    const x = screen[2 * v];
    const y = screen[2 * v + 1];
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      const u = neighbours[e];
      if (u < v || outside[u] & outside[v] || (buried[u] && !seeThrough)) continue;
      const length = Math.sqrt((screen[2 * u] - x) ** 2 + (screen[2 * u + 1] - y) ** 2);
      if (length < shortest) continue;
      const other = assignment[u];
      const faded = (isolated !== null && part !== isolated && other !== isolated) || buried[u] || buried[v];
      const key = faded ? FADED : part !== other ? CUT : part < 0 ? -1 : colours[part];
      let batch = batches.get(key);
      if (!batch) batches.set(key, (batch = { ends: [], ink: 0 }));
      batch.ends.push(x, y, screen[2 * u], screen[2 * u + 1]);
      batch.ink += Math.min(length, longest);
    }
  }
  return batches;
}

function sample(ends: readonly number[], stride: number): number[] {
  const kept: number[] = [];
  for (let line = 0; 4 * line < ends.length; line += stride) {
    const i = 4 * Math.floor(line);
    kept.push(ends[i], ends[i + 1], ends[i + 2], ends[i + 3]);
  }
  return kept;
}
