import type { Point } from '../geometry';
import { shadeLegend } from '../map/shading';
import { linkStyle, markedEdgeStyle } from './edges';
import { areaStyle, highlightSample, partFill } from './mapPicture';
import type { Frame, Scene } from './scene';
import { symbolOfPart, type Paint, type Primitive } from './primitives';
import { paletteColour, tint } from './theme';
import { SAMPLE_RADIUS } from './vertices';

export interface Legend {
  readonly title: string;
  /** Paragraphs. */
  readonly caption: readonly string[];
  /** Each part's name and size. */
  readonly parts: readonly string[];
}

const MARGIN = 20;
const LINE = 19;
const TEXT_SIZE = 12;
const BOLD_WIDTH = 1.1;
const SAMPLE_WIDTH = 20;
const MOST_PARTS_LISTED = 128;

interface Entry {
  readonly text: string;
  readonly sample: (at: Point) => Primitive[];
}

/** The legend, starting under the frame, and where it ends. */
export function drawLegend(scene: Scene, frame: Frame, legend: Legend): { primitives: Primitive[]; bottom: number } {
  const { theme, measure } = frame;
  const room = frame.width - 2 * MARGIN;
  const primitives: Primitive[] = [];
  let y = frame.height + LINE;
  const write = (text: string, x: number, style: { bold?: boolean; fill?: string } = {}): void => {
    primitives.push({
      kind: 'text',
      text,
      at: [x, y],
      anchor: 'start',
      size: TEXT_SIZE,
      fill: theme.foreground,
      ...style,
    });
  };

  const all = entries(scene, frame, legend);
  const columnWidth = SAMPLE_WIDTH + 18 + Math.max(...all.map(({ text }) => measure(text, TEXT_SIZE)));
  const columns = Math.max(1, Math.floor(room / columnWidth));
  all.forEach(({ text, sample }, i) => {
    if (i > 0 && i % columns === 0) y += LINE;
    const x = MARGIN + (i % columns) * columnWidth;
    primitives.push(...sample([x + 7, y]));
    write(text, x + SAMPLE_WIDTH);
  });

  y += 0.6 * LINE;
  for (const line of wrap(legend.title, (text) => BOLD_WIDTH * measure(text, TEXT_SIZE) <= room)) {
    y += 0.9 * LINE;
    write(line, MARGIN, { bold: true });
  }
  for (const line of legend.caption.flatMap((text) => wrap(text, (line) => measure(line, TEXT_SIZE) <= room))) {
    y += 0.9 * LINE;
    write(line, MARGIN, { fill: tint(theme, theme.foreground, 0.85) });
  }
  return { primitives, bottom: Math.ceil(y + MARGIN) };
}

function entries(scene: Scene, { theme }: Frame, { parts: texts }: Legend): Entry[] {
  const isMap = !scene.partGraph && scene.shapes !== null;
  const hasSymbols = !scene.partGraph && !isMap && (scene.mixed || scene.areas !== null);
  const patch =
    (paint: Paint): Entry['sample'] =>
    (at) => [{ kind: 'marks', symbol: 'square', marks: [...at, 6], ...paint }];
  const shading = isMap ? scene.shading : null;
  const parts = texts.slice(0, MOST_PARTS_LISTED).map((text, part): Entry => {
    const colour = paletteColour(theme, scene.colours[part]);
    if (isMap) return { text, sample: patch({ fill: shading ? undefined : partFill(theme, colour), stroke: colour }) };
    const symbol = hasSymbols ? symbolOfPart(part) : 'circle';
    return { text, sample: (at) => [{ kind: 'marks', symbol, marks: [...at, 5], fill: colour }] };
  });
  if (texts.length > parts.length) parts.push({ text: `and ${texts.length - parts.length} more`, sample: () => [] });
  const shades = (shading ? shadeLegend(shading, theme) : []).map(({ text, colour: fill }): Entry => ({
    text: `${shading?.column ?? ''}: ${text}`,
    sample: patch({ fill }),
  }));
  const line = (text: string, paint: Paint): Entry => ({
    text,
    sample: ([x, y]) => [{ kind: 'lines', ends: [x - 7, y, x + 7, y], ...paint }],
  });

  const dash = scene.partGraph ? undefined : [3, 2.5];
  const cut = line(scene.partGraph ? 'cut' : 'cut edge', { stroke: theme.foreground, opacity: 0.6, dash });
  const highlights = (scene.partGraph ? [] : scene.highlights).map((highlight): Entry => {
    const { symbol, paint, text } = highlightSample(highlight, isMap, theme);
    return {
      text,
      sample: (at) => [{ kind: 'marks', symbol, marks: [...at, SAMPLE_RADIUS], ...paint }],
    };
  });
  const lines = [
    ...(isMap && !scene.showsGraph ? [] : [cut]),
    ...(scene.data.links.length > 0 && !scene.partGraph ? [line('link between islands', linkStyle(theme))] : []),
    ...(scene.markedEdges ? [line(scene.markedEdges.label, markedEdgeStyle(theme))] : []),
    ...(scene.areas ? [{ text: scene.areas.label, sample: patch(areaStyle(theme)) }] : []),
  ];
  return [...parts, ...shades, ...lines, ...highlights];
}

function wrap(text: string, fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1) ?? ''} ${word}`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
