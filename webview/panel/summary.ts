import { select } from 'd3';
import { counted } from '../../src/formats/text/wording';
import type { PlanScore } from '../../src/report/score/types';
import { element, showText } from '../dom';
import { host } from '../host';
import { figuresOf } from '../model/figures';
import { explanationOf, faultsOf, verdictOf } from '../model/words';
import { button, iconButton, setPressed } from '../toolkit';
import type { Controls, Widget } from './widget';

/** The verdict on the partition that is shown, its figures, and the certificate. The sentences are the server's. */
export function createSummary({ commands }: Controls): Widget {
  const verdict = element('h2', { class: 'verdict', 'aria-live': 'polite' });
  const why = button('Why not better?', () => commands.toggleLayer('why'));
  const cancel = button('Cancel', () => host.act('cancel'), { title: 'Stop the search and keep the best so far' });
  const head = element('div', { class: 'head' }, verdict, cancel, why);
  const figures = element('dl', { class: 'figures' });
  const conditions = element('ul', { class: 'conditions' });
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
      reading,
      figures,
      conditions,
      faults,
      explanation,
      actions,
    ),
    update(state, graph, shown) {
      const { status, layer, study } = state;
      const { kind, measures } = shown;
      const result = kind === 'result' ? state.result : null;
      const isSearching = status.progress !== null;
      head.hidden = actions.hidden = study !== null;
      showText(verdict, verdictOf(state, shown));
      verdict.classList.toggle(
        'optimal',
        result?.label.faults === null && result.solution.objective.optimal && result.label.standing !== 'draft',
      );
      cancel.hidden = !isSearching;
      why.hidden = isSearching || !result?.why;
      setPressed(why, layer === 'why');
      another.disabled = !result;
      back.disabled = !status.canGoBack;
      forward.disabled = !status.canGoForward;

      figures.hidden = !measures || kind === 'comparison';
      select(figures)
        .selectAll('div')
        .data(figuresOf(graph, shown))
        .join((enter) => enter.append(createFigure))
        .call((cells) => cells.select('dt').text(([name]) => name))
        .call((cells) => cells.select('dd span').text(([, value]) => value))
        .select('button')
        .property('hidden', ([, , own]) => !own || !result)
        .attr('aria-label', ([name]) => `Show ${name}`)
        .attr('aria-pressed', ([, , own]) => own === layer)
        .text(([, , own]) => (own === layer ? 'Hide' : 'Show'))
        .on('click', (_, [, , own]) => own && commands.toggleLayer(own));
      showConditions(conditions, shown.score, graph.rules.require);

      showText(faults, kind === 'comparison' ? null : faultsOf(graph, state));
      const reason = layer === 'why' ? (result?.why?.text ?? null) : null;
      showText(explanation, reason === null ? explanationOf(state, shown) : null);
      showText(reading, reason);
    },
  };
}

function createFigure(): HTMLElement {
  return element('div', {}, element('dt'), element('dd', {}, element('span'), element('button', { class: 'link' })));
}

/** Each `@require`, with how many parts meet it. */
function showConditions(list: HTMLElement, score: PlanScore | null, texts: readonly string[] = []): void {
  // While a new text is being solved, the score is that of the last one.
  const parts = score?.parts[0].conditions.length === texts.length ? score.parts : [];
  const lines = (parts.length > 0 ? texts : []).map((text, i) => {
    const asked = parts.map(({ conditions }) => conditions[i]).filter(({ applies }) => applies);
    const met = asked.filter(({ isMet }) => isMet).length;
    const outcome =
      asked.length === 1 ? (met ? 'met' : 'not met') : `met by ${met} of ${counted(asked.length, 'part')}`;
    return element('li', {}, text, ': ', element('strong', {}, outcome));
  });
  list.hidden = lines.length === 0;
  list.replaceChildren(...lines);
}
