// The one question of the rules: what matters most, and perhaps what matters next.
import { select } from 'd3';
import { afterChanges, withConsequences } from '../../src/language/edits/consequences';
import type { NamedObjective } from '../../src/problem/options';
import type { GraphView } from '../../src/protocol/views';
import { lackingRules, namedObjectives, OBJECTIVE_CHOICES } from '../../src/report/objectiveChoices';
import { element } from '../dom';
import { host } from '../host';
import { RULE_LABELS } from '../model/ruleChanges';
import type { State } from '../model/state';
import { iconButton } from '../toolkit';
import { choiceField, labelled, setChoices } from './fields';
import type { Controls } from './widget';

export interface Priorities {
  readonly element: HTMLElement;
  /** `isAdding` leaves room for one more objective. */
  readonly show: (graph: GraphView, shapes: State['shapes'], isAdding: boolean) => void;
}

const NAMES = Object.keys(OBJECTIVE_CHOICES) as NamedObjective[];

/** `onDone` is called after each choice, so that the fields show the text again until it has changed. */
export function createPriorities({ store, commands }: Controls, onDone: () => void): Priorities {
  const list = element('div', { class: 'priorities' });

  function choose(rank: number, name: NamedObjective | null): void {
    const { rules = {} } = store.state.graph ?? {};
    const objective = [...new Set(namedObjectives(rules).toSpliced(rank, 1, ...(name ? [name] : [])))];
    // The cut alone would still come after the splits.
    if (rules.keepWhole && objective.join() === 'cut') objective.push('splits');
    const changes = withConsequences(rules, { objective });
    if (lackingRules(afterChanges(rules, changes)).length > 0) host.post({ type: 'ask-rule', objective });
    else void commands.edit({ kind: 'set-rules', rules: changes });
    onDone();
  }

  function createRow(rank: number): HTMLElement {
    const field = choiceField((name) => choose(rank, name as NamedObjective));
    if (rank === 0) return labelled(RULE_LABELS.objective, field);
    const remove = iconButton('close', 'Remove This Objective', () => choose(rank, null));
    return element('div', { class: 'rule' }, labelled('Then', field), remove);
  }

  return {
    element: list,
    show({ rules, columns }, shapes, isAdding) {
      const named = namedObjectives(rules);
      const hasAreas = shapes ? !shapes.isLines : columns.some(({ name }) => name.toLowerCase() === 'area');
      const isPossible = (name: NamedObjective): boolean =>
        name === 'compactness' ? hasAreas : OBJECTIVE_CHOICES[name].needs !== 'keepWhole' || columns.length > 0;
      select(list)
        .selectChildren<HTMLElement, NamedObjective | null>()
        .data([...named, ...(isAdding ? [null] : [])])
        .join((enter) => enter.append((_, rank) => createRow(rank)))
        .attr('title', (name) => name && `@objective ${name}: ${OBJECTIVE_CHOICES[name].meaning}`)
        .select<HTMLSelectElement>('select')
        .each(function (chosen, rank) {
          const left = NAMES.filter(
            (name) => name === chosen || (isPossible(name) && !named.slice(0, rank).includes(name)),
          );
          const choices = left.map((name) => [name, OBJECTIVE_CHOICES[name].answer] as const);
          setChoices(this, chosen ? choices : [['', 'Choose…'], ...choices], chosen ?? '');
        });
    },
  };
}
