import { fork, type ChildProcess } from 'node:child_process';
import { Channel, type Message, type Reply, type Service } from '../../protocol/channel';

export type Role = 'language' | 'solver';

/** The end of a process that nobody asked for. The message is a clause, such as "ran out of memory". */
export class ProcessFault extends Error {
  constructor(
    /** `heap-cap` is running out of memory where a higher limit would not raise the heap's. */
    readonly reason: 'ended' | 'hung' | 'memory' | 'heap-cap',
    message: string,
  ) {
    super(message);
  }
}

/** What the calls in flight fail with when their process is stopped on purpose. */
export class ProcessStopped extends Error {}

export interface SupervisorOptions {
  /** The bundled worker. */
  readonly script: string;
  readonly role: Role;
  /** The service that the child calls. */
  readonly local: object;
  readonly log: (line: string) => void;
  readonly onStart?: () => void;
  /** `faults` counts those in a row, this one included. */
  readonly onFault?: (fault: ProcessFault, faults: number) => void;
}

/**
 * The language process lives as long as the window, so it must give memory back. Left alone, V8 keeps a young
 * generation that has grown, and glibc keeps freed arrays. A solver is replaced instead, and is faster without these.
 */
const TUNING: Record<Role, { flags: string[]; env: NodeJS.ProcessEnv }> = {
  language: { flags: ['--max-semi-space-size=2'], env: { MALLOC_MMAP_THRESHOLD_: '131072' } },
  solver: { flags: [], env: { MALLOC_MMAP_THRESHOLD_: undefined } },
};

const FIRST_BACK_OFF_MS = 250;
const LONGEST_BACK_OFF_MS = 15_000;
/** A process that has lived this long was not failing on start-up. */
const HEALTHY_AFTER_SECONDS = 30;

export function backOff(faults: number): number {
  return Math.min(FIRST_BACK_OFF_MS * 2 ** (faults - 1), LONGEST_BACK_OFF_MS);
}

/** Electron, and so desktop VS Code, ignores a larger `--max-old-space-size` (microsoft/vscode issue 175792). */
const ELECTRON_HEAP_MEGABYTES = 4096;

function memoryFault(megabytes: number): ProcessFault {
  const isCapped = 'electron' in process.versions && megabytes >= ELECTRON_HEAP_MEGABYTES;
  return new ProcessFault(isCapped ? 'heap-cap' : 'memory', 'ran out of memory');
}

interface Running<Remote extends Service<Remote>> {
  readonly child: ChildProcess;
  readonly channel: Channel<Remote>;
  readonly heartbeat: NodeJS.Timeout;
}

/** The one owner of a child process: it starts it, notices a crash or a hang, restarts it with back-off and ends it. */
export class Supervisor<Remote extends Service<Remote>> {
  /** How many seconds the child may leave a ping unanswered. */
  patience = 120;
  /** How much memory the next child may use; 0 for no limit. */
  megabytes = 0;
  private running: Running<Remote> | null = null;
  private restart: { readonly timer: NodeJS.Timeout; readonly waiting: (() => void)[] } | null = null;
  private faults = 0;
  private disposed = false;

  constructor(private readonly options: SupervisorOptions) {}

  get isRunning(): boolean {
    return this.running !== null;
  }

  /** Does nothing if the process runs or is about to be restarted. */
  start(): void {
    if (this.running || this.restart || this.disposed) return;
    const { script, role, local, log, onStart } = this.options;
    const { megabytes } = this;
    const child = fork(script, [role, String(megabytes)], {
      // Desktop VS Code is Electron, and the host's own flags may include a debugging port.
      env: { ...process.env, ...TUNING[role].env, ELECTRON_RUN_AS_NODE: '1' },
      execArgv: [...TUNING[role].flags, ...(megabytes ? [`--max-old-space-size=${megabytes}`] : [])],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    // A failed send means that the child has ended, which its own events report.
    const send = (message: Message) => child.send(message, () => undefined);
    const channel = new Channel<Remote>(send, local);

    let outOfMemory = false;
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      outOfMemory ||= /^out of memory$|heap out of memory/m.test(text);
      log(`${role} process: ${text.trimEnd()}`);
    });

    // Ticks are counted instead of reading the clock, so that waking from sleep does not look like a hang.
    let silentSeconds = 0;
    let ageSeconds = 0;
    const heartbeat = setInterval(() => {
      if (++ageSeconds === HEALTHY_AFTER_SECONDS) this.markHealthy();
      if (silentSeconds >= this.patience) {
        this.fail(child, new ProcessFault('hung', `did not respond for ${silentSeconds} seconds`));
      } else if (silentSeconds++ === 0) send({ kind: 'ping' });
    }, 1000).unref();

    child.on('message', (message: Message) => {
      silentSeconds = 0;
      if (this.running?.child === child) channel.receive(message);
    });
    child.on('error', (error) => this.fail(child, new ProcessFault('ended', `could not run (${error.message})`)));
    // Unlike 'exit', this comes after the last of stderr.
    child.on('close', (code, signal) => {
      const ending = signal ? `was killed (${signal})` : `crashed (exit code ${String(code)})`;
      this.fail(child, outOfMemory ? memoryFault(megabytes) : new ProcessFault('ended', ending));
    });

    this.running = { child, channel, heartbeat };
    log(`Started the ${role} process ${String(child.pid)}.`);
    onStart?.();
  }

  /** Resolves once the process runs, after any back-off. */
  async started(): Promise<void> {
    this.start();
    const { restart } = this;
    if (restart) await new Promise<void>((resolve) => restart.waiting.push(resolve));
  }

  call<Name extends keyof Remote>(method: Name, ...args: Parameters<Remote[Name]>): Reply<Remote, Name> {
    return (
      this.running?.channel.call(method, ...args) ?? Promise.reject(new ProcessStopped('The process is not running.'))
    );
  }

  /** Dropped while the process is down: `onStart` is where its state is rebuilt. */
  notify<Name extends keyof Remote>(method: Name, ...args: Parameters<Remote[Name]>): void {
    this.running?.channel.notify(method, ...args);
  }

  /** Makes the next back-off short again. */
  markHealthy(): void {
    this.faults = 0;
  }

  /** Ends the process; `start` gives a fresh one. */
  stop(reason: Error = new ProcessStopped('The process was stopped.')): void {
    if (!this.running) return;
    const { child, channel, heartbeat } = this.running;
    this.running = null;
    clearInterval(heartbeat);
    child.kill('SIGKILL');
    channel.close(reason);
  }

  dispose(): void {
    this.disposed = true;
    this.stop();
    this.endBackOff();
  }

  private fail(child: ChildProcess, fault: ProcessFault): void {
    if (this.running?.child !== child) return;
    this.options.log(`The ${this.options.role} process ${String(child.pid)} ${fault.message}.`);
    this.stop(fault);
    this.restart = { timer: setTimeout(() => this.endBackOff(), backOff(++this.faults)), waiting: [] };
    this.options.onFault?.(fault, this.faults);
  }

  private endBackOff(): void {
    if (!this.restart) return;
    const { timer, waiting } = this.restart;
    this.restart = null;
    clearTimeout(timer);
    this.start();
    for (const resume of waiting) resume();
  }
}
