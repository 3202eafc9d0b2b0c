import type { Pin } from '../../graph/partition';
import type { RuleChanges } from '../../problem/options';

export type { RuleChanges };

/** A change to a graph, whatever its dialect. The palette and the preview both turn these into text edits. */
export type GraphEdit =
  | { readonly kind: 'add-edge' | 'delete-edge'; readonly u: number; readonly v: number }
  | {
      readonly kind: 'add-vertex';
      /** Made up if missing; METIS has no use for it. */
      readonly name?: string;
      readonly neighbours: readonly number[];
      readonly at?: readonly [x: number, y: number];
    }
  | { readonly kind: 'delete-vertex'; readonly vertex: number }
  | { readonly kind: 'pin'; readonly pins: readonly Pin[] }
  | { readonly kind: 'unpin'; readonly vertices: readonly number[] }
  | { readonly kind: 'set-parts'; readonly k: number }
  | { readonly kind: 'set-slack'; readonly percent: number }
  /** Each rule that is given replaces the file's, whole; null removes it. */
  | { readonly kind: 'set-rules'; readonly rules: RuleChanges }
  /** Takes the place of the part's centre and of the vertex's pin. With null, the vertex is a centre no longer. */
  | { readonly kind: 'centre'; readonly vertex: number; readonly part: number | null }
  /** Adds the rule, and takes out of the opposite one whatever contradicts it. */
  | { readonly kind: 'keep'; readonly rule: 'together' | 'apart'; readonly vertices: readonly number[] }
  /** Pins `vertices` to the part, and lets it take no others. Unlocking leaves the pins that it had before. */
  | { readonly kind: 'lock'; readonly part: number; readonly vertices: readonly number[] }
  | { readonly kind: 'unlock'; readonly part: number }
  | { readonly kind: 'keep-largest-component' }
  | { readonly kind: 'set-positions'; /** As in `GraphData`. */ readonly coordinates: Float64Array };
