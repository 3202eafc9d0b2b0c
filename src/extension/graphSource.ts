import * as vscode from 'vscode';
import type { GraphEdit } from '../language/edits/graphEdit';
import type { Effort } from '../problem/options';
import { type Packed, unpack } from '../protocol/parcels';
import type { PlanRef } from '../protocol/plans';
import type { GraphView } from '../protocol/views';
import { fromPosition, toRange } from './convert';
import { showError } from './errors';
import { editGraph } from './graphEdits';
import type { PreviewSource, SourceState } from './preview/source';
import type { Services } from './services';
import { readSettings } from './settings';
import { fileName } from './uris';

/** A preview's hold on one graph file. */
export class GraphSource implements PreviewSource {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeState = this.changed.event;
  state: SourceState = {
    graphRevision: null,
    result: null,
    error: null,
    progress: null,
    effort: readSettings().effort,
    offer: null,
    canGoBack: false,
    canGoForward: false,
  };
  /** The newest graph that came with a report. */
  private view: GraphView | null = null;
  private readonly owned: vscode.Disposable;

  constructor(
    readonly uri: vscode.Uri,
    private readonly services: Services,
  ) {
    const { client, reports, focus } = services;
    const key = uri.toString();
    const changed = (file: string) => file === key && this.update();
    this.owned = vscode.Disposable.from(
      this.changed,
      reports.onDidChange(changed),
      reports.onDidProgress(changed),
      client.onNews((news) => news.kind === 'forget' && news.uri === key && this.showMissing()),
      focus.hold(uri),
    );
    this.update();
  }

  async graph() {
    const { view, state, services } = this;
    return view?.revision === state.graphRevision
      ? view
      : this.receive(await services.documents.query('graph', this.uri));
  }

  async shapes() {
    return this.receive(await this.services.documents.query('shapes', this.uri));
  }

  column(name: string) {
    return this.services.documents.query('column', this.uri, name);
  }

  vertexAt(position: vscode.Position) {
    return this.services.documents.query('vertexAt', this.uri, fromPosition(position));
  }

  async rangeOf(vertex: number) {
    const range = await this.services.documents.query('rangeOf', this.uri, vertex);
    return range && toRange(range);
  }

  async edit(revision: number, edit: GraphEdit) {
    try {
      await editGraph(this.services, this.uri, revision, edit);
      return true;
    } catch (error) {
      showError(error);
      return false;
    }
  }

  setEffort(effort: Effort): void {
    this.services.documents.ask('setEffort', this.uri, effort).catch(showError);
  }

  solve(): void {
    this.services.documents.ask('solve', this.uri).catch(showError);
  }

  cancel(): void {
    this.services.client.notify('cancel', this.uri.toString());
  }

  acceptOffer(): void {
    this.services.client.notify('acceptOffer', this.uri.toString());
  }

  declineOffer(): void {
    this.services.client.notify('declineOffer', this.uri.toString());
  }

  trace(start: vscode.Uri | null) {
    return this.services.documents.ask('trace', this.uri, start?.toString() ?? null);
  }

  comparePlans(plans: readonly PlanRef[]) {
    return this.services.documents.ask('comparePlans', this.uri, plans);
  }

  dispose(): void {
    this.owned.dispose();
  }

  private async receive<Value extends object>(packed: Packed<Value> | null): Promise<Value | null> {
    if (!packed) return null;
    for (let left = packed.parcels; left > 0; left--) {
      // It is missing only if the process has been restarted, and a new report is then on its way.
      const parcel = await this.services.client.call('nextParcel', packed.id).catch(() => null);
      if (!parcel) return null;
      unpack(packed.rest, [parcel]);
    }
    return packed.rest;
  }

  private update(): void {
    const { reports } = this.services;
    const key = this.uri.toString();
    const status = reports.statusOf(key);
    if (!status) return;
    const { graph, error } = status;
    const before = this.state;
    this.state = {
      graphRevision: graph?.revision ?? null,
      result: graph?.result ?? before.result,
      error,
      progress: graph?.progress ?? null,
      effort: graph?.effort ?? before.effort,
      offer: graph?.offer ?? null,
      canGoBack: graph?.canGoBack ?? false,
      canGoForward: graph?.canGoForward ?? false,
    };
    this.view = graph?.view ?? this.view;
    this.changed.fire();
  }

  private showMissing(): void {
    const error = { message: `${fileName(this.uri)} is no longer on disk.`, line: 0 };
    this.state = { ...this.state, error, progress: null, offer: null };
    this.changed.fire();
  }
}
