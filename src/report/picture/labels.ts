// Writes each part's label on the map: on the part where it fits, and else nearby at the end of a line.
import { type Canvas, escaped, INK, MARGIN, type Point, shortened, tenths, WIDTH } from './canvas';

export interface LabelSpot {
  readonly text: string;
  /** NaN for a part that is not on the map. */
  readonly at: Point;
  /** The part's, in square pixels. */
  readonly area: number;
}

interface Box {
  readonly x: number;
  readonly y: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

const MOST_LABELS = 1000;
const LONGEST_LABEL = 18;
/** In pixels, as is the distance between the rings on which a label seeks room. */
const [SMALLEST_FONT, LARGEST_FONT, RING_GAP] = [9, 24, 5];
const MOST_RINGS = 40;
/** Of the font's size. */
const LETTER_WIDTH = 0.6;

export function drawLabels(canvas: Canvas, spots: readonly LabelSpot[]): string[] {
  const shown = spots.filter(({ at: [x, y] }) => !Number.isNaN(x + y));
  if (shown.length > MOST_LABELS) return [];
  const largest = Math.max(SMALLEST_FONT + 3, Math.min(LARGEST_FONT, 80 / Math.sqrt(shown.length)));
  const taken: Box[] = [];
  const [leaders, texts]: string[][] = [[], []];
  // A small part has the least choice, so it goes first.
  for (const { text, at, area } of shown.toSorted((a, b) => a.area - b.area)) {
    const label = shortened(text, LONGEST_LABEL);
    const room = Math.sqrt(area) / Math.max(2, LETTER_WIDTH * label.length);
    const font = Math.round(Math.max(SMALLEST_FONT, 0.6 * largest, Math.min(largest, room)));
    const box = freeBox(canvas, taken, {
      x: at[0],
      y: at[1],
      halfWidth: (LETTER_WIDTH * font * label.length) / 2 + 1.5,
      halfHeight: font / 2 + 0.5,
    });
    if (!box) continue;
    taken.push(box);
    if (box.x !== at[0] || box.y !== at[1]) leaders.push(leader(at, box));
    texts.push(`<text x="${box.x}" y="${tenths(box.y + 0.36 * font)}" font-size="${font}">${escaped(label)}</text>\n`);
  }
  return [
    `<g stroke="${INK}" stroke-width="0.6" fill="${INK}">${leaders.join('')}</g>\n`,
    `<g font-weight="bold" text-anchor="middle" fill="${INK}" stroke="#fff" stroke-width="${largest > 14 ? 4 : 2.5}" stroke-opacity="0.9" paint-order="stroke">\n`,
    ...texts,
    '</g>\n',
  ];
}

function freeBox({ bottom, inset }: Canvas, taken: readonly Box[], wanted: Box): Box | null {
  const { halfWidth, halfHeight } = wanted;
  const [left, right] = [inset - MARGIN + halfWidth, WIDTH - inset + MARGIN - halfWidth];
  for (let ring = 0; ring <= MOST_RINGS; ring++) {
    const steps = Math.min(24, Math.max(1, 6 * ring));
    for (let step = 0; step < steps; step++) {
      const [angle, radius] = [(2 * Math.PI * step) / steps, RING_GAP * ring];
      const [x, y] = [tenths(wanted.x + radius * Math.cos(angle)), tenths(wanted.y + radius * Math.sin(angle))];
      if (x < left || x > right || y < halfHeight || y > bottom + MARGIN - halfHeight) continue;
      const overlaps = (box: Box) =>
        Math.abs(box.x - x) < box.halfWidth + halfWidth && Math.abs(box.y - y) < box.halfHeight + halfHeight;
      if (!taken.some(overlaps)) return { ...wanted, x, y };
    }
  }
  return null;
}

/** From the part to the edge of its label; nothing if the label still covers the spot. */
function leader([x, y]: Point, box: Box): string {
  const inside = Math.min(box.halfWidth / Math.abs(x - box.x), box.halfHeight / Math.abs(y - box.y));
  if (inside >= 1) return '';
  const end = [box.x + inside * (x - box.x), box.y + inside * (y - box.y)].map(tenths);
  return `<path d="M${x} ${y} ${end.join(' ')}"/><circle cx="${x}" cy="${y}" r="0.9"/>`;
}
