import type { CodePageGuess } from '../text/codePages';

/** What a front end may ask the user. Each list has the likeliest first, and holds values for an option. */
export interface Choices {
  /** For `layer`. */
  readonly layers?: readonly string[];
  /** For `sheet`. */
  readonly sheets?: readonly string[];
  /** For `ends` and `coordinates`: the pairs that could be meant, and all of the table's columns. */
  readonly ends?: readonly (readonly [string, string])[];
  readonly coordinates?: readonly (readonly [string, string])[];
  readonly columns?: readonly string[];
  /** The first few cells of each column that is on offer, or of each sheet. */
  readonly samples?: ReadonlyMap<string, readonly string[]>;
  /** For `weight`, with `missingWeight`. */
  readonly weightsWithGaps?: readonly string[];
  /** For `id`: the attributes that tell the vertices apart. */
  readonly ids?: readonly string[];
  /** For `key`: the columns of the data file, where it is unclear which one names the vertices. */
  readonly keys?: readonly string[];
  /** For `edgeWeight`. */
  readonly edgeWeights?: readonly string[];
  /** For `encoding`, where the text is not Unicode. */
  readonly encodings?: readonly CodePageGuess[];
}
