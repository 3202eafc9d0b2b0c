/** Work in short steps, between which it can be stopped. Portable files cannot use generators. */
export abstract class Stepwise {
  /** Returns false, and does nothing, once the work is done. */
  abstract step(): boolean;

  finish(): void {
    while (this.step());
  }
}
