import { ProcessStopped, Supervisor } from '../process/supervisor';
import type { SolverEvents, SolverService } from '../../protocol/solver';

export type SolverProcess = Pick<Supervisor<SolverService>, 'call'>;

export interface Job<T> {
  /** May be called again, if the job has to make way for an urgent one. */
  readonly run: (solver: SolverProcess) => Promise<T>;
  /** Asked whenever a process is to be given out, because the user moves between files. */
  readonly isUrgent: () => boolean;
  /** Vertices plus edges, or bytes: a larger job may stay silent for longer. */
  readonly size: number;
  readonly signal?: AbortSignal;
  readonly events?: SolverEvents;
}

/** One for the file in front of the user, one for the rest. */
const PROCESSES = 2;
/** How long a job may take to wind down before its process is ended. */
const GRACE_MS = 1500;
const PATIENCE_SECONDS = 15;
const SIZE_PER_EXTRA_SECOND = 50_000;
/** After this long without work, spare processes end, and so does one that has grown on a large job or on many. */
const IDLE_MS = 10_000;
const LARGE_SIZE = 200_000;

interface Ticket {
  readonly job: Job<unknown>;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
}

interface Slot {
  readonly process: Supervisor<SolverService>;
  ticket: Ticket | null;
  /** Set while the job winds down. */
  deadline: NodeJS.Timeout | null;
  isMakingWay: boolean;
  /** The sum of the jobs' sizes since the process was last replaced. */
  sizeHandled: number;
}

/** Runs jobs in solver processes, one job a process, the urgent ones first. */
export class SolverPool {
  private readonly slots: Slot[];
  private readonly queue: Ticket[] = [];
  /** The slots at work, in the order in which they began. */
  private readonly busy = new Set<Slot>();
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(script: string, log: (line: string) => void) {
    this.slots = Array.from({ length: PROCESSES }, () => {
      const listener = () => (slot.isMakingWay ? undefined : slot.ticket?.job.events);
      const local: SolverEvents = {
        found: (best) => listener()?.found(best),
        progress: (fraction) => listener()?.progress(fraction),
      };
      const process = new Supervisor<SolverService>({ script, log, role: 'solver', local });
      const slot: Slot = { process, ticket: null, deadline: null, isMakingWay: false, sizeHandled: 0 };
      return slot;
    });
  }

  /** Ends the running jobs, since a limit is set when a process starts, and has a process ready for the next. */
  limitMemory(megabytes: number): void {
    for (const { process } of this.slots) {
      process.megabytes = megabytes;
      process.stop();
    }
    this.slots[0].process.start();
  }

  /** Gives null for a job that was aborted before it had an answer; rejects with a `ProcessFault` if its process dies. */
  run<T>(job: Job<T>): Promise<T | null> {
    if (job.signal?.aborted) return Promise.resolve(null);
    return new Promise((resolve, reject) => {
      const ticket: Ticket = { job, resolve: resolve as Ticket['resolve'], reject };
      job.signal?.addEventListener('abort', () => this.abort(ticket), { once: true });
      this.queue.push(ticket);
      this.schedule();
    });
  }

  /** To be called when what is urgent has changed. */
  schedule(): void {
    for (;;) {
      const urgent = this.queue.find((ticket) => ticket.job.isUrgent());
      const hasBackgroundJob = [...this.busy].some((slot) => !slot.ticket?.job.isUrgent());
      const ticket = urgent ?? (hasBackgroundJob ? undefined : this.queue.at(0));
      if (!ticket) return;
      const slot = this.slots.find((slot) => !this.busy.has(slot));
      if (!slot) {
        if (urgent) this.makeWay();
        return;
      }
      this.queue.splice(this.queue.indexOf(ticket), 1);
      void this.work(slot, ticket);
    }
  }

  private async work(slot: Slot, ticket: Ticket): Promise<void> {
    const { job } = ticket;
    clearTimeout(this.idleTimer);
    this.busy.add(slot);
    slot.ticket = ticket;
    slot.sizeHandled += job.size;
    slot.process.patience = PATIENCE_SECONDS + Math.floor(job.size / SIZE_PER_EXTRA_SECOND);

    let answer: unknown = null;
    try {
      await slot.process.started();
      if (!slot.deadline) answer = await job.run(slot.process);
      slot.process.markHealthy();
    } catch (error) {
      if (!(error instanceof ProcessStopped) && !slot.isMakingWay) ticket.reject(error);
    }
    if (!slot.isMakingWay) ticket.resolve(answer);
    else if (job.signal?.aborted) ticket.resolve(null);
    else this.queue.unshift(ticket);

    clearTimeout(slot.deadline ?? undefined);
    Object.assign(slot, { ticket: null, deadline: null, isMakingWay: false });
    this.busy.delete(slot);
    this.schedule();
    if (this.busy.size === 0) this.idleTimer = setTimeout(() => this.shrink(), IDLE_MS).unref();
  }

  private abort(ticket: Ticket): void {
    const slot = this.slots.find((slot) => slot.ticket === ticket);
    if (slot) {
      this.windDown(slot);
      return;
    }
    if (this.queue.includes(ticket)) this.queue.splice(this.queue.indexOf(ticket), 1);
    ticket.resolve(null);
  }

  /** Sends the job that has the least work to lose back to the queue, unless a process is about to be free. */
  private makeWay(): void {
    if (this.slots.some((slot) => slot.deadline)) return;
    const slot = [...this.busy].findLast((slot) => !slot.ticket?.job.isUrgent());
    if (!slot) return;
    slot.isMakingWay = true;
    this.windDown(slot);
  }

  private windDown(slot: Slot): void {
    slot.process.notify('stop');
    slot.deadline ??= setTimeout(() => slot.process.stop(), GRACE_MS);
  }

  private shrink(): void {
    for (const slot of this.slots) {
      if (slot === this.slots[0] && slot.sizeHandled <= LARGE_SIZE) continue;
      slot.process.stop();
      slot.sizeHandled = 0;
    }
    this.slots[0].process.start();
  }
}
