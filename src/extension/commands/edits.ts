// The commands that change a graph's text. Vertices are given by name, or by number in METIS.
import * as vscode from 'vscode';
import { LIMITS } from '../../formats/text/limits';
import type { GraphEdit } from '../../language/edits/graphEdit';
import { splitList } from '../../language/features/placeNames';
import { PART_COUNT, RULES } from '../../problem/options';
import { wholeNumber } from '../../problem/valueTypes';
import { messageOf } from '../../protocol/channel';
import { partLabel } from '../../report/parts';
import { toWorkspaceEdit } from '../convert';
import { inform, type CommandHandlers } from '../errors';
import { applyToVersion, editGraph } from '../graphEdits';
import type { Services } from '../services';
import { fileName } from '../uris';
import { askNumber } from './prompts';
import { askPart } from './ruleParts';
import { selectedVertices } from './selection';

const NOTICE_MS = 5000;

export function editCommands(services: Services): CommandHandlers {
  const { documents, focus } = services;

  /** The message for the first of the names that the graph lacks. */
  const faultIn = (uri: vscode.Uri, names: readonly string[]) =>
    documents.ask('findVertices', uri, names).then(() => undefined, messageOf);

  async function askVertex(uri: vscode.Uri, given: unknown, title: string, prompt: string, suggest = true) {
    if (typeof given === 'string' || typeof given === 'number') return String(given);
    const value = suggest ? (await selectedVertices(services, uri)).at(-1) : undefined;
    const validateInput = (name: string) => (name === '' ? undefined : faultIn(uri, [name]));
    return (await vscode.window.showInputBox({ title, prompt, value, validateInput })) || undefined;
  }

  /** The names are looked up last, since the text may have changed during a question. */
  async function editVertices(uri: vscode.Uri, names: readonly string[], toEdit: (vertices: number[]) => GraphEdit) {
    const { revision, vertices } = await documents.ask('findVertices', uri, names);
    await editGraph(services, uri, revision, toEdit(vertices));
  }

  async function openWithFacts(graph: unknown) {
    const uri = await focus.openGraph(graph);
    return { uri, ...(await documents.ask('facts', uri)) };
  }

  async function saveAsUtf8(graph: unknown) {
    const document = await vscode.workspace.openTextDocument(focus.graph(graph));
    if (document.isDirty && !(await document.save())) return;
    await documents.ask('writeFile', document.uri, document.getText());
    await vscode.workspace.openTextDocument(document.uri, { encoding: 'utf8' });
  }

  return {
    async setParts(graph: unknown, given: unknown) {
      const { uri, k: current, vertices } = await openWithFacts(graph);
      const prompt = { title: 'Set Number of Parts', prompt: 'How many connected parts?', value: String(current) };
      const k = await askNumber(given, { ...prompt, type: PART_COUNT, most: vertices || LIMITS.vertices });
      if (k !== undefined) await editGraph(services, uri, null, { kind: 'set-parts', k });
    },

    async setSlack(graph: unknown, given: unknown) {
      const { uri, rules } = await openWithFacts(graph);
      const prompt = 'By how many percent may the first objective be worse than the best found, to improve the next?';
      const percent = await askNumber(given, {
        title: 'Set Slack',
        prompt,
        value: String(rules.slack ?? 0),
        type: RULES.slack.type,
      });
      if (percent !== undefined) await editGraph(services, uri, null, { kind: 'set-slack', percent });
    },

    async pin(graph: unknown, vertex: unknown, given: unknown) {
      const { uri, ...facts } = await openWithFacts(graph);
      const name = await askVertex(uri, vertex, 'Pin Vertex', 'Which vertex?');
      if (name === undefined) return;
      const { k, labels } = facts;
      const title = `Pin ${name}`;
      // A typed number would be ambiguous where the plan has labels of its own.
      const part = await (labels
        ? askPart(services, uri, facts, given, title)
        : askNumber(given, { title, prompt: `To which part, from 0 to ${k - 1}?`, type: wholeNumber(0, k - 1) }));
      if (part === undefined) return;
      await editVertices(uri, [name], ([v]) => ({ kind: 'pin', pins: [{ vertex: v, part }] }));
      // The new line is often out of sight.
      vscode.window.setStatusBarMessage(`Pinned to ${partLabel(facts, part)}, by a @pin line in the text`, NOTICE_MS);
    },

    async unpin(graph: unknown, vertex: unknown) {
      const uri = await focus.openGraph(graph);
      const name = await askVertex(uri, vertex, 'Unpin Vertex', 'Which vertex?');
      if (name !== undefined) await editVertices(uri, [name], (vertices) => ({ kind: 'unpin', vertices }));
    },

    async addEdge(graph: unknown, first: unknown, second: unknown) {
      const uri = await focus.openGraph(graph);
      const from = await askVertex(uri, first, 'Add Edge', 'From which vertex?');
      const to = from && (await askVertex(uri, second, 'Add Edge', 'To which vertex?', false));
      if (from && to) await editVertices(uri, [from, to], ([u, v]) => ({ kind: 'add-edge', u, v }));
    },

    async addVertex(graph: unknown, givenName: unknown, givenNeighbours: unknown) {
      const { uri, dialect } = await openWithFacts(graph);
      const title = 'Add Vertex';
      let name = typeof givenName === 'string' ? givenName : '';
      if (name === '' && dialect !== 'metis') {
        name = (await vscode.window.showInputBox({ title, prompt: 'What is its name?' }))?.trim() ?? '';
        if (name === '') return;
      }
      const askNeighbours = async () => {
        const prompt = 'Which vertices is it joined to? Put commas between them.';
        const validateInput = (text: string) => faultIn(uri, splitList(text));
        const text = await vscode.window.showInputBox({ title, prompt, validateInput });
        return text === undefined ? undefined : splitList(text);
      };
      const names = Array.isArray(givenNeighbours) ? givenNeighbours.map(String) : await askNeighbours();
      if (names)
        await editVertices(uri, names, (neighbours) => ({ kind: 'add-vertex', name: name || undefined, neighbours }));
    },

    async deleteVertex(graph: unknown, vertex: unknown) {
      const uri = await focus.openGraph(graph);
      const name = await askVertex(uri, vertex, 'Delete Vertex', 'Which vertex? Its edges and pins go with it.');
      if (name !== undefined) await editVertices(uri, [name], ([v]) => ({ kind: 'delete-vertex', vertex: v }));
    },

    async fixAll(graph: unknown) {
      const document = await vscode.workspace.openTextDocument(focus.graph(graph));
      const { uri, version } = document;
      const edits = (await documents.ask('fixAll', uri)) ?? [];
      if (edits.length > 0) await applyToVersion(document, version, toWorkspaceEdit(uri, edits));
      // No text edit can change the encoding.
      if (vscode.languages.getDiagnostics(uri).some(({ code }) => code === 'gpmetis-encoding')) {
        inform(`gpmetis can read ${fileName(uri)} only as plain UTF-8.`, { 'Save as UTF-8': () => saveAsUtf8(uri) });
      } else if (edits.length === 0) {
        inform(`${fileName(uri)} has no problem with a safe fix.`);
      }
    },

    saveAsUtf8,
  };
}
