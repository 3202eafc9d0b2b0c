import { pathRound } from 'd3';
import type { Size } from '../geometry';
import { BASELINE, HALO_WIDTH, traceLines, traceMark, tracePaths, traceArea } from './primitives';
import type { Pen, Primitive, TextPrimitive } from './primitives';

type Attributes = Record<string, string | number | undefined>;

/** A whole SVG document, in the plain subset that drawing programs and LaTeX converters read. */
export function toSvg(primitives: readonly Primitive[], { width, height }: Size, title: string, font: string): string {
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': font,
    'stroke-linejoin': 'round',
    'fill-rule': 'evenodd',
  };
  const body = primitives.map((primitive) => (primitive.kind === 'text' ? text(primitive) : figure(primitive)));
  return `${tag('svg', root, ['', tag('title', {}, escapeXml(title)), ...body, ''].join('\n'))}\n`;
}

function figure(primitive: Exclude<Primitive, TextPrimitive>): string {
  const paint = {
    fill: primitive.fill ?? 'none',
    stroke: primitive.stroke,
    'stroke-width': primitive.width,
    'stroke-dasharray': primitive.dash?.join(' '),
    'fill-opacity': primitive.opacity,
    'stroke-opacity': primitive.opacity,
  };
  switch (primitive.kind) {
    case 'lines': {
      // Where the lines of one path cross, they do not darken as they do on the canvas.
      const paths: string[] = [];
      for (let i = 0; i < primitive.ends.length; i += 64) {
        paths.push(path((pen) => traceLines(pen, primitive.ends.slice(i, i + 64))));
      }
      return tag('g', paint, paths.join(''));
    }
    case 'marks': {
      const marks: string[] = [];
      for (let i = 0; i < primitive.marks.length; i += 3) {
        const [cx, cy, r] = primitive.marks.slice(i, i + 3);
        const circle = primitive.symbol === 'circle';
        marks.push(circle ? tag('circle', { cx, cy, r }) : path((pen) => traceMark(pen, primitive.symbol, cx, cy, r)));
      }
      return tag('g', paint, marks.join(''));
    }
    case 'area':
      return path((pen) => traceArea(pen, primitive.rings), paint);
    case 'paths':
      return path((pen) => tracePaths(pen, primitive.paths), { ...paint, 'fill-rule': 'nonzero' });
    case 'box': {
      const { left, top, right, bottom } = primitive.box;
      return tag('rect', {
        x: left,
        y: top,
        width: right - left,
        height: bottom - top,
        rx: primitive.radius,
        ...paint,
      });
    }
  }
}

function text({ text: words, at: [x, y], anchor, size, fill, bold, halo }: TextPrimitive): string {
  const place = {
    x,
    y: y + BASELINE * size,
    'text-anchor': anchor,
    'font-size': size,
    'font-weight': bold ? 'bold' : undefined,
    'xml:space': 'preserve',
  };
  const outline = { ...place, fill: halo, stroke: halo, 'stroke-width': HALO_WIDTH, 'aria-hidden': 'true' };
  return (halo ? tag('text', outline, escapeXml(words)) : '') + tag('text', { ...place, fill }, escapeXml(words));
}

function path(trace: (pen: Pen) => void, attributes: Attributes = {}): string {
  const pen = pathRound(2);
  trace(pen);
  return tag('path', { ...attributes, d: pen.toString() });
}

function tag(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeXml(value)}"`;
  });
  return `<${name}${written.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

/** XML has no way to write most control characters or half a surrogate pair. */
function escapeXml(value: string): string {
  return value
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}
