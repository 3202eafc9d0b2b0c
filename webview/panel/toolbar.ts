import type { GraphView } from '../../src/protocol/views';
import { element } from '../dom';
import { host } from '../host';
import { memo } from '../memo';
import type { Placer } from '../place/placer';
import { shapesOf } from '../stage/composer';
import { button, iconButton, setPressed } from '../toolkit';
import { choiceField, labelled, setChoices } from './fields';
import { createMenu, menuItem } from './menu';
import type { Controls, Widget } from './widget';

export function createToolbar(controls: Controls, placer: Placer, search: HTMLElement): Widget {
  const { store } = controls;
  const view = createViewMenu(controls, placer);
  const save = button('Save', () => host.act('save-partition'), { title: 'Save the partition beside the graph' });
  const exportPartition = menuItem('Export Partition…', () => host.act('export-partition'));
  const exports = createMenu(
    (toggle) => button('Export', toggle),
    exportPartition,
    menuItem('Export Picture…', () => host.act('export-picture')),
  );
  const fold = iconButton('panel', 'Panel', () => store.change({ isFolded: !store.state.isFolded }), 'F');
  const actions = element('div', { class: 'actions' }, view.element, save, exports, fold);
  return {
    element: element('header', { class: 'toolbar' }, search, actions),
    update(state, graph, shown) {
      view.update(state, graph, shown);
      // Both write the file's own plan, so neither works while another is drawn.
      save.disabled = exportPartition.disabled = shown.kind !== 'result';
      const standing = (state.result ?? state.latest?.result)?.label.standing;
      save.setAttribute('appearance', standing === 'unsaved' || standing === 'differs' ? 'primary' : 'secondary');
      setPressed(fold, !state.isFolded);
    },
  };
}

function createViewMenu({ store, commands }: Controls, placer: Placer): Widget {
  const isGrouped = (): boolean => placer.placed?.grouped ?? false;
  const overlay = menuItem('Graph over the Map', () => store.change({ showsGraph: !store.state.showsGraph }));
  const shade = choiceField((column) => commands.shadeBy(column || null));
  const ofMaps = element('div', {}, overlay, labelled('Shade by', shade), element('hr'));
  const parts = menuItem('One Node for Each Part', () =>
    commands.setView(store.state.view === 'parts' ? 'graph' : 'parts'),
  );
  const group = menuItem('Group by Part', () => commands.layOutAgain(!isGrouped()));
  const layOut = menuItem('Lay Out Again', () => commands.layOutAgain(isGrouped()));
  const saveLayout = menuItem('Save Layout', () => void commands.saveLayout());
  const menu = createMenu(
    (toggle) => button('View', toggle),
    ofMaps,
    parts,
    group,
    layOut,
    saveLayout,
    element('hr'),
    menuItem('Compare Plans…', () => host.act('compare')),
    menuItem('Step Through Algorithm', () => host.act('step-through')),
  );
  const showColumns = memo(({ columns }: GraphView, chosen: string | null) => {
    const known = columns.some(({ name }) => name === chosen) ? chosen : null;
    setChoices(shade, [['', 'Part'], ...columns.map(({ name }) => [name, name] as const)], known ?? '');
  });
  return {
    element: menu,
    update(state, graph, { colours }) {
      const { placed } = placer;
      const isMap = placed !== null && shapesOf(state, placed) !== null;
      ofMaps.hidden = !isMap;
      layOut.hidden = isMap;
      saveLayout.hidden = state.shapes !== null;
      showColumns(graph, state.shadeBy);
      setPressed(overlay, state.showsGraph);
      setPressed(parts, state.view === 'parts');
      setPressed(group, isGrouped());
      group.disabled = colours.length === 0;
      parts.disabled = colours.length === 0 && state.view === 'graph';
      for (const item of [menu, saveLayout]) item.classList.toggle('dragged', placed?.dragged ?? false);
    },
  };
}
