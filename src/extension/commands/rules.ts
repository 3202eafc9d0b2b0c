// The commands that state rules. Each becomes a directive in the text.
import * as vscode from 'vscode';
import { quoteName } from '../../formats/text/names';
import { counted } from '../../formats/text/wording';
import { withConsequences } from '../../language/edits/consequences';
import type { RuleChanges } from '../../language/edits/graphEdit';
import { splitList } from '../../language/features/placeNames';
import { RULE_NAMES, type RuleName, RULES } from '../../problem/options';
import { messageOf } from '../../protocol/channel';
import { partLabel, partTitle } from '../../report/parts';
import type { CommandHandlers } from '../errors';
import { editGraph } from '../graphEdits';
import type { Services } from '../services';
import { choose } from './prompts';
import { askPart } from './ruleParts';
import { askRuleValue, checkedValue, printRule, withWhatItNeeds } from './ruleValues';
import { selectedVertices } from './selection';

const NOTICE_MS = 5000;

export function ruleCommands(services: Services): CommandHandlers {
  const { documents, focus } = services;
  const setRules = (uri: vscode.Uri, rules: RuleChanges) =>
    editGraph(services, uri, null, { kind: 'set-rules', rules });
  /** The new line is often out of sight. */
  const notice = (text: string) => vscode.window.setStatusBarMessage(text, NOTICE_MS);

  async function openWithFacts(graph: unknown) {
    const uri = await focus.openGraph(graph);
    return { uri, facts: await documents.ask('facts', uri) };
  }

  /** Those given, else those selected, else those that the user types. */
  async function askVertices(uri: vscode.Uri, given: unknown, title: string): Promise<string[] | undefined> {
    if (Array.isArray(given)) return given.map(String);
    const selected = await selectedVertices(services, uri);
    if (selected.length > 1) return selected;
    const text = await vscode.window.showInputBox({
      title,
      prompt: 'Which vertices? Put commas between them.',
      value: selected.map(quoteName).join(),
      validateInput: (typed) => documents.ask('findVertices', uri, splitList(typed)).then(() => undefined, messageOf),
    });
    return text === undefined ? undefined : splitList(text);
  }

  async function keep(rule: 'together' | 'apart', graph: unknown, given: unknown) {
    const uri = await focus.openGraph(graph);
    const names = await askVertices(uri, given, rule === 'together' ? 'Keep Together' : 'Keep Apart');
    if (!names) return;
    const found = await documents.ask('findVertices', uri, names);
    const vertices = [...new Set(found.vertices)];
    await editGraph(services, uri, found.revision, { kind: 'keep', rule, vertices });
    notice(`Keeping ${counted(vertices.length, 'vertex', 'vertices')} ${rule}, by a @${rule} line in the text`);
  }

  async function lockPart(graph: unknown, given?: unknown) {
    const { uri, facts } = await openWithFacts(graph);
    const part = await askPart(services, uri, facts, given, 'Lock Part');
    if (part === undefined) return;
    const { revision, vertices } = await documents.ask('verticesOfPart', uri, part);
    await editGraph(services, uri, revision, { kind: 'lock', part, vertices });
    notice(`Locked ${partLabel(facts, part)}, by @lock and @pin lines in the text`);
  }

  /** The part's earlier centre makes way. */
  async function setCentre(uri: vscode.Uri) {
    const title = 'Set Centre';
    const name = await vscode.window.showInputBox({
      title,
      prompt: 'Which vertex?',
      value: (await selectedVertices(services, uri)).at(-1),
      validateInput: (typed) => documents.ask('findVertices', uri, [typed]).then(() => undefined, messageOf),
    });
    const part =
      name === undefined
        ? undefined
        : await askPart(services, uri, await documents.ask('facts', uri), undefined, title);
    if (name === undefined || part === undefined) return;
    const { revision, vertices } = await documents.ask('findVertices', uri, [name]);
    await editGraph(services, uri, revision, { kind: 'centre', vertex: vertices[0], part });
    notice('Set the centre, by a @centre line in the text');
  }

  async function renamePart(graph: unknown, givenPart?: unknown, givenName?: unknown) {
    const { uri, facts } = await openWithFacts(graph);
    const part = await askPart(services, uri, facts, givenPart, 'Rename Part');
    if (part === undefined) return;
    const value = facts.rules.part?.find((named) => named.part === part)?.name;
    const question = {
      title: `Rename ${partTitle(facts, part)}`,
      prompt: 'What is its name? Leave it empty for none.',
      value,
    };
    const name = (typeof givenName === 'string' ? givenName : await vscode.window.showInputBox(question))?.trim();
    if (name === undefined) return;
    const others = (await documents.ask('facts', uri)).rules.part?.filter((named) => named.part !== part) ?? [];
    const names = [...others, ...(name === '' ? [] : [{ part, name }])].sort((a, b) => a.part - b.part);
    await setRules(uri, { part: names.length > 0 ? names : null });
  }

  /** These are about vertices or parts, and have commands of their own. */
  const OWN_COMMANDS: Partial<Record<RuleName, (uri: vscode.Uri) => Promise<void>>> = {
    together: (uri) => keep('together', uri, undefined),
    apart: (uri) => keep('apart', uri, undefined),
    centre: setCentre,
    lock: lockPart,
    part: renamePart,
  };

  return {
    async setRule(graph: unknown, givenName: unknown, givenValue: unknown) {
      const { uri, facts } = await openWithFacts(graph);
      const choices = RULE_NAMES.map((value) => ({
        value,
        label: `@${RULES[value].directive.keyword}`,
        description: value in OWN_COMMANDS ? undefined : printRule(value, facts.rules),
        detail: RULES[value].directive.meaning,
      }));
      const name = await choose(givenName, 'Set Rule', choices);
      if (!name) return;
      const own = OWN_COMMANDS[name];
      if (own && givenValue === undefined) return own(uri);
      const value = givenValue === undefined ? await askRuleValue(uri, name, facts) : checkedValue(name, givenValue);
      const changes = value === undefined ? undefined : await withWhatItNeeds(uri, facts, { [name]: value });
      if (changes) await setRules(uri, withConsequences(facts.rules, changes));
    },

    keepTogether: (graph: unknown, vertices: unknown) => keep('together', graph, vertices),
    keepApart: (graph: unknown, vertices: unknown) => keep('apart', graph, vertices),
    lockPart,
    renamePart,

    async unlockPart(graph: unknown, given: unknown) {
      const { uri, facts } = await openWithFacts(graph);
      const { lock = [] } = facts.rules;
      if (lock.length === 0) throw new Error('No part is locked.');
      const part = await askPart(services, uri, facts, given, 'Unlock Part', lock);
      if (part !== undefined) await editGraph(services, uri, null, { kind: 'unlock', part });
    },

    linkIslands: async (graph: unknown) => setRules(await focus.openGraph(graph), { islands: 'link' }),

    async keepLargestComponent(graph: unknown) {
      await editGraph(services, await focus.openGraph(graph), null, { kind: 'keep-largest-component' });
    },
  };
}
