import { select } from 'd3';
import { element, showText } from '../dom';
import { host } from '../host';
import { figuresOf } from '../model/figures';
import { explanationOf, faultsOf, verdictOf } from '../model/words';
import { button, iconButton, setPressed } from '../toolkit';
import type { Controls, Widget } from './widget';

/** The verdict on the partition that is shown, its figures, and the certificate. The sentences are the server's. */
export function createSummary({ store, commands }: Controls): Widget {
  const verdict = element('h2', { class: 'verdict', 'aria-live': 'polite' });
  const why = button('Why not better?', () => {
    commands.setView('graph');
    store.change({ showsCertificate: !store.state.showsCertificate, isolated: null });
  });
  const cancel = button('Cancel', () => host.act('cancel'), { title: 'Stop the search and keep the best so far' });
  const head = element('div', { class: 'head' }, verdict, cancel, why);
  const figures = element('dl', { class: 'figures' });
  const faults = element('p', { class: 'faults' });
  const explanation = element('p', { class: 'explanation' });
  const reading = element('p', { class: 'reading' });

  const back = iconButton('undo', 'Previous Plan', () => host.act('previous-plan'));
  const forward = iconButton('redo', 'Next Plan', () => host.act('next-plan'));
  const plans = iconButton('list', 'All Plans', () => host.act('show-plans'));
  const another = button('Another Plan', () => host.act('another-plan'), {
    title: 'A different one that is about as good',
  });
  const solve = button('Solve', () => host.act('solve'), { title: 'Solve afresh, as the command line does' });
  const actions = element('div', { class: 'plan-actions' }, solve, another, back, forward, plans);

  return {
    element: element(
      'section',
      { class: 'summary', 'aria-label': 'Result' },
      head,
      figures,
      faults,
      reading,
      explanation,
      actions,
    ),
    update(state, graph, shown) {
      const { status, showsCertificate, study } = state;
      const { kind, measures, lowerBound } = shown;
      const result = kind === 'result' ? state.result : null;
      const isSearching = status.progress !== null;
      head.hidden = actions.hidden = study !== null;
      showText(verdict, verdictOf(state, shown));
      verdict.classList.toggle(
        'optimal',
        result?.label.faults === null && result.solution.objective.optimal && result.label.standing !== 'draft',
      );
      cancel.hidden = !isSearching;
      why.hidden = isSearching || !result?.reading;
      setPressed(why, showsCertificate);
      another.disabled = !result;
      back.disabled = !status.canGoBack;
      forward.disabled = !status.canGoForward;

      figures.hidden = !measures || kind === 'comparison';
      select(figures)
        .selectAll('div')
        .data(figuresOf(graph, measures, lowerBound))
        .join((enter) => enter.append(() => element('div', {}, element('dt'), element('dd'))))
        .call((cells) => cells.select('dt').text(([name]) => name))
        .call((cells) => cells.select('dd').text(([, value]) => value));

      showText(faults, kind === 'comparison' ? null : faultsOf(graph, state));
      showText(explanation, explanationOf(state, shown));
      showText(reading, showsCertificate ? (result?.reading ?? null) : null);
    },
  };
}
