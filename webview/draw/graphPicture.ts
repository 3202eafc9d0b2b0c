import { degree, neighboursOf } from '../../src/graph/graph';
import { clamp, distanceBetween, pointAt, type Point } from '../geometry';
import { drawBadges, groupColour } from './badges';
import { drawEdges, drawLinks, drawMarkedEdges } from './edges';
import { boxAround, LABEL_SIZE, vertexLabel, Occupancy, placeLabel } from './labels';
import { outlineRegions, type TintedRegion } from './regions';
import type { Frame, Picture, Scene } from './scene';
import type { Primitive, TextPrimitive } from './primitives';
import { claimTerritory } from './territory';
import { isHighContrast, tint, type Theme } from './theme';
import { drawHighlights, drawVertices, RING_GAP } from './vertices';
import { marksOf, viewOf, type View } from './view';

/** So many of the heaviest vertices are labelled however crowded it is, if need be over lighter ones. */
const HEAVIEST = 10;

/** With more vertices in the frame, only the highlighted and the heaviest are labelled. */
const MOST_LABELLED = 700;

/** The length of a typical edge, in pixels, from which names and from which mere numbers are worth showing. */
const ROOM_FOR_NAMES = 22;
const ROOM_FOR_NUMBERS = 58;

export function drawGraph(scene: Scene, frame: Frame): Picture {
  const view = viewOf(scene, frame);
  const groups = scene.areas?.groupOf ?? (scene.colours.length > 0 ? scene.assignment : null);
  const onRegions = groups !== null && (!scene.mixed || scene.areas !== null);
  const regions = groups ? outlineRegions(claimTerritory(scene, frame, view, groups)) : [];

  const heaviest = heaviestShown(scene, view);
  const occupancy = new Occupancy(frame);
  // What even the label of a heavy vertex, or a badge, must leave free.
  const reserved = new Occupancy(frame);
  const markBox = (v: number) =>
    boxAround(pointAt(view.screen, v), { width: 2 * view.radiusOf(v), height: 2 * view.radiusOf(v) });
  for (const room of [occupancy, reserved]) if (frame.covered) room.take(frame.covered);
  for (const v of view.shown) if (view.radiusOf(v) >= 2.5) occupancy.take(markBox(v));
  for (const v of heaviest) reserved.take(markBox(v));
  const named = scene.highlights.flatMap(({ kind, vertices }) =>
    kind === 'bound' || kind === 'centre' ? vertices.filter((v) => !view.outside[v]).slice(0, 24) : [],
  );
  const keyLabels = [
    ...drawLabels(scene, frame, view, [occupancy, reserved], named, true),
    ...drawLabels(
      scene,
      frame,
      view,
      [occupancy, reserved],
      heaviest.filter((v) => !named.includes(v)),
      false,
    ),
  ];
  const others = worthLabelling(scene, view, new Set([...named, ...heaviest]));
  const labels = drawLabels(scene, frame, view, [occupancy], others, false);

  const areas = (onRegions ? regions : []).map((region) => drawRegion(scene, frame.theme, view, region));
  const primitives = [
    // Where the parts of a solid interleave, no region covers the area, so a wide rim hides the background.
    ...(view.seeThrough ? [] : areas.map((area) => ({ ...area, stroke: area.fill, width: 8 }))),
    ...areas,
    ...drawEdges(scene, frame, view, onRegions && !scene.areas),
    ...drawLinks(scene, frame, view),
    ...drawMarkedEdges(scene, frame, view),
    ...drawVertices(scene, frame, view, onRegions && !scene.areas),
    ...drawHighlights(scene, frame, view),
    ...drawBadges(scene, frame, regions, { occupancy, reserved, isWordy: view.spacing >= ROOM_FOR_NUMBERS }),
    ...labels,
    ...keyLabels,
  ];
  return { primitives, marks: marksOf(view), radiusOf: view.radiusOf };
}

function drawRegion(scene: Scene, theme: Theme, view: View, { group, rings }: TintedRegion): Primitive {
  const colour = groupColour(scene, theme, group);
  // As the vertices shrink to nothing, the region takes over their colour.
  const strength = 0.15 + 0.3 * clamp(((view.seeThrough ? 7 : 12) - view.spacing) / 6, 0, 1);
  const strong = isHighContrast(theme);
  const stroke = tint(theme, colour, strong ? 1 : 0.5 + strength);
  return { kind: 'area', rings, fill: tint(theme, colour, strength), stroke, width: strong ? 1.5 : 1 };
}

/** Those in view that weigh clearly more than most, the heaviest first. */
function heaviestShown({ data, assignment, isolated }: Scene, view: View): number[] {
  const { weights } = data.graph;
  if (!data.names) return [];
  const mean = view.shown.reduce((sum, v) => sum + weights[v], 0) / view.shown.length;
  return view.shown
    .filter((v) => weights[v] > 2 * mean && !view.buried[v] && (isolated === null || assignment[v] === isolated))
    .sort((u, v) => weights[v] - weights[u])
    .slice(0, HEAVIEST);
}

/** The heaviest and best connected come first. */
function worthLabelling({ data, assignment, isolated }: Scene, view: View, done: ReadonlySet<number>): number[] {
  const { graph, names } = data;
  const roomy = view.spacing >= (names ? ROOM_FOR_NAMES : ROOM_FOR_NUMBERS) || view.shown.length <= 40;
  if (!roomy || view.shown.length > (names ? MOST_LABELLED : MOST_LABELLED / 4)) return [];
  return view.shown
    .filter((v) => !done.has(v) && !view.buried[v] && (isolated === null || assignment[v] === isolated))
    .sort((u, v) => graph.weights[v] - graph.weights[u] || degree(graph, v) - degree(graph, u));
}

/** Each label goes in the first of the `rooms` that has a place for it, and takes that place in all. */
function drawLabels(
  scene: Scene,
  { theme, measure }: Frame,
  { screen, radiusOf }: View,
  rooms: readonly Occupancy[],
  vertices: readonly number[],
  bold: boolean,
): TextPrimitive[] {
  const { data, highlights } = scene;
  const ringed = new Set(vertices.length > 0 ? highlights.flatMap((highlight) => highlight.vertices) : []);
  return vertices.flatMap((v): TextPrimitive[] => {
    const text = vertexLabel(scene, v);
    const [x, y] = pointAt(screen, v);
    const edges = Array.from(neighboursOf(data.graph, v).subarray(0, 16), (u): Point => {
      const length = distanceBetween(screen, u, v) || 1;
      return [(screen[2 * u] - x) / length, (screen[2 * u + 1] - y) / length];
    });
    const size = { width: measure(text, LABEL_SIZE) * (bold ? 1.1 : 1), height: LABEL_SIZE };
    const radius = radiusOf(v) + (bold ? 3 * RING_GAP : ringed.has(v) ? RING_GAP : 0);
    let at: Point | null = null;
    for (const room of rooms) at ??= placeLabel(room, { at: [x, y], radius, edges }, size);
    if (at) for (const room of rooms) room.take(boxAround(at, size));
    const fill = data.names || bold ? theme.foreground : tint(theme, theme.foreground, 0.8);
    const halo = tint(theme, theme.foreground, 0.02);
    return at ? [{ kind: 'text', text, at, anchor: 'middle', size: LABEL_SIZE, fill, bold, halo }] : [];
  });
}
