// The row of one rule in the panel.
import { select } from 'd3';
import type { Attribute } from '../../src/problem/attributes';
import { RULES, type RuleName } from '../../src/problem/options';
import type { GraphView } from '../../src/protocol/views';
import { element } from '../dom';
import { memo } from '../memo';
import { RULE_LABELS, ruleTexts } from '../model/ruleChanges';
import { iconButton } from '../toolkit';
import { choiceField, labelled, setChoices, textField } from './fields';

/** What to type, where the label does not say. */
const HINTS: Partial<Record<RuleName, string>> = {
  tolerance: 'none',
  shares: 'such as 2 1 1',
  balance: 'such as VAP 5%',
  require: 'such as wells >= 1',
  together: 'such as a, b, c',
  apart: 'such as a, b, c',
  lock: 'a part, from 0',
  part: 'such as 0 North',
};

export interface RuleControl {
  readonly element: HTMLElement;
  /** Where the user gives the rule, or one more item of it. */
  readonly field: HTMLElement;
  readonly show: (graph: GraphView, places: Attribute | null, isAdding: boolean) => void;
}

export interface RuleActions {
  /** Gives whether the text was understood. */
  readonly commit: (name: RuleName, text: string) => boolean;
  readonly remove: (name: RuleName, index: number) => void;
}

/** The arrow keys count a number up and down. */
export function textControl(name: RuleName, { commit }: RuleActions): RuleControl {
  const field = textField(HINTS[name]);
  field.addEventListener('change', () => commit(name, field.value));
  field.addEventListener('keydown', (event) => {
    const next = Math.round(Number(field.value)) + (event.key === 'ArrowUp' ? 1 : -1);
    if ((event.key !== 'ArrowUp' && event.key !== 'ArrowDown') || !RULES[name].type.accepts(next)) return;
    event.preventDefault();
    if (commit(name, String(next))) field.value = String(next);
  });
  // The field is written only when the file's value changes, so that what is being typed in it stays.
  const write = memo((value: string) => (field.value = value));
  return {
    element: explained(name, labelled(RULE_LABELS[name], field)),
    field,
    show: (graph) => write(ruleTexts(graph, name).at(0) ?? (name === 'k' ? String(graph.k) : '')),
  };
}

/** For a rule that is shown only once it is added, and can be removed again. */
export function furtherControl(name: RuleName, actions: RuleActions): RuleControl {
  if (RULES[name].repeats || name === 'initial') return listControl(name, actions);
  const control = RULES[name].type.words ? wordControl(name, actions) : textControl(name, actions);
  const remove = iconButton('close', `Remove ${RULE_LABELS[name]}`, () => actions.remove(name, 0));
  return { ...control, element: element('div', { class: 'rule' }, control.element, remove) };
}

function wordControl(name: RuleName, { commit }: RuleActions): RuleControl {
  const field = choiceField((value) => commit(name, value));
  const choices = RULES[name].type.words?.map((word) => [word, capitalised(word)] as const) ?? [];
  return {
    element: explained(name, labelled(RULE_LABELS[name], field)),
    field,
    show: (graph) => setChoices(field, [['', 'Default'], ...choices], ruleTexts(graph, name).at(0) ?? ''),
  };
}

/** The items that the text has, and while one is being added, a field for it. */
function listControl(name: RuleName, { commit, remove }: RuleActions): RuleControl {
  const label = RULE_LABELS[name];
  const field = name === 'keepWhole' ? choiceField((column) => commit(name, column)) : textField(HINTS[name]);
  field.ariaLabel = label;
  if (field instanceof HTMLInputElement) {
    field.addEventListener('keydown', ({ key }) => {
      if (key === 'Enter' && field.value.trim() !== '' && commit(name, field.value)) field.value = '';
    });
  }
  const items = element('ul');
  const cancel = iconButton('close', `Add Nothing to ${label}`, () => remove(name, -1));
  const adding = element('div', { class: 'rule' }, field, cancel);
  return {
    element: explained(name, element('div', { class: 'list' }, element('span', {}, label), items, adding)),
    field,
    show(graph, places, isAdding) {
      adding.hidden = !isAdding;
      if (field instanceof HTMLSelectElement) {
        const unused = graph.columns.filter((column) => !graph.rules.keepWhole?.includes(column.name));
        const groupsFirst = unused.sort((a, b) => Number(b.parts !== null) - Number(a.parts !== null));
        setChoices(field, [['', 'Choose a column…'], ...groupsFirst.map(({ name }) => [name, name] as const)], '');
      }
      select(items)
        .selectAll<HTMLElement, string>('li')
        .data(ruleTexts(graph, name, places))
        .join('li')
        .attr('class', 'rule')
        .each(function (text, index) {
          const close = iconButton('close', `Remove ${text} from ${label}`, () => remove(name, index));
          this.replaceChildren(element('span', { title: text }, text), close);
        });
    },
  };
}

function explained(name: RuleName, control: HTMLElement): HTMLElement {
  const { usage, meaning } = RULES[name].directive;
  control.title = `${usage}: ${meaning}`;
  return control;
}

export function capitalised(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}
