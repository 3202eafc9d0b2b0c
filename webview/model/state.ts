import type { Topology } from '../../src/formats/maps/shapes';
import type { Companions, PreviewStatus, Study } from '../../src/protocol/preview';
import type { Assignment } from '../../src/graph/partition';
import type { GraphView, ResultView } from '../../src/protocol/views';
import { PAPER, type Theme } from '../draw/theme';

export type Tool = 'select' | 'brush' | 'lasso' | 'unpin' | 'centre' | 'connect' | 'delete';

/** What the user has asked to see on the picture: the evidence for the bound, or what an objective counts. */
export type Layer = 'why' | 'moved' | `splits of ${string}`;

export type ViewKind = 'graph' | 'parts';

/** A result of an earlier text, with its assignment in the numbering of the current graph. */
export interface Carried {
  readonly result: ResultView;
  readonly assignment: Assignment;
}

/** Paint that has not come back from the text as pins yet. */
export interface Stroke {
  readonly vertices: readonly number[];
  /** `UNASSIGNED` takes pins away. */
  readonly part: number;
  readonly phase: 'drawing' | 'sent' | 'written';
}

/** All that the page knows, apart from where the vertices are and where the camera is. */
export interface State extends Omit<Companions, 'shapes'> {
  readonly shapes: Topology | null;
  readonly uri: string | null;
  readonly status: PreviewStatus;
  readonly graph: GraphView | null;
  /** Belongs to `graph`, as `study` does. */
  readonly result: ResultView | null;
  readonly study: Study | null;
  /** The last result seen. It stands in while the current text has none, so that colours do not blink. */
  readonly latest: Carried | null;
  readonly strokes: readonly Stroke[];

  readonly theme: Theme;
  readonly view: ViewKind;
  readonly isFolded: boolean;
  /** Whether the vertices and edges are drawn over the shapes. */
  readonly showsGraph: boolean;
  /** The name of the column that the user chose. `shadeColumn` follows it. */
  readonly shadeBy: string | null;
  /** What the bars show: 0 for the size, then each further weight. */
  readonly barWeight: number;
  /** The name of the parts' last column, once the user has chosen one. */
  readonly partColumn: string | null;
  readonly tool: Tool;
  readonly brushPart: number;
  /** In pixels. */
  readonly brushRadius: number;
  readonly isolated: number | null;
  readonly selected: number | null;
  /** The vertices that were selected before `selected`, and still are. */
  readonly alsoSelected: readonly number[];
  /** The first end of an edge that is being drawn. */
  readonly anchor: number | null;
  readonly layer: Layer | null;
  /** Whether the plan on offer is drawn, with the vertices that it would move. */
  readonly showsOffer: boolean;
  /** The index of a trace's step. */
  readonly step: number;
  /** Which plan of a comparison is drawn, and which it is marked against; null is all the others. */
  readonly compared: number;
  readonly comparedWith: number | null;
}

export const INITIAL_STATE: State = {
  uri: null,
  status: { error: null, progress: null, effort: 'normal', offer: null, canGoBack: false, canGoForward: false },
  graph: null,
  result: null,
  study: null,
  latest: null,
  shapes: null,
  placeNames: null,
  shadeColumn: null,
  strokes: [],
  theme: PAPER,
  view: 'graph',
  isFolded: false,
  showsGraph: false,
  shadeBy: null,
  barWeight: 0,
  partColumn: null,
  tool: 'select',
  brushPart: 0,
  brushRadius: 14,
  isolated: null,
  selected: null,
  alsoSelected: [],
  anchor: null,
  layer: null,
  showsOffer: false,
  step: 0,
  compared: 0,
  comparedWith: null,
};

export function isPaintTool(tool: Tool): boolean {
  return tool === 'brush' || tool === 'lasso' || tool === 'unpin';
}

/** In the order in which they were selected. */
export function selectionOf({ selected, alsoSelected }: State): number[] {
  return selected === null ? [] : [...alsoSelected.filter((v) => v !== selected), selected];
}

/** Holds the state. Changes made together reach the listeners once. */
export class Store {
  private readonly listeners: ((state: State) => void)[] = [];
  private isDue = false;

  constructor(public state: State) {}

  subscribe(listener: (state: State) => void): void {
    this.listeners.push(listener);
  }

  /** With no changes, it only makes the listeners look again. */
  change(changes: Partial<State> = {}): void {
    this.state = { ...this.state, ...changes };
    if (this.isDue) return;
    this.isDue = true;
    queueMicrotask(() => {
      this.isDue = false;
      for (const listener of this.listeners) listener(this.state);
    });
  }
}
