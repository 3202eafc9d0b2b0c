import { isDeepStrictEqual } from 'node:util';
import { areOwnLabels, countFrom } from '../../../formats/partitions/plan';
import type { Effort } from '../../../problem/options';
import { Refusal } from '../../../protocol/channel';
import { findObjective } from '../../../problem/problem';
import { isNear, type Presentation, type SolveTask } from '../../../protocol/solver';
import type { Remembered } from '../../../protocol/sync';
import type { ShownPlan } from '../../../protocol/views';
import type { PlanFault } from '../../../report/score/score';
import type { Origin } from '../../../report/verdict';
import { countMoved } from '../../solving/numbering';
import { type Cause, type Entry, titleOf } from '../history/entry';
import type { PlanHistory } from '../history/planHistory';
import { carryOver } from '../history/remembered';
import { posesSameProblem, problemDigest, type Revision } from '../sessions/revision';
import type { EarlierResult } from '../sessions/solveJob';
import type { SolveJobs } from '../sessions/solveJobs';
import { BestSeen } from './bestSeen';
import { kindOfEdit } from './edits';
import { faultsOf, judge, type JudgedPlan, problemFor } from './judgedPlan';
import { matchedToUser } from './planSources';
import { improvement, isValid, offerIn, planFrom, type PlanState, resultOf, shownPlan, wholeOf } from './planState';
import { RecentStates } from './recentStates';
import type { SavedPlan, SavedPlans } from './savedPlans';
import { Transitions } from './transitions';

/** A stroke's result is offered, and not simply shown, if it moves more than this many vertices and this share of them. */
const MANY_MOVES = { vertices: 20, share: 0.05 } as const;
/** Another Plan differs from this many of the latest. */
const MOST_PLANS_AVOIDED = 20;

/** A revision with what it shows. */
export interface Planned {
  readonly revision: Revision;
  readonly saved: SavedPlans;
  readonly history: PlanHistory;
  readonly state: PlanState;
}

interface Surroundings {
  readonly jobs: SolveJobs;
  readonly effort: () => Effort;
  readonly firstPart: () => number;
  readonly openHistory: (revision: Revision) => PlanHistory;
}

/** Keeps the user's plan through edits, and changes it when the user asks. */
export class PlanKeeper {
  /** What an earlier release kept for this graph. It enters a history that is new. */
  remembered: Remembered | null = null;
  /** That of the newest revision. */
  planned: Planned | null = null;
  private readonly recent = new RecentStates();
  private readonly bestSeen = new BestSeen();
  /** The solver's result as it last entered the history. */
  private recorded: Presentation | null = null;
  /** Whether the text has been empty since it was opened, as it is for a moment after Save As. */
  private isBlank = false;
  private mustSolveAgain = false;
  private seed = 1;

  constructor(private readonly around: Surroundings) {}

  /** The one plan of the picture, the text, the status bar and every export. */
  get plan(): ShownPlan | null {
    return this.planned && shownPlan(this.planned.state);
  }

  /** The same with its figures and bounds. A vertex without a part counts there with its neighbours. */
  get shown(): Presentation | null {
    const [whole, plan] = [this.planned && wholeOf(this.planned.state), this.plan];
    return whole && plan && { ...whole, solution: { ...whole.solution, assignment: plan.assignment } };
  }

  get faults(): readonly PlanFault[] {
    const { planned, plan } = this;
    if (!planned || !plan || isValid(planned.state)) return [];
    const { state, revision } = planned;
    const counted = this.asCounted(plan);
    return state.kind !== 'following' && counted === plan ? state.held.faults : faultsOf(revision, counted);
  }

  /** Whether the solver's bounds speak of it: not if it leaves vertices out, or has its own links to the islands. */
  get isProvable(): boolean {
    const state = this.planned?.state;
    return state?.kind === 'following' || state?.held.isProvable === true;
  }

  /** Whether the plan on screen is the history's current one, and not a result that is yet to enter it. */
  get isInHistory(): boolean {
    return this.planned !== null && !this.isAhead(this.planned);
  }

  shows(id: string): boolean {
    return this.isInHistory && this.planned?.history.current?.id === id;
  }

  get title(): string {
    const entry = this.isInHistory ? this.planned?.history.current : undefined;
    return entry ? titleOf(entry) : 'On screen';
  }

  get origin(): Origin {
    return this.planned ? this.bestSeen.originOf(this.planned.revision, this.planned.state) : 'found';
  }

  get offer(): ShownPlan | null {
    const state = this.planned?.state;
    const offer = state && offerIn(state);
    return offer ? planFrom(state.job, offer) : null;
  }

  /** Whether the plan on screen, valid or not, is the one in the file. */
  get showsSaved(): boolean {
    const { planned, plan } = this;
    return !!planned && !!plan && planned.saved.holds(plan);
  }

  /** With the labels that the user sees, where it has none of its own. */
  asCounted<Counted extends ShownPlan>(plan: Counted): Counted {
    const first = this.around.firstPart();
    return first === 0 || areOwnLabels(plan.labels) ? plan : { ...plan, labels: countFrom(first, plan.k) };
  }

  /** Moves on to a new revision. `savedPlan` is what `saved` has for it. */
  adopt(revision: Revision, saved: SavedPlans, savedPlan: SavedPlan | null): void {
    const before = this.planned;
    const history = before?.history ?? this.around.openHistory(revision);
    const isSameProblem = before !== null && posesSameProblem(before.revision, revision);
    if (before && !isSameProblem) {
      this.around.jobs.discardOthers();
      this.record();
      this.recorded = null;
      // Else typing a graph would leave a plan behind for every line.
      const kind = kindOfEdit(before.revision, revision);
      const isTyping = before.state.kind === 'draft' ? kind === 'stroke' : kind === 'graph' || kind === 'other-graph';
      if (!isTyping) history.confirm();
    }
    if (before) this.recent.add(before.revision, before.state);
    history.follow(revision);

    const transitions = this.transitions(revision, history);
    const known = isSameProblem ? before.state : this.recent.find(revision);
    const isFirst = !before || this.isBlank;
    const state = known
      ? this.resume(known, revision, history)
      : isFirst
        ? transitions.first(
            savedPlan,
            (this.remembered && carryOver(this.remembered, revision, history)) ?? history.bookmark,
          )
        : transitions.afterEdit(before.revision, before.state, savedPlan);
    this.planned = { revision, saved, history, state };
    this.isBlank = isFirst && revision.file.graph.n === 0;
    this.mustSolveAgain = false;
  }

  /** The next revision starts from the stored history, which has been replaced. */
  startOver(): void {
    this.planned = this.recorded = null;
    this.recent.clear();
  }

  /** No finished solve is used again, since it ran under other settings. */
  forgetResults(): void {
    this.recent.clear();
    this.mustSolveAgain = true;
  }

  /** To be called when the job has news. */
  takeNews(): void {
    const { planned } = this;
    if (!planned) return;
    const { revision, history, state } = planned;
    this.bestSeen.note(revision, state.job);
    if (state.kind === 'following' && state.job.progress === null) {
      this.record();
      if (state.cause === 'thorough') this.keepShown();
    } else if (state.kind === 'draft' && state.job.hasAnswer) {
      const result = improvement(state);
      const { assignment } = state.held.plan;
      const many = Math.max(MANY_MOVES.vertices, MANY_MOVES.share * assignment.length);
      if (result && countMoved(assignment, result.solution.assignment) <= many) this.take(planned, result, 'painted');
      else if (!result && isValid(state)) this.keepShown();
      else history.confirm();
    }
  }

  /** Throws if the storage cannot be written, and writes what is left the next time. */
  store(): void {
    if (!this.planned || this.planned.revision.file.graph.n === 0) return;
    const { revision, history, state } = this.planned;
    // Until a solve has ended, the plan from before it is the one to come back to.
    if (state.kind === 'following' && (state.job.progress !== null || !resultOf(state.job))) {
      history.store(null);
      return;
    }
    history.store({
      state: state.kind,
      problem: problemDigest(revision),
      parts: revision.parts,
      isSaved: this.showsSaved,
    });
  }

  /** Puts the solver's result so far into the history. */
  record(): void {
    const { planned, plan } = this;
    if (planned?.state.kind !== 'following' || !plan) return;
    const { history, state } = planned;
    if (this.recorded === resultOf(state.job)) return;
    this.recorded = resultOf(state.job);
    history.visit(history.add(plan, state.job.progress === null ? state.cause : 'automatic'));
  }

  /** Makes the plan on screen the user's, as when it is saved or named, so that the solver no longer replaces it. */
  keepShown(): Entry | null {
    const { planned, plan } = this;
    const whole = planned && wholeOf(planned.state);
    if (!planned || !plan || !whole) return null;
    const { revision, history, state } = planned;
    if (state.kind === 'kept' || state.kind === 'declined') return state.entry;
    const transitions = this.transitions(revision, history);
    const kept =
      state.kind === 'following'
        ? transitions.keep(judgedResult(revision, plan, whole, isValid(state)), state.cause, state.job)
        : transitions.hold('kept', state.entry, state.held, state.job);
    this.recent.clear();
    this.planned = { ...planned, state: kept };
    return kept.entry;
  }

  /** A cold start, as on the command line. Only names, which follow the numbers, make it keep those. */
  solveAfresh(): void {
    this.change(({ revision, state }, transitions) => {
      const aim = { kind: revision.file.rules.part ? 'matched' : 'afresh' } as const;
      const plan = shownPlan(state);
      const previous = plan ? { ...plan, labels: countFrom(0, plan.k) } : undefined;
      return transitions.follow({ aim, previous }, 'solved', earlierOf(revision, state, false));
    });
  }

  /** A cold start that keeps the numbers, and what is shown unless it finds better. */
  solveAt(effort: Effort, cause: 'automatic' | 'thorough' = 'thorough'): void {
    this.change(({ revision, state }, transitions) => {
      const task = { aim: { kind: 'matched' }, previous: shownPlan(state) ?? undefined, options: { effort } } as const;
      return transitions.follow(task, cause, earlierOf(revision, state, true));
    });
  }

  /** The same for a new effort, which leaves the user's own plan on screen. */
  changeEffort(): void {
    const state = this.planned?.state;
    if (!state || state.kind === 'following' || state.kind === 'recalled')
      this.solveAt(this.around.effort(), 'automatic');
    else this.change((_, transitions) => transitions.hold('kept', state.entry, state.held));
  }

  acceptOffer(): void {
    const { planned } = this;
    const offer = planned && offerIn(planned.state);
    if (!offer) return;
    planned.history.confirm();
    this.recent.clear();
    this.take(
      planned,
      offer,
      planned.state.kind === 'draft' ? 'painted' : isValid(planned.state) ? 'accepted' : 'repaired',
    );
  }

  declineOffer(): void {
    const state = this.planned?.state;
    if (state && state.kind !== 'following' && offerIn(state))
      this.change((_, transitions) => transitions.hold('declined', state.entry, state.held, state.job));
  }

  /** Shows a plan from outside the history, such as a column's. */
  showForeign(plan: ShownPlan, cause: Cause = 'opened'): void {
    this.change(({ revision, state }, transitions) => {
      const after = shownPlan(state);
      return transitions.keep(judge(revision, matchedToUser(revision, plan, after), { after }), cause);
    });
  }

  showFile(saved: SavedPlan): void {
    this.change(({ state }, transitions) => {
      const opened = transitions.open(saved, shownPlan(state));
      if (opened) return opened;
      throw saved.refusal ?? new Refusal('The file cannot be read.');
    });
  }

  /** The user has seen what the solver makes of a valid plan, and goes to it all the same, so nothing is offered. */
  showEntry(entry: Entry): void {
    this.change((planned, transitions) => this.returnTo(planned, transitions, entry));
  }

  canStep(steps: 1 | -1): boolean {
    const { planned } = this;
    if (!planned) return false;
    // A result that is still to enter the history comes after its current plan.
    if (!this.isAhead(planned)) return planned.history.neighbour(steps) !== undefined;
    return (
      steps < 0 && planned.history.neighbour(planned.history.current?.cause === 'automatic' ? -1 : 0) !== undefined
    );
  }

  /** Back, or Forward. */
  step(steps: 1 | -1): void {
    if (!this.canStep(steps))
      throw new Refusal(steps < 0 ? 'There is no earlier plan to go back to.' : 'There is no later plan to go to.');
    this.change((planned, transitions) => {
      const { history, state } = planned;
      const offset = shownPlan(state) ? steps : 0;
      const entry = history.neighbour(offset);
      if (!entry) return state;
      requirePlan(history, entry);
      history.step(offset);
      return this.returnTo(planned, transitions, entry);
    });
  }

  /** Adds a plan to the history without showing it. */
  note(plan: ShownPlan, cause: Cause): Entry | undefined {
    return this.planned?.history.add(plan, cause);
  }

  /** The same for the plan in a file that is about to be replaced. */
  noteFile({ digest, completed }: SavedPlan): void {
    if (completed && !this.planned?.history.entries.some(({ file }) => file === digest)) this.note(completed, 'opened');
  }

  /** An empty name takes the old one away. */
  rename({ id }: Entry, name: string): void {
    if (this.shows(id)) this.keepShown();
    this.planned?.history.update(id, { name: name || undefined });
  }

  /** If the plan on screen goes, the one before it is shown, or else the solver's. */
  remove(entries: readonly Entry[]): void {
    this.change((planned, transitions) => {
      const { history, state } = planned;
      const shown = shownPlan(state) && history.current;
      for (const { id } of entries) history.remove(id);
      if (!entries.some(({ id }) => id === shown?.id || (state.kind === 'draft' && id === state.base.id))) return state;
      const { current } = history;
      return current && history.suits(current) ? this.returnTo(planned, transitions, current) : transitions.follow({});
    });
  }

  /** Gives false if none was found, and null if the text or the plan changed first, or the search was cancelled. */
  async showAnother(): Promise<boolean | null> {
    const { planned, plan } = this;
    const rival = planned && wholeOf(planned.state)?.solution;
    if (!planned || !rival || !plan) return null;
    const { revision, history, state } = planned;
    const others = history.latestShown.filter(({ k }) => k === plan.k).slice(0, MOST_PLANS_AVOIDED);
    const seen = [rival.assignment, ...others.flatMap((entry) => history.planOf(entry)?.assignment ?? [])];
    const job = this.around.jobs.startBeside({
      problem: state.job.task.problem,
      options: { effort: this.around.effort(), seed: ++this.seed },
      aim: { kind: 'another', rival, seen },
      previous: plan,
    });
    await job.done;
    const { best } = job;
    if (this.planned?.state.job !== state.job || this.planned.revision !== revision || !job.isComplete) return null;
    if (!best) return false;
    const held = judgedResult(revision, planFrom(job, best), best, true);
    this.change((_, transitions) => transitions.keep(held, 'another', state.job, 'declined'));
    return true;
  }

  private returnTo({ revision, history, state }: Planned, transitions: Transitions, entry: Entry): PlanState {
    const plan = requirePlan(history, entry);
    const held = judge(revision, plan, { after: shownPlan(state) });
    const { job } = state;
    // Its job is then only a source of bounds.
    const isReusable = job.best && isDeepStrictEqual(job.task.problem, problemFor(revision, plan.k));
    return held.faults.length > 0
      ? transitions.hold('kept', entry, held)
      : transitions.hold('declined', entry, held, isReusable ? job : undefined);
  }

  /** Shows the job's result in place of the held plan. */
  private take(planned: Planned, result: Presentation, cause: 'painted' | 'accepted' | 'repaired'): void {
    const { revision, history, state } = planned;
    const { job } = state;
    const plan = planFrom(job, result, { kind: cause === 'accepted' ? 'solved' : cause });
    const held = judgedResult(revision, plan, result, job.best !== null);
    this.planned = { ...planned, state: this.transitions(revision, history).keep(held, cause, job) };
  }

  /** The plan that is left stays in the history, and the user's choice outranks what earlier texts showed. */
  private change(toState: (planned: Planned, transitions: Transitions) => PlanState): void {
    const { planned } = this;
    if (!planned) return;
    this.record();
    planned.history.confirm();
    this.planned = { ...planned, state: toState(planned, this.transitions(planned.revision, planned.history)) };
    this.recent.clear();
  }

  private isAhead({ state }: Planned): boolean {
    return state.kind === 'following' && (!resultOf(state.job) || this.recorded !== resultOf(state.job));
  }

  private transitions(revision: Revision, history: PlanHistory): Transitions {
    const { jobs, effort } = this.around;
    return new Transitions(revision, history, (task, earlier) =>
      jobs.start(
        { ...task, labels: initialLabelsFor(revision, task), options: { effort: effort(), ...task.options } },
        earlier,
      ),
    );
  }

  /** An unfinished solve is run again, behind what it had found. */
  private resume(state: PlanState, revision: Revision, history: PlanHistory): PlanState {
    const { jobs, effort } = this.around;
    const { job } = state;
    if (state.kind !== 'following') history.visit(history.find(state.entry.id) ?? state.entry);
    // The names in its faults may have changed.
    const same =
      state.kind === 'following' || isValid(state)
        ? state
        : { ...state, held: { ...state.held, faults: faultsOf(revision, state.held.plan) } };
    if (job.isComplete && !this.mustSolveAgain) {
      jobs.resume(job);
      return same;
    }
    const { task, best } = job;
    const matched = !isNear(task) && job.isComplete && shownPlan(state);
    const again = {
      ...task,
      options: { ...task.options, effort: effort() },
      ...(matched && { aim: { kind: 'matched' } as const, previous: matched }),
    };
    return { ...same, job: jobs.start(again, best && { shown: best, isKeptIfBetter: true }) };
  }
}

export function requirePlan(history: PlanHistory, entry: Entry): ShownPlan {
  const plan = history.planOf(entry);
  if (!plan)
    throw new Refusal(`"${titleOf(entry)}" was made for other vertices than the graph has now, or is damaged.`);
  return plan;
}

/** A solve from `@initial` keeps that plan's numbers, unless its parts are then matched to another plan's. */
function initialLabelsFor({ file }: Revision, task: SolveTask): SolveTask['labels'] {
  const isMatched = task.aim !== undefined && task.aim.kind !== 'afresh' && !findObjective(task.problem, 'change');
  return isNear(task) || isMatched ? null : file.initialLabels;
}

function judgedResult(revision: Revision, plan: ShownPlan, whole: Presentation, isVerified: boolean): JudgedPlan {
  return { plan, whole, isProvable: true, faults: isVerified ? [] : faultsOf(revision, plan) };
}

/** The plan on screen, if the text's own problem could have it as its result. */
function earlierOf({ parts }: Revision, state: PlanState, isKeptIfBetter: boolean): EarlierResult | null {
  const shown = wholeOf(state);
  const isResult = shown && isValid(state) && (state.kind === 'following' || state.held.isProvable);
  return isResult && (parts === 'auto' || shown.solution.k === parts) ? { shown, isKeptIfBetter } : null;
}
