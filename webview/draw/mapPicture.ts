// A graph that has shapes, drawn as a map.
import { range } from 'd3';
import type { Topology } from '../../src/formats/maps/shapes';
import { clamp } from '../geometry';
import { atlasOf, type Atlas } from '../map/atlas';
import { dissolve } from '../map/dissolve';
import { Projector } from '../map/projector';
import { shadeColour } from '../map/shading';
import { memo } from '../memo';
import { drawBadges } from './badges';
import { drawEdges, drawLinks } from './edges';
import { boxAround, Occupancy } from './labels';
import { drawLines } from './linePicture';
import type { Primitive } from './primitives';
import { findSpots } from './regions';
import type { Frame, Highlight, Picture, Scene } from './scene';
import { claimTerritory, territoryInside } from './territory';
import { isHighContrast, paletteColour, tint, type Theme } from './theme';
import { drawUnitNames } from './unitNames';
import { drawHighlights, drawVertices } from './vertices';
import { marksOf, viewOf } from './view';

/** The borders of shapes that are fewer pixels across would only hide the fill. */
const LEAST_BORDERED = 5;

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
  const outlines = (atlas.isLines ? [] : [...dissolveGroups(atlas, groups)]).map(([group, loops]) => ({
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
  const names = atlas.isLines ? [] : drawUnitNames(scene, frame, atlas, marked, occupancy);
  const spots = findSpots(
    atlas.isLines ? claimTerritory(scene, frame, view, groups) : territoryInside(frame, outlines),
  );
  const badges = drawBadges(scene, frame, spots, { occupancy, reserved, isWordy: false });
  const primitives = [
    ...(atlas.isLines
      ? drawLines(scene, frame, view, atlas, projector)
      : [
          ...drawFills(scene, theme, atlas, projector, outlines),
          ...drawBorders(scene, frame, atlas, projector, groups),
        ]),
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
