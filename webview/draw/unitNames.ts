// The names of a map's units.
import { least } from 'd3';
import { neighboursOf } from '../../src/graph/graph';
import { pointAt, type Size } from '../geometry';
import { boxAt, type Atlas } from '../map/atlas';
import { boxAround, LABEL_SIZE, vertexLabel, type Occupancy } from './labels';
import type { TextPrimitive } from './primitives';
import type { Frame, Scene } from './scene';
import type { View } from './view';

const MOST_LABELS = 400;
const HEAVIEST = 10;
const TEXT_SIZES = [10, 8.5];

/** Of a unit's neighbours. With fewer, the few large units of a city would be named, and those are the emptiest. */
const MOST = 0.7;

interface Layout extends Size {
  readonly lines: readonly string[];
  readonly size: number;
}

/** A name stands in its shape if it fits there, and most of its neighbours' do. The very heaviest may stick out. */
export function drawUnitNames(
  scene: Scene,
  { theme, camera, measure }: Frame,
  atlas: Atlas,
  view: View,
  occupancy: Occupancy,
): TextPrimitive[] {
  const { data, assignment, isolated, placeNames } = scene;
  const { graph } = data;
  if (!data.names && !placeNames) return [];

  function layoutOf(v: number, overhang = 1): Layout | undefined {
    const { left, top, right, bottom } = boxAt(atlas.vertexBoxes, v);
    const [across, down] = [camera.k * (right - left), camera.k * (bottom - top)];
    if (!(across > 2 * LABEL_SIZE && down > LABEL_SIZE)) return undefined;
    const text = vertexLabel(scene, v);
    const layouts = [[text], inTwoLines(text)].flatMap((lines) =>
      TEXT_SIZES.map((size) => {
        const width = Math.max(...lines.map((line) => measure(line, size))) + 2;
        return { lines, size, width, height: lines.length * size };
      }),
    );
    return layouts.find(({ width }) => width <= across) ?? layouts.find(({ width }) => width <= overhang * across);
  }

  const fitting = new Map<number, boolean>();
  const fits = (v: number): boolean => {
    if (!fitting.has(v)) fitting.set(v, layoutOf(v, 1.25) !== undefined);
    return fitting.get(v) === true;
  };
  const sample = view.shown.filter((_, i) => i % Math.ceil(view.shown.length / MOST_LABELS) === 0);
  const isAmongRoomy = (v: number): boolean => {
    const near = [...neighboursOf(graph, v)];
    // Two steps out, or a few large units would vouch for each other. An island goes by the whole map.
    const around = near.length > 0 ? [...new Set(near.flatMap((u) => [u, ...neighboursOf(graph, u)]))] : sample;
    return [near, around].every((units) => units.filter(fits).length >= MOST * units.length);
  };

  const lowered = new Set(scene.highlights.flatMap(({ vertices }) => vertices));
  const halo = scene.shading || scene.showsGraph ? theme.background : undefined;
  const widthOf = (v: number): number => camera.k * (atlas.vertexBoxes[4 * v + 2] - atlas.vertexBoxes[4 * v]);
  return view.shown
    .filter((v) => widthOf(v) > 2 * LABEL_SIZE && (isolated === null || assignment[v] === isolated))
    .sort((u, v) => graph.weights[v] - graph.weights[u])
    .slice(0, MOST_LABELS)
    .flatMap((v, rank): TextPrimitive[] => {
      const layout = layoutOf(v, rank < HEAVIEST ? 1.6 : 1);
      if (!layout || !isAmongRoomy(v)) return [];
      const { lines, size, height } = layout;
      const [x, middle] = pointAt(view.screen, v);
      const y = middle + (scene.showsGraph || lowered.has(v) ? view.radiusOf(v) + 5 + height / 2 : 0);
      if (!occupancy.isFree(boxAround([x, y], layout))) return [];
      occupancy.take(boxAround([x, y], layout));
      return lines.map((line, i) => {
        const at = [x, y + (i + 0.5) * size - height / 2] as const;
        return { kind: 'text', text: line, at, anchor: 'middle', size, fill: theme.foreground, halo };
      });
    });
}

/** Breaks at the space nearest to the middle, if there is one. */
function inTwoLines(text: string): string[] {
  const at = least([...text.matchAll(/ /g)], ({ index }) => Math.abs(index - text.length / 2))?.index;
  return at === undefined ? [text] : [text.slice(0, at), text.slice(at + 1)];
}
