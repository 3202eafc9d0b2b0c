import { element, showText } from '../dom';
import { host } from '../host';
import type { State } from '../model/state';
import type { Placer } from '../place/placer';
import { progressRing } from '../toolkit';

/** What floats over the top of the picture: an error, or that work is under way. It needs no graph. */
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

  const work = element('span');
  const workNotice = element('div', { class: 'notice work' }, progressRing('Working'), work);

  return {
    element: element('div', { class: 'notices' }, errorNotice, workNotice),
    update({ status: { error }, graph, result, latest, isFolded }) {
      // The panel says why a plan is outside the limits.
      errorNotice.hidden = !error || (result?.label.standing === 'outside' && !isFolded);
      const isStale = error !== null && latest !== null && !(result && result.label.faults !== null);
      document.body.classList.toggle('stale', isStale);
      showText(lead, isStale ? 'Stale picture.' : null);
      showText(message, error?.message ?? null);
      message.title = error?.message ?? '';
      showText(link, error && (error.cell ? 'Go to the cell' : `Go to line ${error.line + 1}`));

      workNotice.hidden = graph ? !placer.isBusy : error !== null;
      showText(work, graph ? 'Laying out…' : 'Reading the graph…');
    },
  };
}
