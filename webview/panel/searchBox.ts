import { element } from '../dom';
import { pointAt } from '../geometry';
import { findByName } from '../model/findVertices';
import type { Stage } from '../stage/stage';
import { searchField } from '../toolkit';
import type { Controls } from './widget';

/** Typing selects the best match. Enter goes to it and on to the next, and Escape hands the keys to the picture. */
export function createSearch({ store, commands }: Controls, stage: Stage): { element: HTMLElement; focus: () => void } {
  const field = searchField('Find a vertex');
  const count = element('span', { slot: 'end', class: 'quiet', role: 'status' });
  field.append(count);
  let isFresh = true;

  function go(by: number): void {
    const { graph, selected, placeNames } = store.state;
    const matches = graph ? findByName(graph, field.value, placeNames) : [];
    const from = by === 0 || selected === null ? 0 : matches.indexOf(selected);
    const index = (Math.max(0, from + by) + (from + by < 0 ? matches.length - 1 : 0)) % matches.length;
    count.textContent = matches.length > 0 ? `${index + 1} of ${matches.length}` : field.value.trim() && 'None';
    if (matches.length === 0) return;
    commands.setView('graph');
    commands.select(matches[index], store.state.alsoSelected);
  }

  field.addEventListener('input', () => {
    isFresh = true;
    go(0);
  });
  field.addEventListener('keydown', ({ key, shiftKey }) => {
    if (key === 'Escape') stage.surface.focus();
    if (key !== 'Enter') return;
    go(isFresh ? 0 : shiftKey ? -1 : 1);
    isFresh = false;
    const { selected } = store.state;
    if (selected !== null && stage.placed) stage.viewport.closeIn(pointAt(stage.placed.positions, selected));
  });
  return { element: field, focus: () => field.focus() };
}
