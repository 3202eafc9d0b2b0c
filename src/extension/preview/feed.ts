import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import type { GraphView, ResultView } from '../../protocol/views';
import { pack } from '../../protocol/parcels';
import type { PlanRef } from '../../protocol/plans';
import type { PreviewStatus, Study, Update } from '../../protocol/preview';
import { fileName } from '../uris';
import { CompanionFetcher } from './companions';
import type { PreviewSource } from './source';

export type StudyRequest =
  /** A start that `isGuess` gives way to a poor partition if the algorithm cannot take it. */
  | { readonly kind: 'trace'; readonly file: vscode.Uri | null; readonly isGuess?: boolean }
  | { readonly kind: 'comparison'; readonly plans: readonly PlanRef[] };

const MOST_UNDER_WAY = 8;

/** What a page holds. */
interface Sent {
  graph: GraphView | null;
  result: ResultView | null;
  study: Study | null;
  status: PreviewStatus | null;
}

/** Keeps a page up to date with its source, and sends each large thing once. */
export class Feed implements vscode.Disposable {
  private readonly listeners: vscode.Disposable[];
  /** Null until the page says that it is ready. */
  private sent: Sent | null = null;
  private readonly companions: CompanionFetcher;
  private shadeBy: string | null = null;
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
    this.companions = new CompanionFetcher(source);
    this.listeners = [
      source.onDidChangeState(() => void this.flush()),
      panel.onDidChangeViewState(() => void this.flush()),
    ];
    void this.flush();
  }

  /** The revision of the graph that the page has. */
  get revision(): number | null {
    return this.sent?.graph?.revision ?? null;
  }

  get studied(): StudyRequest | null {
    return this.request;
  }

  /** The plans that the page compares, in its order. */
  get compared(): PlanRef[] {
    return this.study?.kind === 'comparison' ? this.study.plans.map(({ ref }) => ref) : [];
  }

  /** For a page that has just loaded, or that has shown another file until now. */
  restart(): Promise<void> {
    this.sent = { graph: null, result: null, study: null, status: null };
    this.companions.forget();
    return this.flush();
  }

  shade(column: string | null): Promise<void> {
    this.shadeBy = column;
    return this.flush();
  }

  /** Shows a trace or a comparison, and works it out again whenever the graph or a partition file changes. */
  setStudy(request: StudyRequest | null): void {
    this.requestWatcher?.dispose();
    const watchers = (request ? filesOf(request) : []).map((file) => watchFile(file, () => this.setStudy(request)));
    this.requestWatcher = vscode.Disposable.from(...watchers);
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
    if (revision !== this.revision && revision !== this.fetched?.revision) this.fetched = await source.graph();
    if (!sent && this.fetched) this.companions.prefetch(this.fetched);
    if (!sent || this.sent !== sent) return;
    const { fetched } = this;
    this.fetched = null;

    const graph = fetched && fetched.revision !== this.revision ? fetched : undefined;
    sent.graph = graph ?? sent.graph;
    const companions = sent.graph && (await this.companions.changes(sent.graph, this.shadeBy));
    const { error, progress, effort, offer, canGoBack, canGoForward, result: newest } = source.state;
    const result = newest?.revision === this.revision ? newest : null;
    const study = this.study?.revision === this.revision ? this.study : null;
    const status = { error, progress, effort, offer, canGoBack, canGoForward };
    const changes = {
      graph: graph && { ...graph, extras: undefined },
      ...companions,
      result: result === sent.result ? undefined : result,
      study: study === sent.study ? undefined : study,
    };
    const isNews = !isDeepStrictEqual(status, sent.status) || Object.values(changes).some((one) => one !== undefined);
    Object.assign(sent, { result, study, status });
    if (isNews) await this.post({ type: 'update', uri: source.uri.toString(), status, ...changes }, sent);
    if (this.request && this.revision !== null && this.run?.revision !== this.revision)
      void this.runStudy(this.request);
  }

  /** Messages keep their order, so only a long train of parcels waits for VS Code to confirm any. */
  private async post(message: Update, sent: Sent): Promise<void> {
    const packing = pack(message);
    const underWay: Thenable<boolean>[] = [];
    // A page that has reloaded meanwhile lacks the first parcels, and is about to be sent everything again.
    while (this.sent === sent) {
      const { value, done } = packing.next();
      underWay.push(this.panel.webview.postMessage(value));
      if (done) return;
      if (underWay.length > MOST_UNDER_WAY) await underWay.shift();
      await setImmediate();
    }
  }

  private async runStudy(request: StudyRequest): Promise<void> {
    const run = (this.run = { revision: this.revision });
    try {
      const study = await this.fetchStudy(request);
      if (this.run !== run) return;
      this.study = study;
      await this.flush();
    } catch (error) {
      if (this.run !== run) return;
      const isGuess = request.kind === 'trace' && request.isGuess;
      this.setStudy(isGuess ? { kind: 'trace', file: null } : null);
      if (!isGuess) this.onError(error);
    }
  }

  private async fetchStudy(request: StudyRequest): Promise<Study> {
    switch (request.kind) {
      case 'trace':
        return {
          kind: 'trace',
          start: request.file && fileName(request.file),
          ...(await this.source.trace(request.file)),
        };
      case 'comparison':
        return { kind: 'comparison', ...(await this.source.comparePlans(request.plans)) };
    }
  }
}

function filesOf(request: StudyRequest): vscode.Uri[] {
  if (request.kind === 'trace') return request.file ? [request.file] : [];
  return request.plans.flatMap((ref) => (ref.kind === 'file' ? vscode.Uri.parse(ref.uri) : []));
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
