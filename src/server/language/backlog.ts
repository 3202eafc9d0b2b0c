import { collectGarbageSoon } from '../process/garbage';
import type { Environment } from './environment';
import { GraphSession } from './sessions/graphSession';

/**
 * Checks closed files from disk, one at a time and at the least effort, and keeps nothing of them. So a branch switch
 * costs the memory of one graph, and leaves a core to the file in front of the user.
 */
export class Backlog {
  /** In the order of their turns, each with those who wait for it. */
  private readonly queue = new Map<string, (() => void)[]>();
  private current: GraphSession | null = null;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly environment: Environment) {}

  /** Resolves once the file has been reported on, or dropped. */
  add(uri: string, pause: number): Promise<void> {
    if (this.current?.uri === uri) this.current.halt();
    if (!this.current) this.timer ??= setTimeout(() => void this.work(), pause);
    return new Promise((resolve) => this.queue.set(uri, [...(this.queue.get(uri) ?? []), resolve]));
  }

  drop(uri: string): void {
    if (this.current?.uri === uri) this.current.halt();
    for (const resume of this.queue.get(uri) ?? []) resume();
    this.queue.delete(uri);
  }

  private async work(): Promise<void> {
    // A Map's iterator also reaches what is added on the way.
    for (const [uri, waiting] of this.queue) {
      this.queue.delete(uri);
      const session = (this.current = new GraphSession(uri, this.environment, () => undefined));
      session.effort = 'quick';
      session.isStored = false;
      session.textChanged(0);
      await session.settled();
      await session.job?.done;
      session.publish();
      session.halt();
      for (const resume of waiting) resume();
    }
    this.current = null;
    this.timer = undefined;
    collectGarbageSoon();
  }
}
