import type { Size } from '../geometry';
import { drawGraph } from './graphPicture';
import { drawLegend, type Legend } from './legend';
import { drawParts } from './partPicture';
import type { Frame, Picture, Scene } from './scene';
import type { Primitive } from './primitives';

export function drawScene(scene: Scene, frame: Frame): Picture {
  return scene.partGraph ? drawParts(scene, scene.partGraph, frame) : drawGraph(scene, frame);
}

/** The picture with its legend below, on the theme's background. */
export function drawFigure(scene: Scene, frame: Frame, legend: Legend): Size & { primitives: Primitive[] } {
  const { width, theme } = frame;
  const { primitives, bottom } = drawLegend(scene, frame, legend);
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
