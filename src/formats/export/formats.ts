import { findAttribute } from '../../problem/attributes';
import type { Problem } from '../../problem/problem';
import type { ReadingOptions } from '../../problem/readingOptions';
import type { GraphData } from '../graphData';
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
] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number]['format'];

export interface ExportOptions {
  /** GeoJSON has a feature for each part, and not for each vertex. */
  readonly dissolve?: boolean;
  /** Attributes to add to a CSV table. A summary and dissolved GeoJSON add up those that are named and hold numbers. */
  readonly columns?: 'all' | readonly string[];
  /** The number of the first part. A partition file and the JSON result always count from 0. */
  readonly firstPart?: 0 | 1;
  /** What was solved, for its targets, further weights and links. By default, what the graph's rules state. */
  readonly problem?: Problem;
  /** How the graph was read, which the JSON result records. */
  readonly reading?: ReadingOptions;
}

export function exportFormatOf(fileName: string): ExportFormat {
  const name = fileName.toLowerCase().replace(/\.gv$/, '.dot');
  return EXPORT_FORMATS.find(({ extension }) => extension && name.endsWith(`.${extension}`))?.format ?? 'part';
}

/** Why this graph's partitions cannot be exported so, as a sentence. It is known before solving. */
export function exportObstacle(
  format: ExportFormat,
  { shapes, coordinates, attributes = [] }: Pick<GraphData, 'shapes' | 'coordinates' | 'attributes'>,
  { columns = [] }: ExportOptions = {},
): string | null {
  if ((format === 'geojson' || format === 'svg') && !shapes && !coordinates?.some(Number.isFinite))
    return `${format === 'svg' ? 'An SVG picture' : 'GeoJSON'} needs shapes or coordinates, and this graph has neither.`;
  const unknown = columns === 'all' ? undefined : columns.find((name) => !findAttribute(attributes, name));
  if (unknown === undefined) return null;
  const names = attributes.map(({ name }) => name);
  const meant = likelyMeant(unknown, names);
  const advice = names.length > 0 ? 'Use "all" to see those that there are.' : 'They have none.';
  return `The vertices have no column ${mentioned(unknown)}. ${meant ? `Did you mean ${mentioned(meant)}?` : advice}`;
}
