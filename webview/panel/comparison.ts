import { counted } from '../../src/formats/text/wording';
import { element, showText } from '../dom';
import { host } from '../host';
import { differingVertices } from '../model/shown';
import type { State } from '../model/state';
import { figuresOf } from '../model/figures';
import { button, iconButton, setPressed } from '../toolkit';
import type { Controls, Widget } from './widget';

/** A partition file, or a column that holds a plan, beside our own result. */
export function createComparison({ store }: Controls): Widget {
  const title = element('h2');
  const sideButton = (side: State['side'], name: string) =>
    button(name, () => store.change({ side }), { title: 'Draw this partition' });
  const [file, ours] = [sideButton('file', 'The file'), sideButton('ours', 'Evenpart')];
  const body = element('tbody');
  const heading = element(
    'tr',
    {},
    element('td'),
    element('th', { scope: 'col' }, file),
    element('th', { scope: 'col' }, ours),
  );
  const differing = element('p', { title: 'After matching part numbers' });
  const repair = button('Repair and Improve', () => host.act('repair'), {
    title: 'Mend that plan, moving few vertices',
  });
  const section = element(
    'section',
    { class: 'study', 'aria-label': 'Comparison' },
    element(
      'div',
      { class: 'head' },
      title,
      iconButton('close', 'Close the Comparison', () => host.act('close-study')),
    ),
    element('table', {}, element('thead', {}, heading), body),
    element('div', { class: 'head' }, differing, repair),
  );
  return {
    element: section,
    update({ study, side }, graph, { lowerBound }) {
      section.hidden = study?.kind !== 'comparison';
      if (study?.kind !== 'comparison') return;
      showText(title, study.fileName);
      file.textContent = study.isColumn ? 'The column' : 'The file';
      repair.textContent = study.isColumn ? 'Start from It' : 'Repair and Improve';
      setPressed(file, side === 'file');
      setPressed(ours, side === 'ours');
      ours.disabled = !study.ours;
      const columns = [study, study.ours?.solution ?? null].map(
        (measures) => new Map(figuresOf(graph, measures, lowerBound)),
      );
      const names = [...columns[0].keys()].filter((name) => name !== 'Lower bound');
      body.replaceChildren(
        ...names.map((name) =>
          element(
            'tr',
            {},
            element('th', { scope: 'row' }, name),
            ...columns.map((figures) => element('td', {}, figures.get(name) ?? '–')),
          ),
        ),
      );
      const count = differingVertices(study).length;
      const difference = count === 0 ? 'The two are the same' : counted(count, 'vertex differs', 'vertices differ');
      showText(differing, study.ours && difference);
    },
  };
}
