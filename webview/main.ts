// The preview's page: it joins the host's messages, the state, the workers and the picture.
import { unpack, type Parcel } from '../src/protocol/parcels';
import type { HostMessage, Update } from '../src/protocol/preview';
import { host } from './host';
import { memo } from './memo';
import { INITIAL_STATE, selectionOf, Store } from './model/state';
import { applyUpdate } from './model/update';
import { buildPage } from './page';
import { Placer } from './place/placer';
import { storePlaces } from './place/stored';
import { exportPicture } from './stage/exportPicture';
import { readTheme } from './stage/readTheme';
import { Stage } from './stage/stage';
import { startWorker } from './workers';

const SAVE_AFTER_MS = 200;

const { layoutScript = '', drawScript = '' } = document.body.dataset;
const { saved } = host;
const { view, isFolded, showsGraph, shadeBy } = { ...INITIAL_STATE, ...saved };
const store = new Store({ ...INITIAL_STATE, theme: readTheme(), view, isFolded, showsGraph, shadeBy });

const placer = new Placer(
  startWorker(layoutScript),
  (change, before) => {
    if (!(saved && isFirstPicture)) stage.expect(change, before);
    isFirstPicture &&= !placer.placed;
    store.change();
  },
  saved?.places,
);
const stage = new Stage(store, placer, startWorker(drawScript), saved?.views ?? {}, saveSoon);
stage.arrangedFor = saved?.arrangedFor ?? null;
/** After a reload, the camera that was saved is the one to use. */
let isFirstPicture = true;

const parcels: Parcel[] = [];
const storedPlaces = memo(storePlaces);
let saveTimer: number | undefined;

function save(): void {
  const { uri, view, isFolded, showsGraph, shadeBy } = store.state;
  const places = placer.placed ? storedPlaces(placer.placed) : (saved?.places ?? null);
  if (uri !== null)
    host.save({
      uri,
      view,
      isFolded,
      showsGraph,
      shadeBy,
      views: stage.viewport.looks,
      arrangedFor: stage.arrangedFor,
      places,
    });
}

function saveSoon(): void {
  clearTimeout(saveTimer);
  saveTimer = window.setTimeout(save, SAVE_AFTER_MS);
}

function update(message: Update): void {
  const isNewFile = store.state.uri !== message.uri;
  store.change(applyUpdate(store.state, message));
  if (message.graph) placer.follow(message.graph);
  if (isNewFile) save();
}

function followCursor({ revision, vertex, isTyping }: Extract<HostMessage, { type: 'cursor' }>): void {
  const { graph } = store.state;
  // The host may have read the cursor in a text that is newer than the graph here.
  if (revision !== graph?.revision || (vertex ?? 0) >= graph.graph.n) return;
  if (isTyping) store.change({ selected: vertex });
  else stage.commands.select(vertex);
}

async function receive(message: HostMessage): Promise<void> {
  switch (message.type) {
    case 'parcel':
      parcels.push(message);
      return;
    case 'drop-parcels':
      parcels.length = 0;
      return;
    case 'update':
      update(unpack(message, parcels.splice(0)));
      return;
    case 'cursor':
      followCursor(message);
      return;
    case 'edited':
      return host.answerEdit(message.applied);
    case 'send-layout':
      return stage.commands.saveLayout();
    case 'send-picture': {
      host.post({ type: 'picture', bytes: await exportPicture(store.state, stage, message) });
      return;
    }
  }
}

const tellSelection = memo((revision: number, vertices: string) =>
  host.post({ type: 'selection', revision, vertices: JSON.parse(vertices) as number[] }),
);

// The host's first update is on its way while the page is built.
if (shadeBy !== null) host.post({ type: 'shade', column: shadeBy });
host.post({ type: 'ready' });
buildPage(store, stage, placer);
store.subscribe(saveSoon);
store.subscribe((state) => {
  const { graph, result, status, study } = state;
  // An empty selection holds for any revision, so typing does not repeat it.
  if (graph) tellSelection(state.selected === null ? 0 : graph.revision, JSON.stringify(selectionOf(state)));
  if (result && result.label.standing !== 'draft' && !study)
    placer.suit(result.solution.assignment, result.solution.k, status.progress === null);
});
new MutationObserver(() => {
  const theme = readTheme();
  if (JSON.stringify(theme) !== JSON.stringify(store.state.theme)) store.change({ theme });
}).observe(document.body, { attributeFilter: ['class', 'data-vscode-theme-id'] });
window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => void receive(data));
window.addEventListener('unhandledrejection', ({ reason }) => host.post({ type: 'failed', message: String(reason) }));
store.change();
