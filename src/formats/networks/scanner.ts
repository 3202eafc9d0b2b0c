import { mentioned } from '../text/wording';
import { ImportError } from '../text/importError';

const LONGEST_EXCERPT = 20;

/** A place in a text of free layout, for the GML and DOT readers. It always rests on a token or at the end. */
export class Scanner {
  offset = 0;

  /** `gap` matches one run of blanks or one comment. Like every pattern given to a scanner, it is sticky. */
  constructor(
    readonly text: string,
    private readonly gap: RegExp,
  ) {
    this.moveTo(0);
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  moveTo(offset: number): void {
    const { gap, text } = this;
    this.offset = gap.lastIndex = offset;
    while (gap.test(text)) this.offset = gap.lastIndex;
  }

  sees(mark: string): boolean {
    return this.text.startsWith(mark, this.offset);
  }

  accept(mark: string): boolean {
    if (!this.sees(mark)) return false;
    this.moveTo(this.offset + mark.length);
    return true;
  }

  /** Takes what `pattern` matches here, if it does. */
  match(pattern: RegExp): string | null {
    const start = (pattern.lastIndex = this.offset);
    if (!pattern.test(this.text)) return null;
    const end = pattern.lastIndex;
    this.moveTo(end);
    return this.text.slice(start, end);
  }

  expected(what: string): never {
    const found = this.atEnd
      ? 'the end of the file'
      : mentioned(this.text.slice(this.offset, this.offset + LONGEST_EXCERPT).split(/\s/)[0]);
    throw new ImportError('bad-syntax', `Expected ${what}, but found ${found}.`, this.offset);
  }

  unclosed(what: string): never {
    throw new ImportError('bad-syntax', `This ${what} is never closed.`, this.offset);
  }
}
