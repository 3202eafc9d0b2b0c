// The page's line to the extension.
import type { Action, PageMessage, SavedPreview } from '../src/protocol/preview';
import type { GraphEdit } from '../src/language/edits/graphEdit';
import type { State } from './model/state';
import type { StoredPlaces } from './place/stored';
import type { StoredViews, Subject } from './stage/viewport';

/** What survives a reload of the window. */
interface Saved extends SavedPreview, Pick<State, 'view' | 'isFolded' | 'showsGraph' | 'shadeBy'> {
  readonly views: StoredViews;
  readonly arrangedFor?: Subject | null;
  readonly places: StoredPlaces | null;
}

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  getState(): Saved | undefined;
  setState(saved: Saved): void;
};

const api = acquireVsCodeApi();
const unanswered: ((applied: boolean) => void)[] = [];

export const host = {
  saved: api.getState(),
  save: (saved: Saved) => api.setState(saved),
  post: (message: PageMessage) => api.postMessage(message),
  act: (action: Action) => api.postMessage({ type: 'action', action }),

  /** Whether the edit reached the text. If not, the user has been told why. */
  edit(revision: number, edit: GraphEdit): Promise<boolean> {
    api.postMessage({ type: 'edit', revision, edit });
    return new Promise((resolve) => unanswered.push(resolve));
  },
  answerEdit: (applied: boolean) => unanswered.shift()?.(applied),
};
