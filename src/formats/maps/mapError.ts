import type { Severity } from '../text/diagnostic';

export type MapErrorCode = 'bad-map' | 'missing-file' | 'choose-layer' | 'limit-exceeded';

export type MapNoteCode =
  | 'snapped-borders'
  | 'overlapping-shapes'
  | 'empty-geometry'
  | 'unknown-projection'
  | 'islands'
  | 'unmatched-shapes'
  | 'triangulated';

export interface MapNote {
  readonly code: MapNoteCode;
  readonly severity: Severity;
  readonly message: string;
}

/** Ends the reading of a map. */
export class MapError extends Error {
  override readonly name = 'MapError';

  constructor(
    message: string,
    readonly code: MapErrorCode = 'bad-map',
    readonly layers: readonly string[] = [],
  ) {
    super(message);
  }
}

/** Each bundle has a class of its own, so `instanceof` would miss the errors of the readers' bundle. */
export function isMapError(error: unknown): error is MapError {
  return error instanceof Error && error.name === 'MapError';
}

/** `file` names it, as in "The .dbf file". */
export function damaged(file: string, cause: string): MapError {
  return new MapError(`${file} is damaged or cut short: ${cause}. Download or export it again.`);
}

export function causeOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
}
