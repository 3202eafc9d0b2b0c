import * as vscode from 'vscode';
import { counted } from '../../formats/text/wording';
import type { FileStatus } from '../../protocol/language';
import type { Services } from '../services';
import { isOn, onDidChangeSettings } from '../settings';
import { graphOfPartition } from '../target';
import { editorOf } from '../uris';

/** A title and the name of a command; a lens without one is only text. */
type Lens = readonly [title: string, command?: string];

const FIRST_LINE = new vscode.Range(0, 0, 0, 0);

/** A line above the text with k, the result, its label and what to do with it. */
export function registerCodeLens({ reports }: Services): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changed,
    reports.onDidChange((uri) => editorOf(uri) && changed.fire()),
    onDidChangeSettings(() => changed.fire()),
    vscode.languages.registerCodeLensProvider(['graph', 'graph-partition'], {
      onDidChangeCodeLenses: changed.event,
      provideCodeLenses({ uri, languageId }) {
        const status = reports.statusOf(uri.toString());
        if (!status || !isOn('codeLens') || (languageId !== 'graph' && !graphOfPartition(uri))) return [];
        return (languageId === 'graph' ? graphLenses(status) : partitionLenses(status)).map(
          ([title, name]) =>
            new vscode.CodeLens(FIRST_LINE, { title, command: name ? `evenpart.${name}` : '', arguments: [uri] }),
        );
      },
    }),
  );
}

function graphLenses({ graph, short, error }: FileStatus): Lens[] {
  if (graph?.isEmpty) return [['Type an edge, such as a -- b'], ['New Graph', 'newGraph']];
  const lenses: Lens[] = graph ? [[`k = ${graph.k}`, 'setParts']] : [];
  const isValid = graph?.label?.faults === null;
  if (short) lenses.push([short, isValid ? 'showCertificate' : undefined]);
  else if (error) lenses.push([`Error on line ${error.line + 1}`]);
  else lenses.push(graph?.progress === null ? ['Solve', 'solve'] : ['Solving…', 'cancelSolve']);
  if (graph?.offer && isValid) lenses.push(['Use the Better Partition', 'acceptOffer']);
  else if (graph?.offer) lenses.push([`Move ${counted(graph.offer.moved, 'vertex', 'vertices')}?`, 'reviewOffer']);
  lenses.push(['Open Preview', 'openPreview']);
  if (!short || !graph?.label) return lenses;
  const { standing, text } = graph.label;
  if (standing !== 'saved') lenses.push(['Save', 'savePartition']);
  lenses.push(['Export', 'exportPartition'], ['Plans', 'showPlans'], ['Set Rule', 'setRule']);
  return standing === 'unsaved' ? lenses : [...lenses, [text]];
}

function partitionLenses({ short, error }: FileStatus): Lens[] {
  const verdict = error ? 'Not a valid partition' : short;
  return [
    ...(verdict ? [[verdict] as const] : []),
    ['Repair and Improve', 'repair'],
    ['Preview and Compare', 'comparePartition'],
  ];
}
