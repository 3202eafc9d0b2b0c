import { EXPORT_FORMATS, exportFileName, type ExportFormat, holdsSeveralPlans } from '../../formats/export/formats';
import type { ExportChoices, PlanToExport } from '../../protocol/exports';

export interface Export {
  readonly format: ExportFormat;
  /** What to call the file. */
  readonly name?: string;
  readonly options?: ExportChoices;
}

/** What a plan, or several together, can be exported as, for a list to pick from. The report comes first. */
export function exportsOf({ k, formats, hasShapes, hasColumns }: PlanToExport, stem: string, areSeveral: boolean) {
  const possible = EXPORT_FORMATS.filter(
    ({ format }) => formats.includes(format) && (!areSeveral || holdsSeveralPlans(format)),
  );
  return possible
    .toSorted((a, b) => Number(b.format === 'html') - Number(a.format === 'html'))
    .flatMap(({ format, label }) => {
      const choice = (title: string, options?: ExportChoices) => {
        const name = exportFileName(format, stem, k, options);
        return { value: { format, name, options }, label: title, description: name };
      };
      return [
        choice(label),
        ...(format === 'csv' && hasColumns ? [choice(`${label}, with every column`, { columns: 'all' })] : []),
        ...(format === 'geojson' && hasShapes
          ? [choice(`${label}, with a feature for each part`, { dissolve: true })]
          : []),
      ];
    });
}
