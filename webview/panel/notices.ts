import { element, showText } from '../dom';
import { host } from '../host';
import type { State, Store } from '../model/state';
import type { Placer } from '../place/placer';
import { button, progressRing, setPressed } from '../toolkit';

/** What floats over the top of the picture: an error, an offer, or that work is under way. It needs no graph. */
export function createNotices(store: Store, placer: Placer): { element: HTMLElement; update: (state: State) => void } {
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
  const accept = button('Accept', () => host.act('accept-offer'), { primary: true });
  const moves = button('Show Moves', () => store.change({ showsOffer: !store.state.showsOffer, view: 'graph' }), {
    title: 'Draw the plan on offer, and mark the vertices that it moves',
  });
  const answers = element(
    'div',
    { class: 'actions' },
    moves,
    accept,
    button('Decline', () => host.act('decline-offer')),
  );
  const offerNotice = element('div', { class: 'notice offer', role: 'status' }, offerText, answers);

  const work = element('span');
  const workNotice = element('div', { class: 'notice work' }, progressRing('Working'), work);

  return {
    element: element('div', { class: 'notices' }, errorNotice, offerNotice, workNotice),
    update({ status: { error, offer }, graph, result, latest, study, showsOffer }) {
      // The panel says why a plan is outside the limits.
      errorNotice.hidden = !error || result?.label.standing === 'outside';
      const isStale = error !== null && latest !== null && !(result && result.label.faults !== null);
      document.body.classList.toggle('stale', isStale);
      showText(lead, isStale ? 'Stale picture.' : null);
      showText(message, error?.message ?? null);
      message.title = error?.message ?? '';
      showText(link, error && `Go to line ${error.line + 1}`);

      offerNotice.hidden = !offer || !result || isStale || study !== null;
      showText(offerText, offer?.sentence ?? null);
      setPressed(moves, showsOffer);

      workNotice.hidden = graph ? !placer.isBusy : error !== null;
      showText(work, graph ? 'Laying out…' : 'Reading the graph…');
    },
  };
}
