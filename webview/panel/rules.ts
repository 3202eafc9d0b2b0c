// The rules: a few that always show, and the others as they are added. They are written to the text; the effort is not.
import type { RuleChanges } from '../../src/language/edits/graphEdit';
import type { Attribute } from '../../src/problem/attributes';
import { EFFORTS, type Effort, type RuleName } from '../../src/problem/options';
import type { GraphView } from '../../src/protocol/views';
import { element, showText } from '../dom';
import { host } from '../host';
import { memo } from '../memo';
import { changeFor, findVertices, RULE_LABELS, withoutItem } from '../model/ruleChanges';
import type { State } from '../model/state';
import { choiceField, labelled, setChoices } from './fields';
import { createPriorities } from './priorities';
import { capitalised, furtherControl, type RuleActions, textControl } from './ruleControls';
import type { Controls, Widget } from './widget';

const USUAL = ['k', 'tolerance'] as const;

/** What "Add a rule" offers, in its order. */
const OFFERS: Readonly<Record<Exclude<RuleName, (typeof USUAL)[number]>, string>> = {
  objective: 'What matters next',
  keepWhole: 'Keep groups whole, such as counties',
  require: 'Require a sum or a ratio of columns',
  initial: 'Start from a plan',
  centre: 'Set the centres by a click',
  together: 'Keep vertices together',
  apart: 'Keep vertices apart',
  minSize: 'A least size',
  maxSize: 'A greatest size',
  shares: 'Unequal shares',
  balance: 'Balance another weight too',
  slack: 'Slack, to improve the next objective',
  lock: 'Lock a part',
  part: 'Name a part',
  islands: 'Link the islands, or keep them apart',
};

export function createRules(controls: Controls): Widget {
  const { store, commands } = controls;
  const complaint = element('p', { class: 'faults', role: 'alert', hidden: 'hidden' });
  /** The rule whose field is open although the text does not have it yet. A new value makes all fields show the text again. */
  let adding: { readonly name: RuleName | null } = { name: null };

  function setAdding(name: RuleName | null): void {
    adding = { name };
    showText(complaint, null);
    store.change();
  }

  // The number of parts can be set even for a file that cannot be edited.
  function send(rules: RuleChanges): void {
    const { k, ...others } = rules;
    const isPartCount = typeof k === 'number' && Object.keys(others).length === 0;
    void commands.edit(isPartCount ? { kind: 'set-parts', k } : { kind: 'set-rules', rules });
  }

  /** Gives what is wrong with the text, or else null. */
  function write(graph: GraphView, name: RuleName, text: string): string | null {
    const change = changeFor(graph, name, text);
    if (typeof change === 'string') return change;
    if (name === 'together' || name === 'apart') {
      const vertices = findVertices(graph, store.state.placeNames, change[name]?.at(-1) ?? []);
      if (typeof vertices === 'string') return vertices;
      void commands.edit({ kind: 'keep', rule: name, vertices });
    } else if (name === 'lock') commands.setLock(Number(text), true);
    else send(change);
    return null;
  }

  const actions: RuleActions = {
    commit(name, text) {
      const { graph } = store.state;
      const fault = graph && write(graph, name, text);
      if (fault === null) setAdding(null);
      showText(complaint, fault);
      (further.get(name)?.element ?? usual).after(complaint);
      complaint.scrollIntoView({ block: 'nearest' });
      return fault === null;
    },
    remove(name, index) {
      const rules = store.state.graph?.rules ?? {};
      setAdding(null);
      if (index < 0 || rules[name] === undefined) return;
      if (name === 'lock' && rules.lock) commands.setLock(rules.lock[index], false);
      else send(withoutItem(rules, name, index));
    },
  };

  const always = USUAL.map((name) => textControl(name, actions));
  const names = (Object.keys(RULE_LABELS) as RuleName[]).filter((name) => name in OFFERS && name !== 'objective');
  const further = new Map(names.map((name) => [name, furtherControl(name, actions)]));
  const priorities = createPriorities(controls, () => setAdding(null));
  const effort = choiceField((value) => host.post({ type: 'set-effort', effort: value as Effort }));
  const usual = element('div', { class: 'usual' }, ...always.map((one) => one.element), labelled('Effort', effort));

  const add = choiceField((value) => {
    const name = value as RuleName;
    // These two are given in the picture and in a list of files, and not in a field.
    setAdding(name === 'centre' || name === 'initial' ? null : name);
    if (name === 'centre') commands.setTool('centre');
    else if (name === 'initial') host.post({ type: 'ask-rule' });
    else queueMicrotask(() => further.get(name)?.field.focus());
  });
  add.ariaLabel = 'Add a rule';
  add.className = 'add';

  const rows = [...further.values()].map((control) => control.element);
  const section = element(
    'section',
    { class: 'rules', 'aria-label': 'Rules' },
    usual,
    priorities.element,
    ...rows,
    add,
  );

  const show = memo(
    (graph: GraphView, places: Attribute | null, shapes: State['shapes'], level: Effort, open: typeof adding) => {
      for (const control of always) control.show(graph, places, false);
      priorities.show(graph, shapes, open.name === 'objective');
      for (const [name, control] of further) {
        control.element.hidden = graph.rules[name] === undefined && name !== open.name;
        control.show(graph, places, name === open.name);
      }
      setChoices(
        effort,
        EFFORTS.map((value) => [value, capitalised(value)]),
        level,
      );
      const offers = Object.entries(OFFERS).filter(([name]) => name !== 'keepWhole' || graph.columns.length > 0);
      setChoices(add, [['', 'Add a rule…'], ...offers], '');
    },
  );
  return {
    element: section,
    update({ status, study, placeNames, shapes }, graph) {
      section.hidden = study !== null;
      show(graph, placeNames, shapes, status.effort, adding);
    },
  };
}
