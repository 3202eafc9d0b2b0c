// Draws off the page's thread, so that pan and zoom stay smooth however long a picture takes.
import { isPlaced } from '../geometry';
import { memo } from '../memo';
import { serve } from '../workers';
import { contextOf, paintPrimitives, textMeasure } from './canvas';
import { drawFigure, drawScene } from './figure';
import type { DrawReply, DrawRequest } from './protocol';
import type { Scene } from './scene';
import type { Primitive } from './primitives';
import { toSvg } from './svg';

/** Enough for print at the width of a page. */
const PNG_SCALE = 2.5;

const measureFor = memo(textMeasure);
let held: Partial<Scene> = {};

function paint(
  primitives: readonly Primitive[],
  width: number,
  height: number,
  font: string,
  scale: number,
): OffscreenCanvas {
  const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
  paintPrimitives(contextOf(canvas), primitives, font, scale);
  return canvas;
}

async function draw({ changes, frame: given, target }: DrawRequest): Promise<DrawReply> {
  const scene = (held = { ...held, ...changes }) as Scene;
  const { font } = given.theme;
  const frame = { ...given, measure: measureFor(font) };
  if (target.format === 'screen') {
    const { primitives, marks, radiusOf } = drawScene(scene, frame);
    const radii = new Float32Array(marks.length / 2);
    for (let mark = 0; mark < radii.length; mark++) if (isPlaced(marks, mark)) radii[mark] = radiusOf(mark);
    const bitmap = paint(primitives, frame.width, frame.height, font, target.pixelRatio).transferToImageBitmap();
    return { bitmap, marks, radii };
  }

  const { primitives, width, height } = drawFigure(scene, frame, target.legend);
  if (target.format === 'svg')
    return new TextEncoder().encode(toSvg(primitives, { width, height }, target.title, font));
  const file = await paint(primitives, width, height, font, PNG_SCALE).convertToBlob({ type: 'image/png' });
  return new Uint8Array(await file.arrayBuffer());
}

serve(draw, (reply) => (reply instanceof Uint8Array ? [] : [reply.bitmap, reply.marks.buffer, reply.radii.buffer]));
