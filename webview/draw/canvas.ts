import { BASELINE, HALO_WIDTH, traceLines, traceMark, tracePaths, traceArea } from './primitives';
import type { MeasureText, Primitive, TextPrimitive } from './primitives';

type Context = OffscreenCanvasRenderingContext2D;

/** More lines than this are drawn one device pixel wide, which a canvas does many times faster without a GPU. */
const MANY_LINES = 1500;

/** A mark with a smaller radius looks the same as a square, which is the quickest thing to draw. */
const SPECK = 1.3;

/** Drawn by the processor, on the worker's own thread: a busy picture then never holds up the window. */
export function contextOf(canvas: OffscreenCanvas): Context {
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This window has no canvas to draw on.');
  return context;
}

export function textMeasure(font: string): MeasureText {
  const context = contextOf(new OffscreenCanvas(1, 1));
  context.font = `100px ${font}`;
  return (text, size) => (context.measureText(text).width * size) / 100;
}

/** `scale` is the number of the canvas's pixels to one of the picture's. */
export function paintPrimitives(context: Context, primitives: readonly Primitive[], font: string, scale: number): void {
  context.save();
  context.setTransform(scale, 0, 0, scale, 0, 0);
  context.lineJoin = 'round';
  for (const primitive of primitives) {
    if (primitive.kind === 'text') paintText(context, primitive, font);
    else paintFigure(context, primitive, scale);
  }
  context.restore();
}

function paintFigure(context: Context, primitive: Exclude<Primitive, TextPrimitive>, scale: number): void {
  const { fill, stroke, width = 1, dash = [], opacity = 1 } = primitive;
  if (fill) context.fillStyle = fill;
  if (stroke) context.strokeStyle = stroke;
  context.lineWidth = width;
  context.globalAlpha = opacity;
  context.setLineDash([...dash]);
  const paint = (trace: () => void): void => {
    context.beginPath();
    trace();
    if (fill) context.fill(primitive.kind === 'paths' ? 'nonzero' : 'evenodd');
    if (stroke) context.stroke();
  };
  const thin = (): void => {
    if (width * scale <= 1) return;
    context.lineWidth = 1 / scale;
    context.globalAlpha = Math.min(1, opacity * width * scale);
  };

  switch (primitive.kind) {
    case 'lines':
      if (primitive.ends.length > 4 * MANY_LINES && width <= 1) thin();
      // One path of many crossing wide lines takes far longer to fill than the same lines a few at a time.
      for (let i = 0; i < primitive.ends.length; i += 256)
        paint(() => traceLines(context, primitive.ends.slice(i, i + 256)));
      return;
    case 'marks':
      for (let i = 0; i < primitive.marks.length; i += 3) {
        const [x, y, radius] = [primitive.marks[i], primitive.marks[i + 1], primitive.marks[i + 2]];
        const half = 0.886 * radius;
        if (fill && radius * scale < SPECK) context.fillRect(x - half, y - half, 2 * half, 2 * half);
        else if (primitive.symbol === 'circle') paint(() => context.arc(x, y, radius, 0, 2 * Math.PI));
        else paint(() => traceMark(context, primitive.symbol, x, y, radius));
      }
      return;
    case 'area': {
      paint(() => traceArea(context, primitive.rings));
      return;
    }
    case 'paths': {
      const { paths } = primitive;
      if (!fill && paths.length > MANY_LINES && width <= 1) thin();
      const batch = fill ? Infinity : 32;
      for (let i = 0; i < paths.length; i += batch) paint(() => tracePaths(context, paths.slice(i, i + batch)));
      return;
    }
    case 'box': {
      const { left, top, right, bottom } = primitive.box;
      paint(() => context.roundRect(left, top, right - left, bottom - top, primitive.radius));
      return;
    }
  }
}

function paintText(context: Context, { text, at, anchor, size, fill, bold, halo }: TextPrimitive, font: string): void {
  const [x, y] = [at[0], at[1] + BASELINE * size];
  context.font = `${bold ? 600 : 400} ${size}px ${font}`;
  context.textAlign = anchor === 'middle' ? 'center' : 'left';
  context.globalAlpha = 1;
  if (halo) {
    context.setLineDash([]);
    context.strokeStyle = halo;
    context.lineWidth = HALO_WIDTH;
    context.strokeText(text, x, y);
  }
  context.fillStyle = fill;
  context.fillText(text, x, y);
}
