// Which state a graph enters when it is opened or edited, and which job that takes.
import { UNASSIGNED } from '../../../graph/partition';
import type { Aim, SolveTask } from '../../../protocol/solver';
import type { ShownPlan } from '../../../protocol/views';
import { type Cause, type Entry, isProvisional } from '../history/entry';
import type { Bookmark } from '../history/historyFolder';
import type { PlanHistory } from '../history/planHistory';
import { filledIn } from '../history/vertexKeys';
import { problemDigest, type Revision } from '../sessions/revision';
import type { EarlierResult, SolveJob } from '../sessions/solveJob';
import { carried, hasSameGoal, hasSameRules, kindOfEdit, newPins, painted } from './edits';
import { isBroken, judge, type JudgedPlan, problemFor } from './judgedPlan';
import { leastChangeFrom } from './leastChange';
import { type Draft, type Following, type Holding, isValid, type PlanState, shownPlan, wholeOf } from './planState';
import { matchedToUser } from './planSources';
import type { SavedPlan } from './savedPlans';

export type StartJob = (task: SolveTask, earlier?: EarlierResult | null) => SolveJob;

/** No more of the history's plans are tried when one is wanted for a number of parts. */
const MOST_TRIED = 5;

/** Makes the states of one revision. Each plan that a state holds is in the history, and is its current one. */
export class Transitions {
  constructor(
    private readonly revision: Revision,
    private readonly history: PlanHistory,
    private readonly start: StartJob,
  ) {}

  /** The plan that was shown last with this number of parts, or the saved one, or else the solver's. */
  first(saved: SavedPlan | null, bookmark: Bookmark | null): PlanState {
    const { revision, history } = this;
    const marked = bookmark?.parts === revision.parts ? history.current : undefined;
    // The solver's next result takes the place of its last only if that had as many parts, or was for an older graph.
    const { current } = history;
    if (current?.cause === 'draft' || (current?.graph === revision.digest && current.k !== revision.problem.k))
      history.confirm();
    const hasRightParts = (entry: Entry) => entry === marked || revision.parts === 'auto' || entry.k === revision.parts;
    const candidates = history.latestShown.filter(hasRightParts).slice(0, MOST_TRIED);
    const entry = candidates.find((candidate) => history.suits(candidate));
    const plan = entry && history.planOf(entry);
    const isMarked = entry !== undefined && entry === marked;
    const isOutranked =
      !entry || entry.cause === 'automatic' || (isMarked && bookmark?.isSaved && entry.file !== saved?.digest);
    const fromFile = saved && isOutranked ? this.openIfSound(saved) : null;
    if (fromFile || !entry || !plan) return fromFile ?? this.follow({});

    const isSameProblem = isMarked && bookmark?.problem === problemDigest(revision);
    const isSolvers = isMarked
      ? bookmark?.state === 'following' || bookmark?.state === 'recalled'
      : entry.cause === 'automatic' || (entry.cause === 'solved' && !entry.file && entry.name === undefined);
    const held = judge(revision, plan);
    if (!isSolvers) return this.hold(isSameProblem && bookmark.state === 'declined' ? 'declined' : 'kept', entry, held);
    const isSound = held.faults.length === 0;
    // Without a bookmark, its solve was cut short.
    if (isSound && !isMarked && entry.cause === 'automatic')
      return this.follow({ aim: { kind: 'matched' }, previous: plan }, 'automatic', {
        shown: held.whole,
        isKeptIfBetter: true,
      });
    if (isSound && (isSameProblem || !isMarked)) return this.hold('recalled', entry, held);
    return this.follow({
      aim: { kind: 'matched' },
      previous: plan,
      options: { initial: plan.assignment, steady: true },
    });
  }

  /** After an edit that changes the problem. `saved` is what the file has for the new revision. */
  afterEdit(before: Revision, state: PlanState, saved: SavedPlan | null): PlanState {
    const { revision, history } = this;
    const kind = kindOfEdit(before, revision);
    const shown = shownPlan(state) ?? state.job.task.previous;
    const hasOtherParts = revision.parts !== before.parts && revision.parts !== 'auto' && shown?.k !== revision.parts;
    if (!shown || hasOtherParts || kind === 'other-graph') return this.first(saved, null);

    const isSolvers = state.kind === 'following' || state.kind === 'recalled';
    const isTakenOver = kind === 'stroke' || (kind === 'rules' && before.problem.constraints.pins.length > 0);
    const entry = state.kind === 'draft' ? state.base : history.current;
    const isHeld = entry && shownPlan(state) && (!isSolvers || isTakenOver);
    const plan = isHeld ? history.planOf(entry) : null;
    if (!plan && before.file.rules.initial !== revision.file.rules.initial) return this.follow({});
    const previous = carried(shown, revision);
    const initial = hasSameGoal(before, revision) ? previous.assignment : undefined;
    if (!entry || !plan)
      return this.follow({
        aim: { kind: 'matched' },
        previous,
        options: { initial, steady: hasSameRules(before, revision) },
      });

    const isStroke = kind === 'stroke';
    const bound = kind === 'graph' ? undefined : wholeOf(state)?.solution;
    const hasNewPaint = state.kind === 'draft' || (isStroke && painted(plan, newPins(before, revision)) !== plan);
    const withPaint = hasNewPaint ? painted(plan, revision.problem.constraints.pins) : plan;
    const held = judge(revision, withPaint, { bound });
    const isUpset = isStroke && isValid(state) && held.faults.length > 0;
    if (withPaint !== plan || isUpset) return this.draft(entry, plan, held);
    return this.hold(isStroke && state.kind === 'declined' ? 'declined' : 'kept', entry, held);
  }

  follow(
    { options = {}, ...task }: Partial<SolveTask>,
    cause: Following['cause'] = 'automatic',
    earlier?: EarlierResult | null,
  ): Following {
    return { kind: 'following', cause, job: this.start({ problem: this.revision.problem, options, ...task }, earlier) };
  }

  /** A valid plan is compared with the best that the solver finds. Any other is repaired. A `job` that has done so is reused. */
  hold(kind: Holding['kind'], entry: Entry, held: JudgedPlan, job?: SolveJob): Holding {
    this.history.visit(entry);
    if (kind !== 'recalled') this.history.confirm();
    const search = () =>
      this.solveAround(held.plan, held.faults.length === 0 ? { kind: 'matched' } : this.repairOf(held));
    return { kind, entry: this.history.current ?? entry, held, job: job ?? search() };
  }

  /** The same for a plan that may not be in the history yet. */
  keep(held: JudgedPlan, cause: Cause, job?: SolveJob, kind: Holding['kind'] = 'kept'): Holding {
    const entry = this.history.add(held.plan, cause);
    const colours = entry.colours ? Uint8Array.from(entry.colours) : held.whole.colours;
    return this.hold(kind, entry, { ...held, plan: { ...held.plan, colours }, whole: { ...held.whole, colours } }, job);
  }

  /** The entry that the file was saved from, if there is one, since that has its colours and has followed every edit. */
  open(saved: SavedPlan, after: ShownPlan | null): Holding | null {
    const found = this.read(saved, after);
    return found && this.show(found, saved);
  }

  /** A file that the user has not asked for is passed over if it is in pieces, or breaks a pin. */
  private openIfSound(saved: SavedPlan): Holding | null {
    const found = this.read(saved, null);
    const isSound = found && !isBroken(found.held) && found.held.faults.every(({ code }) => code !== 'broken-pin');
    return isSound ? this.show(found, saved) : null;
  }

  private read({ digest, completed }: SavedPlan, after: ShownPlan | null): { held: JudgedPlan; entry?: Entry } | null {
    const { revision, history } = this;
    const entry = history.entries.find((known) => known.file === digest && history.suits(known));
    const plan = entry ? history.planOf(entry) : completed && matchedToUser(revision, completed, after);
    return plan && { entry, held: judge(revision, plan, { after }) };
  }

  private show({ entry, held }: { held: JudgedPlan; entry?: Entry }, { digest }: SavedPlan): Holding {
    const state = entry ? this.hold('kept', entry, held) : this.keep(held, 'opened');
    this.history.update(state.entry.id, { file: digest });
    return state;
  }

  private draft(base: Entry, under: ShownPlan, held: JudgedPlan): Draft {
    const { history } = this;
    if (isProvisional(base)) history.update(base.id, {});
    const entry =
      held.plan.assignment === under.assignment ? (history.find(base.id) ?? base) : history.add(held.plan, 'draft');
    history.visit(entry);
    return {
      kind: 'draft',
      base: history.find(base.id) ?? base,
      entry,
      held,
      job: this.solveAround(under, { kind: 'near' }),
    };
  }

  /** Without limits to meet, a repair also evens the sizes, as far as that is worth its moves. */
  private repairOf({ plan }: JudgedPlan): Aim {
    const { revision } = this;
    const hasLimits = revision.problem.constraints.size !== null && revision.parts !== 'auto';
    return hasLimits ? { kind: 'repair', leastChange: leastChangeFrom(revision, plan) } : { kind: 'near' };
  }

  private solveAround(plan: ShownPlan, aim: Aim): SolveJob {
    const problem = problemFor(this.revision, plan.k);
    const previous = { ...plan, assignment: filledIn(problem.graph, plan.assignment, UNASSIGNED) };
    return this.start({ problem, options: {}, aim, previous });
  }
}
