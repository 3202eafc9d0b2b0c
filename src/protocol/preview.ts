// Every message between the preview's panel, in the extension host, and its page. Vertices count from 0.
import type { GraphEdit } from '../language/edits/graphEdit';
import type { Effort } from '../problem/options';
import type { ComparisonView, GraphView, ResultView, TraceView } from './views';
import type { Parcel } from './parcels';

export type PictureFormat = 'svg' | 'png';

export interface PreviewStatus {
  /** The line counts from 0. */
  readonly error: { readonly message: string; readonly line: number } | null;
  /** From 0 to 1 while the solver runs. */
  readonly progress: number | null;
  readonly effort: Effort;
  readonly offer: { readonly size: number; readonly cut: number } | null;
}

/** Something that the preview shows in place of the solver's result. */
export type Study = ({ readonly kind: 'trace' } & TraceView) | ({ readonly kind: 'comparison' } & ComparisonView);

/** `graph`, `result` and `study` are left out when the page has them already. */
export interface Update {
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
  /** The camera follows a cursor that is moved, but holds still while the user types. */
  | { readonly type: 'cursor'; readonly revision: number; readonly vertex: number | null; readonly isTyping: boolean }
  /** Answers each `edit`, in order. */
  | { readonly type: 'edited'; readonly applied: boolean }
  | { readonly type: 'send-layout' }
  | { readonly type: 'send-picture'; readonly format: PictureFormat };

/** Requests that carry no data. */
export type Action =
  | 'solve'
  | 'cancel'
  | 'accept-offer'
  | 'reveal-error'
  | 'undo'
  | 'redo'
  | 'export-picture'
  | 'step-through'
  | 'compare'
  | 'repair'
  | 'close-study';

export type PageMessage =
  | { readonly type: 'ready' }
  | { readonly type: 'action'; readonly action: Action }
  | { readonly type: 'reveal'; readonly revision: number; readonly vertex: number }
  | { readonly type: 'edit'; readonly revision: number; readonly edit: GraphEdit }
  | { readonly type: 'set-effort'; readonly effort: Effort }
  | { readonly type: 'failed'; readonly message: string }
  /** Answers `send-picture`; null when nothing is drawn yet. */
  | { readonly type: 'picture'; readonly bytes: Uint8Array | null };

/** The part of the page's saved state that the host needs to bring a preview back after a reload. */
export interface SavedPreview {
  readonly uri: string;
}
