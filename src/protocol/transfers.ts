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
  /** The k of the partition that would be written now. */
  partsToExport(uri: string): Promise<number>;
  /** Gives false, and writes nothing, if the target holds something else and may not be overwritten. */
  exportPartition(uri: string, format: ExportFormat, target: string, overwrite: boolean): Promise<boolean>;
  writeFile(uri: string, text: string): Promise<void>;
}

export interface ImportSummary {
  readonly format: Imported['format'];
  readonly vertices: number;
  readonly edges: number;
  /** What the reader had to assume or leave out. */
  readonly notes: readonly string[];
}
