import { isDeepStrictEqual } from 'node:util';
import type { Effort } from '../../../problem/options';
import { Refusal } from '../../../protocol/channel';
import type { Remembered } from '../../../protocol/sync';
import type { ShownPlan, PlanStatus } from '../../../protocol/views';
import { planOf as toPlan } from '../../../formats/partitions/plan';
import { type PlanFault, scorePlans } from '../../../report/score/score';
import type { Origin } from '../../../report/verdict';
import { posesSameProblem, type Revision } from '../sessions/revision';
import type { EarlierResult } from '../sessions/solveJob';
import type { SolveJobs } from '../sessions/solveJobs';
import { fitsProblem, holdPlan } from './heldPlan';
import { around, firstOpening, nextOpening, type Opening } from './openings';
import { RecentScreens } from './recentScreens';
import type { SavedPlans } from './savedPlans';
import { planOf, Screen } from './screen';

const MOST_PLANS_BACK = 20;

/** A revision with what it shows. */
export interface Planned {
  readonly revision: Revision;
  readonly saved: SavedPlans;
  readonly screen: Screen;
}

/** Keeps the user's plan through edits, and changes it when the user asks. */
export class PlanKeeper {
  /** For the first revision: the plan from before a reload or a rename. */
  remembered: Remembered | null = null;
  /** That of the newest revision. */
  planned: Planned | null = null;
  private readonly recent = new RecentScreens();
  /** The plans that the user has left, the latest last, in the newest revision's vertex numbers. */
  private history: ShownPlan[] = [];
  private mustSolveAgain = false;
  private seed = 1;

  constructor(
    private readonly jobs: SolveJobs,
    private readonly effort: () => Effort,
  ) {}

  get canGoBack(): boolean {
    return this.history.length > 0;
  }

  get origin(): Origin {
    return this.planned?.screen.origin ?? 'found';
  }

  /** Of the plan on screen. */
  get faults(): readonly PlanFault[] {
    const plan = this.planned?.screen.shown?.solution;
    return this.planned && plan
      ? scorePlans(this.planned.revision.file, [toPlan(plan, { kind: 'solved' })])[0].faults
      : [];
  }

  /** Null while nothing is shown. */
  get standing(): PlanStatus | null {
    if (!this.planned?.screen.shown) return null;
    const { screen, saved } = this.planned;
    const { held, plan } = screen;
    if (screen.isPending) return 'draft';
    if (!screen.isValid) return held && (held.hasPaint || held.faults.length > 0) ? 'draft' : 'outside';
    return this.showsSaved ? 'saved' : plan && saved.exists(plan.k) ? 'differs' : 'unsaved';
  }

  /** Whether the plan on screen, valid or not, is the one in the file. */
  get showsSaved(): boolean {
    const solution = this.planned?.screen.shown?.solution;
    return !!solution && isDeepStrictEqual(solution.assignment, this.planned?.saved.planFor(solution.k)?.assignment);
  }

  /** Moves on to a new revision. `savedPlan` is what `saved` has for it. */
  adopt(revision: Revision, saved: SavedPlans, savedPlan: ShownPlan | null): void {
    const before = this.planned && { ...this.planned, wasSaved: this.showsSaved };
    const isSameProblem = before !== null && posesSameProblem(before.revision, revision);
    if (before) this.recent.add(before.revision, before.screen);
    if (!isSameProblem) this.jobs.discardOthers();
    if (revision.numberedSince === revision.revision) this.history = [];
    this.history = this.history.filter((plan) => fitsProblem(revision.problem, plan));

    const known = isSameProblem ? before.screen : this.recent.find(revision);
    const opening = () =>
      before && !this.remembered
        ? nextOpening(before, revision, savedPlan)
        : firstOpening(revision.problem, this.remembered, savedPlan);
    const screen = known ? this.resume(known) : this.open(revision, opening());
    this.planned = { revision, saved, screen };
    // A text that is still on its way, as after Save As, must not use the plan up.
    if (revision.file.graph.n > 0) this.remembered = null;
    this.mustSolveAgain = false;
  }

  /** No finished solve is used again, since it ran under other settings. */
  forgetResults(): void {
    this.recent.clear();
    this.mustSolveAgain = true;
  }

  /** A cold start, as on the command line. Only names, which follow the numbers, make it keep those. */
  solveAfresh(): void {
    this.replace(({ revision, screen }) => {
      const aim = { kind: revision.file.rules.part ? 'matched' : 'afresh' } as const;
      return this.open(revision, { aim, previous: screen.plan ?? undefined }, this.earlierOf(screen, false));
    });
  }

  /** A cold start that keeps the numbers, and what is shown unless it finds better. */
  solveAt(effort: Effort): void {
    this.replace(({ revision, screen }) => {
      const opening = { aim: { kind: 'matched' }, previous: screen.plan ?? undefined } as const;
      return this.open(revision, opening, this.earlierOf(screen, true), effort);
    });
  }

  /** The same for a new effort, which leaves a held plan on screen. */
  changeEffort(): void {
    const held = this.planned?.screen.held;
    if (held) this.replace(({ revision }) => this.open(revision, around(held)));
    else this.solveAt(this.effort());
  }

  acceptOffer(): void {
    const screen = this.planned?.screen;
    if (!screen?.offer) return;
    this.leave(screen);
    screen.held = null;
  }

  declineOffer(): void {
    const screen = this.planned?.screen;
    if (!screen?.offer) return;
    screen.isDeclined = true;
    screen.settle();
  }

  /** Shows a plan that the user has picked. It must fit the problem. */
  show(plan: ShownPlan): void {
    this.replace((planned) => this.screenFor(planned, plan));
  }

  /** Takes over the plan of the graph that this one was saved from. */
  inherit(plan: Remembered): void {
    this.replace(({ revision }) => this.open(revision, firstOpening(revision.problem, plan, null)));
    this.history = [];
  }

  goBack(): void {
    const { planned } = this;
    const plan = this.history.pop();
    if (!planned || !plan) throw new Refusal('There is no earlier plan to go back to.');
    this.recent.clear();
    this.planned = { ...planned, screen: this.screenFor(planned, plan, true) };
  }

  /** Gives false if none was found, and null if the text or the plan changed first, or the search was cancelled. */
  async showAnother(): Promise<boolean | null> {
    const { planned } = this;
    const [rival, previous] = [planned?.screen.shown?.solution, planned?.screen.plan];
    if (!planned || !rival || !previous) return null;
    const seen = [previous, ...this.history].map(({ assignment }) => assignment);
    const job = this.jobs.startBeside({
      problem: planned.revision.problem,
      options: { effort: this.effort(), seed: ++this.seed },
      aim: { kind: 'another', rival, seen },
      previous,
    });
    await job.done;
    if (this.planned !== planned || !job.isComplete) return null;
    if (!job.best) return false;
    const plan = planOf(job.best);
    this.replace(() => this.screenFor(planned, plan, true));
    return true;
  }

  /** A valid plan needs no new solve. `isPreferred` says that the user has seen the solver's result, and left it. */
  private screenFor({ revision, screen }: Planned, plan: ShownPlan, isPreferred = false): Screen {
    const held = holdPlan(revision.problem, plan, {
      isFirm: true,
      isPainted: isPreferred,
      after: screen.plan ?? undefined,
    });
    const canReuse = held.isValid && !held.hasPaint && screen.job.best && isPreferred;
    return canReuse ? new Screen(screen.job, held, true) : this.open(revision, around(held));
  }

  /** The user's own choice outranks what earlier texts showed. */
  private replace(toScreen: (planned: Planned) => Screen): void {
    const { planned } = this;
    if (!planned) return;
    this.leave(planned.screen);
    this.recent.clear();
    this.planned = { ...planned, screen: toScreen(planned) };
  }

  private leave({ plan }: Screen): void {
    if (plan && !isDeepStrictEqual(plan, this.history.at(-1)))
      this.history = [...this.history, plan].slice(-MOST_PLANS_BACK);
  }

  private earlierOf({ isValid, shown }: Screen, isKeptIfBetter: boolean): EarlierResult | null {
    return isValid && shown ? { shown, isKeptIfBetter } : null;
  }

  private open(
    { problem }: Revision,
    opening: Opening,
    earlier?: EarlierResult | null,
    effort = this.effort(),
  ): Screen {
    const { held, aim, previous, initial, steady } = opening;
    return new Screen(this.jobs.start({ problem, options: { effort, initial, steady }, aim, previous }, earlier), held);
  }

  /** An unfinished solve is run again, behind what it had found. */
  private resume(screen: Screen): Screen {
    const { job, held, isDeclined } = screen;
    if (job.isComplete && !this.mustSolveAgain) {
      this.jobs.main = job;
      return screen;
    }
    const { task, best } = job;
    const isMatched = task.aim?.kind !== 'near' && job.isComplete && screen.plan;
    const again = {
      ...task,
      options: { ...task.options, effort: this.effort() },
      ...(isMatched && { aim: { kind: 'matched' } as const, previous: isMatched }),
    };
    return new Screen(this.jobs.start(again, best && { shown: best, isKeptIfBetter: true }), held, isDeclined);
  }
}
