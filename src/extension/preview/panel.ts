import * as vscode from 'vscode';
import { toRange } from '../convert';
import { showError } from '../errors';
import { fileName, fileOfTab } from '../uris';
import { followCursor } from './cursor';
import { partitionFilesBeside, pickPictureFile, pickTraceStart } from './dialogs';
import { Feed } from './feed';
import { loadPage } from './page';
import type { PlanRef } from '../../protocol/plans';
import type { Action, HostMessage, PageMessage, Selection } from '../../protocol/preview';
import type { PreviewSource } from './source';

const SOURCE_METHODS = {
  solve: 'solve',
  cancel: 'cancel',
  'accept-offer': 'acceptOffer',
  'decline-offer': 'declineOffer',
} as const;

const COMMANDS = {
  'another-plan': 'anotherPlan',
  'previous-plan': 'previousPlan',
  'next-plan': 'nextPlan',
  'show-saved-plan': 'showSavedPlan',
  'save-partition': 'savePartition',
  'export-partition': 'exportPartition',
  compare: 'comparePlans',
} as const;

/** All that belongs to the file, and so changes with its name. */
interface Tie {
  readonly owned: vscode.Disposable;
  readonly source: PreviewSource;
  readonly feed: Feed;
}

function tie(panel: vscode.WebviewPanel, source: PreviewSource): Tie {
  panel.title = `Preview ${fileName(source.uri)}`;
  const feed = new Feed(source, panel, showError);
  const owned = vscode.Disposable.from(feed, followCursor(source, panel, feed), source);
  return { source, feed, owned };
}

/** The preview of one graph file: it ties a page to the file's source and to its text editor. */
export class Preview implements vscode.Disposable {
  /** The vertices that are selected in the picture. */
  selection: Selection | null = null;
  private tie: Tie;
  private readonly listener: vscode.Disposable;
  private isReady = false;
  private shadeBy: string | null = null;
  /** Edits take turns, so that each is worked out on the text that the last one left. */
  private editing = Promise.resolve();
  private receivePicture: ((bytes: Uint8Array | null) => void) | undefined;

  constructor(
    readonly panel: vscode.WebviewPanel,
    source: PreviewSource,
    extensionUri: vscode.Uri,
  ) {
    // VS Code takes longest to start the page, so that goes first.
    loadPage(panel.webview, extensionUri);
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'file-icon.svg');
    this.listener = panel.webview.onDidReceiveMessage((message: PageMessage) => this.receive(message).catch(showError));
    this.tie = tie(panel, source);
  }

  get uri(): vscode.Uri {
    return this.source.uri;
  }

  /** Goes on with the same file under another name. The page stays as it is, and so does its picture. */
  moveTo(source: PreviewSource): void {
    const { studied } = this.feed;
    this.tie.owned.dispose();
    this.post({ type: 'drop-parcels' });
    this.tie = tie(this.panel, source);
    this.feed.setStudy(
      studied?.kind === 'comparison' && studied.plans.every(({ kind }) => kind !== 'file') ? studied : null,
    );
    void this.feed.shade(this.shadeBy);
    if (this.isReady) void this.feed.restart();
  }

  /** Starts from the partition file beside the graph if there is just one, as there is beside an example. */
  async stepThrough({ asks = false } = {}): Promise<void> {
    const beside = asks ? [] : await partitionFilesBeside(this.uri);
    const isGuess = beside.length === 1;
    const file = isGuess ? beside[0] : await pickTraceStart(this.uri);
    if (file === undefined) return;
    this.panel.reveal();
    this.feed.setStudy({ kind: 'trace', file, isGuess });
  }

  compare(plans: readonly PlanRef[]): void {
    this.feed.setStudy({ kind: 'comparison', plans });
  }

  closeStudy(): void {
    this.feed.setStudy(null);
  }

  saveLayout(): void {
    this.post({ type: 'send-layout' });
  }

  async exportPicture(): Promise<void> {
    const target = await pickPictureFile(this.uri);
    if (!target) return;
    const bytes = await new Promise<Uint8Array | null>((resolve) => {
      this.receivePicture = resolve;
      this.post({ type: 'send-picture', ...target.style });
    });
    if (!bytes) throw new Error('There is no picture to export yet. Wait for the preview to draw the graph.');
    await vscode.workspace.fs.writeFile(target.file, bytes);
    vscode.window.setStatusBarMessage(`Exported ${fileName(target.file)}`, 5000);
  }

  /** Lets go of the file. The panel is left to whoever made it. */
  dispose(): void {
    this.listener.dispose();
    this.tie.owned.dispose();
  }

  private get source(): PreviewSource {
    return this.tie.source;
  }

  private get feed(): Feed {
    return this.tie.feed;
  }

  private post(message: HostMessage): void {
    void this.panel.webview.postMessage(message);
  }

  private async receive(message: PageMessage): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        return this.feed.restart();
      case 'selection':
        this.selection = message;
        return;
      case 'shade':
        this.shadeBy = message.column;
        return this.feed.shade(message.column);
      case 'action':
        return this.act(message.action);
      case 'ask-rule':
        return this.command('setRule', message.objective ? 'objective' : 'initial', message.objective);
      case 'show-plan': {
        const plan = this.feed.compared.at(message.plan);
        this.feed.setStudy(null);
        return plan && this.command('showPlan', plan);
      }
      case 'repair-plan': {
        const plan = this.feed.compared.at(message.plan);
        if (plan?.kind === 'file') await vscode.commands.executeCommand('evenpart.repair', vscode.Uri.parse(plan.uri));
        return;
      }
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
      case 'accept-offer':
      case 'decline-offer':
        this.source[SOURCE_METHODS[action]]();
        return;
      case 'another-plan':
      case 'previous-plan':
      case 'next-plan':
      case 'show-saved-plan':
      case 'save-partition':
      case 'export-partition':
      case 'compare':
        return this.command(COMMANDS[action]);
      case 'export-comparison':
        return this.command('exportPartition', undefined, this.feed.compared);
      case 'show-plans':
        return vscode.commands.executeCommand('evenpart.plans.focus');
      case 'reveal-error': {
        const { line = 0, cell } = this.source.state.error ?? {};
        if (cell)
          return this.showText({ selection: toRange(cell.range) }, vscode.Uri.joinPath(this.uri, '..', cell.path));
        return this.showText({ selection: new vscode.Range(line, 0, line, 0) });
      }
      case 'undo':
      case 'redo':
        await this.editing;
        // These commands act on the editor that has the focus.
        await this.showText({});
        await vscode.commands.executeCommand(action);
        this.panel.reveal();
        return;
      case 'export-picture':
        return this.exportPicture();
      case 'step-through':
        return this.stepThrough();
      case 'pick-trace-start':
        return this.stepThrough({ asks: true });
      case 'close-study':
        this.feed.setStudy(null);
    }
  }

  /** Waits for the strokes that are on their way to the text, so that the command works on what is on screen. */
  private async command(name: string, ...rest: unknown[]): Promise<void> {
    await this.editing;
    await vscode.commands.executeCommand(`evenpart.${name}`, this.uri, ...rest);
  }

  /** Shows the text where it is open already, but never over the preview. */
  private async showText(options: vscode.TextDocumentShowOptions, file = this.uri): Promise<void> {
    const own = this.panel.viewColumn;
    const holder = vscode.window.tabGroups.all.find(
      ({ viewColumn, tabs }) =>
        viewColumn !== own && tabs.some((tab) => fileOfTab(tab)?.toString() === this.uri.toString()),
    );
    const elsewhere = own === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
    await vscode.window.showTextDocument(file, { ...options, viewColumn: holder?.viewColumn ?? elsewhere });
  }
}
