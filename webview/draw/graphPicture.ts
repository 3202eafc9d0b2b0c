import { vertexName } from '../../src/formats/graphData';
import { degree, neighboursOf } from '../../src/graph/graph';
import { formatWeight } from '../../src/report/numbers';
import { clamp, distanceBetween, pointAt, type Point } from '../geometry';
import { drawEdges } from './edges';
import { boxAround, Occupancy, placeLabel } from './labels';
import { outlineRegions, type Region } from './regions';
import type { Frame, Picture, Scene } from './scene';
import type { Primitive, TextPrimitive } from './primitives';
import { claimTerritory } from './territory';
import { isHighContrast, paletteColour, tint, type Theme } from './theme';
import { drawHighlights, drawVertices, RING_GAP } from './vertices';
import { viewOf, type View } from './view';

const LABEL_SIZE = 11;
const LONGEST_LABEL = 40;

/** With more vertices in the frame, only highlighted ones are labelled. */
const MOST_LABELLED = 700;

/** The length of a typical edge, in pixels, from which names and from which mere numbers are worth showing. */
const ROOM_FOR_NAMES = 22;
const ROOM_FOR_NUMBERS = 58;

export function drawGraph(scene: Scene, frame: Frame): Picture {
  const view = viewOf(scene, frame);
  const groups = scene.pieces?.pieceOf ?? (scene.colours.length > 0 ? scene.assignment : null);
  const onRegions = groups !== null && (!scene.mixed || scene.pieces !== null);
  const regions = groups ? outlineRegions(claimTerritory(scene, frame, view, groups)) : [];

  const marks = new Float64Array(view.screen.length).fill(NaN);
  const occupancy = new Occupancy(frame);
  if (frame.covered) occupancy.take(frame.covered);
  for (const v of view.shown) {
    marks[2 * v] = view.screen[2 * v];
    marks[2 * v + 1] = view.screen[2 * v + 1];
    const side = 2 * view.radiusOf(v);
    if (side >= 5) occupancy.take(boxAround(pointAt(marks, v), { width: side, height: side }));
  }
  const named = scene.highlights.flatMap(({ kind, vertices }) =>
    kind === 'bound' || kind === 'centre' ? vertices.filter((v) => !view.outside[v]).slice(0, 24) : [],
  );
  const keyLabels = drawLabels(scene, frame, view, occupancy, named, true);
  const labels = drawLabels(scene, frame, view, occupancy, worthLabelling(scene, view, new Set(named)), false);

  const areas = (onRegions ? regions : []).map((region) => drawRegion(scene, frame.theme, view, region));
  const primitives = [
    // Where the parts of a solid interleave, no region covers the area, so a wide rim hides the background.
    ...(view.seeThrough ? [] : areas.map((area) => ({ ...area, stroke: area.fill, width: 8 }))),
    ...areas,
    ...drawEdges(scene, frame, view, onRegions && !scene.pieces),
    ...drawVertices(scene, frame, view, onRegions && !scene.pieces),
    ...drawHighlights(scene, frame, view),
    ...drawBadges(scene, frame, occupancy, regions, keyLabels, view.spacing >= ROOM_FOR_NUMBERS),
    ...labels,
    ...keyLabels,
  ];
  return { primitives, marks, radiusOf: view.radiusOf };
}

function regionColour({ pieces, colours, isolated }: Scene, theme: Theme, group: number): string {
  if (pieces) return paletteColour(theme, undefined);
  const colour = paletteColour(theme, colours[group]);
  return isolated === null || isolated === group ? colour : tint(theme, colour, 0.3);
}

function drawRegion(scene: Scene, theme: Theme, view: View, { group, rings }: Region): Primitive {
  const colour = regionColour(scene, theme, group);
  // As the vertices shrink to nothing, the region takes over their colour.
  const strength = 0.15 + 0.3 * clamp(((view.seeThrough ? 7 : 12) - view.spacing) / 6, 0, 1);
  const strong = isHighContrast(theme);
  const stroke = tint(theme, colour, strong ? 1 : 0.5 + strength);
  return { kind: 'area', rings, fill: tint(theme, colour, strength), stroke, width: strong ? 1.5 : 1 };
}

/** A part's number, or a piece's size, in a pill. */
function badge(frame: Frame, at: Point, text: string, colour: string): Primitive[] {
  return [
    {
      kind: 'box',
      box: boxAround(at, badgeSize(frame, text)),
      radius: 4,
      fill: frame.theme.background,
      stroke: colour,
      width: 1.5,
    },
    { kind: 'text', text, at, anchor: 'middle', size: 10.5, bold: true, fill: frame.theme.foreground },
  ];
}

function badgeSize({ measure }: Frame, text: string): { width: number; height: number } {
  return { width: Math.max(16, measure(text, 10.5) + 9), height: 16 };
}

/** Each badge goes as deep in its region as it can without covering anything, or else over the vertices there. */
function drawBadges(
  scene: Scene,
  frame: Frame,
  occupancy: Occupancy,
  regions: readonly Region[],
  keyLabels: readonly TextPrimitive[],
  isRoomy: boolean,
): Primitive[] {
  const badges = new Occupancy(frame);
  for (const { at, text, size } of keyLabels)
    badges.take(boxAround(at, { width: frame.measure(text, size), height: size }));
  return regions.flatMap(({ group, spots }) => {
    const { pieces, data } = scene;
    const short = pieces ? formatWeight(pieces.sizes[group], data.weightDecimals) : String(group);
    // Among large marks and their labels, a bare number would pass for one more vertex.
    const text = isRoomy ? `${pieces ? 'size' : 'Part'} ${short}` : short;
    const size = badgeSize(frame, text);
    const deepest = spots.at(0);
    if (!deepest || deepest.depth < 7) return [];
    const free = spots.find(({ at }) => occupancy.isFree(boxAround(at, size)));
    const { at } = free && (free.depth > 0.3 * deepest.depth || deepest.depth < 40) ? free : deepest;
    const box = boxAround(at, size);
    if (!badges.isFree(box)) return [];
    badges.take(box);
    occupancy.take(box);
    return badge(frame, at, text, regionColour(scene, frame.theme, group));
  });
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

function drawLabels(
  { data, highlights }: Scene,
  { theme, measure }: Frame,
  { screen, radiusOf }: View,
  occupancy: Occupancy,
  vertices: readonly number[],
  bold: boolean,
): TextPrimitive[] {
  const ringed = new Set(vertices.length > 0 ? highlights.flatMap((highlight) => highlight.vertices) : []);
  return vertices.flatMap((v): TextPrimitive[] => {
    const name = Array.from(vertexName(data, v));
    const text = name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1).join('')}…` : name.join('');
    const [x, y] = pointAt(screen, v);
    const edges = Array.from(neighboursOf(data.graph, v).subarray(0, 16), (u): Point => {
      const length = distanceBetween(screen, u, v) || 1;
      return [(screen[2 * u] - x) / length, (screen[2 * u + 1] - y) / length];
    });
    const size = { width: measure(text, LABEL_SIZE) * (bold ? 1.1 : 1), height: LABEL_SIZE };
    const radius = radiusOf(v) + (bold ? 3 * RING_GAP : ringed.has(v) ? RING_GAP : 0);
    const at = placeLabel(occupancy, { at: [x, y], radius, edges }, size);
    const fill = data.names || bold ? theme.foreground : tint(theme, theme.foreground, 0.8);
    const halo = tint(theme, theme.foreground, 0.02);
    return at ? [{ kind: 'text', text, at, anchor: 'middle', size: LABEL_SIZE, fill, bold, halo }] : [];
  });
}
