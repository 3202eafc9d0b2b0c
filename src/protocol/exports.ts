// Writing plans to files, without their passing through the host.
import type { ExportFormat, ExportOptions } from '../formats/export/formats';
import type { PlanRef } from './plans';

export interface Exports {
  planToExport(uri: string, plan?: PlanRef): Promise<PlanToExport>;
  /** Gives false, and writes nothing, if the target holds something else and may not be overwritten. */
  exportPartition(
    uri: string,
    format: ExportFormat,
    target: string,
    overwrite: boolean,
    options?: ExportChoices,
  ): Promise<boolean>;
  writeFile(uri: string, text: string): Promise<void>;
}

/** What would be written now. */
export interface PlanToExport {
  readonly k: number;
  /** Why it is not valid; null if it is. */
  readonly faults: string | null;
  /** Those that this graph's plans can be written in. */
  readonly formats: readonly ExportFormat[];
  readonly hasShapes: boolean;
  readonly hasColumns: boolean;
}

export interface ExportChoices extends Pick<ExportOptions, 'dissolve' | 'columns' | 'firstPart'> {
  /** Without this, a plan that is not valid is refused. */
  readonly evenIfInvalid?: boolean;
  /** By default the plan on screen. A report compares the first with the others. */
  readonly plans?: readonly PlanRef[];
}
