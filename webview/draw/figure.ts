import type { Size } from '../geometry';
import { drawGraph } from './graphPicture';
import { drawLegend, type Legend } from './legend';
import { drawMap } from './mapPicture';
import { drawParts } from './partPicture';
import type { Frame, Picture, Scene } from './scene';
import type { Primitive } from './primitives';

export function drawScene(scene: Scene, frame: Frame): Picture {
  if (scene.partGraph) return drawParts(scene, scene.partGraph, frame);
  return scene.shapes ? drawMap(scene, scene.shapes, frame) : drawGraph(scene, frame);
}

/** The picture with any legend below, on the theme's background. */
export function drawFigure(scene: Scene, frame: Frame, legend: Legend | null): Size & { primitives: Primitive[] } {
  const { width, theme } = frame;
  const { primitives, bottom } = legend ? drawLegend(scene, frame, legend) : { primitives: [], bottom: frame.height };
  const sheet = (top: number): Primitive => {
    return { kind: 'box', box: { left: 0, top, right: width, bottom }, radius: 0, fill: theme.background };
  };
  // The second sheet covers what a zoomed picture spills over its frame.
  return {
    width,
    height: bottom,
    primitives: [sheet(0), ...drawScene(scene, frame).primitives, sheet(frame.height), ...primitives],
  };
}
