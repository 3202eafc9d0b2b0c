import { select } from 'd3';
import { describePinCost, describeSlack, formatRatio } from '../../src/report/summary';
import type { GraphView, ResultView } from '../../src/protocol/views';
import { element, showText } from '../dom';
import { host } from '../host';
import type { Shown } from '../model/shown';
import type { State } from '../model/state';
import { describeFaults, figuresOf } from '../model/words';
import { button, setPressed } from '../toolkit';
import type { Controls, Widget } from './widget';

/** The verdict on the partition that is shown, its figures, and the certificate. */
export function createSummary({ store, commands }: Controls): Widget {
  const verdict = element('h2', { class: 'verdict', 'aria-live': 'polite' });
  const why = button('Why not better?', () => {
    commands.setView('graph');
    store.change({ showsCertificate: !store.state.showsCertificate, isolated: null });
  });
  const cancel = button('Cancel', () => host.act('cancel'), { title: 'Stop the search and keep the best so far' });
  const progress = element('progress', { 'aria-label': 'Progress of the search' }) as HTMLProgressElement;
  const head = element('div', { class: 'head' }, verdict, cancel, why);
  const figures = element('dl', { class: 'figures' });
  const faults = element('p', { class: 'faults' });
  const explanation = element('p', { class: 'explanation' });
  const reading = element('p', { class: 'reading' });

  return {
    element: element(
      'section',
      { class: 'summary', 'aria-label': 'Result' },
      progress,
      head,
      figures,
      faults,
      reading,
      explanation,
    ),
    update(state, graph, shown) {
      const { status, result, latest, showsCertificate, study } = state;
      const { kind, measures, lowerBound } = shown;
      const isSearching = status.progress !== null;
      head.hidden = study !== null;
      showText(verdict, verdictOn(shown, isSearching));
      verdict.classList.toggle('optimal', kind === 'result' && measures?.size === lowerBound);
      progress.hidden = !isSearching;
      progress.value = status.progress ?? 0;
      cancel.hidden = !isSearching || kind === 'draft';
      why.hidden = isSearching || kind !== 'result';
      setPressed(why, showsCertificate);

      figures.hidden = !measures || kind === 'comparison';
      select(figures)
        .selectAll('div')
        .data(Object.entries(figuresOf(graph, measures, lowerBound)))
        .join((enter) => enter.append(() => element('div', {}, element('dt'), element('dd'))))
        .call((cells) => cells.select('dt').text(([name]) => name))
        .call((cells) => cells.select('dd').text(([, value]) => value ?? '–'));

      showText(faults, describeFaults(shown));
      const explained = kind === 'result' || kind === 'earlier' ? (result ?? latest?.result) : null;
      showText(explanation, explained ? explain(graph, explained) : null);
      showText(reading, kind === 'result' && showsCertificate ? howToRead(state) : null);
    },
  };
}

function explain(graph: GraphView, { explanation, solution }: ResultView): string {
  return [explanation, describePinCost(graph, solution), describeSlack(graph, solution)].filter(Boolean).join(' ');
}

function verdictOn({ kind, measures, lowerBound }: Shown, isSearching: boolean): string {
  if (kind === 'draft') return 'Painted draft';
  if (!measures || lowerBound === null) return isSearching ? 'Solving…' : 'No partition';
  return measures.size === lowerBound ? 'Optimal' : `≤ ${formatRatio(measures.size, lowerBound)} × optimum`;
}

function howToRead({ result }: State): string | null {
  if (!result) return null;
  const { vertices, pieceOf } = result.evidence;
  if (result.solution.certificate.kind === 'exhaustive') return 'No vertex is to blame: every smaller size was tried.';
  if (pieceOf && vertices.length > 0)
    return 'Without the ringed vertices, the graph falls into the grey pieces. Their sizes are shown.';
  if (pieceOf) return 'The grey pieces are the components, with their sizes. No part can span two.';
  if (vertices.length > 0) return 'The ringed vertices are too heavy to be shared out more evenly.';
  return 'No vertex is to blame: however the parts are drawn, one of the bars reaches the average.';
}
