import { findAttribute } from '../../problem/attributes';
import type { ReadingOptions } from '../../problem/readingOptions';
import type { GraphData } from '../graphData';
import { columnsNamed, holdsNumbers } from '../partitions/columnSums';
import { partitionFileName } from '../partitions/fileName';
import { likelyMeant, mentioned } from '../text/wording';

/** What a partition can be saved as. A partition file ends in its k, so it has no fixed extension. */
export const EXPORT_FORMATS = [
  { format: 'part', label: 'Partition file', extension: null },
  { format: 'csv', label: 'CSV table', extension: 'csv' },
  { format: 'json', label: 'JSON result, with its certificate', extension: 'json' },
  { format: 'dot', label: 'Graphviz DOT, coloured by part', extension: 'dot' },
  { format: 'geojson', label: 'GeoJSON map', extension: 'geojson' },
  { format: 'svg', label: 'SVG picture', extension: 'svg' },
  { format: 'summary', label: 'CSV summary, with a row for each part', extension: 'csv' },
  { format: 'split-groups', label: 'CSV table of the split groups', extension: 'csv' },
  { format: 'cut-edges', label: 'CSV table of the cut edges', extension: 'csv' },
  { format: 'html', label: 'HTML report, to read or to print', extension: 'html' },
] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number]['format'];

const TABLES: readonly ExportFormat[] = ['summary', 'split-groups', 'cut-edges'];

export interface ExportOptions {
  /** GeoJSON has a feature for each part, and not for each vertex. */
  readonly dissolve?: boolean;
  /** Attributes to add to a CSV table. A summary and dissolved GeoJSON add up those that are named and hold numbers. */
  readonly columns?: 'all' | readonly string[];
  /** The number of the first part. A partition file and the JSON result always count from 0. */
  readonly firstPart?: 0 | 1;
  /** What is wrong with the plan, for the formats that have room to say so. */
  readonly faults?: readonly string[];
  /** How the graph was read, which the JSON result records. */
  readonly reading?: ReadingOptions;
}

export function exportFormatOf(fileName: string): ExportFormat {
  const name = fileName
    .toLowerCase()
    .replace(/\.gv$/, '.dot')
    .replace(/\.htm$/, '.html');
  return EXPORT_FORMATS.find(({ extension }) => extension && name.endsWith(`.${extension}`))?.format ?? 'part';
}

/** Whether one file can hold several plans. */
export function holdsSeveralPlans(format: ExportFormat): boolean {
  return format === 'html' || TABLES.includes(format);
}

/** A name for the file that no other format, and no other choice of `options`, would get. `stem` is the graph's. */
export function exportFileName(
  format: ExportFormat,
  stem: string,
  k: number,
  { columns, dissolve }: ExportOptions = {},
): string {
  const extension = EXPORT_FORMATS.find((known) => known.format === format)?.extension;
  if (!extension) return partitionFileName(`${stem}.graph`, k);
  const kind = TABLES.includes(format)
    ? format
    : format === 'html'
      ? 'report'
      : dissolve
        ? 'dissolved'
        : columns
          ? 'with-columns'
          : null;
  return `${stem}-${k}-parts${kind === null ? '' : `-${kind}`}.${extension}`;
}

/** Why this graph's partitions cannot be exported so, as a sentence. It is known before solving. */
export function exportObstacle(
  format: ExportFormat,
  {
    shapes,
    coordinates,
    rules,
    attributes = [],
  }: Pick<GraphData, 'shapes' | 'coordinates' | 'attributes'> & Partial<Pick<GraphData, 'rules'>>,
  { columns = [] }: ExportOptions = {},
): string | null {
  if ((format === 'geojson' || format === 'svg') && !shapes && !coordinates?.some(Number.isFinite))
    return `${format === 'svg' ? 'An SVG picture' : 'GeoJSON'} needs shapes or coordinates, and this graph has neither.`;
  if (format === 'split-groups' && !rules?.keepWhole?.length)
    return 'A table of split groups needs a column to keep whole: @keep-whole, or --keep-whole.';
  return columns === 'all' ? null : columnsObstacle({ attributes }, columns);
}

/** Why one of the names is no column, nor a ratio of two that hold numbers. */
export function columnsObstacle(
  { attributes = [] }: Pick<GraphData, 'attributes'>,
  columns: readonly string[],
): string | null {
  const found = columns.map((name) => columnsNamed({ attributes }, name));
  const text = found.flatMap((sides) => (sides?.length === 2 ? sides : [])).find((column) => !holdsNumbers(column));
  if (text) return `The column ${mentioned(text.name)} holds text, so it has no sum to divide.`;
  const unknown =
    columns
      .flatMap((name, i) => (found[i] ? [] : name.split('/')))
      .find((name) => !findAttribute(attributes, name.trim())) ?? columns.find((_, i) => !found[i]);
  if (unknown === undefined) return null;
  const names = attributes.map(({ name }) => name);
  const meant = likelyMeant(unknown, names);
  const advice = names.length > 0 ? 'Use "all" to see those that there are.' : 'They have none.';
  return `The vertices have no column ${mentioned(unknown)}. ${meant ? `Did you mean ${mentioned(meant)}?` : advice}`;
}
