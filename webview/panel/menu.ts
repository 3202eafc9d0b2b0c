import { element } from '../dom';
import type { Button } from '../toolkit';

/** A list that drops from the button that `createOpener` makes, and closes at a choice, a click elsewhere or Escape. */
export function createMenu(createOpener: (toggle: () => void) => Button, ...items: HTMLElement[]): HTMLElement {
  const list = element('div', { class: 'menu', popover: 'auto' }, ...items);
  // A press on the opener has closed the list already by the time that it counts as a click.
  let wasOpen = false;
  const opener = createOpener(() => {
    if (!wasOpen) list.showPopover();
    wasOpen = false;
    const { right, bottom } = opener.getBoundingClientRect();
    Object.assign(list.style, { top: `${bottom + 4}px`, left: `${Math.max(4, right - list.offsetWidth)}px` });
    list.querySelector<HTMLElement>('button:enabled:not([hidden])')?.focus();
  });
  opener.setAttribute('aria-haspopup', 'true');
  opener.addEventListener('pointerdown', () => (wasOpen = list.matches(':popover-open')));
  list.addEventListener('click', ({ target }) => {
    if ((target as Element).closest('button')) list.hidePopover();
  });
  list.addEventListener('keydown', (event) => {
    if (event.target instanceof HTMLSelectElement || !['ArrowUp', 'ArrowDown'].includes(event.key)) return;
    const stops = [...list.querySelectorAll<HTMLElement>(':enabled:is(button, select)')].filter(
      (stop) => stop.offsetWidth,
    );
    stops.at((stops.indexOf(event.target as HTMLElement) + (event.key === 'ArrowUp' ? -1 : 1)) % stops.length)?.focus();
    event.preventDefault();
  });
  return element('div', { class: 'opener' }, opener, list);
}

export function menuItem(text: string, onClick: () => void): HTMLButtonElement {
  const item = element('button', { 'aria-label': text }, text) as HTMLButtonElement;
  item.addEventListener('click', onClick);
  return item;
}
