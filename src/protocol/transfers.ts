// Moving graphs and partitions into and out of files, without their passing through the host.
import type { ExportFormat } from '../formats/export/formats';
import type { Imported } from '../formats/import/importFile';
import type { Template } from '../language/edits/templates';

export type WrittenDialect = 'metis' | 'named';

export interface Transfers {
  /** The text of a new graph. */
  newGraph(template: Template, vertices: number, dialect?: WrittenDialect, seed?: number): string;
  /** The attributes that could be the weight, likeliest first. Null if cancelled. */
  weightChoices(source: string): Promise<Imported['weights'] | null>;
  /** Null if cancelled. */
  importGraph(source: string, weight: string | undefined, target: string): Promise<ImportSummary | null>;
  /** Cancels the imports and repairs that are under way. */
  cancelOneOffJobs(): void;
  convertGraph(uri: string, dialect: WrittenDialect, target: string): Promise<void>;
  planToExport(uri: string): Promise<PlanToExport>;
  /** Gives false, and writes nothing, if the target holds something else and may not be overwritten. */
  exportPartition(uri: string, format: ExportFormat, target: string, overwrite: boolean, options?: ExportChoices): Promise<boolean>;
  writeFile(uri: string, text: string): Promise<void>;
}

/** The plan on screen, which is what would be written now. */
export interface PlanToExport {
  readonly k: number;
  /** Why it is not valid; null if it is. */
  readonly faults: string | null;
}

export interface ExportChoices {
  /** Without this, a plan that is not valid is refused. */
  readonly evenIfInvalid?: boolean;
}

export interface ImportSummary {
  readonly format: Imported['format'];
  readonly vertices: number;
  readonly edges: number;
  /** What the reader had to assume or leave out. */
  readonly notes: readonly string[];
}
