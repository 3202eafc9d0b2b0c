/** Counted from 0, with `character` in UTF-16 code units, as editors do. The command line adds 1 to both. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** Where a problem of the whole file is shown. */
export const FILE_START: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };

export interface TextEdit {
  readonly range: Range;
  readonly text: string;
}

export type Severity = 'error' | 'warning' | 'information';

/** Something to tell the user about a place in a file. */
export interface Diagnostic {
  /** Stable across releases, in kebab case. */
  readonly code: string;
  readonly severity: Severity;
  /** Plain text: what was found, what was expected and what to do next. */
  readonly message: string;
  readonly range: Range;
  /** The cell that is at fault, where that is in a table that this file names. `path` is from this file's folder. */
  readonly cell?: { readonly path: string; readonly range: Range };
  readonly related?: readonly { readonly range: Range; readonly message: string }[];
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}
