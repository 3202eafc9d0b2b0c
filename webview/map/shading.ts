// A column's values as a few classes, each with a colour.
import { bisectRight, interpolateYlGnBu, interpolateViridis, range, schemeTableau10 } from 'd3';
import type { Attribute, Cell } from '../../src/problem/attributes';
import { formatNumber } from '../../src/report/numbers';
import { tint, type Theme } from '../draw/theme';

export interface Shading {
  readonly column: string;
  /** Whether the classes are ranges of numbers, from low to high, rather than distinct values. */
  readonly isOrdered: boolean;
  /** By vertex; -1 for an empty cell. */
  readonly classOf: Int32Array;
  /** What each class holds. */
  readonly labels: readonly string[];
}

const RANGES = 6;

/** A legend lists no more classes than there are colours for them. */
const MOST_LISTED = schemeTableau10.length;

/** Numbers fall into ranges of about equally many vertices. Texts, and a few whole numbers, stand for themselves. */
export function shadingOf({ name: column, values }: Attribute): Shading {
  const distinct = [...new Set(values)].filter((cell) => cell !== null && cell !== '');
  const numbers = distinct.filter((cell) => typeof cell === 'number');
  const isCode = numbers.length <= MOST_LISTED && numbers.every(Number.isInteger);
  if (numbers.length < distinct.length || isCode) {
    const sorted = distinct.sort(new Intl.Collator('en', { numeric: true }).compare as (a: Cell, b: Cell) => number);
    const places = new Map<Cell, number>(sorted.map((cell, place) => [cell, place]));
    const classOf = Int32Array.from(values, (cell) => places.get(cell) ?? -1);
    return { column, isOrdered: false, classOf, labels: sorted.map(String) };
  }

  const sorted = Float64Array.from(values.filter((cell) => typeof cell === 'number')).sort();
  const least = [...new Set(range(RANGES).map((i) => sorted[Math.floor((i * sorted.length) / RANGES)]))];
  const labels = least.map((from, i) => {
    const to = sorted.findLast((value) => value < (least.at(i + 1) ?? Infinity)) ?? from;
    return from === to ? formatCell(from) : `${formatCell(from)} to ${formatCell(to)}`;
  });
  const classOf = Int32Array.from(values, (cell) => (typeof cell === 'number' ? bisectRight(least, cell) - 1 : -1));
  return { column, isOrdered: true, classOf, labels };
}

/** In a light theme more is darker, and in a dark one brighter. */
export function shadeColour({ isOrdered, labels }: Shading, theme: Theme, shade: number): string {
  if (shade < 0) return tint(theme, theme.foreground, 0.12);
  if (!isOrdered) return tint(theme, schemeTableau10[shade % MOST_LISTED], 0.7);
  const along = shade / Math.max(1, labels.length - 1);
  const isLight = theme.kind === 'light' || theme.kind === 'highContrastLight';
  return isLight ? interpolateYlGnBu(0.06 + 0.66 * along) : interpolateViridis(0.1 + 0.65 * along);
}

/** The lines of a legend. One without a colour is a remark. */
export function shadeLegend(shading: Shading, theme: Theme): { text: string; colour?: string }[] {
  const { labels, classOf } = shading;
  const classes =
    labels.length > MOST_LISTED
      ? [{ text: `${formatCell(labels.length)} values, in ${MOST_LISTED} colours` }]
      : labels.map((text, shade) => ({ text, colour: shadeColour(shading, theme, shade) }));
  return classOf.includes(-1) ? [...classes, { text: 'no value', colour: shadeColour(shading, theme, -1) }] : classes;
}

export function formatCell(cell: Cell): string {
  return typeof cell === 'number' ? formatNumber(cell) : (cell ?? 'no value');
}
