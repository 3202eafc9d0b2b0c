import { parsePartitionFileName } from '../../formats/partitions/fileName';
import { partsOf } from '../../problem/statedGraph';
import type { Channel } from '../../protocol/channel';
import { collectGarbageSoon } from '../process/garbage';
import { SolverPool } from '../solving/pool';
import { isGraphFile } from '../../protocol/uris';
import { Backlog } from './backlog';
import { LastClosed } from './documents/lastClosed';
import type { Environment } from './environment';
import { companionsOf, Files } from './documents/files';
import { Storage } from './history/storage';
import { GraphSession } from './sessions/graphSession';
import { PartitionSession } from './sessions/partitionSession';
import type { HostService } from '../../protocol/language';
import type { Attention, OpenDocument, Settings, Stamp, TextChange } from '../../protocol/sync';
import { TextBuffer } from './documents/textBuffer';

/** Every file that the language process follows. A graph has a session while it is open, previewed or needed. */
export class Workspace implements Environment {
  readonly files: Files;
  readonly pool = new SolverPool(process.argv[1], console.error);
  /** The host sends the real ones before anything else. */
  settings: Settings = { parts: 1, effort: 'quick', typingPause: 0, solverMemory: 0, threads: 0, firstPart: 0 };
  attention: Attention = { active: null, unsynced: [], previewed: [] };
  private readonly graphs = new Map<string, GraphSession>();
  private readonly partitions = new Map<string, PartitionSession>();
  private readonly backlog = new Backlog(this);
  private readonly lastClosed = new LastClosed();
  private oneOffJobs = new AbortController();

  constructor(readonly host: () => Channel<HostService>) {
    this.files = new Files(host);
  }

  /** Cancels a one-off job: an import or a repair, which belongs to no session. */
  get oneOffSignal(): AbortSignal {
    // A signal of its own, so that its listeners go when it does.
    return AbortSignal.any([this.oneOffJobs.signal]);
  }

  cancelOneOffJobs(): void {
    this.oneOffJobs.abort();
    this.oneOffJobs = new AbortController();
  }

  get storage(): Storage | null {
    return this.settings.storage ? new Storage(this.settings.storage) : null;
  }

  graph(uri: string): GraphSession | undefined {
    return this.graphs.get(uri);
  }

  partition(uri: string): PartitionSession | undefined {
    return this.partitions.get(uri);
  }

  allGraphs(): GraphSession[] {
    return [...this.graphs.values()];
  }

  isUrgent(graph: string): boolean {
    const { active } = this.attention;
    return active !== null && (active === graph || this.partitions.get(active)?.graph?.uri === graph);
  }

  configure(settings: Settings): void {
    const before = this.settings;
    this.settings = settings;
    const hasNewLimit = settings.solverMemory !== before.solverMemory;
    if (hasNewLimit) this.pool.limitMemory(settings.solverMemory);
    for (const session of this.graphs.values()) {
      const hasNewParts =
        settings.parts !== before.parts &&
        session.revision !== null &&
        partsOf(session.revision.file.rules) === undefined;
      const wasCutOff = hasNewLimit && !session.job?.isComplete;
      if (hasNewParts || wasCutOff || settings.effort !== before.effort) session.settingsChanged();
      else if (settings.firstPart !== before.firstPart) session.publish();
    }
  }

  open(uri: string, text: string, document: OpenDocument): void {
    const buffer = new TextBuffer(text, document);
    if (document.language === 'graph') {
      const session = this.follow(uri);
      session.text.buffer = buffer;
      session.plans.remembered = document.remembered;
      session.textChanged(0);
    } else if (document.language === 'coordinates') {
      this.files.buffers.set(uri, buffer);
      this.companionChanged(uri);
    } else {
      const name = parsePartitionFileName(uri);
      const session = new PartitionSession(uri, buffer, name && this.follow(name.graphFile), name?.k ?? null, this);
      this.partitions.get(uri)?.halt();
      this.partitions.set(uri, session);
      session.textChanged(0);
      this.pool.schedule();
    }
  }

  change(uri: string, stamp: Stamp, changes: readonly TextChange[]): void {
    const [graph, partition] = [this.graphs.get(uri), this.partitions.get(uri)];
    const companion = this.files.buffers.get(uri);
    (companion ?? partition?.buffer ?? graph?.text.buffer)?.apply(stamp, changes);
    if (companion) this.companionChanged(uri);
    else (partition ?? graph)?.textChanged();
  }

  close(uri: string): void {
    this.partitions.get(uri)?.halt();
    if (this.partitions.delete(uri)) this.host().notify('forget', uri);
    if (this.files.buffers.delete(uri)) this.companionChanged(uri);
    const session = this.graphs.get(uri);
    if (session) {
      session.text.buffer = null;
      session.textChanged(0);
    }
    this.releaseUnneeded();
  }

  attend(attention: Attention): void {
    const before = this.attention;
    this.attention = attention;
    for (const uri of attention.unsynced) this.follow(uri);
    for (const uri of attention.previewed) if (!before.previewed.includes(uri)) this.follow(uri).publish();
    this.releaseUnneeded();
    this.pool.schedule();
  }

  changedOnDisk(uri: string): void {
    const name = parsePartitionFileName(uri);
    if (name) {
      void this.graphs.get(name.graphFile)?.partitionFileChanged(name.k);
      this.partitions.get(uri)?.graphChanged();
      // It may be the plan that `@initial` names.
      this.companionChanged(uri);
    } else if (isGraphFile(uri)) {
      const session = this.graphs.get(uri);
      if (!session) void this.backlog.add(uri, this.settings.typingPause);
      // The editor reloads an open document by itself, unless it comes back from deletion with the same text.
      else if (!session.text.buffer || !session.reading) session.textChanged();
    } else {
      this.companionChanged(uri);
    }
  }

  deleted(uri: string): void {
    this.backlog.drop(uri);
    this.partitions.get(uri)?.halt();
    this.graphs.get(uri)?.halt();
    this.host().notify('forget', uri);
    this.graphChanged(uri);
  }

  moved(from: string, to: string): void {
    for (const session of this.graphs.values()) session.store();
    for (const uri of this.storage?.copy(from, to) ?? []) this.graphs.get(uri)?.startOver();
  }

  discarded(uri: string): void {
    if (uri.startsWith('untitled:') && !this.graphs.has(uri)) this.storage?.folderOf(uri).remove();
  }

  /** Resolves once the file has been read and reported on, whether it is open or not. */
  async check(uri: string): Promise<void> {
    const session = this.graphs.get(uri);
    if (!session) return this.backlog.add(uri, 0);
    await session.flush();
    session.publish();
  }

  private companionChanged(uri: string): void {
    for (const session of this.graphs.values()) if (session.text.forgetCompanion(uri)) session.textChanged();
    const closed = uri.replace(/\.\w+$/, '.graph');
    if (!this.graphs.has(closed) && Object.values(companionsOf(closed)).includes(uri))
      void this.backlog.add(closed, this.settings.typingPause);
  }

  private follow(uri: string): GraphSession {
    let session = this.graphs.get(uri);
    if (!session) {
      this.backlog.drop(uri);
      session = new GraphSession(uri, this, () => this.graphChanged(uri), this.lastClosed.take(uri));
      this.graphs.set(uri, session);
      session.textChanged(0);
    }
    return session;
  }

  private graphChanged(uri: string): void {
    for (const partition of this.partitions.values()) if (partition.graph?.uri === uri) partition.graphChanged();
  }

  private releaseUnneeded(): void {
    const { unsynced, previewed } = this.attention;
    const needed = new Set([
      ...unsynced,
      ...previewed,
      ...[...this.partitions.values()].map(({ graph }) => graph?.uri),
    ]);
    for (const [uri, session] of this.graphs) {
      if (session.text.buffer || needed.has(uri)) continue;
      session.halt();
      this.graphs.delete(uri);
      this.lastClosed.keep(session.text);
      this.host().notify('released', uri);
      collectGarbageSoon();
    }
  }
}
