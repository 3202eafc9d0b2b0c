// Every message between the preview's panel, in the extension host, and its page. Vertices count from 0.
import type { Diagnostic } from '../formats/text/diagnostic';
import type { Attribute } from '../problem/attributes';
import type { GraphEdit } from '../language/edits/graphEdit';
import type { Effort, NamedObjective } from '../problem/options';
import type { GraphView, Offer, ResultView, TraceView } from './views';
import type { PackedShapes } from './packedShapes';
import type { PlansComparison } from './plans';
import type { Parcel } from './parcels';

export type PictureFormat = 'svg' | 'png';

export interface PictureStyle {
  readonly format: PictureFormat;
  /** Whether the legend, the figures and the certificate stand under the picture. */
  readonly hasCaption: boolean;
}

export interface TextError extends Pick<Diagnostic, 'message' | 'cell'> {
  /** From 0. */
  readonly line: number;
}

export interface PreviewStatus {
  readonly error: TextError | null;
  /** From 0 to 1 while the solver runs. */
  readonly progress: number | null;
  readonly effort: Effort;
  readonly offer: Offer | null;
  readonly canGoBack: boolean;
  readonly canGoForward: boolean;
}

/** Something that the preview shows in place of the solver's result. */
export type Study =
  /** `start` names the partition file; null is a poor partition. */
  | ({ readonly kind: 'trace'; readonly start: string | null } & TraceView)
  | ({ readonly kind: 'comparison' } & PlansComparison);

/** What lies in the files beside a graph. */
export interface Companions {
  readonly shapes: PackedShapes | null;
  /** The column that holds the vertices' everyday names, where their own are codes. */
  readonly placeNames: Attribute | null;
  /** The column that the page asked for with `shade`. */
  readonly shadeColumn: Attribute | null;
}

/** Each optional field is left out when the page has it already. */
export interface Update extends Partial<Companions> {
  readonly type: 'update';
  readonly uri: string;
  readonly status: PreviewStatus;
  readonly graph?: GraphView;
  readonly result?: ResultView | null;
  readonly study?: Study | null;
}

export type HostMessage =
  | Update
  | Parcel
  /** Their update will not come. */
  | { readonly type: 'drop-parcels' }
  /** The camera follows a cursor that is moved, but holds still while the user types. */
  | { readonly type: 'cursor'; readonly revision: number; readonly vertex: number | null; readonly isTyping: boolean }
  /** Answers each `edit`, in order. */
  | { readonly type: 'edited'; readonly applied: boolean }
  | { readonly type: 'send-layout' }
  | ({ readonly type: 'send-picture' } & PictureStyle);

/** Requests that carry no data. */
export type Action =
  | 'solve'
  | 'cancel'
  | 'accept-offer'
  | 'decline-offer'
  | 'another-plan'
  | 'previous-plan'
  | 'next-plan'
  | 'show-plans'
  | 'show-saved-plan'
  | 'save-partition'
  | 'export-partition'
  | 'reveal-error'
  | 'undo'
  | 'redo'
  | 'export-picture'
  | 'step-through'
  | 'pick-trace-start'
  | 'compare'
  | 'export-comparison'
  | 'close-study';

export interface Selection {
  readonly revision: number;
  readonly vertices: readonly number[];
}

export type PageMessage =
  | { readonly type: 'ready' }
  | { readonly type: 'action'; readonly action: Action }
  /** `plan` is its place in the comparison. */
  | { readonly type: 'show-plan' | 'repair-plan'; readonly plan: number }
  | { readonly type: 'reveal'; readonly revision: number; readonly vertex: number }
  | { readonly type: 'edit'; readonly revision: number; readonly edit: GraphEdit }
  | ({ readonly type: 'selection' } & Selection)
  /** Has the host ask for what these objectives need, or without them for the plan to start from. */
  | { readonly type: 'ask-rule'; readonly objective?: readonly NamedObjective[] }
  | { readonly type: 'shade'; readonly column: string | null }
  | { readonly type: 'set-effort'; readonly effort: Effort }
  | { readonly type: 'failed'; readonly message: string }
  /** Answers `send-picture`; null when nothing is drawn yet. */
  | { readonly type: 'picture'; readonly bytes: Uint8Array | null };

/** The part of the page's saved state that the host needs to bring a preview back after a reload. */
export interface SavedPreview {
  readonly uri: string;
}
