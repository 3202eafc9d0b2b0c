import { isDeepStrictEqual } from 'node:util';
import { checkPartition } from '../../../certificate/verify';
import type { GraphFile } from '../../../formats/dialects/graphFile';
import { partitionFileName } from '../../../formats/partitions/fileName';
import { hasErrors } from '../../../formats/text/diagnostic';
import type { Assignment } from '../../../graph/partition';
import { pose } from '../../../problem/problem';
import { checkPartitionFile } from '../../../report/partitionFile';
import type { Effort } from '../../../problem/options';
import { messageOf } from '../../process/channel';
import type { Presentation } from '../../../protocol/solver';
import type { Environment } from '../environment';
import { graphReport, unreadableReport } from './graphReport';
import { GraphText, type Reading } from '../documents/graphText';
import { History } from './history';
import { carryOver, sharesMostEdges } from './matchVertices';
import { Debounce } from '../documents/debounce';
import type { Remembered } from '../../../protocol/language';
import { nextRevision, posesSameTask, type Revision } from './revision';
import { type Earlier, SolveJob } from './solveJob';

interface Plan {
  readonly effort: Effort;
  readonly initial?: Assignment;
  readonly saved?: Assignment;
  readonly earlier?: Earlier | null;
}

/** A first result that comes this soon is shown together with the problems, so that the summary does not blink. */
const FIRST_RESULT_WAIT_MS = 80;

/** Follows one graph file: reads it after each pause, solves it and reports what it finds. */
export class GraphSession {
  readonly text: GraphText;
  /** The newest text that has been read. */
  reading: Reading | null = null;
  /** The newest text that had no errors. */
  revision: Revision | null = null;
  /** The solve of `revision`. */
  search: SolveJob | null = null;
  /** Overrides the setting. */
  effort: Effort | null = null;
  /** Overrides `@parts` and the setting, for a text that cannot be edited. */
  parts: number | null = null;
  /** Where the first solve may start. */
  remembered: Remembered | null = null;

  private readonly pause = new Debounce((isCurrent) => this.analyse(isCurrent));
  /** The partition that the user last saw, in the numbering of `revision`. */
  private start: Assignment | undefined;
  private readonly history = new History();
  private colours: Uint8Array | undefined;
  /** A partition file is shown from the first look at a k until the solver's own result has been. */
  private prefersSaved = true;
  private needsSolve = false;
  /** For partition files with another k. */
  private readonly otherSearches = new Map<number, SolveJob>();
  private publishTimer: NodeJS.Timeout | undefined;

  /** `onChange` is called whenever there is something new to show. */
  constructor(
    readonly uri: string,
    private readonly environment: Environment,
    private readonly onChange: () => void,
  ) {
    this.text = new GraphText(uri, environment.files);
  }

  /** The revision of the current text; null if that has errors or is yet to be read. */
  get current(): Revision | null {
    return !this.pause.isPending && this.revision?.file === this.reading?.file ? this.revision : null;
  }

  /** The partition of the current text. */
  get shown(): Presentation | null {
    return (this.current && this.search?.shown) ?? null;
  }

  get currentEffort(): Effort {
    return this.effort ?? this.environment.settings.effort;
  }

  textChanged(pause = this.environment.settings.typingPause): void {
    this.text.forgetReading();
    this.search?.cancel();
    this.pause.restart(pause);
  }

  /** The k that a text is solved for. */
  partsFor({ rules, graph }: GraphFile): number {
    return this.parts ?? rules.k ?? Math.max(1, Math.min(this.environment.settings.parts, graph.n));
  }

  settingsChanged(): void {
    this.history.clear();
    this.needsSolve = true;
    this.pause.restart(0);
  }

  partitionFileChanged(k: number): void {
    if (k === this.revision?.k && this.search?.isSaved) this.pause.restart(this.environment.settings.typingPause);
  }

  /** Waits until the current text has been read. */
  settled(): Promise<void> {
    return this.pause.settled();
  }

  /** The same, without waiting for the pause. */
  flush(): Promise<void> {
    return this.pause.flush();
  }

  /** Solves as the command line would. Only at an effort of its own does it keep a better result from before. */
  solveAfresh(ownEffort?: Effort): void {
    const { current, search } = this;
    if (!current) return;
    this.prefersSaved = false;
    this.start = undefined;
    const shown = search?.isSaved ? null : search?.shown;
    this.solve(current, { effort: ownEffort ?? this.currentEffort, earlier: shown && { shown, yields: !ownEffort } });
    this.publish();
  }

  /** The solve of the current text in k parts. */
  searchFor(k: number): SolveJob | null {
    const { current, environment, uri, onChange } = this;
    if (!current) return null;
    if (k === current.k) return this.search;
    const search =
      this.otherSearches.get(k) ??
      new SolveJob(
        environment.pool,
        { problem: pose(current.file, k), options: { effort: this.currentEffort } },
        { isUrgent: () => environment.isUrgent(uri), onChange },
      );
    this.otherSearches.set(k, search);
    return search;
  }

  cancel(): void {
    this.search?.cancel();
    for (const search of this.otherSearches.values()) search.cancel();
  }

  acceptOffer(): void {
    this.search?.acceptOffer();
    this.prefersSaved = this.search?.isSaved ?? false;
    this.publish();
  }

  publish(): void {
    clearTimeout(this.publishTimer);
    if (this.pause.isPending) return;
    const { host, attention } = this.environment;
    if (this.reading) host().notify('report', graphReport(this, this.reading, attention.previewed.includes(this.uri)));
    this.onChange();
  }

  /** Stops all work, until the text changes again. */
  halt(): void {
    clearTimeout(this.publishTimer);
    this.pause.cancel();
    this.search?.cancel();
    this.cancelOtherSearches();
    this.reading = null;
  }

  private cancelOtherSearches(): void {
    for (const search of this.otherSearches.values()) search.cancel();
    this.otherSearches.clear();
  }

  private async analyse(isCurrent: () => boolean): Promise<void> {
    const { host } = this.environment;
    let wait = 0;
    try {
      const reading = await this.text.read();
      if (!isCurrent()) return;
      this.reading = reading;
      if (!reading) host().notify('forget', this.uri);
      else if (!hasErrors(reading.file.diagnostics)) await this.adopt(reading, isCurrent);
      if (this.text.buffer) reading?.file.map.prepare();
      if (this.search?.progress === 0 && this.revision?.file === reading?.file) wait = FIRST_RESULT_WAIT_MS;
    } catch (error) {
      if (!isCurrent()) return;
      console.error(error);
      this.reading = null;
      host().notify('report', unreadableReport(this.uri, this.text.buffer?.stamp ?? null, messageOf(error)));
    }
    clearTimeout(this.publishTimer);
    this.publishTimer = setTimeout(() => this.publish(), wait);
  }

  private async adopt({ file }: Reading, isCurrent: () => boolean): Promise<void> {
    const { revision: previous, search } = this;
    const next = nextRevision(previous, file, this.partsFor(file));
    const saved = this.prefersSaved || next.k !== previous?.k ? await this.readSaved(next) : undefined;
    if (!isCurrent()) return;

    const isSameTask = previous !== null && posesSameTask(previous, next);
    if (previous && search) this.history.add(previous, search);
    const known = isSameTask ? search : this.history.find(next);
    const shown = saved || known?.isSaved ? null : known?.shown;
    if (!isSameTask) {
      this.start = shown?.solution.assignment ?? (previous ? this.carryStart(previous, next) : this.recall(next));
      this.cancelOtherSearches();
    }
    const isDone = known?.isComplete && !this.needsSolve && isDeepStrictEqual(saved, known.saved);
    this.revision = next;
    this.needsSolve = false;
    this.prefersSaved = saved !== undefined;
    if (isDone) this.search = known;
    else
      this.solve(next, {
        effort: this.currentEffort,
        initial: saved ? undefined : this.start,
        saved,
        earlier: shown && { shown, yields: false },
      });
  }

  private carryStart(previous: Revision, { file, k, previousVertex }: Revision): Assignment | undefined {
    const start = this.search?.shown?.solution.assignment ?? this.start;
    if (!start || !previousVertex || k !== previous.k || file.rules.slack !== previous.file.rules.slack)
      return undefined;
    return sharesMostEdges(previous.file.graph, file.graph, previousVertex)
      ? carryOver(start, previousVertex)
      : undefined;
  }

  private recall({ file, k }: Revision): Assignment | undefined {
    const { remembered } = this;
    this.remembered = null;
    const fits = remembered?.k === k && checkPartition(file.graph, k, remembered.assignment).length === 0;
    return fits ? remembered.assignment : undefined;
  }

  private async readSaved({ file, k }: Revision): Promise<Assignment | undefined> {
    const bytes = await this.environment.files.read(partitionFileName(this.uri, k)).catch(() => null);
    if (!bytes || k > file.graph.n) return undefined;
    const { assignment, feasible } = checkPartitionFile(file, bytes, k);
    return feasible ? assignment : undefined;
  }

  private solve({ file, k }: Revision, { effort, initial, saved, earlier }: Plan): void {
    const { environment, uri } = this;
    this.search?.cancel();
    this.colours = this.search?.shown?.colours ?? this.colours;
    const options = {
      effort,
      initial,
      steady: initial !== undefined,
    };
    const search: SolveJob = new SolveJob(
      environment.pool,
      { problem: pose(file, k), options, saved, colours: this.colours },
      {
        isUrgent: () => environment.isUrgent(uri),
        onChange: () => {
          if (this.search === search) this.publish();
        },
        onProgress: (fraction) => {
          if (this.search === search) environment.host().notify('progress', uri, fraction);
        },
        onFault: (message) => environment.host().notify('solverFailed', message),
      },
      earlier,
    );
    this.search = search;
  }
}
