import * as vscode from 'vscode';
import type { FileReport, FileStatus } from '../../protocol/language';
import { DIAGNOSTIC_SOURCE, toVscodeDiagnostic } from '../convert';
import type { LanguageClient, News } from './client';
import type { Documents } from './documents';

/** The newest report on each file. It alone sets diagnostics, and it drops every report on a text that has changed since. */
export class Reports implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<string>();
  private readonly progressed = new vscode.EventEmitter<string>();
  /** A file has a new report, or none any more. */
  readonly onDidChange = this.changed.event;
  /** Work on a file has begun or moved on. */
  readonly onDidProgress = this.progressed.event;
  private readonly diagnostics = vscode.languages.createDiagnosticCollection(DIAGNOSTIC_SOURCE);
  private readonly statuses = new Map<string, FileStatus>();
  private readonly awaited = new Set<string>();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly client: LanguageClient,
    private readonly documents: Documents,
  ) {
    this.listeners = vscode.Disposable.from(
      client.onNews((news) => this.receive(news)),
      client.onDidFail(() => this.files().forEach((uri) => this.forget(uri))),
      documents.onDidChange((uri) => {
        this.awaited.add(uri);
        this.progressed.fire(uri);
      }),
    );
  }

  statusOf(uri: string): FileStatus | undefined {
    return this.statuses.get(uri);
  }

  /** Whether the file's text is newer than its report. */
  isAwaited(uri: string): boolean {
    return this.awaited.has(uri);
  }

  files(): string[] {
    return [...new Set([...this.statuses.keys(), ...this.awaited])];
  }

  /** How many errors and warnings the file has. */
  count(uri: vscode.Uri): { errors: number; warnings: number } {
    const of = (wanted: vscode.DiagnosticSeverity) =>
      this.diagnostics.get(uri)?.filter(({ severity }) => severity === wanted).length ?? 0;
    return { errors: of(vscode.DiagnosticSeverity.Error), warnings: of(vscode.DiagnosticSeverity.Warning) };
  }

  dispose(): void {
    vscode.Disposable.from(this.listeners, this.diagnostics, this.changed, this.progressed).dispose();
  }

  private receive(news: News): void {
    switch (news.kind) {
      case 'report':
        this.show(news);
        break;
      case 'forget':
        this.forget(news.uri);
        break;
      case 'released':
        this.release(news.uri);
        break;
      case 'progress':
        this.progress(news.uri, news.fraction);
    }
  }

  private show({ uri, stamp, diagnostics, status }: FileReport): void {
    if (stamp !== this.documents.stampOf(uri)) return;
    const file = vscode.Uri.parse(uri);
    this.diagnostics.set(
      file,
      diagnostics.map((diagnostic) => toVscodeDiagnostic(file, diagnostic)),
    );
    this.statuses.set(uri, status);
    this.awaited.delete(uri);
    this.changed.fire(uri);
  }

  private progress(uri: string, progress: number): void {
    const status = this.statuses.get(uri);
    if (!status?.graph || status.graph.progress === null) return;
    this.statuses.set(uri, { ...status, graph: { ...status.graph, progress } });
    this.progressed.fire(uri);
  }

  /** A workspace file's mistakes stay listed after it is closed, as the disk has them. */
  private release(uri: string): void {
    const file = vscode.Uri.parse(uri);
    const { errors, warnings } = this.count(file);
    this.awaited.delete(uri);
    if (errors + warnings > 0 && vscode.workspace.getWorkspaceFolder(file)) this.client.notify('changedOnDisk', uri);
    else this.forget(uri);
  }

  private forget(uri: string): void {
    this.diagnostics.delete(vscode.Uri.parse(uri));
    this.statuses.delete(uri);
    this.awaited.delete(uri);
    this.changed.fire(uri);
  }
}
