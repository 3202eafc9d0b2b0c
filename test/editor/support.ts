import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { until } from '../server/processes';

export { until };

const { executeCommand } = vscode.commands;
let folders = 0;
let folder = null;

/** A file in a folder of the test's own, whose name has a space, a percent sign and letters outside ASCII. */
export function file(name) {
  folder ??= path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, `données 100% 図 ${++folders}`);
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  return vscode.Uri.file(path.join(folder, name));
}

export function write(name, content) {
  const uri = file(name);
  fs.writeFileSync(uri.fsPath, content);
  return uri;
}

export function read(name) {
  return fs.readFileSync(file(name).fsPath, 'utf8');
}

/** A new folder is watched only a moment after it is made. */
export async function watched(subfolder = '.') {
  const name = `${subfolder}/probe.graph`;
  await until(async () => {
    const probe = write(name, 'a -- b\n');
    return until(() => diagnostics(probe).length > 0, 1).catch(() => false);
  });
  fs.rmSync(file(name).fsPath);
  await until(() => diagnostics(file(name)).length === 0);
}

export async function open(name, content) {
  return (await vscode.window.showTextDocument(write(name, content), { preview: false })).document;
}

export function run(command, ...args) {
  return executeCommand(`evenpart.${command}`, ...args);
}

export async function append(document, text) {
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, document.lineAt(document.lineCount - 1).range.end, text);
  await vscode.workspace.applyEdit(edit);
}

export async function undo(document) {
  const { version } = document;
  await vscode.window.showTextDocument(document);
  await executeCommand('undo');
  await until(() => document.version > version);
}

export function diagnostics(uri) {
  return vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'evenpart');
}

/** Waits for a diagnostic with that code, and with a message that matches. */
export function diagnostic(uri, code, pattern = /./) {
  return until(() => diagnostics(uri).find((found) => found.code === code && pattern.test(found.message))).catch(() => {
    throw new Error(
      `Expected ${code} ${pattern}, found ${JSON.stringify(diagnostics(uri).map(({ code, message }) => [code, message]))}`,
    );
  });
}

export function summary(uri, pattern) {
  return diagnostic(uri, 'summary', pattern);
}

/** The start of the first `text` in the document. */
export function at(document, text) {
  return document.positionAt(document.getText().indexOf(text));
}

export async function hover(document, position) {
  const hovers = await executeCommand('vscode.executeHoverProvider', document.uri, position);
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
}

export function codeActions(document, range, kind) {
  return executeCommand('vscode.executeCodeActionProvider', document.uri, range, kind);
}

export async function perform({ edit, command }) {
  if (edit) await vscode.workspace.applyEdit(edit);
  if (command) await executeCommand(command.command, ...command.arguments);
}

export function configure(name, value) {
  return vscode.workspace.getConfiguration('evenpart').update(name, value, vscode.ConfigurationTarget.Global);
}

/** code-server saves by itself, and the desktop does not. */
export async function setUp() {
  // A file above 50 MB does not activate it.
  await vscode.extensions.getExtension('evenpart.evenpart').activate();
  return vscode.workspace.getConfiguration('files').update('autoSave', 'off', vscode.ConfigurationTarget.Global);
}

export async function cleanUp() {
  await run('cancelSolve');
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await executeCommand('workbench.action.closeAllEditors');
  await executeCommand('notifications.clearAll');
  const settings = vscode.workspace.getConfiguration('evenpart');
  for (const name of Object.keys(settings))
    if (settings.inspect(name)?.globalValue !== undefined) await configure(name, undefined);
  if (folder) retire(folder);
  folder = null;
}

/** The graphs stay, empty. Were they gone, the next test's graph of the same name and text would pass for one that was moved, and get its plans. */
function retire(used) {
  for (const name of fs.readdirSync(used, { recursive: true, encoding: 'utf8' })) {
    const entry = path.join(used, name);
    if (fs.lstatSync(entry).isDirectory()) continue;
    fs.rmSync(entry, { force: true, maxRetries: 5 });
    if (name.endsWith('.graph')) fs.writeFileSync(entry, '');
  }
}
