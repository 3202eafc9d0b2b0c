// The strip under the picture: what is selected or what the tool in hand needs, and which plan is on screen.
import { range, select } from 'd3';
import { counted } from '../../src/formats/text/wording';
import type { GraphView } from '../../src/protocol/views';
import { element, showText } from '../dom';
import { paletteColour } from '../draw/theme';
import { host } from '../host';
import { partName } from '../../src/report/parts';
import { inOrderOfLabels, isNumbering, partInSentence } from '../model/partNames';
import { pinsOf, type Shown } from '../model/shown';
import { selectionOf, type State } from '../model/state';
import { partCount } from '../model/update';
import { describePart, describePicture, planLabelOf, vertexDetails, type Description } from '../model/words';
import { button, iconButton } from '../toolkit';
import { textField } from './fields';
import type { Controls, Widget } from './widget';

/** With more parts, the chips are those around the chosen one. */
const MOST_CHIPS = 64;

/** `pointed` describes the vertex under the brush. */
export function createFooter(controls: Controls, pointed: HTMLElement): Widget {
  const name = element('strong');
  const words = element('span', { class: 'quiet' });
  const text = element('p', { role: 'status' }, name, ' ', words);
  const plan = element('span', { class: 'plan', role: 'status' });
  const showSaved = element('button', { class: 'link', title: 'Go back to the plan in the file' }, 'Show Saved');
  showSaved.addEventListener('click', () => host.act('show-saved-plan'));
  const progress = element('progress', { 'aria-label': 'Progress of the search' }) as HTMLProgressElement;
  const widgets = [createPaintControls(controls), createSelectionActions(controls), createPartActions(controls)];
  const [paint, selection, part] = widgets.map((widget) => widget.element);
  const standing = element('div', { class: 'standing' }, plan, showSaved);

  return {
    element: element('footer', { class: 'strip' }, progress, paint, text, pointed, selection, part, standing),
    update(state, graph, shown) {
      for (const widget of widgets) widget.update(state, graph, shown);
      const { tool, status } = state;
      const subject = describeSubject(state, graph, shown);
      const hint = hintFor(state);
      // With the chips in its place, the text is left for screen readers.
      text.classList.toggle('unseen', tool === 'brush' || tool === 'lasso');
      showText(name, hint ? null : (subject?.title ?? null));
      showText(words, hint ?? subject?.facts.join(' · ') ?? describePicture(graph, shown));
      text.title = text.textContent;

      const label = planLabelOf(state, shown);
      showText(plan, label?.text ?? null);
      plan.dataset.standing = label?.standing ?? '';
      showSaved.hidden = label?.standing !== 'differs' || tool !== 'select' || subject !== null;
      progress.hidden = status.progress === null;
      progress.value = status.progress ?? 0;
    },
  };
}

function describeSubject(state: State, graph: GraphView, shown: Shown): Description | null {
  const selection = state.view === 'graph' ? selectionOf(state) : [];
  if (selection.length > 1) return { title: counted(selection.length, 'vertex', 'vertices'), facts: [], note: null };
  if (selection.length === 1) return vertexDetails(graph, state, selection[0]);
  return state.isolated === null ? null : describePart(graph, shown, state.isolated);
}

function hintFor({ tool, anchor, selected }: State): string | null {
  if (anchor !== null && anchor === selected) return 'Choose the other end, or an empty spot for a new vertex.';
  if (tool === 'centre') return 'Click a vertex to make it a part’s centre, or a centre to free it.';
  if (selected !== null) return null;
  if (tool === 'connect') return 'Drag from a vertex to connect it. Click an empty spot to add one.';
  if (tool === 'delete') return 'Click a vertex or an edge to delete it.';
  return tool === 'unpin' ? 'Brush over pins to remove them.' : null;
}

function createPaintControls({ store, commands }: Controls): Widget {
  const chips = element('div', { class: 'chips', role: 'group', 'aria-label': 'Part to paint into' });
  const radius = element('input', {
    type: 'range',
    min: '1',
    max: '80',
    'aria-label': 'Brush size',
    title: 'Brush size',
  }) as HTMLInputElement;
  radius.addEventListener('input', () => store.change({ brushRadius: radius.valueAsNumber }));
  const group = element(
    'div',
    { class: 'paint' },
    chips,
    radius,
    iconButton('undo', 'Undo', () => host.act('undo')),
  );
  return {
    element: group,
    update(state, graph, shown) {
      const { colours, labels } = shown;
      const { tool, brushPart, theme } = state;
      group.hidden = tool === 'select';
      radius.hidden = tool !== 'brush' && tool !== 'unpin';
      radius.valueAsNumber = state.brushRadius;
      chips.hidden = tool !== 'brush' && tool !== 'lasso';
      if (chips.hidden) return;
      const k = partCount(state);
      const parts = inOrderOfLabels(shown, range(k));
      const first = Math.max(0, Math.min(k - MOST_CHIPS, parts.indexOf(brushPart) - MOST_CHIPS / 2));
      select(chips)
        .selectAll<HTMLButtonElement, number>('button')
        .data(parts.slice(first, first + MOST_CHIPS), (part) => part)
        .join('button')
        .attr('class', 'swatch')
        .attr('aria-label', (part) => `Paint into ${partInSentence(shown, part)}`)
        .attr('aria-pressed', (part) => part === brushPart)
        .property('disabled', (part) => graph.rules.lock?.includes(part) ?? false)
        .style('--part', (part) => paletteColour(theme, colours[part]))
        .text((part) => labels.at(part) ?? part)
        .on('click', (_, part) => commands.choosePart(part));
      chips.querySelector('[aria-pressed=true]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    },
  };
}

function createSelectionActions({ store, commands }: Controls): Widget {
  const pin = button('Pin', () => selectionOf(store.state).forEach((v) => commands.togglePin(v)), {
    title: 'Keep this vertex in its part (P). Shift+click selects more, to keep them together or apart',
  });
  const together = button('Keep Together', () => void commands.keep('together'));
  const apart = button('Keep Apart', () => void commands.keep('apart'));
  const group = element('div', { class: 'actions' }, pin, together, apart);
  return {
    element: group,
    update(state, graph) {
      const selection = selectionOf(state);
      group.hidden =
        selection.length === 0 || state.view !== 'graph' || state.tool !== 'select' || state.study !== null;
      pin.hidden = selection.length !== 1;
      pin.textContent = pinsOf(graph, state).has(selection[0]) ? 'Unpin' : 'Pin';
      together.hidden = apart.hidden = selection.length < 2;
    },
  };
}

/** For the part that is isolated. */
function createPartActions({ store, commands }: Controls): Widget {
  const field = textField();
  field.ariaLabel = 'Name of the part';
  const withPart = (use: (part: number, graph: GraphView) => void) => (): void => {
    const { isolated, graph } = store.state;
    if (isolated !== null && graph) use(isolated, graph);
  };
  const setRenaming = (isRenaming: boolean): void => {
    field.hidden = !isRenaming;
    rename.hidden = lock.hidden = isRenaming;
  };
  const rename = button(
    'Rename',
    withPart((part, graph) => {
      setRenaming(true);
      field.value = partName(graph, part) ?? '';
      field.focus();
      field.select();
    }),
  );
  const lock = button(
    'Lock',
    withPart((part, { rules }) => commands.setLock(part, !rules.lock?.includes(part))),
    {
      title: 'A locked part keeps exactly these vertices',
    },
  );
  field.addEventListener('keydown', (event) => {
    const { key } = event;
    if (key === 'Enter') withPart((part) => commands.renamePart(part, field.value.trim()))();
    if (key !== 'Enter' && key !== 'Escape') return;
    // Otherwise Enter goes on to press the button that gets the focus.
    event.preventDefault();
    setRenaming(false);
    rename.focus();
  });
  field.addEventListener('blur', () => setRenaming(false));
  setRenaming(false);
  const group = element('div', { class: 'actions' }, field, rename, lock);
  return {
    element: group,
    update({ isolated, selected, view, tool, study, result }, { rules }, { kind, pieceCounts }) {
      group.hidden =
        isolated === null || (selected !== null && view === 'graph') || tool !== 'select' || study !== null;
      if (isolated === null) return;
      rename.disabled = !isNumbering(result?.labels.at(isolated) ?? '0');
      rename.title = rename.disabled ? 'This plan brings its own names' : '';
      const isLocked = rules.lock?.includes(isolated) ?? false;
      lock.textContent = isLocked ? 'Unlock' : 'Lock';
      lock.disabled = !isLocked && (kind !== 'result' || (pieceCounts?.[isolated] ?? 1) !== 1);
    },
  };
}
