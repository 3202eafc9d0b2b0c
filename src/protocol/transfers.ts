// Moving graphs and partitions into and out of files, without their passing through the host.
import type { ExportFormat, ExportOptions } from '../formats/export/formats';
import type { Imported } from '../formats/import/importFile';
import type { Template } from '../language/edits/templates';
import type { Rules } from '../problem/options';
import type { ReadingOptions } from '../problem/readingOptions';

export type WrittenDialect = 'metis' | 'named';

export type Transfers = Imports & Exports;

export interface Imports {
  /** The text of a new graph. */
  newGraph(template: Template, vertices: number, dialect?: WrittenDialect, seed?: number): string;
  /** Reads another tool's file, to find out what to ask about it. Null if cancelled. */
  surveyImport(source: string, options: ReadingOptions): Promise<ImportSurvey | null>;
  /** Writes the graph with these rules added. Null if cancelled. */
  importGraph(
    source: string,
    options: ReadingOptions,
    rules: Rules,
    target: GraphTarget,
  ): Promise<Written<ImportSummary> | null>;
  convertGraph(uri: string, dialect: WrittenDialect, target: GraphTarget): Promise<Written<object>>;
}

export interface Exports {
  planToExport(uri: string): Promise<PlanToExport>;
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

/** The plan on screen, which is what would be written now. */
export interface PlanToExport {
  readonly k: number;
  /** Why it is not valid; null if it is. */
  readonly faults: string | null;
  /** Those that this graph, and this plan, can be written in. */
  readonly formats: readonly ExportFormat[];
  readonly hasShapes: boolean;
  readonly hasColumns: boolean;
}

export interface ExportChoices extends Pick<ExportOptions, 'dissolve' | 'columns' | 'firstPart'> {
  /** Without this, a plan that is not valid is refused. */
  readonly evenIfInvalid?: boolean;
}

export interface GraphTarget {
  readonly uri: string;
  /** Whether files that go beside it may replace others. Whoever chose the graph's own name has answered for that. */
  readonly mayReplace: boolean;
}

/** Or else nothing was written, because files of these names are in the way. */
export type Written<Summary> = Summary | { readonly inTheWay: readonly string[] };

export interface ImportSurvey extends Pick<Imported, 'weights' | 'id' | 'choices' | 'needs'> {
  /** Why it cannot be read with these options; null if it can. */
  readonly error: string | null;
  /** Null with an error. */
  readonly graph: {
    readonly vertices: number;
    readonly total: number;
    readonly heaviest: number;
    /** Whether it has shapes or positions. */
    readonly isMap: boolean;
    readonly rules: Rules;
    /** The number of parts of the column that most likely holds a plan. */
    readonly plannedParts: number | null;
  } | null;
}

export interface ImportSummary {
  readonly format: Imported['format'];
  readonly vertices: number;
  readonly edges: number;
  /** What the reader had to assume or leave out. */
  readonly notes: readonly string[];
}
