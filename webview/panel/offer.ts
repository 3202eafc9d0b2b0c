import { element, showText } from '../dom';
import { host } from '../host';
import { button, setPressed } from '../toolkit';
import type { Controls, Widget } from './widget';

/** A plan that the server holds back until the user has seen what it moves. */
export function createOffer({ store }: Controls): Widget {
  const sentence = element('p');
  const moves = button('Show Moves', () => store.change({ showsOffer: !store.state.showsOffer, view: 'graph' }), {
    title: 'Draw the plan on offer, and mark the vertices that it moves',
  });
  const accept = button('Accept', () => host.act('accept-offer'), { primary: true });
  const answers = element(
    'div',
    { class: 'actions' },
    moves,
    accept,
    button('Decline', () => host.act('decline-offer')),
  );
  const notice = element('div', { class: 'notice offer', role: 'status' }, sentence, answers);
  return {
    element: notice,
    update({ status: { offer }, showsOffer }, _, { kind }) {
      const wasHidden = notice.hidden;
      notice.hidden = !offer || (kind !== 'result' && kind !== 'offer');
      if (wasHidden && !notice.hidden) notice.scrollIntoView({ block: 'nearest' });
      showText(sentence, offer?.sentence ?? null);
      setPressed(moves, showsOffer);
    },
  };
}
