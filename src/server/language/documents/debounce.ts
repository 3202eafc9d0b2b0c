/** Does a piece of work once a text has been left alone for a moment, and lets others wait for that. */
export class Debounce {
  private timer: NodeJS.Timeout | undefined;
  private round = 0;
  private waiting: (() => void)[] | null = null;

  /** `work` must not reject. It should give up when `isCurrent` turns false, since it will be called again. */
  constructor(private readonly work: (isCurrent: () => boolean) => Promise<void>) {}

  /** Whether the work is yet to be done for the newest text. */
  get isPending(): boolean {
    return this.waiting !== null;
  }

  restart(milliseconds: number): void {
    clearTimeout(this.timer);
    this.round++;
    this.waiting ??= [];
    this.timer = setTimeout(() => void this.run(), milliseconds);
  }

  async settled(): Promise<void> {
    while (this.waiting) await new Promise<void>((resolve) => this.waiting?.push(resolve));
  }

  /** Cuts the pause short. */
  flush(): Promise<void> {
    if (this.timer) void this.run();
    return this.settled();
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.round++;
    this.release();
  }

  private async run(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { round } = this;
    const isCurrent = () => round === this.round;
    await this.work(isCurrent);
    if (isCurrent()) this.release();
  }

  private release(): void {
    const { waiting } = this;
    this.waiting = null;
    for (const resume of waiting ?? []) resume();
  }
}
