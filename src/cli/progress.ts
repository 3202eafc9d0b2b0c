// Runs the solver for a person at a terminal, who sees its progress and may stop it.
import { fstatSync } from 'node:fs';
import type { Solution, SolveObserver } from '../solver/solution';
import { warn } from './output';

/** `npm` and `npx` pass a Ctrl+C on, so one press can arrive twice. */
const SAME_INTERRUPT_SECONDS = 0.5;
const QUIET_SECONDS = 0.5;
const INTERRUPTED = 130;
const CLEAR_LINE = '\r\x1b[K';

export async function watched<Result extends { readonly stopped: boolean }>(
  describe: (solution: Solution) => string,
  search: (observer: SolveObserver) => Promise<Result>,
): Promise<Result> {
  const stopper = new AbortController();
  let interruptedAt = Infinity;
  // The listener stays, so that a late Ctrl+C cannot cut the output short.
  process.on('SIGINT', () => {
    if (process.uptime() > interruptedAt + SAME_INTERRUPT_SECONDS) process.exit(INTERRUPTED);
    interruptedAt = Math.min(interruptedAt, process.uptime());
    stopper.abort();
  });

  const progress = isTerminal() ? new ProgressLine(describe) : null;
  const outcome = await search({ signal: stopper.signal, ...progress?.observer }).finally(() => progress?.clear());
  if (outcome.stopped) {
    warn(`${stopper.signal.aborted ? 'Interrupted' : 'The time limit is reached'}: this is the best result so far.\n`);
  }
  return outcome;
}

/** The first test is the cheap one, and settles it for a pipe or a file. */
function isTerminal(): boolean {
  return (
    (process.platform === 'win32' || fstatSync(2).isCharacterDevice()) &&
    process.stderr.isTTY &&
    process.env.TERM !== 'dumb'
  );
}

class ProgressLine {
  private best = 'searching';
  private isShown = false;

  readonly observer: SolveObserver = {
    onSolution: (solution) => (this.best = this.describe(solution)),
    onProgress: (fraction) => {
      if (process.uptime() < QUIET_SECONDS) return;
      this.isShown = true;
      const line = `${Math.floor(100 * fraction)}%  ${this.best}  (Ctrl+C keeps this)`;
      warn(CLEAR_LINE + line.slice(0, (process.stderr.columns || Infinity) - 1));
    },
  };

  constructor(private readonly describe: (solution: Solution) => string) {}

  clear(): void {
    if (this.isShown) warn(CLEAR_LINE);
  }
}
