// A control for each rule in the table of options. The rules are written to the text; the effort is not.
import { select } from 'd3';
import type { RuleChanges } from '../../src/language/edits/graphEdit';
import { EFFORTS, RULE_NAMES, RULES, type Effort, type RuleName } from '../../src/problem/options';
import type { GraphView } from '../../src/protocol/views';
import { element, showText } from '../dom';
import { host } from '../host';
import { memo } from '../memo';
import { changeFor, hasSizeLimit, ruleTexts, RULE_LABELS, withoutItem } from '../model/ruleChanges';
import { choiceField, labelled, setChoices, textField } from './fields';
import { iconButton } from '../toolkit';
import type { Controls, Widget } from './widget';

/** The others are folded away. */
const ALWAYS_SHOWN: readonly RuleName[] = ['k', 'tolerance'];

/** What to type, where the label does not say. */
const HINTS: Partial<Record<RuleName, string>> = {
  shares: 'such as 2 1 1',
  balance: 'such as VAP 5%',
  together: 'such as a, b, c',
  apart: 'such as a, b, c',
  lock: 'a part’s number',
  part: 'such as 0 North',
};

interface RuleControl {
  readonly element: HTMLElement;
  readonly show: (graph: GraphView) => void;
}

/** Gives whether the text was understood. */
type Commit = (name: RuleName, text: string) => boolean;

export function createRules({ store, commands }: Controls): Widget {
  const complaint = element('p', { class: 'faults', role: 'alert', hidden: 'hidden' });
  // The number of parts can be set even for a file that cannot be edited.
  const send = (rules: RuleChanges): void => {
    const { k, ...others } = rules;
    const isPartCount = typeof k === 'number' && Object.keys(others).length === 0;
    void commands.edit(isPartCount ? { kind: 'set-parts', k } : { kind: 'set-rules', rules });
  };

  const commit: Commit = (name, text) => {
    const { graph } = store.state;
    const change = graph && changeFor(graph, name, text);
    showText(complaint, typeof change === 'string' ? change : null);
    if (typeof change === 'string' || !change) {
      controls.get(name)?.element.closest('.fields')?.after(complaint);
      complaint.scrollIntoView({ block: 'nearest' });
      return false;
    }
    // A lock needs the part's vertices, and takes its pins away with it.
    if (name === 'lock') commands.setLock(Number(text), true);
    else send(change);
    return true;
  };
  const remove = (name: RuleName, index: number): void => {
    const rules = store.state.graph?.rules ?? {};
    if (name === 'lock' && rules.lock) commands.setLock(rules.lock[index], false);
    else send(withoutItem(rules, name, index));
  };
  const controls = new Map(RULE_NAMES.map((name) => [name, controlFor(name, commit, remove)]));
  const elementsOf = (names: readonly RuleName[]): HTMLElement[] =>
    names.flatMap((name) => controls.get(name)?.element ?? []);
  const folded = RULE_NAMES.filter((name) => !ALWAYS_SHOWN.includes(name));

  const effort = choiceField((value) => host.post({ type: 'set-effort', effort: value as Effort }));
  const summary = element('summary');
  const section = element(
    'section',
    { class: 'rules', 'aria-label': 'Rules' },
    element('div', { class: 'fields usual' }, ...elementsOf(ALWAYS_SHOWN), labelled('Effort', effort)),
    element('details', {}, summary, element('div', { class: 'fields' }, ...elementsOf(folded))),
  );
  const show = memo((graph: GraphView, chosenEffort: Effort) => {
    for (const control of controls.values()) control.show(graph);
    setChoices(
      effort,
      EFFORTS.map((value) => [value, capitalised(value)]),
      chosenEffort,
    );
    const count = folded.filter((name) => graph.rules[name] !== undefined).length;
    showText(summary, count > 0 ? `More rules (${count} set)` : 'More rules');
  });
  return {
    element: section,
    update({ status, study }, graph) {
      section.hidden = study !== null;
      show(graph, status.effort);
    },
  };
}

function controlFor(name: RuleName, commit: Commit, remove: (name: RuleName, index: number) => void): RuleControl {
  const { repeats, type, directive } = RULES[name];
  const isChoice = name === 'keepWhole' || (name !== 'k' && type.words !== undefined);
  const control = repeats ? listControl(name, commit, remove) : (isChoice ? choiceControl : textControl)(name, commit);
  control.element.title = `${directive.usage}: ${directive.meaning}`;
  return control;
}

/** The arrow keys count a number up and down. */
function textControl(name: RuleName, commit: Commit): RuleControl {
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
    element: labelled(RULE_LABELS[name], field),
    show(graph) {
      const { rules, k } = graph;
      write(ruleTexts(graph, name).at(0) ?? (name === 'k' ? String(k) : ''));
      field.disabled = name === 'slack' && hasSizeLimit(rules) && rules.slack === undefined;
    },
  };
}

function choiceControl(name: RuleName, commit: Commit): RuleControl {
  const field = choiceField((value) => commit(name, value));
  return {
    element: labelled(RULE_LABELS[name], field),
    show(graph) {
      const { words } = RULES[name].type;
      const choices =
        words?.map((word) => [word, capitalised(word)] as const) ??
        graph.columns.map(({ name }) => [name, name] as const);
      setChoices(field, [['', words ? 'Default' : 'None'], ...choices], ruleTexts(graph, name).at(0) ?? '');
      field.disabled = choices.length === 0;
    },
  };
}

/** The items that the text has, and a field that adds one. */
function listControl(name: RuleName, commit: Commit, remove: (name: RuleName, index: number) => void): RuleControl {
  const field = textField(HINTS[name]);
  field.addEventListener('keydown', ({ key }) => {
    if (key === 'Enter' && field.value.trim() !== '' && commit(name, field.value)) field.value = '';
  });
  const items = element('ul');
  return {
    element: element('div', { class: 'list' }, labelled(RULE_LABELS[name], field), items),
    show(graph) {
      select(items)
        .selectAll<HTMLElement, string>('li')
        .data(ruleTexts(graph, name))
        .join('li')
        .each(function (text, index) {
          const close = iconButton('close', `Remove ${text} from ${RULE_LABELS[name]}`, () => remove(name, index));
          this.replaceChildren(element('span', { title: text }, text), close);
        });
    },
  };
}

function capitalised(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}
