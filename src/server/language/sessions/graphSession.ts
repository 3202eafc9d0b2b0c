import type { GraphFile } from '../../../formats/dialects/graphFile';
import { type Labelled, withLabels } from '../../../formats/partitions/plan';
import type { Problem } from '../../../problem/problem';
import { partitionFileName } from '../../../formats/partitions/fileName';
import { partsOf } from '../../../problem/statedGraph';
import { hasErrors } from '../../../formats/text/diagnostic';
import type { Effort } from '../../../problem/options';
import { messageOf } from '../../../protocol/channel';
import type { Presentation } from '../../../protocol/solver';
import { nameOf } from '../../../protocol/uris';
import { Debounce } from '../documents/debounce';
import { GraphText, type ParsedText } from '../documents/graphText';
import type { Environment } from '../environment';
import { PlanHistory } from '../history/planHistory';
import { PlanKeeper } from '../plans/planKeeper';
import { forgetFigures } from '../plans/planList';
import { SavedPlans } from '../plans/savedPlans';
import { graphReport, unreadableReport } from './graphReport';
import { nextRevision, type Revision } from './revision';
import type { SolveJob } from './solveJob';
import { SolveJobs } from './solveJobs';

/** A first result that comes this soon is shown together with the problems, so that the summary does not blink. */
const FIRST_RESULT_WAIT_MS = 80;

/** A text up to this long is read halfway through the typing pause: too quickly to hold up a hover if typing goes on. */
const READ_AHEAD_LENGTH = 200_000;

/**
 * Follows one graph file, and puts the steps in order. After each typing pause `GraphText` reads it, an error-free
 * text becomes a `Revision`, `PlanKeeper` says what that shows, `SolveJobs` solves it, and a report goes out.
 */
export class GraphSession {
  readonly plans: PlanKeeper;
  /** The newest text that has been read. */
  reading: ParsedText | null = null;
  /** Why the file could not be read, if it exists. */
  readFailure: string | null = null;
  /** Overrides the setting. */
  effort: Effort | null = null;
  /** Overrides `@parts` and the setting, for a text that cannot be edited. */
  parts: number | null = null;
  /** False for a closed file that is only being checked. */
  isStored = true;
  /** Counts the changes of the graph's partition files. */
  fileChanges = 0;

  private readonly pause = new Debounce((isCurrent) => this.analyse(isCurrent));
  private readonly jobs: SolveJobs;
  private publishTimer: NodeJS.Timeout | undefined;
  private readAheadTimer: NodeJS.Timeout | undefined;
  /** The revision whose graph has gone out with a report. */
  private viewed: Revision | null = null;
  private hasStoreFailed = false;

  /** `onChange` is called whenever there is something new to show. */
  constructor(
    readonly uri: string,
    private readonly environment: Environment,
    private readonly onChange: () => void,
    readonly text = new GraphText(uri, environment.files),
  ) {
    this.jobs = new SolveJobs(uri, environment, { onMainChange: () => this.publish(), onOtherChange: onChange });
    this.plans = new PlanKeeper({
      jobs: this.jobs,
      effort: () => this.currentEffort,
      firstPart: () => environment.settings.firstPart,
      openHistory: (revision) =>
        new PlanHistory(uri, (this.isStored && environment.storage?.open(uri, revision.digest)) || null, revision),
    });
  }

  /** The newest text that had no errors. */
  get revision(): Revision | null {
    return this.plans.planned?.revision ?? null;
  }

  get progress(): number | null {
    return this.jobs.progress;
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
    return (this.current && this.plans.shown) ?? null;
  }

  /** That of the plan on screen. */
  get problem(): Problem | null {
    return this.job?.task.problem ?? null;
  }

  /** The number of parts of the plan on screen, where the text asks for another. */
  get shownParts(): number | null {
    const [k, asked] = [this.shown?.solution.k, this.revision?.parts];
    return k === undefined || asked === 'auto' || k === asked ? null : k;
  }

  /** For whatever speaks of the parts of the plan on screen. */
  labelled<Data extends object>(data: Data): Labelled<Data> {
    return withLabels(data, this.plans.plan ? this.plans.asCounted(this.plans.plan) : { labels: [] });
  }

  get currentEffort(): Effort {
    return this.effort ?? this.environment.settings.effort;
  }

  textChanged(pause = this.environment.settings.typingPause): void {
    this.text.forgetReading();
    this.jobs.cancelOwn();
    this.pause.restart(pause);
    clearTimeout(this.readAheadTimer);
    if (pause > 0 && this.text.buffer && this.text.buffer.text.length <= READ_AHEAD_LENGTH) {
      // A failure is reported after the pause, by `analyse`.
      this.readAheadTimer = setTimeout(() => void this.text.read().catch(() => null), pause / 2);
    }
  }

  /** The k that a text is solved for. */
  partsFor({ rules, graph }: GraphFile): number | 'auto' {
    return this.parts ?? partsOf(rules) ?? Math.max(1, Math.min(this.environment.settings.parts, graph.n));
  }

  /** The number of parts that the user sees, or can expect. */
  partCountFor(file: GraphFile): number {
    const k = this.partsFor(file);
    return k === 'auto' ? (this.plans.plan?.k ?? this.revision?.problem.k ?? 1) : (this.shownParts ?? k);
  }

  settingsChanged(): void {
    this.plans.forgetResults();
    this.pause.restart(0);
  }

  /** A saved plan that is on screen follows its file. Any other only gets a new label. */
  async partitionFileChanged(k: number): Promise<void> {
    await this.settled();
    const { plans } = this;
    const { planned, showsSaved, plan } = plans;
    if (!planned) return;
    forgetFigures(planned.revision, partitionFileName(this.uri, k));
    this.fileChanges++;
    const saved = planned.saved.isLoaded(k) ? await planned.saved.load(k) : null;
    const isNew = showsSaved && plan?.k === k && plans.planned === planned && !plans.showsSaved;
    if (isNew && saved?.plan) plans.showFile(saved);
    this.publish();
  }

  /** Waits until the current text has been read. */
  settled(): Promise<void> {
    return this.pause.settled();
  }

  /** The same, without waiting for the pause. */
  flush(): Promise<void> {
    return this.pause.flush();
  }

  /** The solve of the current text in k parts. */
  jobFor(k: number): SolveJob | null {
    const { current } = this;
    if (!current) return null;
    const { job } = this;
    const isMain = current.parts !== 'auto' && job?.task.problem.k === k;
    return isMain ? job : this.jobs.forParts(current, k, this.currentEffort);
  }

  cancel(): void {
    this.jobs.cancel();
  }

  /** Resolves once the plan that is on screen now has been reported. */
  async published(): Promise<void> {
    const { planned, plan } = this.plans;
    if (plan && planned?.saved.isLoaded(plan.k) === false) await planned.saved.load(plan.k);
    this.publish();
  }

  publish(): void {
    clearTimeout(this.publishTimer);
    this.plans.takeNews();
    if (this.pause.isPending) return;
    const { planned, plan } = this.plans;
    if (plan && planned?.saved.isLoaded(plan.k) === false) {
      // It takes a plan to know which file it should be compared with.
      void this.published();
      return;
    }
    const { host, attention } = this.environment;
    const isPreviewed = attention.previewed.includes(this.uri);
    const extras = {
      isPreviewed,
      withView: isPreviewed && this.viewed !== this.revision,
    };
    if (this.reading) host().notify('report', graphReport(this, this.reading, extras));
    this.viewed = isPreviewed ? this.revision : null;
    this.store();
    this.onChange();
  }

  /** Writes what is new in the history. A failure is told once, and the plans stay in memory. */
  store(): void {
    try {
      this.plans.store();
      this.hasStoreFailed = false;
    } catch (error) {
      const message = `The plans of ${nameOf(this.uri)} will not outlast this window unless you save them. ${messageOf(error)}`;
      if (!this.hasStoreFailed) this.environment.host().notify('warn', message);
      this.hasStoreFailed = true;
    }
  }

  /** The stored history has been replaced. */
  startOver(): void {
    this.jobs.cancelOwn();
    this.plans.startOver();
    this.pause.restart(0);
  }

  /** Stops all work, until the text changes again. */
  halt(): void {
    clearTimeout(this.publishTimer);
    clearTimeout(this.readAheadTimer);
    this.pause.cancel();
    this.plans.record();
    this.store();
    this.jobs.cancelOwn();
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
      const isBlank = this.job?.progress === 0 && !this.plans.plan;
      if (isBlank && this.revision?.file === reading?.file) wait = FIRST_RESULT_WAIT_MS;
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
    const { plans } = this;
    const next = nextRevision(this.revision, file, this.partsFor(file));
    const saved = new SavedPlans(this.environment.files, this.uri, next);
    const savedPlan = await saved.loadOwn(plans.plan?.k);
    if (isCurrent()) plans.adopt(next, saved, savedPlan);
  }
}
