import type { Choices } from '../draft/choices';
import type { GraphData } from '../graphData';
import type { Diagnostic } from '../text/diagnostic';

/** What was read from a file of any format. Plain data, so it can cross processes. */
export interface Imported {
  /** Null if there is an error among the problems. */
  readonly data: GraphData | null;
  /** For the user: it completes "Read as". */
  readonly format: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The vertex attributes that could be the weight, likeliest first. */
  readonly weights: readonly string[];
  /** The weight that was used, where there was a choice. */
  readonly weight: string | null;
  /** The attribute that names the vertices, if one does. */
  readonly id?: string | null;
  /** A sentence on what was taken for the ids, the weights and the positions. */
  readonly sources?: string;
  readonly choices?: Choices;
  /** The option without which the file was refused. Reading again with it may succeed. */
  readonly needs?: 'layer' | 'sheet' | 'coordinates' | 'ends' | 'key' | 'missingWeight';
}
