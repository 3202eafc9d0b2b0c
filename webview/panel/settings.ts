import type { GraphEdit } from '../../src/language/edits/graphEdit';
import { RULES, type Effort } from '../../src/problem/options';
import { element, showText } from '../dom';
import { host } from '../host';
import { memo } from '../memo';
import { button, dropdown, textField, type Field } from '../toolkit';
import type { Controls, Widget } from './widget';

const EFFORT_NAMES: Readonly<Record<Effort, string>> = { quick: 'Quick', normal: 'Normal', thorough: 'Thorough' };

/** The number of parts and the slack, which are written to the text, and the effort, which is not. */
export function createSettings({ store, commands }: Controls): Widget {
  const complaint = element('p', { class: 'faults', role: 'alert', hidden: 'hidden' });

  /** `read` gives the edit for a typed number, or says what is wrong with it. The arrow keys count up and down. */
  function numberField(label: string, title: string, read: (value: number) => GraphEdit | string): Field {
    const field = textField(label);
    field.title = title;
    const typed = (): number => Number(field.value.replace('%', '').replace(',', '.').trim());
    const commit = (): void => {
      const edit = read(typed());
      showText(complaint, typeof edit === 'string' ? edit : null);
      if (typeof edit !== 'string') void commands.edit(edit);
    };
    field.addEventListener('change', commit);
    field.addEventListener('keydown', (event) => {
      if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
      event.preventDefault();
      const next = Math.round(typed()) + (event.key === 'ArrowUp' ? 1 : -1);
      if (typeof read(next) === 'string') return;
      field.value = String(next);
      commit();
    });
    return field;
  }

  const parts = numberField('Parts', 'The number of parts, k', (k) => {
    const n = store.state.graph?.graph.n ?? 1;
    return RULES.k.type.accepts(k) && k <= n
      ? { kind: 'set-parts', k }
      : `The number of parts is ${RULES.k.type.expected} to ${n}.`;
  });
  const slack = numberField('Slack %', 'How far the size may exceed the best found, for a smaller cut', (percent) =>
    RULES.slack.type.accepts(percent) ? { kind: 'set-slack', percent } : `Slack is ${RULES.slack.type.expected}.`,
  );
  const effort = dropdown('Effort', EFFORT_NAMES);
  effort.addEventListener('change', () => {
    if (effort.value !== store.state.status.effort) host.post({ type: 'set-effort', effort: effort.value as Effort });
  });
  const solve = button('Solve', () => commands.solve(), { title: 'Solve afresh, as the command line does' });

  // A field is written only when the file's value changes, so that what is being typed in it stays.
  const [showParts, showSlack, showEffort] = [parts, slack, effort].map((field) =>
    memo((value: string) => (field.value = value)),
  );
  const labelled = element('div', { class: 'effort' }, element('span', { 'aria-hidden': 'true' }, 'Effort'), effort);
  const section = element(
    'section',
    { class: 'settings', 'aria-label': 'Settings' },
    complaint,
    parts,
    slack,
    labelled,
    solve,
  );
  return {
    element: section,
    update({ status, study }, graph) {
      section.hidden = study !== null;
      showParts(String(graph.k));
      showSlack(String(graph.rules.slack ?? 0));
      showEffort(status.effort);
    },
  };
}
