// The browser's own fields: its list of choices is never clipped by the panel, and finds one of 300 columns as it is typed.
import { select } from 'd3';
import { element } from '../dom';

type Choice = readonly [value: string, text: string];

export function labelled(label: string, field: HTMLElement): HTMLElement {
  field.ariaLabel = label;
  return element('label', { class: 'field' }, element('span', { 'aria-hidden': 'true' }, label), field);
}

export function textField(placeholder = ''): HTMLInputElement {
  return element('input', { type: 'text', placeholder, spellcheck: 'false' }) as HTMLInputElement;
}

export function choiceField(onChoose: (value: string) => void): HTMLSelectElement {
  const field = element('select') as HTMLSelectElement;
  field.addEventListener('change', () => onChoose(field.value));
  return field;
}

export function setChoices(field: HTMLSelectElement, choices: readonly Choice[], chosen: string): void {
  select(field)
    .selectAll('option')
    .data(choices)
    .join('option')
    .attr('value', ([value]) => value)
    .text(([, text]) => text);
  field.value = chosen;
}
