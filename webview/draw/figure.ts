import type { Size } from '../geometry';
import { drawGraph } from './graphPicture';
import { drawLegend, type Legend } from './legend';
import { drawParts } from './partPicture';
import type { Frame, Picture, Scene } from './scene';
import type { Shape } from './shapes';

export function drawScene(scene: Scene, frame: Frame): Picture {
  return scene.partGraph ? drawParts(scene, scene.partGraph, frame) : drawGraph(scene, frame);
}

/** The picture with its legend below, on the theme's background. */
export function drawFigure(scene: Scene, frame: Frame, legend: Legend): Size & { shapes: Shape[] } {
  const { width, theme } = frame;
  const { shapes, bottom } = drawLegend(scene, frame, legend);
  const sheet = (top: number): Shape => {
    return { kind: 'box', box: { left: 0, top, right: width, bottom }, radius: 0, fill: theme.background };
  };
  // The second sheet covers what a zoomed picture spills over its frame.
  return {
    width,
    height: bottom,
    shapes: [sheet(0), ...drawScene(scene, frame).shapes, sheet(frame.height), ...shapes],
  };
}
