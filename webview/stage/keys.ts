import { fromScreen, nearestVertex, pointAt, type Point } from '../geometry';
import { host } from '../host';
import type { Store, Tool } from '../model/state';
import { partCount } from '../model/update';
import type { Placer } from '../place/placer';
import { vertexTowards } from './direction';
import type { Stage } from './stage';

export const TOOL_KEYS: Readonly<Record<Tool, string>> = {
  select: 'V',
  brush: 'B',
  lasso: 'L',
  unpin: 'U',
  centre: 'T',
  connect: 'C',
  delete: 'D',
};

export const ZOOM_STEP = 1.5;

/** In pixels. */
const PAN_STEP = 60;
const NUDGE = 8;

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Letters work anywhere on the page but in a field; arrows, Enter and Delete work on the picture. */
export function listenToKeys(store: Store, stage: Stage, placer: Placer, focusSearch: () => void): void {
  const { commands, viewport, pointer } = stage;
  const withSelected = (use: (v: number) => void) => (): void => {
    if (store.state.selected !== null) use(store.state.selected);
  };
  const turnPart = (by: number) => (): void => {
    const k = partCount(store.state);
    store.change({ brushPart: (store.state.brushPart + by + k) % k });
  };
  const tools = Object.entries(TOOL_KEYS).map(
    ([tool, key]) => [key.toLowerCase(), () => commands.setTool(tool as Tool)] as const,
  );

  const anywhere: Partial<Record<string, () => void>> = {
    ...Object.fromEntries(tools),
    '/': focusSearch,
    '+': () => viewport.zoomBy(ZOOM_STEP),
    '=': () => viewport.zoomBy(ZOOM_STEP),
    '-': () => viewport.zoomBy(1 / ZOOM_STEP),
    '0': () => viewport.fit(),
    '[': turnPart(-1),
    ']': turnPart(1),
    ',': () => commands.goToStep(store.state.step - 1),
    '.': () => commands.goToStep(store.state.step + 1),
    p: withSelected((v) => commands.togglePin(v)),
    i: withSelected((v) => commands.isolate(commands.partOf(v))),
    a: withSelected((v) => commands.keepSelected(v)),
    f: () => store.change({ isFolded: !store.state.isFolded }),
    g: () => store.change({ showsGraph: !store.state.showsGraph }),
    n: () => commands.addVertex(store.state.selected),
    Escape: () => (pointer.hasGesture ? pointer.cancel() : commands.escape()),
  };
  const onPicture: typeof anywhere = {
    Enter: withSelected((v) => commands.useTool(v)),
    ' ': withSelected((v) => commands.useTool(v)),
    Delete: withSelected((v) => commands.deleteVertex(v)),
    Backspace: withSelected((v) => commands.deleteVertex(v)),
  };

  function arrow([dx, dy]: Point, { shiftKey, altKey }: KeyboardEvent): void {
    const { placed } = stage;
    const { selected, view } = store.state;
    const { camera, size } = viewport;
    if (shiftKey || view === 'parts') {
      viewport.panBy([-PAN_STEP * dx, -PAN_STEP * dy]);
    } else if (!placed || placed.graph.graph.n === 0) {
      return;
    } else if (selected === null) {
      commands.select(nearestVertex(placed.positions, fromScreen(camera, [size.width / 2, size.height / 2])));
    } else if (altKey) {
      if (stage.isMap) return;
      const [x, y] = pointAt(placed.positions, selected);
      viewport.hold();
      placer.move(selected, [x + (NUDGE * dx) / camera.k, y + (NUDGE * dy) / camera.k]);
    } else {
      commands.select(vertexTowards(placed.positions, selected, [dx, dy]) ?? selected, store.state.alsoSelected);
    }
  }

  function actionFor(event: KeyboardEvent): (() => void) | undefined {
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    // AltGr, which some keyboards need for brackets, reads as Ctrl and Alt together.
    if ((event.ctrlKey && !event.altKey) || event.metaKey) {
      if (key === 'f') return focusSearch;
      return key === 'z' || key === 'y' ? () => host.act(key === 'y' || event.shiftKey ? 'redo' : 'undo') : undefined;
    }
    const isOnPicture = event.target === stage.surface;
    const direction = ARROWS[key];
    if (direction) return isOnPicture ? () => arrow(direction, event) : undefined;
    if (event.altKey && /^[a-z]$/.test(key)) return undefined;
    return (isOnPicture ? onPicture[key] : undefined) ?? anywhere[key];
  }

  // The key after Ctrl+K belongs to one of VS Code's chords.
  let isInChord = false;
  document.addEventListener('keydown', (event) => {
    if (['Control', 'Meta', 'Shift', 'Alt'].includes(event.key)) return;
    const endsChord = isInChord;
    isInChord = (event.ctrlKey || event.metaKey) && event.key === 'k';
    const [target] = event.composedPath();
    const isTyping =
      (target instanceof HTMLInputElement && target.type === 'text') || target instanceof HTMLSelectElement;
    // An open menu takes Escape itself.
    const action = endsChord || isTyping || document.querySelector(':popover-open') ? undefined : actionFor(event);
    if (!action) return;
    // VS Code listens on the window, and would act on the key too.
    event.preventDefault();
    event.stopPropagation();
    action();
  });
}
