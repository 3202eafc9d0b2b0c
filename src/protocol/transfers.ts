// Making graph files, without their passing through the host.
import type { Imported } from '../formats/import/importFile';
import type { ReadingOption } from '../formats/text/flagAdvice';
import type { Template } from '../language/edits/templates';
import type { Rules } from '../problem/options';
import type { ReadingOptions } from '../problem/readingOptions';

export type WrittenDialect = 'metis' | 'named';

export interface Imports {
  /** The text of a new graph. */
  newGraph(template: Template, vertices: number, dialect?: WrittenDialect, seed?: number): string;
  /** Reads another tool's file, to find out what to ask about it. `options.data` is a URI. Null if cancelled. */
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
  /** The options that might mend that. */
  readonly remedies: readonly ReadingOption[];
  /** Null with an error. */
  readonly graph: {
    readonly vertices: number;
    readonly total: number;
    readonly heaviest: number;
    /** Whether it has shapes or positions. */
    readonly isMap: boolean;
    readonly hasPolygons: boolean;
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
  /** The table that counts first, by its path from the graph's folder. */
  readonly table?: string;
  /** The options that would change that. */
  readonly remedies: readonly ReadingOption[];
}
