import type { GraphFile } from '../../../formats/dialects/graphFile';
import { fixedPartsOf } from '../../../problem/statedGraph';
import { hasErrors } from '../../../formats/text/diagnostic';
import type { Effort } from '../../../problem/options';
import { messageOf } from '../../../protocol/channel';
import type { Presentation } from '../../../protocol/solver';
import { Debounce } from '../documents/debounce';
import { GraphText, type ParsedText } from '../documents/graphText';
import { readSavedPartition } from '../documents/savedPartition';
import type { Environment } from '../environment';
import { graphReport, unreadableReport } from './graphReport';
import { PartitionChooser } from './partitionChooser';
import { nextRevision, type Revision } from './revision';
import type { SolveJob } from './solveJob';
import { SolveJobs } from './solveJobs';

/** A first result that comes this soon is shown together with the problems, so that the summary does not blink. */
const FIRST_RESULT_WAIT_MS = 80;

/**
 * Follows one graph file, and puts the steps in order. After each typing pause `GraphText` reads it, an error-free
 * text becomes a `Revision`, `PartitionChooser` says what that shows, `SolveJobs` solves it, and a report goes out.
 */
export class GraphSession {
  readonly text: GraphText;
  readonly chooser = new PartitionChooser();
  /** The newest text that has been read. */
  reading: ParsedText | null = null;
  /** Why the file could not be read, if it exists. */
  readFailure: string | null = null;
  /** The newest text that had no errors. */
  revision: Revision | null = null;
  /** Overrides the setting. */
  effort: Effort | null = null;
  /** Overrides `@parts` and the setting, for a text that cannot be edited. */
  parts: number | null = null;

  private readonly pause = new Debounce((isCurrent) => this.analyse(isCurrent));
  private readonly jobs: SolveJobs;
  private publishTimer: NodeJS.Timeout | undefined;

  /** `onChange` is called whenever there is something new to show. */
  constructor(
    readonly uri: string,
    private readonly environment: Environment,
    private readonly onChange: () => void,
  ) {
    this.text = new GraphText(uri, environment.files);
    this.jobs = new SolveJobs(uri, environment, { onMainChange: () => this.publish(), onOtherChange: onChange });
  }

  /** The solve of `revision`. */
  get job(): SolveJob | null {
    return this.jobs.main;
  }

  /** The revision of the current text; null if that has errors or is yet to be read. */
  get current(): Revision | null {
    return !this.pause.isPending && this.revision?.file === this.reading?.file ? this.revision : null;
  }

  /** The partition of the current text. */
  get shown(): Presentation | null {
    return (this.current && this.job?.shown) ?? null;
  }

  get currentEffort(): Effort {
    return this.effort ?? this.environment.settings.effort;
  }

  textChanged(pause = this.environment.settings.typingPause): void {
    this.text.forgetReading();
    this.job?.cancel();
    this.pause.restart(pause);
  }

  /** The k that a text is solved for. */
  partsFor({ rules, graph }: GraphFile): number {
    return this.parts ?? fixedPartsOf(rules) ?? Math.max(1, Math.min(this.environment.settings.parts, graph.n));
  }

  settingsChanged(): void {
    this.chooser.forgetResults();
    this.pause.restart(0);
  }

  partitionFileChanged(k: number): void {
    if (k === this.revision?.k && this.job?.isSaved) this.pause.restart(this.environment.settings.typingPause);
  }

  /** Waits until the current text has been read. */
  settled(): Promise<void> {
    return this.pause.settled();
  }

  /** The same, without waiting for the pause. */
  flush(): Promise<void> {
    return this.pause.flush();
  }

  /** Solves as the command line would. If an effort is given, a better result from before is kept. */
  solveAfresh(effort?: Effort): void {
    const { current } = this;
    if (!current) return;
    this.jobs.start(current, effort ?? this.currentEffort, this.chooser.afresh(this.job, Boolean(effort)));
    this.publish();
  }

  /** The solve of the current text in k parts. */
  jobFor(k: number): SolveJob | null {
    return this.current && this.jobs.forParts(this.current, k, this.currentEffort);
  }

  cancel(): void {
    this.jobs.cancel();
  }

  acceptOffer(): void {
    this.chooser.acceptOffer(this.job);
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
    this.job?.cancel();
    this.jobs.discardOthers();
    this.reading = this.readFailure = null;
  }

  private async analyse(isCurrent: () => boolean): Promise<void> {
    const { host } = this.environment;
    let wait = 0;
    try {
      const reading = await this.text.read();
      if (!isCurrent()) return;
      this.reading = reading;
      this.readFailure = null;
      if (!reading) host().notify('forget', this.uri);
      else if (!hasErrors(reading.file.diagnostics)) await this.adopt(reading, isCurrent);
      if (this.text.buffer) reading?.file.map.prepare();
      if (this.job?.progress === 0 && this.revision?.file === reading?.file) wait = FIRST_RESULT_WAIT_MS;
    } catch (error) {
      if (!isCurrent()) return;
      console.error(error);
      this.reading = null;
      this.readFailure = messageOf(error);
      host().notify('report', unreadableReport(this.uri, this.text.buffer?.stamp ?? null, this.readFailure));
    }
    clearTimeout(this.publishTimer);
    this.publishTimer = setTimeout(() => this.publish(), wait);
  }

  /** Makes an error-free text the newest revision. */
  private async adopt({ file }: ParsedText, isCurrent: () => boolean): Promise<void> {
    const { revision, job, chooser, jobs } = this;
    const next = nextRevision(revision, file, this.partsFor(file));
    const saved = chooser.wantsSaved(revision, next)
      ? await readSavedPartition(this.environment.files, this.uri, file, next.k)
      : undefined;
    if (!isCurrent()) return;

    const choice = chooser.choose(revision && job && { revision, job }, next, saved);
    this.revision = next;
    if (!choice.isSameTask) jobs.discardOthers();
    if ('finished' in choice) jobs.main = choice.finished;
    else jobs.start(next, this.currentEffort, choice.start);
  }
}
