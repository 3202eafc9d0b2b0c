import { element, showText } from '../dom';
import { clamp, type Point, type Size } from '../geometry';
import { inOneLine, type Description } from '../model/words';

const GAP = 14;

export class Tooltip {
  private readonly title = element('strong');
  private readonly facts = element('div');
  private readonly note = element('div', { class: 'quiet' });
  readonly element = element(
    'div',
    { class: 'tooltip', role: 'tooltip', hidden: 'hidden' },
    this.title,
    this.facts,
    this.note,
  );
  /** Stands in for the tooltip, outside the picture, with a tool whose stroke it would cover. */
  readonly docked = element('span', { class: 'pointed quiet', hidden: 'hidden' });

  dock(description: Description | null): void {
    showText(this.docked, description && inOneLine(description));
  }

  show(description: Description | null, [x, y]: Point, stage: Size): void {
    this.element.hidden = !description;
    if (!description) return;
    showText(this.title, description.title);
    showText(this.facts, description.facts.join(' · '));
    showText(this.note, description.note);
    const { offsetWidth: width, offsetHeight: height } = this.element;
    const top = y + GAP + height > stage.height ? y - GAP - height : y + GAP;
    this.element.style.translate = `${Math.round(clamp(x + GAP, 4, stage.width - width - 4))}px ${Math.round(Math.max(4, top))}px`;
  }
}
