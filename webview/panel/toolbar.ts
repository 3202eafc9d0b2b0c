import { element } from '../dom';
import { host } from '../host';
import type { Placer } from '../place/placer';
import { iconButton, setPressed } from '../toolkit';
import type { Controls, Widget } from './widget';

export function createToolbar({ store, commands }: Controls, placer: Placer, search: HTMLElement): Widget {
  const isGrouped = (): boolean => placer.placed?.grouped ?? false;
  const parts = iconButton('parts', 'One Node for Each Part', () =>
    commands.setView(store.state.view === 'parts' ? 'graph' : 'parts'),
  );
  const group = iconButton('group', 'Group by Part', () => commands.layOutAgain(!isGrouped()));
  const layOut = iconButton('layOut', 'Lay Out Again', () => commands.layOutAgain(isGrouped()));
  const save = iconButton('save', 'Save Layout', () => void commands.saveLayout());
  const rule = (): HTMLElement => element('span', { class: 'rule' });
  const actions = element(
    'div',
    { class: 'actions', role: 'group', 'aria-label': 'Picture' },
    parts,
    rule(),
    group,
    layOut,
    save,
    rule(),
    iconButton('steps', 'Step Through Algorithm', () => host.act('step-through')),
    iconButton('compare', 'Compare with a Partition File', () => host.act('compare')),
    iconButton('export', 'Export Picture', () => host.act('export-picture')),
  );
  return {
    element: element('header', { class: 'toolbar' }, search, actions),
    update({ view }, _, { colours }) {
      setPressed(parts, view === 'parts');
      setPressed(group, isGrouped());
      group.disabled = colours.length === 0;
      parts.disabled = colours.length === 0 && view === 'graph';
      save.classList.toggle('unsaved', placer.placed?.dragged ?? false);
    },
  };
}
