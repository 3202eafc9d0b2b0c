// Between the plain data of the other layers and the editor's classes.
import * as vscode from 'vscode';
import type { Position, Diagnostic, Range, Severity, TextEdit } from '../formats/text/diagnostic';

export const DIAGNOSTIC_SOURCE = 'evenpart';

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  information: vscode.DiagnosticSeverity.Information,
};

/** The editor's own positions are getters over private fields, which would not reach another process. */
export function fromPosition({ line, character }: vscode.Position): Position {
  return { line, character };
}

export function fromRange({ start, end }: vscode.Range): Range {
  return { start: fromPosition(start), end: fromPosition(end) };
}

export function toPosition({ line, character }: Position): vscode.Position {
  return new vscode.Position(line, character);
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function toVscodeEdits(edits: readonly TextEdit[]): vscode.TextEdit[] {
  return edits.map(({ range, text }) => vscode.TextEdit.replace(toRange(range), text));
}

export function toWorkspaceEdit(uri: vscode.Uri, edits: readonly TextEdit[]): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  edit.set(uri, toVscodeEdits(edits));
  return edit;
}

export function toVscodeDiagnostic(
  uri: vscode.Uri,
  { code, severity, message, range, related = [], cell }: Diagnostic,
): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(toRange(range), message, SEVERITIES[severity]);
  diagnostic.source = DIAGNOSTIC_SOURCE;
  diagnostic.code = code;
  const link = (file: vscode.Uri, place: Range, text: string) =>
    new vscode.DiagnosticRelatedInformation(new vscode.Location(file, toRange(place)), text);
  const links = [
    ...(cell ? [link(vscode.Uri.joinPath(uri, '..', cell.path), cell.range, 'The cell')] : []),
    ...related.map((other) => link(uri, other.range, other.message)),
  ];
  if (links.length > 0) diagnostic.relatedInformation = links;
  return diagnostic;
}
