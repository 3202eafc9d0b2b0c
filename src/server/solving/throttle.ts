/** Runs the first action at once and then only the newest, after a rest that grows with what the last one cost. */
export class Throttle {
  private timer: NodeJS.Timeout | undefined;
  private next: (() => void) | undefined;

  constructor(private readonly restMs: number) {}

  run(action: () => void): void {
    this.next = action;
    if (!this.timer) this.runNext();
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = this.next = undefined;
  }

  private runNext(): void {
    const action = this.next;
    this.timer = this.next = undefined;
    if (!action) return;
    const start = performance.now();
    action();
    this.timer = setTimeout(() => this.runNext(), Math.max(this.restMs, 5 * (performance.now() - start)));
  }
}
