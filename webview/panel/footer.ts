// The strip under the picture: the selected vertex, or what the tool in hand needs.
import { select } from 'd3';
import { element, showText } from '../dom';
import { paletteColour } from '../draw/theme';
import { host } from '../host';
import { pinsOf } from '../model/shown';
import { isPaintTool, type State } from '../model/state';
import { describePicture, vertexDetails } from '../model/words';
import { button, iconButton } from '../toolkit';
import type { Controls, Widget } from './widget';

/** With more parts, the chips are those around the chosen one. */
const MOST_CHIPS = 16;

export function createFooter({ store, commands }: Controls): Widget {
  const name = element('strong');
  const words = element('span', { class: 'quiet' });
  const text = element('p', { role: 'status' }, name, ' ', words);
  const withSelected = (use: (v: number) => void) => (): void => {
    if (store.state.selected !== null) use(store.state.selected);
  };
  const pin = button(
    'Pin',
    withSelected((v) => commands.togglePin(v)),
    { title: 'Keep this vertex in its part (P)' },
  );

  const chips = element('div', { class: 'chips', role: 'group', 'aria-label': 'Part to paint into' });
  const radius = element('input', {
    type: 'range',
    min: '4',
    max: '80',
    'aria-label': 'Brush size',
    title: 'Brush size',
  }) as HTMLInputElement;
  radius.addEventListener('input', () => store.change({ brushRadius: radius.valueAsNumber }));
  const undo = iconButton('undo', 'Undo', () => host.act('undo'));
  const solveRest = button('Solve the Rest', () => commands.solveTheRest(), { primary: true });

  return {
    element: element('footer', { class: 'strip' }, chips, text, radius, pin, undo, solveRest),
    update(state, graph, shown) {
      const { tool, selected, brushPart, theme, study, view } = state;
      const paints = tool === 'brush' || tool === 'lasso';
      const vertex = selected === null || view === 'parts' ? null : vertexDetails(graph, state, selected);
      const hint = hintFor(state);
      // With the chips in its place, the text is left for screen readers.
      text.classList.toggle('unseen', paints);
      showText(name, hint ? null : (vertex?.title ?? null));
      showText(words, hint ?? vertex?.facts.join(' · ') ?? describePicture(graph, shown));
      text.title = text.textContent;

      pin.hidden = !vertex || tool !== 'select' || study !== null;
      pin.textContent = selected !== null && pinsOf(graph, state).has(selected) ? 'Unpin' : 'Pin';
      radius.hidden = tool !== 'brush' && tool !== 'unpin';
      radius.valueAsNumber = state.brushRadius;
      undo.hidden = tool === 'select';
      solveRest.hidden = !isPaintTool(tool) && shown.kind !== 'draft';

      chips.hidden = !paints;
      const first = Math.max(0, Math.min(graph.k - MOST_CHIPS, brushPart - MOST_CHIPS / 2));
      select(chips)
        .selectAll<HTMLButtonElement, number>('button')
        .data(
          Array.from({ length: Math.min(graph.k, MOST_CHIPS) }, (_, i) => first + i),
          (part) => part,
        )
        .join('button')
        .attr('class', 'swatch')
        .attr('aria-label', (part) => `Paint into part ${part}`)
        .attr('aria-pressed', (part) => part === brushPart)
        .style('--part', (part) => paletteColour(theme, shown.colours[part]))
        .text((part) => part)
        .on('click', (_, part) => commands.choosePart(part));
    },
  };
}

function hintFor({ tool, anchor, selected }: State): string | null {
  if (anchor !== null && anchor === selected) return 'Choose the other end, or an empty spot for a new vertex.';
  if (selected !== null) return null;
  if (tool === 'connect') return 'Drag from a vertex to connect it. Click an empty spot to add one.';
  if (tool === 'delete') return 'Click a vertex or an edge to delete it.';
  return tool === 'unpin' ? 'Brush over pins to remove them.' : null;
}
