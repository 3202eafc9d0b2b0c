import type { Diagnostic } from './diagnostic';
import { type InputLimit, limitMessage } from './limits';

/** No real graph file comes near this, and the parsers that recurse stay far from the end of the stack. */
const MAX_NESTING = 200;

export type ImportErrorCode =
  | 'bad-map'
  | 'missing-file'
  | 'choose-layer'
  | 'choose-sheet'
  | 'ambiguous-coordinates'
  | 'unreadable'
  | 'bad-syntax'
  | 'foreign-format'
  | 'unknown-format'
  | 'bad-encoding'
  | 'ambiguous-ends'
  | 'ambiguous-key'
  | 'no-such-column'
  | 'bad-data'
  | 'not-a-graph'
  | 'limit-exceeded'
  | 'unknown-vertex'
  | 'repeated-vertex'
  | 'edge-count'
  | 'no-such-weight'
  | 'missing-weight'
  | 'bad-number'
  | 'negative-weight';

/** Ends an import at its first error: another program wrote the file, so nobody mends it line by line. */
export class ImportError extends Error {
  override readonly name = 'ImportError';

  /** `at` is a place in the reader's own unit; by default it is where the reader has got to. */
  constructor(
    readonly code: ImportErrorCode,
    message: string,
    readonly at?: number,
    readonly cell?: Diagnostic['cell'],
  ) {
    super(message);
  }
}

/** Each bundle has a class of its own, so `instanceof` would miss the errors of another. */
export function isImportError(error: unknown): error is ImportError {
  return error instanceof Error && error.name === 'ImportError';
}

export function pastLimit(limit: InputLimit, found?: string): ImportError {
  return new ImportError('limit-exceeded', limitMessage(limit, found));
}

export function checkNesting(depth: number): void {
  if (depth <= MAX_NESTING) return;
  throw new ImportError('limit-exceeded', `The file is nested too deeply; the limit is ${MAX_NESTING} levels.`);
}
