import { formatWeight } from '../../src/report/numbers';
import { element, showText } from '../dom';
import { host } from '../host';
import type { State } from '../model/state';
import type { Placer } from '../place/placer';
import { button, progressRing } from '../toolkit';

/** What floats over the top of the picture: an error, an offer, or that work is under way. It needs no graph. */
export function createNotices(placer: Placer): { element: HTMLElement; update: (state: State) => void } {
  const lead = element('strong');
  const message = element('span');
  const link = element('button', { class: 'link' });
  link.addEventListener('click', () => host.act('reveal-error'));
  const errorNotice = element(
    'div',
    { class: 'notice error', role: 'alert' },
    element('p', {}, lead, ' ', message),
    link,
  );

  const offerText = element('p');
  const accept = button('Use It', () => host.act('accept-offer'), { primary: true });
  const offerNotice = element('div', { class: 'notice offer', role: 'status' }, offerText, accept);

  const work = element('span');
  const workNotice = element('div', { class: 'notice work' }, progressRing('Working'), work);

  return {
    element: element('div', { class: 'notices' }, errorNotice, offerNotice, workNotice),
    update({ status: { error, offer }, graph, latest, basePartition, study }) {
      errorNotice.hidden = !error;
      // Paint may pass through pins that cannot be met, and the draft is still what the text says.
      const isStale = error !== null && latest !== null && !basePartition;
      document.body.classList.toggle('stale', isStale);
      showText(lead, isStale ? 'Stale picture.' : null);
      showText(message, error?.message ?? null);
      message.title = error?.message ?? '';
      showText(link, error && `Go to line ${error.line + 1}`);

      offerNotice.hidden = !offer || error !== null || study !== null;
      if (offer && graph) {
        const [size, cut] = [
          formatWeight(offer.size, graph.weightDecimals),
          formatWeight(offer.cut, graph.edgeWeightDecimals),
        ];
        showText(offerText, `This is the saved partition. A better one has size ${size} and cut ${cut}.`);
      }

      workNotice.hidden = graph ? !placer.isBusy : error !== null;
      showText(work, graph ? 'Laying out…' : 'Reading the graph…');
    },
  };
}
