import * as vscode from 'vscode';
import type { GraphView, ResultView } from '../../protocol/views';
import { pack } from '../../protocol/parcels';
import type { Study, Update } from '../../protocol/preview';
import type { PreviewSource } from './source';

export type StudyRequest =
  | { readonly kind: 'trace'; readonly file: vscode.Uri | null }
  | { readonly kind: 'comparison'; readonly file: vscode.Uri };

/** Keeps a page up to date with its source, and sends each large thing once. */
export class Feed implements vscode.Disposable {
  private readonly listeners: vscode.Disposable[];
  /** What the page holds; null until it says that it is ready. */
  private sent: { revision: number | null; result: ResultView | null; study: Study | null } | null = null;
  private fetched: GraphView | null = null;
  private isDisposed = false;
  private sending = Promise.resolve();
  private queued = false;
  private request: StudyRequest | null = null;
  private requestWatcher: vscode.Disposable | undefined;
  /** The run that answers `request`, so that the answer of an older one can be told apart and dropped. */
  private run: { readonly revision: number | null } | null = null;
  private study: Study | null = null;

  constructor(
    private readonly source: PreviewSource,
    private readonly panel: vscode.WebviewPanel,
    private readonly onError: (error: unknown) => void,
  ) {
    this.listeners = [
      source.onDidChangeState(() => void this.flush()),
      panel.onDidChangeViewState(() => void this.flush()),
    ];
    void this.flush();
  }

  /** The revision of the graph that the page has. */
  get revision(): number | null {
    return this.sent?.revision ?? null;
  }

  get studiedFile(): vscode.Uri | null {
    return this.request?.file ?? null;
  }

  /** For a page that has just loaded, and so has nothing. */
  restart(): Promise<void> {
    this.sent = { revision: null, result: null, study: null };
    return this.flush();
  }

  /** Shows a trace or a comparison, and works it out again whenever the graph or the partition file changes. */
  setStudy(request: StudyRequest | null): void {
    this.requestWatcher?.dispose();
    this.requestWatcher = request?.file ? watchFile(request.file, () => this.setStudy(request)) : undefined;
    this.request = request;
    this.run = null;
    if (!request) this.study = null;
    void this.flush();
  }

  dispose(): void {
    this.isDisposed = true;
    this.sent = null;
    this.run = null;
    this.requestWatcher?.dispose();
    for (const listener of this.listeners) listener.dispose();
  }

  /** Changes that come while an update is on its way share the next one. */
  flush(): Promise<void> {
    if (this.queued) return this.sending;
    this.queued = true;
    this.sending = this.sending
      .then(() => {
        this.queued = false;
        return this.sendUpdate();
      })
      .catch(this.onError);
    return this.sending;
  }

  private async sendUpdate(): Promise<void> {
    const { sent, source } = this;
    const revision = source.state.graphRevision;
    if (this.isDisposed || !this.panel.visible) return;
    // The graph is fetched while the page is still loading.
    if (revision !== (sent?.revision ?? null) && revision !== this.fetched?.revision)
      this.fetched = await source.graph();
    if (!sent || this.sent !== sent) return;
    const { fetched } = this;
    this.fetched = null;

    const graph = fetched && fetched.revision !== sent.revision ? fetched : undefined;
    sent.revision = graph?.revision ?? sent.revision;
    const { error, progress, effort, offer, result: newest } = source.state;
    const result = newest?.revision === sent.revision ? newest : null;
    const study = this.study?.revision === sent.revision ? this.study : null;
    const message: Update = {
      type: 'update',
      uri: source.uri.toString(),
      status: { error, progress, effort, offer },
      graph: graph && { ...graph, extras: undefined },
      result: result === sent.result ? undefined : result,
      study: study === sent.study ? undefined : study,
    };
    Object.assign(sent, { result, study });
    const packing = pack(message);
    // A page that has reloaded meanwhile lacks the first parcels, and is about to be sent everything again.
    for (let isLast = false; !isLast && this.sent === sent;) {
      const { value, done } = packing.next();
      isLast = done === true;
      await this.panel.webview.postMessage(value);
    }
    if (this.request && sent.revision !== null && this.run?.revision !== sent.revision)
      void this.runStudy(this.request);
  }

  private async runStudy(request: StudyRequest): Promise<void> {
    const run = (this.run = { revision: this.revision });
    try {
      const study: Study =
        request.kind === 'trace'
          ? { kind: 'trace', ...(await this.source.trace(request.file)) }
          : { kind: 'comparison', ...(await this.source.compare(request.file)) };
      if (this.run !== run) return;
      this.study = study;
      await this.flush();
    } catch (error) {
      if (this.run !== run) return;
      this.setStudy(null);
      this.onError(error);
    }
  }
}

/** Calls back once a file has stopped changing, in an editor or on disk. */
function watchFile(file: vscode.Uri, onChange: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const changed = (uri: vscode.Uri): void => {
    if (uri.toString() !== file.toString()) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, 300);
  };
  const folder = new vscode.RelativePattern(vscode.Uri.joinPath(file, '..'), '*');
  const watcher = vscode.workspace.createFileSystemWatcher(folder);
  return vscode.Disposable.from(
    watcher,
    watcher.onDidChange(changed),
    watcher.onDidCreate(changed),
    vscode.workspace.onDidChangeTextDocument(({ document }) => changed(document.uri)),
    { dispose: () => clearTimeout(timer) },
  );
}
