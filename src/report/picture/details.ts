// Where a map's parts are too small for their labels, as in a city, it gets an enlarged detail.
import { type Canvas, MARGIN, WIDTH } from './canvas';
import type { LabelSpot } from './labels';

/** In the pixels of the whole map. */
export interface Detail {
  readonly letter: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** In square pixels: a part below this is hidden by its label. */
const CROWDED_AREA = 600;
const LEAST_CROWD = 8;
const MOST_SPOTS = 1000;
/** The farthest, in pixels, that the parts of one detail lie from its middle. */
const REACH = 70;
const PADDING = 12;
const LETTERS = ['A', 'B', 'C'];
const TALLEST_DETAIL = 680;
/** What lies farther outside a detail is drawn at this distance, which takes few points. */
const OVERHANG = 200;

export function findDetails(spots: readonly LabelSpot[]): Detail[] {
  let crowded =
    spots.length > MOST_SPOTS ? [] : spots.filter(({ area, at }) => area < CROWDED_AREA && !Number.isNaN(at[0]));
  const details: Detail[] = [];
  for (const letter of LETTERS) {
    const around = ({ at: [x, y] }: LabelSpot) =>
      crowded.filter(({ at }) => Math.abs(at[0] - x) < REACH && Math.abs(at[1] - y) < REACH);
    const crowd = crowded.map(around).reduce((most, some) => (some.length > most.length ? some : most), []);
    if (crowd.length < LEAST_CROWD) break;
    const [[x, right], [y, bottom]] = [0, 1].map((axis) => {
      const values = crowd.map(({ at }) => at[axis]);
      return [Math.floor(Math.min(...values)) - PADDING, Math.ceil(Math.max(...values)) + PADDING];
    });
    const detail = { letter, x, y, width: right - x, height: bottom - y };
    details.push(detail);
    crowded = crowded.filter((spot) => !isWithin(detail, spot));
  }
  return details;
}

export function isWithin({ x, y, width, height }: Omit<Detail, 'letter'>, { at }: LabelSpot): boolean {
  return at[0] >= x && at[0] <= x + width && at[1] >= y && at[1] <= y + height;
}

/** The canvas on which the detail fills a picture of its own. */
export function enlarged(whole: Canvas, { x, y, width, height }: Detail): Canvas {
  const zoom = Math.min((WIDTH - 2 * MARGIN) / width, TALLEST_DETAIL / height);
  const [inset, bottom] = [Math.round((WIDTH - zoom * width) / 2), Math.round(MARGIN + zoom * height)];
  const near = (value: number, least: number, most: number) =>
    Math.max(least - OVERHANG, Math.min(most + OVERHANG, value));
  return {
    scale: whole.scale * zoom,
    inset,
    bottom,
    locate(points, point) {
      const at = whole.locate(points, point);
      return [
        near(inset + zoom * (at[0] - x), inset, WIDTH - inset),
        near(MARGIN + zoom * (at[1] - y), MARGIN, bottom),
      ];
    },
  };
}
