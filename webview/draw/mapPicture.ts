// A graph that has shapes, drawn as a map.
import { range } from 'd3';
import type { Topology } from '../../src/formats/maps/shapes';
import { clamp, pointAt } from '../geometry';
import { atlasOf, type Atlas } from '../map/atlas';
import { dissolve, type Loop } from '../map/dissolve';
import { Projector } from '../map/projector';
import { shadeColour } from '../map/shading';
import { memo } from '../memo';
import { drawBadges } from './badges';
import { drawEdges, drawLinks, markedEdgeStyle } from './edges';
import { boxAround, Occupancy } from './labels';
import { drawLines, type Ground } from './linePicture';
import type { Paint, Primitive } from './primitives';
import { findSpots } from './regions';
import type { Areas, Frame, Highlight, Picture, Scene } from './scene';
import { territoryInside } from './territory';
import { isHighContrast, paletteColour, tint, type Theme } from './theme';
import { drawUnitNames } from './unitNames';
import { drawHighlights, drawVertices, highlightStyle } from './vertices';
import { marksOf, viewOf, type View } from './view';

/** The borders of shapes that are fewer pixels across would only hide the fill. */
const LEAST_BORDERED = 5;

const MOST_RINGED = 24;
const STAR = { width: 16, height: 16 };

/** Of a part's colour over the background: as a rule, under the graph, and where another part or vertex stands out. */
const FILL = { usual: 0.5, strong: 0.62, light: 0.2, faded: 0.1 };

const atlasFor = memo(atlasOf);
const [dissolveParts, dissolveAreas, dissolveShades, dissolveChosen] = range(4).map(() => memo(dissolve));

/** The parts of the vertices that stand out, and -1 for the others. */
const chosenParts = memo((assignment: Int32Array, changes: Highlight | undefined, areas: Areas | null) => {
  if (areas) return assignment.map((part, v) => (areas.groupOf[v] < 0 ? -1 : part));
  if (!changes) return null;
  const partOf = new Int32Array(assignment.length).fill(-1);
  for (const v of changes.vertices) partOf[v] = assignment[v];
  return partOf;
});

interface Outline {
  readonly group: number;
  readonly paths: number[][];
}

export function partFill(theme: Theme, colour: string): string {
  return tint(theme, colour, FILL.usual);
}

/** A shape that has moved says so by its fill, and rings on dozens of them would only hide it. */
function isShownByFill({ kind, vertices }: Highlight): boolean {
  return (kind === 'moved' || kind === 'differs') && vertices.length > MOST_RINGED;
}

/** What a key or a legend shows for a highlight. */
export function highlightSample(highlight: Highlight, isMap: boolean, theme: Theme) {
  if (!isMap || !isShownByFill(highlight)) return { ...highlightStyle(highlight.kind, theme), text: highlight.label };
  const paint: Paint = { fill: tint(theme, paletteColour(theme, 0), FILL.strong) };
  return { symbol: 'square' as const, paint, text: `full colour: ${highlight.label}` };
}

export function areaStyle(theme: Theme): Paint {
  return { stroke: theme.foreground, width: 2.2 };
}

export function drawMap(scene: Scene, shapes: Topology, frame: Frame): Picture {
  const view = viewOf(scene, frame);
  const atlas = atlasFor(shapes);
  const projector = new Projector(atlas, frame.camera, frame);
  const { ground, territory } = (atlas.isLines ? drawLines : drawPolygons)(scene, frame, view, atlas, projector);

  const graph = scene.showsGraph
    ? [...drawEdges(scene, frame, view, true), ...drawVertices(scene, frame, view, true)]
    : [];
  // Without the graph, a highlight has no mark to go around.
  const radius = scene.showsGraph ? view.radius : clamp(view.spacing / 12, 0.8, 2);
  const marked = scene.showsGraph ? view : { ...view, radius, radiusOf: () => radius };
  const [occupancy, reserved] = [new Occupancy(frame), new Occupancy(frame)];
  for (const room of [occupancy, reserved]) if (frame.covered) room.take(frame.covered);
  const ringed = { ...scene, highlights: scene.highlights.filter((highlight) => !isShownByFill(highlight)) };
  const names = atlas.isLines ? [] : drawUnitNames(ringed, frame, atlas, marked, occupancy);
  for (const v of scene.highlights.find(({ kind }) => kind === 'centre')?.vertices ?? []) {
    for (const room of [occupancy, reserved]) room.take(boxAround(pointAt(view.screen, v), STAR));
  }
  const badges = drawBadges(scene, frame, findSpots(territory), { occupancy, reserved, isWordy: false });
  const primitives = [
    ...ground,
    ...graph,
    ...drawLinks(scene, frame, view),
    ...drawHighlights(ringed, frame, marked),
    ...names.filter(({ text, at, size }) =>
      reserved.isFree(boxAround(at, { width: frame.measure(text, size), height: 1 })),
    ),
    ...badges,
  ];
  return { primitives, marks: marksOf(view), radiusOf: view.radiusOf };
}

function drawPolygons(scene: Scene, frame: Frame, _: View, atlas: Atlas, projector: Projector): Ground {
  const { assignment, areas } = scene;
  const { theme } = frame;
  const parts = project(dissolveParts(atlas, assignment), projector);
  const outlined = areas && project(dissolveAreas(atlas, areas.groupOf), projector).filter(({ group }) => group >= 0);
  const ground: Primitive[] = [
    ...drawFills(scene, theme, atlas, projector, parts),
    ...drawBorders(scene, frame, atlas, projector, assignment),
    ...(outlined
      ? [{ kind: 'paths' as const, paths: outlined.flatMap(({ paths }) => paths), ...areaStyle(theme) }]
      : []),
    ...drawMarkedBorders(scene, theme, atlas, projector),
  ];
  return { ground, territory: territoryInside(frame, outlined ?? parts) };
}

function project(outlines: ReadonlyMap<number, Loop[]>, projector: Projector): Outline[] {
  return Array.from(outlines, ([group, loops]) => ({ group, paths: projector.outline(loops) }));
}

function drawFills(scene: Scene, theme: Theme, atlas: Atlas, projector: Projector, parts: Outline[]): Primitive[] {
  const { shading, areas, isolated, colours, assignment, showsGraph } = scene;
  const isFaded = (part: number): boolean => isolated !== null && part !== isolated;
  if (shading) {
    const shades = project(dissolveShades(atlas, shading.classOf), projector).map(({ group, paths }): Primitive => {
      return { kind: 'paths', paths, fill: shadeColour(shading, theme, group) };
    });
    const veils = parts.filter(({ group }) => isFaded(group)).flatMap(({ paths }) => paths);
    return [...shades, { kind: 'paths', paths: veils, fill: theme.background, opacity: 0.8 }];
  }

  const fill = ({ group, paths }: Outline, strength: number): Primitive => {
    const colour = paletteColour(theme, colours[group]);
    return {
      kind: 'paths',
      paths,
      fill: tint(theme, colour, isFaded(group) ? FILL.faded : group < 0 ? FILL.light : strength),
    };
  };
  const changes = scene.highlights.find(({ kind }) => kind === 'moved' || kind === 'differs');
  const chosen = chosenParts(assignment, changes, areas);
  const standingOut = chosen ? project(dissolveChosen(atlas, chosen), projector).filter(({ group }) => group >= 0) : [];
  return [
    ...parts.map((outline) => fill(outline, chosen || showsGraph ? FILL.light : FILL.usual)),
    ...standingOut.map((outline) => fill(outline, showsGraph ? FILL.usual : FILL.strong)),
  ];
}

function drawMarkedBorders(
  { markedEdges, data }: Scene,
  theme: Theme,
  { arcSides }: Atlas,
  projector: Projector,
): Primitive[] {
  if (!markedEdges) return [];
  const pair = (u: number, v: number): number => Math.min(u, v) * data.graph.n + Math.max(u, v);
  const { ends } = markedEdges;
  const marked = new Set(range(0, ends.length, 2).map((i) => pair(ends[i], ends[i + 1])));
  const arcs = range(arcSides.length / 2).filter((arc) => marked.has(pair(arcSides[2 * arc], arcSides[2 * arc + 1])));
  return [{ kind: 'paths', paths: arcs.map((arc) => projector.path([arc])), ...markedEdgeStyle(theme) }];
}

/** The shapes' borders are faint, the coast is firmer, and the lines between parts are the firmest. */
function drawBorders(scene: Scene, frame: Frame, atlas: Atlas, projector: Projector, groups: Int32Array): Primitive[] {
  const { arcSides, vertexBoxes } = atlas;
  const { theme, camera } = frame;
  const isRoomy = (v: number): boolean =>
    camera.k * Math.min(vertexBoxes[4 * v + 2] - vertexBoxes[4 * v], vertexBoxes[4 * v + 3] - vertexBoxes[4 * v + 1]) >=
    LEAST_BORDERED;
  const [inner, coast, between] = range(3).map((): number[][] => []);
  for (let arc = 0; 2 * arc < arcSides.length; arc++) {
    const [u, v] = [arcSides[2 * arc], arcSides[2 * arc + 1]];
    if (u < 0 || !projector.sees(arc)) continue;
    if (v < 0) coast.push(projector.path([arc]));
    else if (groups[u] !== groups[v]) between.push(projector.path([arc]));
    else if (isRoomy(u) || isRoomy(v)) inner.push(projector.path([arc]));
  }
  const stroke = theme.foreground;
  const faint = isHighContrast(theme) ? 0.6 : inner.length > 20_000 ? 0.12 : 0.24;
  const firm: Primitive = { kind: 'paths', paths: between, stroke, width: scene.shading ? 2 : scene.areas ? 0.9 : 1.4 };
  return [
    { kind: 'paths', paths: inner, stroke, width: 0.7, opacity: faint },
    { kind: 'paths', paths: coast, stroke, width: 0.9, opacity: 0.6 },
    ...(scene.shading ? [{ ...firm, stroke: theme.background, width: 4, opacity: 0.7 }] : []),
    firm,
  ];
}
