import type { Severity } from '../text/diagnostic';
import { ImportError, type ImportErrorCode, isImportError } from '../text/importError';

export type MapNoteCode =
  | 'snapped-borders'
  | 'overlapping-shapes'
  | 'empty-geometry'
  | 'unknown-projection'
  | 'islands'
  | 'unmatched-shapes'
  | 'triangulated'
  | 'dropped-features'
  | 'stray-rows'
  | 'same-position'
  | 'unit-in-pieces'
  | 'other-geometry'
  | 'straightened-curves'
  | 'incomplete-map'
  | 'guessed-encoding';

export interface MapNote {
  readonly code: MapNoteCode;
  readonly severity: Severity;
  readonly message: string;
}

/** Ends the reading of a map, which has no lines to point at. */
export class MapError extends ImportError {
  constructor(
    message: string,
    code: ImportErrorCode = 'bad-map',
    /** Those that could be chosen. */
    readonly layers: readonly string[] = [],
  ) {
    super(code, message, 0);
  }
}

export function isMapError(error: unknown): error is MapError {
  return isImportError(error) && 'layers' in error;
}

/** `file` names it, as in "The .dbf file". */
export function damaged(file: string, cause: string): MapError {
  return new MapError(`${file} is damaged or cut short: ${cause}. Download or export it again.`);
}

export function causeOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
}
