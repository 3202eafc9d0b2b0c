import { select } from 'd3';
import { counted } from '../../src/formats/text/wording';
import type { ComparedPlan, PlansComparison } from '../../src/protocol/plans';
import { element, showText } from '../dom';
import { host } from '../host';
import { memo } from '../memo';
import { differingVertices } from '../model/shown';
import { button, iconButton } from '../toolkit';
import { choiceField, setChoices } from './fields';
import type { Controls, Widget } from './widget';

const MOST_FAULTS_LISTED = 3;

/** Any number of plans, valid or not. Each has a letter, since its name would not fit above a column of figures. */
export function createComparison({ store }: Controls): Widget {
  const list = element('div', { class: 'compared', role: 'group', 'aria-label': 'Plan that is drawn' });
  const table = element('table');
  const differing = element('span');
  const other = choiceField((value) => store.change({ comparedWith: value === '' ? null : Number(value) }));
  other.ariaLabel = 'Plan to mark the differences from';
  const withDrawn = (type: 'show-plan' | 'repair-plan') => () => host.post({ type, plan: store.state.compared });
  const use = button('Use This Plan', withDrawn('show-plan'), { title: 'Make the plan that is drawn the current one' });
  const repair = button('Repair and Improve', withDrawn('repair-plan'), { title: 'Mend its file, moving little' });
  const report = button('Export…', () => host.act('export-comparison'), { title: 'Such as a report of these plans' });
  const close = iconButton('close', 'Close the Comparison', () => host.act('close-study'));
  const section = element(
    'section',
    { class: 'study', 'aria-label': 'Comparison' },
    element('div', { class: 'head' }, element('h2', {}, 'Comparison'), close),
    list,
    element('div', { class: 'table', tabindex: '0' }, table),
    element('p', { class: 'differing', title: 'After matching the parts' }, differing, other),
    element('div', { class: 'plan-actions' }, use, repair, report),
  );

  const show = memo((study: PlansComparison, drawn: number, comparedWith: number | null) => {
    const { plans } = study;
    select(list)
      .selectAll<HTMLElement, ComparedPlan>('button')
      .data(plans)
      .join('button')
      .attr('aria-pressed', (_, index) => index === drawn)
      .on('click', (_, plan) => store.change({ compared: plans.indexOf(plan), isolated: null }))
      .each(function (plan, index) {
        this.replaceChildren(...describePlan(plan, index));
      });
    table.replaceChildren(...tableOf(study));

    const count = differingVertices(study, drawn, comparedWith).length;
    const difference = count === 0 ? 'No vertex differs' : counted(count, 'vertex differs', 'vertices differ');
    showText(differing, plans.length > 1 ? difference + (plans.length > 2 ? ' from' : '') : null);
    other.hidden = plans.length <= 2;
    const others = plans.flatMap((_, index) => (index === drawn ? [] : [[String(index), letterOf(index)] as const]));
    setChoices(other, [['', 'any other'], ...others], comparedWith === drawn ? '' : String(comparedWith ?? ''));
    use.hidden = plans[drawn].ref.kind === 'current';
    repair.hidden = plans[drawn].ref.kind !== 'file';
  });

  return {
    element: section,
    update({ study, compared, comparedWith }) {
      const wasHidden = section.hidden;
      section.hidden = study?.kind !== 'comparison';
      if (study?.kind !== 'comparison') return;
      show(study, compared, comparedWith);
      // `scrollIntoView` would shift the whole page in VS Code's frame.
      if (wasHidden) for (const list of ['.column', '.panel']) section.closest(list)?.scrollTo(0, 0);
    },
  };
}

/** A to Z, then A2 and so on. */
function letterOf(index: number): string {
  return String.fromCharCode(65 + (index % 26)) + (index < 26 ? '' : String(Math.floor(index / 26) + 1));
}

function describePlan({ name, faults }: ComparedPlan, index: number): HTMLElement[] {
  const rest = faults.length - MOST_FAULTS_LISTED;
  const listed = [...faults.slice(0, MOST_FAULTS_LISTED), ...(rest > 0 ? [`And ${counted(rest, 'more fault')}.`] : [])];
  return [
    element('span', { class: 'swatch' }, letterOf(index)),
    element('strong', { title: name }, name),
    faults.length === 0
      ? element('span', { class: 'quiet' }, 'valid')
      : element('span', { class: 'faults', title: faults.join('\n') }, listed.join(' ')),
  ];
}

function tableOf({ plans, figures }: PlansComparison): HTMLElement[] {
  const heads = plans.map(({ name }, index) => element('th', { scope: 'col', title: name }, letterOf(index)));
  const rows = figures.map(({ name, values, best }) => {
    const cells = values.map((value, index) => cellOf(value, best.includes(index)));
    return element('tr', {}, element('th', { scope: 'row' }, name), ...cells);
  });
  return [element('thead', {}, element('tr', {}, element('td'), ...heads)), element('tbody', {}, ...rows)];
}

/** A line may break within a range, but never within a number such as 2.1 × 10¹¹. */
function cellOf(value: string, isBest: boolean): HTMLElement {
  const pieces = value.split(/(?<= to) /).flatMap((piece, i) => [i > 0 ? ' ' : '', element('span', {}, piece)]);
  return element('td', isBest ? { class: 'best', title: 'The best of these' } : {}, ...pieces);
}
