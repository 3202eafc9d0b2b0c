// The preview's page: it joins the host's messages, the state, the workers and the picture.
import { unpack, type Parcel } from '../src/protocol/parcels';
import type { HostMessage, Update } from '../src/protocol/preview';
import { host } from './host';
import { memo } from './memo';
import { INITIAL_STATE, Store } from './model/state';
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
const store = new Store({ ...INITIAL_STATE, theme: readTheme(), ...(saved && { view: saved.view }) });

const placer = new Placer(
  startWorker(layoutScript),
  (isNew) => {
    if (isNew && !(saved && isFirstPicture)) stage.expectNewPicture();
    isFirstPicture &&= !placer.placed;
    store.change();
  },
  saved?.places,
);
const stage = new Stage(store, placer, startWorker(drawScript), saved?.views ?? {}, saveSoon);
/** After a reload, the camera that was saved is the one to use. */
let isFirstPicture = true;

const parcels: Parcel[] = [];
const storedPlaces = memo(storePlaces);
let saveTimer: number | undefined;

function save(): void {
  const { uri, view } = store.state;
  const places = placer.placed ? storedPlaces(placer.placed) : (saved?.places ?? null);
  if (uri !== null) host.save({ uri, view, views: stage.viewport.looks, places });
}

function saveSoon(): void {
  clearTimeout(saveTimer);
  saveTimer = window.setTimeout(save, SAVE_AFTER_MS);
}

function update(message: Update): void {
  const isFirst = store.state.uri === null;
  store.change(applyUpdate(store.state, message));
  if (message.graph) placer.follow(message.graph);
  if (isFirst) save();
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
      host.post({ type: 'picture', bytes: await exportPicture(store.state, stage, message.format) });
      return;
    }
  }
}

buildPage(store, stage, placer);
store.subscribe(saveSoon);
store.subscribe(({ result, status, basePartition, study }) => {
  if (result && !basePartition && !study) placer.suit(result.solution.assignment, status.progress === null);
});
new MutationObserver(() => {
  const theme = readTheme();
  if (JSON.stringify(theme) !== JSON.stringify(store.state.theme)) store.change({ theme });
}).observe(document.body, { attributeFilter: ['class', 'data-vscode-theme-id'] });
window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => void receive(data));
window.addEventListener('unhandledrejection', ({ reason }) => host.post({ type: 'failed', message: String(reason) }));
store.change();
host.post({ type: 'ready' });
