// A graph whose vertices are lines, such as streets or pipes.
import { clamp } from '../geometry';
import type { Atlas } from '../map/atlas';
import type { Projector } from '../map/projector';
import { shadeColour } from '../map/shading';
import { drawMarkedEdges } from './edges';
import type { Primitive } from './primitives';
import type { Frame, Scene } from './scene';
import { claimTerritory, type Territory } from './territory';
import { paletteColour, tint } from './theme';
import type { View } from './view';

/** The shapes of a map, and where its badges may go. */
export interface Ground {
  readonly ground: readonly Primitive[];
  readonly territory: Territory;
}

/** Each line has its part's colour. Where some have moved or lie in areas, or one part is isolated, the others are faint. */
export function drawLines(scene: Scene, frame: Frame, view: View, atlas: Atlas, projector: Projector): Ground {
  const { theme } = frame;
  const { assignment, colours, isolated, shading, areas } = scene;
  const changes = scene.highlights.find(({ kind }) => kind === 'moved' || kind === 'differs');
  const changed = changes && new Set(changes.vertices);
  const [faint, firm] = [new Map<number, number[][]>(), new Map<number, number[][]>()];
  for (let arc = 0; 2 * arc < atlas.arcSides.length; arc++) {
    const v = atlas.arcSides[2 * arc];
    if (v < 0 || !projector.sees(arc)) continue;
    const isFaint =
      (isolated !== null && assignment[v] !== isolated) || changed?.has(v) === false || areas?.groupOf[v] === -1;
    const [batches, group] = [isFaint ? faint : firm, (shading?.classOf ?? assignment)[v]];
    const path = projector.path([arc]);
    if (!batches.get(group)?.push(path)) batches.set(group, [path]);
  }

  const width = clamp(view.spacing / 7, 1, 3.5);
  const stroked = (batches: Map<number, number[][]>, strength: number): Primitive[] =>
    Array.from(batches, ([group, paths]) => {
      const colour = shading ? shadeColour(shading, theme, group) : paletteColour(theme, colours[group]);
      return { kind: 'paths', paths, stroke: tint(theme, colour, strength), width };
    });
  return {
    ground: [...stroked(faint, 0.28), ...stroked(firm, 1), ...drawMarkedEdges(scene, frame, view)],
    territory: claimTerritory(scene, frame, view, areas?.groupOf ?? assignment),
  };
}
