import * as vscode from 'vscode';
import { isGraphFile } from '../../protocol/uris';
import { activeFile, graphAtHand, targetGraph } from '../target';
import { documentOf, fileOfTab, filesInTabs } from '../uris';
import type { LanguageClient } from './client';

/** A tab appears before its document does. One that has none after this long is too large, or not text. */
const DOCUMENT_WAIT_MS = 700;

/** Tells the language process what the user is looking at. */
export class Focus implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly unsynced = new Set<string>();
  private readonly previewed: string[] = [];
  private readonly listeners: vscode.Disposable;
  private soon: NodeJS.Timeout | undefined;
  private later: NodeJS.Timeout | undefined;

  constructor(
    private readonly client: LanguageClient,
    private readonly activePreview: () => vscode.Uri | undefined,
  ) {
    this.listeners = vscode.Disposable.from(
      this.changed,
      client.onDidStart(() => this.update()),
      vscode.window.onDidChangeActiveTextEditor(() => this.schedule()),
      vscode.window.tabGroups.onDidChangeTabs(() => this.schedule()),
      vscode.window.tabGroups.onDidChangeTabGroups(() => this.schedule()),
      vscode.workspace.onDidOpenTextDocument(() => this.schedule()),
    );
    this.schedule();
  }

  /** The graph or partition file in front of the user. */
  get active(): string | null {
    return activeFile(this.activePreview())?.toString() ?? null;
  }

  /** The graph that a command without arguments would be about. */
  get atHand(): vscode.Uri | undefined {
    return graphAtHand(this.activePreview());
  }

  /** The graph that a command is about. */
  graph(argument: unknown): vscode.Uri {
    return targetGraph(argument, this.activePreview());
  }

  /** The same, opened if need be, so that the language process follows it. */
  async openGraph(argument: unknown): Promise<vscode.Uri> {
    const uri = this.graph(argument);
    this.findUnsynced();
    if (!this.isUnsynced(uri)) await vscode.workspace.openTextDocument(uri);
    return uri;
  }

  /** Whether the file is read from disk, because the editor keeps its text from extensions. */
  isUnsynced(uri: vscode.Uri): boolean {
    return this.unsynced.has(uri.toString());
  }

  isPreviewed(uri: string): boolean {
    return this.previewed.includes(uri);
  }

  /** Keeps a graph solved, and its results coming, for a preview. */
  hold(file: vscode.Uri): vscode.Disposable {
    const uri = file.toString();
    this.previewed.push(uri);
    this.update();
    return new vscode.Disposable(() => {
      this.previewed.splice(this.previewed.indexOf(uri), 1);
      // Not at once: the panel that is being closed can no longer be asked whether it is active.
      this.schedule();
    });
  }

  dispose(): void {
    clearTimeout(this.soon);
    clearTimeout(this.later);
    this.listeners.dispose();
  }

  /** One move of the user's comes as several events, a preview's own among them. */
  private schedule(): void {
    clearTimeout(this.soon);
    clearTimeout(this.later);
    this.soon = setTimeout(() => this.update(), 10);
    this.later = setTimeout(() => this.findUnsynced(), DOCUMENT_WAIT_MS);
  }

  /** Tabs in the background are left alone: after a reload they have no document until they are shown. */
  private findUnsynced(): void {
    for (const { activeTab } of vscode.window.tabGroups.all) {
      const uri = fileOfTab(activeTab)?.toString();
      if (uri !== undefined && isGraphFile(uri)) this.unsynced.add(uri);
    }
    this.update();
  }

  private update(): void {
    const { client, unsynced, previewed } = this;
    const inTabs = new Set(filesInTabs().map(String));
    for (const uri of unsynced) if (!inTabs.has(uri) || documentOf(uri)) unsynced.delete(uri);
    if (unsynced.size + previewed.length > 0) client.start();
    client.notify('attend', { active: this.active, unsynced: [...unsynced], previewed });
    this.changed.fire();
  }
}
