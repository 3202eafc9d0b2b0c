import { collectGarbageSoon } from '../../process/garbage';
import type { GraphText } from './graphText';

/** Smaller files are read again in a moment. */
const LEAST_BYTES = 2 ** 22;
const KEPT_MS = 5 * 60_000;

/** Keeps what was read for the last large map that was closed, so that a look at another file costs no wait. */
export class LastClosed {
  private text: GraphText | null = null;
  private timer: NodeJS.Timeout | undefined;

  keep(text: GraphText): void {
    if (text.namedBytes < LEAST_BYTES) return;
    this.text = text;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.text = null;
      collectGarbageSoon();
    }, KEPT_MS).unref();
  }

  take(uri: string): GraphText | undefined {
    const { text } = this;
    if (text?.uri !== uri) return undefined;
    this.text = null;
    text.forgetWhatChanged();
    return text;
  }
}
