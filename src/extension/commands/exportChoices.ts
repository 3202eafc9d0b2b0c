import { EXPORT_FORMATS, type ExportFormat } from '../../formats/export/formats';
import { partitionFileName } from '../../formats/partitions/fileName';
import type { ExportChoices, PlanToExport } from '../../protocol/exports';

export interface Export {
  readonly format: ExportFormat;
  /** What to call the file. */
  readonly name?: string;
  readonly options?: ExportChoices;
}

/** What a plan can be exported as, for a list to pick from. */
export function exportsOf({ k, formats, hasShapes, hasColumns }: PlanToExport, stem: string) {
  return EXPORT_FORMATS.filter(({ format }) => formats.includes(format)).flatMap(({ format, label, extension }) => {
    const choice = (title: string, suffix = '', options?: ExportChoices) => {
      const name = extension ? `${stem}-${k}-parts${suffix}.${extension}` : partitionFileName(`${stem}.graph`, k);
      return { value: { format, name, options }, label: title, description: name };
    };
    return [
      choice(label, format === 'summary' ? '-summary' : ''),
      ...(format === 'csv' && hasColumns ? [choice(`${label}, with every column`, '', { columns: 'all' })] : []),
      ...(format === 'geojson' && hasShapes
        ? [choice(`${label}, with a feature for each part`, '-dissolved', { dissolve: true })]
        : []),
    ];
  });
}
