import type { GraphView } from '../../src/protocol/views';
import type { Commands } from '../commands';
import type { Shown } from '../model/shown';
import type { State, Store } from '../model/state';

/** What a widget may do. */
export interface Controls {
  readonly store: Store;
  readonly commands: Commands;
}

/** A piece of the page that shows the state of a graph. */
export interface Widget {
  readonly element: HTMLElement;
  readonly update: (state: State, graph: GraphView, shown: Shown) => void;
}
