// A graph that has shapes, drawn as a map.
import { least, range } from 'd3';
import type { Topology } from '../../src/formats/maps/shapes';
import { clamp, pointAt } from '../geometry';
import { atlasOf, boxAt, type Atlas } from '../map/atlas';
import { dissolve } from '../map/dissolve';
import { Projector } from '../map/projector';
import { shadeColour } from '../map/shading';
import { memo } from '../memo';
import { drawBadges } from './badges';
import { drawEdges, drawLinks } from './edges';
import { boxAround, LABEL_SIZE, vertexLabel, Occupancy } from './labels';
import type { Primitive, TextPrimitive } from './primitives';
import { findSpots } from './regions';
import type { Frame, Highlight, Picture, Scene } from './scene';
import { territoryInside } from './territory';
import { isHighContrast, paletteColour, tint, type Theme } from './theme';
import { drawHighlights, drawVertices } from './vertices';
import { marksOf, viewOf, type View } from './view';

/** The borders of shapes that are fewer pixels across would only hide the fill. */
const LEAST_BORDERED = 5;

const MOST_LABELS = 400;
const HEAVIEST = 10;
const NAME_SIZES = [10, 8.5];

/** Of a part's colour over the background: as a rule, under the graph, and where another part or vertex stands out. */
const FILL = { usual: 0.5, strong: 0.68, light: 0.2, faded: 0.1 };

const atlasFor = memo(atlasOf);
const dissolveGroups = memo(dissolve);
const dissolveShades = memo(dissolve);
const dissolveChanges = memo((atlas: Atlas, assignment: Int32Array, { vertices }: Highlight) => {
  const partOf = new Int32Array(assignment.length).fill(-1);
  for (const v of vertices) partOf[v] = assignment[v];
  const outlines = dissolve(atlas, partOf);
  outlines.delete(-1);
  return outlines;
});

export function partFill(theme: Theme, colour: string): string {
  return tint(theme, colour, FILL.usual);
}

export function drawMap(scene: Scene, shapes: Topology, frame: Frame): Picture {
  const { theme } = frame;
  const view = viewOf(scene, frame);
  const atlas = atlasFor(shapes);
  const projector = new Projector(atlas, frame.camera, frame);
  const groups = scene.pieces?.pieceOf ?? scene.assignment;
  const outlines = [...dissolveGroups(atlas, groups)].map(([group, loops]) => ({
    group,
    paths: projector.outline(loops),
  }));

  const graph = scene.showsGraph
    ? [...drawEdges(scene, frame, view, true), ...drawVertices(scene, frame, view, true)]
    : [];
  // Without the graph, a highlight has no mark to go around.
  const radius = scene.showsGraph ? view.radius : clamp(view.spacing / 12, 0.8, 2);
  const marked = scene.showsGraph ? view : { ...view, radius, radiusOf: () => radius };
  const [occupancy, reserved] = [new Occupancy(frame), new Occupancy(frame)];
  for (const room of [occupancy, reserved]) if (frame.covered) room.take(frame.covered);
  const names = drawNames(scene, frame, atlas, marked, occupancy);
  const spots = findSpots(territoryInside(frame, outlines));
  const badges = drawBadges(scene, frame, spots, { occupancy, reserved, isWordy: false });
  const primitives = [
    ...drawFills(scene, theme, atlas, projector, outlines),
    ...drawBorders(scene, frame, atlas, projector, groups),
    ...graph,
    ...drawLinks(scene, frame, view),
    ...drawHighlights(scene, frame, marked),
    ...names.filter(({ text, at, size }) =>
      reserved.isFree(boxAround(at, { width: frame.measure(text, size), height: 1 })),
    ),
    ...badges,
  ];
  return { primitives, marks: marksOf(view), radiusOf: view.radiusOf };
}

function drawFills(
  scene: Scene,
  theme: Theme,
  atlas: Atlas,
  projector: Projector,
  outlines: readonly { group: number; paths: number[][] }[],
): Primitive[] {
  const { shading, pieces, isolated, colours, assignment } = scene;
  const isFaded = (part: number): boolean => isolated !== null && part !== isolated;
  if (shading && !pieces) {
    const shades = [...dissolveShades(atlas, shading.classOf)].map(([shade, loops]): Primitive => {
      return { kind: 'paths', paths: projector.outline(loops), fill: shadeColour(shading, theme, shade) };
    });
    const veils = outlines.filter(({ group }) => isFaded(group)).flatMap(({ paths }) => paths);
    return [...shades, { kind: 'paths', paths: veils, fill: theme.background, opacity: 0.8 }];
  }

  const changes = scene.highlights.find(({ kind }) => kind === 'moved' || kind === 'differs');
  const fill = (group: number, paths: number[][], strength: number): Primitive => {
    const isGrey = pieces !== null || group < 0;
    const colour = paletteColour(theme, isGrey ? undefined : colours[group]);
    return {
      kind: 'paths',
      paths,
      fill: tint(theme, colour, isFaded(group) ? FILL.faded : isGrey ? FILL.light : strength),
    };
  };
  return [
    ...outlines.map(({ group, paths }) => fill(group, paths, changes || scene.showsGraph ? FILL.light : FILL.usual)),
    ...[...(changes ? dissolveChanges(atlas, assignment, changes) : [])].map(([part, loops]) =>
      fill(part, projector.outline(loops), scene.showsGraph ? FILL.usual : FILL.strong),
    ),
  ];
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
  const firm: Primitive = { kind: 'paths', paths: between, stroke, width: scene.shading ? 2 : 1.4 };
  return [
    { kind: 'paths', paths: inner, stroke, width: 0.7, opacity: faint },
    { kind: 'paths', paths: coast, stroke, width: 0.9, opacity: 0.6 },
    ...(scene.shading ? [{ ...firm, stroke: theme.background, width: 4, opacity: 0.7 }] : []),
    firm,
  ];
}

/** A name stands in its shape if it fits there. The heaviest go first, and the very heaviest may stick out. */
function drawNames(scene: Scene, frame: Frame, atlas: Atlas, view: View, occupancy: Occupancy): TextPrimitive[] {
  const { data, assignment, isolated, placeNames } = scene;
  const { theme, camera, measure } = frame;
  const { weights } = data.graph;
  if (!data.names && !placeNames) return [];
  const widthOf = (v: number): number => {
    const { left, right } = boxAt(atlas.vertexBoxes, v);
    return camera.k * (right - left);
  };
  const lowered = new Set(scene.highlights.flatMap(({ vertices }) => vertices));
  return view.shown
    .filter((v) => widthOf(v) > 2.5 * LABEL_SIZE && (isolated === null || assignment[v] === isolated))
    .sort((u, v) => weights[v] - weights[u])
    .slice(0, MOST_LABELS)
    .flatMap((v, rank): TextPrimitive[] => {
      const text = vertexLabel(scene, v);
      const room = (rank < HEAVIEST ? 1.6 : 1) * widthOf(v);
      const layouts = [[text], inTwoLines(text)].flatMap((lines) =>
        NAME_SIZES.map((size) => {
          return {
            lines,
            size,
            width: Math.max(...lines.map((line) => measure(line, size))) + 2,
            height: lines.length * size,
          };
        }),
      );
      const layout = layouts.find(({ width }) => width <= widthOf(v)) ?? layouts.find(({ width }) => width <= room);
      if (!layout) return [];
      const { lines, size, height } = layout;
      const [x, middle] = pointAt(view.screen, v);
      const y = middle + (scene.showsGraph || lowered.has(v) ? view.radiusOf(v) + 4 + height / 2 : 0);
      if (!occupancy.isFree(boxAround([x, y], layout))) return [];
      occupancy.take(boxAround([x, y], layout));
      const halo = scene.shading || scene.showsGraph ? theme.background : undefined;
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
