// A plan as a picture that stands alone: the map, and below it a key to the parts.
import { joinAsBytes } from '../../formats/export/chunks';
import type { GraphData } from '../../formats/graphData';
import { counted } from '../../formats/text/wording';
import { formatDeviations, formatSums } from '../numbers';
import { partHeading } from '../score/comparison';
import { escaped, INK, MARGIN, shortened, WIDTH } from './canvas';
import { drawMap, type MapOptions } from './map';

/** In pixels. */
const [KEY_ROW, KEY_LETTER] = [22, 7];
const MOST_PARTS_IN_KEY = 500;
const [LONGEST_NAME, LONGEST_REMARK] = [40, 130];

export const SVG_STYLE =
  'font-family="Helvetica, Arial, sans-serif" font-size="13" stroke-linejoin="round" stroke-linecap="round"';

export function writeSvg(data: GraphData, options: MapOptions): Uint8Array {
  let top = 0;
  const elements = drawMap(data, options).flatMap(({ canvas, elements }) => {
    const shifted = top === 0 ? elements : [`<g transform="translate(0 ${top})">`, ...elements, '</g>\n'];
    top += canvas.bottom + MARGIN;
    return shifted;
  });
  const key = drawKey(data, options, top);
  const height = Math.ceil(top + key.height);
  return joinAsBytes([
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" ${SVG_STYLE}>\n`,
    `<title>A plan in ${counted(options.score.k, 'part')}</title>\n<rect width="${WIDTH}" height="${height}" fill="#fff"/>\n`,
    ...elements,
    `${key.elements.join('\n')}\n</svg>\n`,
  ]);
}

/** What the map shows that is no part. */
export function mapRemarks({ coordinates }: GraphData, { score: { unassigned }, links }: MapOptions): string[] {
  const unplaced = (coordinates?.filter(Number.isNaN).length ?? 0) / 2;
  return [
    links.length > 0 ? 'Dashed lines link the islands.' : [],
    unassigned > 0 ? `Light grey is unassigned: ${counted(unassigned, 'vertex', 'vertices')}.` : [],
    unplaced > 0 ? `${counted(unplaced, 'vertex has', 'vertices have')} no place on the map.` : [],
  ].flat();
}

function drawKey(data: GraphData, options: MapOptions, top: number): { elements: string[]; height: number } {
  const { score, colours } = options;
  const parts = score.k > MOST_PARTS_IN_KEY ? [] : score.parts;
  const deviations = formatDeviations(parts.map(({ size }) => size.deviation));
  const sizes = formatSums(parts.map(({ size }) => size.amount / 10 ** data.weightDecimals));
  const entries = parts.map(
    (row, part) => `Part ${shortened(partHeading(row), LONGEST_NAME)}: ${sizes[part]} (${deviations[part]})`,
  );
  const width = 30 + KEY_LETTER * Math.max(...entries.map(({ length }) => length), 0);
  const across = Math.max(1, Math.floor((WIDTH - 2 * MARGIN) / width));
  let rows = Math.ceil(entries.length / across);
  const elements = entries.map((entry, part) => {
    const [x, y] = [MARGIN + width * Math.floor(part / rows), top + KEY_ROW * (part % rows)];
    return `<rect x="${x}" y="${y}" width="14" height="14" rx="2" fill="${colours[part]}" fill-opacity="0.8"/><text x="${x + 20}" y="${y + 12}" fill="${INK}">${escaped(entry)}</text>`;
  });
  const remark = (text: string, style: string) =>
    elements.push(`<text x="${MARGIN}" y="${top + KEY_ROW * rows++ + 12}" ${style}>${escaped(text)}</text>`);
  const remarks = mapRemarks(data, options);
  if (remarks.length > 0) remark(remarks.join(' '), 'fill="#5a6270"');
  if (!score.valid) {
    const verdict = `Not valid, with ${counted(score.faults.length, 'fault')}. ${score.faults[0].message}`;
    remark(shortened(verdict, LONGEST_REMARK), 'fill="#b3261e" font-weight="bold"');
  }
  return { elements, height: rows > 0 ? KEY_ROW * rows + MARGIN / 2 : 0 };
}
