import type * as vscode from 'vscode';
import type { GraphEdit } from '../../language/edits/graphEdit';
import type { Attribute } from '../../problem/attributes';
import type { Effort } from '../../problem/options';
import type { PackedShapes } from '../../protocol/packedShapes';
import type { TextError } from '../../protocol/preview';
import type { PlanRef, PlansComparison } from '../../protocol/plans';
import type { GraphView, Offer, ResultView, TraceView } from '../../protocol/views';

export interface SourceState {
  /** The revision of the newest error-free text; null if there has been none. */
  readonly graphRevision: number | null;
  /** The newest result; it belongs to the graph only when their revisions agree. */
  readonly result: ResultView | null;
  /** The first error in the current text, or why it has no partition. */
  readonly error: TextError | null;
  /** From 0 to 1 while the solver runs, else null. */
  readonly progress: number | null;
  readonly effort: Effort;
  /** A better plan than the one shown, or one that moves many vertices. Its assignment is `result.offered`. */
  readonly offer: Offer | null;
  readonly canGoBack: boolean;
  readonly canGoForward: boolean;
}

/** All that a preview needs from one graph file. Holding it keeps the file solved; dispose it to let go. */
export interface PreviewSource {
  readonly uri: vscode.Uri;
  readonly state: SourceState;
  readonly onDidChangeState: vscode.Event<void>;
  /** Fetched on demand, because it is large. */
  graph(): Promise<GraphView | null>;
  /** These two are of the newest graph. They hold for as long as its `shapesKey` or `columnsKey` stays. */
  shapes(): Promise<PackedShapes | null>;
  column(name: string): Promise<Attribute | null>;
  vertexAt(position: vscode.Position): Promise<number | null>;
  /** Where the vertex is declared or first mentioned. */
  rangeOf(vertex: number): Promise<vscode.Range | null>;
  /** One undo step. Tells the user and gives false if the vertex numbers of `revision` no longer hold. */
  edit(revision: number, edit: GraphEdit): Promise<boolean>;
  setEffort(effort: Effort): void;
  /** Solves afresh, around the pins. */
  solve(): void;
  cancel(): void;
  acceptOffer(): void;
  declineOffer(): void;
  /** The paper's run from a partition file, or from a poor partition. Rejects with a message for the user. */
  trace(start: vscode.Uri | null): Promise<TraceView>;
  /** A single plan is set beside the one on screen. Rejects with a message for the user. */
  comparePlans(plans: readonly PlanRef[]): Promise<PlansComparison>;
  dispose(): void;
}

export type OpenSource = (graphFile: vscode.Uri) => PreviewSource;
