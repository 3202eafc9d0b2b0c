/** What a partition can be saved as. A partition file ends in its k, so it has no fixed extension. */
export const EXPORT_FORMATS = [
  { format: 'part', label: 'Partition file', extension: null },
  { format: 'csv', label: 'CSV table', extension: 'csv' },
  { format: 'json', label: 'JSON result, with its certificate', extension: 'json' },
  { format: 'dot', label: 'Graphviz DOT, coloured by part', extension: 'dot' },
] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number]['format'];

export function exportFormatOf(fileName: string): ExportFormat {
  const name = fileName.toLowerCase().replace(/\.gv$/, '.dot');
  return EXPORT_FORMATS.find(({ extension }) => extension && name.endsWith(`.${extension}`))?.format ?? 'part';
}
