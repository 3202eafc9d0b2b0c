import * as vscode from 'vscode';
import { showError } from '../errors';
import { fileName, fileOfTab } from '../uris';
import { followCursor } from './cursor';
import { pickPartitionFile, pickPictureFile, pickTraceStart } from './dialogs';
import { Feed } from './feed';
import { loadPage } from './page';
import type { Action, HostMessage, PageMessage } from '../../protocol/preview';
import type { PreviewSource } from './source';

/** The preview of one graph file: it ties a page to the file's source and to its text editor. */
export class Preview implements vscode.Disposable {
  private readonly feed: Feed;
  private readonly owned: vscode.Disposable;
  /** Edits take turns, so that each is worked out on the text that the last one left. */
  private editing = Promise.resolve();
  private receivePicture: ((bytes: Uint8Array | null) => void) | undefined;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly source: PreviewSource,
    extensionUri: vscode.Uri,
  ) {
    panel.title = `Preview ${fileName(source.uri)}`;
    this.feed = new Feed(source, panel, showError);
    this.owned = vscode.Disposable.from(
      this.feed,
      source,
      panel.webview.onDidReceiveMessage((message: PageMessage) => this.receive(message).catch(showError)),
      followCursor(source, panel, this.feed),
    );
    loadPage(panel.webview, extensionUri);
  }

  get uri(): vscode.Uri {
    return this.source.uri;
  }

  async stepThrough(): Promise<void> {
    const file = await pickTraceStart(this.uri);
    if (file === undefined) return;
    this.panel.reveal();
    this.feed.setStudy({ kind: 'trace', file });
  }

  compare(file: vscode.Uri): void {
    this.feed.setStudy({ kind: 'comparison', file });
  }

  saveLayout(): void {
    this.post({ type: 'send-layout' });
  }

  async exportPicture(): Promise<void> {
    const target = await pickPictureFile(this.uri);
    if (!target) return;
    const bytes = await new Promise<Uint8Array | null>((resolve) => {
      this.receivePicture = resolve;
      this.post({ type: 'send-picture', format: target.format });
    });
    if (!bytes) throw new Error('There is no picture to export yet. Wait for the preview to draw the graph.');
    await vscode.workspace.fs.writeFile(target.file, bytes);
    vscode.window.setStatusBarMessage(`Exported ${fileName(target.file)}`, 5000);
  }

  /** Lets go of the file. The panel is left to whoever made it. */
  dispose(): void {
    this.owned.dispose();
  }

  private post(message: HostMessage): void {
    void this.panel.webview.postMessage(message);
  }

  private async receive(message: PageMessage): Promise<void> {
    switch (message.type) {
      case 'ready':
        return this.feed.restart();
      case 'action':
        return this.act(message.action);
      case 'reveal': {
        const current = message.revision === this.source.state.graphRevision;
        const range = current ? await this.source.rangeOf(message.vertex) : null;
        if (range) await this.showText({ selection: range, preserveFocus: true });
        return;
      }
      case 'edit':
        this.editing = this.editing.then(async () => {
          this.post({ type: 'edited', applied: await this.source.edit(message.revision, message.edit) });
        });
        return;
      case 'set-effort': {
        this.source.setEffort(message.effort);
        return;
      }
      case 'failed':
        this.receivePicture?.(null);
        throw new Error(`The preview failed. ${message.message}`);
      case 'picture':
        return this.receivePicture?.(message.bytes);
    }
  }

  private async act(action: Action): Promise<void> {
    switch (action) {
      case 'solve':
      case 'cancel':
        this.source[action]();
        return;
      case 'accept-offer':
        this.source.acceptOffer();
        return;
      case 'reveal-error': {
        const line = this.source.state.error?.line ?? 0;
        return this.showText({ selection: new vscode.Range(line, 0, line, 0) });
      }
      case 'undo':
      case 'redo':
        await this.editing;
        // These commands act on the editor that has the focus.
        await this.showText({});
        await vscode.commands.executeCommand(action);
        {
          this.panel.reveal();
          return;
        }
      case 'export-picture':
        return this.exportPicture();
      case 'step-through':
        return this.stepThrough();
      case 'compare': {
        const file = await pickPartitionFile(this.uri);
        if (file) this.compare(file);
        return;
      }
      case 'repair':
        return vscode.commands.executeCommand('evenpart.repair', this.feed.studiedFile);
      case 'close-study': {
        this.feed.setStudy(null);
        return;
      }
    }
  }

  /** Shows the text where it is open already, but never over the preview. */
  private async showText(options: vscode.TextDocumentShowOptions): Promise<void> {
    const own = this.panel.viewColumn;
    const holder = vscode.window.tabGroups.all.find(
      ({ viewColumn, tabs }) =>
        viewColumn !== own && tabs.some((tab) => fileOfTab(tab)?.toString() === this.uri.toString()),
    );
    const elsewhere = own === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
    await vscode.window.showTextDocument(this.uri, { ...options, viewColumn: holder?.viewColumn ?? elsewhere });
  }
}
