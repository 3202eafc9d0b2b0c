import { pointAt } from '../geometry';
import type { Frame, Highlight, Scene } from './scene';
import { symbolOfPart, type Paint, type Primitive, type SymbolName } from './primitives';
import { paletteColour, tint, type Theme } from './theme';
import type { View } from './view';

/** With more vertices in the frame, only one is drawn in each square of two pixels. */
const CROWD = 8000;

/** On a region, a mark with a smaller radius adds nothing. */
const LEAST_ON_REGION = 1.6;

/** A ring is this far from its mark. */
export const RING_GAP = 3;

/** The radius of a highlight in a legend. */
export const SAMPLE_RADIUS = 4;

export function drawVertices(scene: Scene, frame: Frame, view: View, onRegions: boolean): Primitive[] {
  const { theme } = frame;
  const { assignment, colours, isolated } = scene;
  const { screen, shown, buried } = view;
  const { weights } = scene.data.graph;
  const columns = Math.ceil(frame.width / 2);
  const taken = shown.length > CROWD ? new Uint8Array(columns * Math.ceil(frame.height / 2)) : null;
  const outlined = view.radius >= 1.8;
  const withSymbols = !onRegions && view.radius >= 1.5;
  const least = onRegions && shown.length > 1500 ? LEAST_ON_REGION : 0;

  // Heavy vertices go first and faded ones before those, so that neither hides the others.
  const batches = new Map<number, Extract<Primitive, { kind: 'marks' }> & { marks: number[] }>();
  for (const v of shown) {
    const radius = view.radiusOf(v);
    if (radius < least) continue;
    const [x, y] = [screen[2 * v], screen[2 * v + 1]];
    const part = assignment[v];
    const faded = (isolated !== null && part !== isolated) || buried[v] === 1;
    if (taken && radius < 2 && (!faded || isolated === null)) {
      const at = (y >> 1) * columns + (x >> 1);
      if (taken[at]) continue;
      taken[at] = 1;
    }
    const hollow = outlined && weights[v] === 0;
    const layer = faded ? 0 : radius > 1.6 * view.radius ? 1 : 2;
    const key = (layer * 2 + Number(hollow)) * (colours.length + 1) + part + 1;
    let batch = batches.get(key);
    if (!batch) {
      const colour = paletteColour(theme, part < 0 ? undefined : colours[part]);
      const ink = faded ? tint(theme, colour, 0.28) : colour;
      const outline = outlined || layer === 1 ? theme.background : undefined;
      const paint = hollow ? { fill: theme.background, stroke: ink } : { fill: ink, stroke: outline };
      const symbol = withSymbols ? symbolOfPart(part) : 'circle';
      batches.set(key, (batch = { kind: 'marks', symbol, marks: [], width: view.radius > 4 ? 1.2 : 0.7, ...paint }));
    }
    batch.marks.push(x, y, radius);
  }
  return [...batches].sort(([a], [b]) => a - b).map(([, batch]) => batch);
}

/** How each kind of highlight looks around a mark of some radius; the legend uses the same. */
export function highlightStyle(
  kind: Highlight['kind'],
  theme: Theme,
): { symbol: SymbolName; radius: (mark: number) => number; paint: Paint } {
  const ring = (mark: number): number => mark + Math.min(RING_GAP, 1.2 * mark);
  switch (kind) {
    case 'bound':
      return {
        symbol: 'circle',
        radius: (mark) => mark + RING_GAP + 1,
        paint: { stroke: theme.foreground, width: 2.4 },
      };
    case 'centre':
      return {
        symbol: 'star',
        radius: (mark) => Math.min(1.25 * mark + 5, Math.max(4.2, 2 * mark)),
        paint: { stroke: theme.foreground, width: 1.5 },
      };
    case 'moved':
    case 'differs':
      return { symbol: 'circle', radius: ring, paint: { stroke: theme.foreground, width: 1.3 } };
    case 'island':
      return { symbol: 'circle', radius: ring, paint: { stroke: theme.error, width: 1.8 } };
    case 'pinned':
      return {
        symbol: 'square',
        radius: (mark) => 1.13 * mark + Math.min(2, mark),
        paint: { stroke: theme.foreground, width: 1.2 },
      };
  }
}

export function drawHighlights({ highlights }: Scene, frame: Frame, view: View): Primitive[] {
  return highlights.map(({ kind, vertices }) => {
    const { symbol, radius, paint } = highlightStyle(kind, frame.theme);
    // Many rings on one spot would only blot it out.
    const apart = vertices.length > 300 ? 5 : 0.01;
    const spots = new Set<number>();
    const marks: number[] = [];
    for (const v of vertices) {
      if (view.outside[v]) continue;
      const [x, y] = pointAt(view.screen, v);
      const spot = Math.round(x / apart) * 1e7 + Math.round(y / apart);
      if (!spots.has(spot)) marks.push(x, y, radius(view.radiusOf(v)));
      spots.add(spot);
    }
    const crowded = marks.length > 900 && view.radius < 3;
    return { kind: 'marks', symbol, marks, ...paint, ...(crowded && { width: 0.7, opacity: 0.7 }) };
  });
}
