import type { OpenDocument, Stamp, TextChange } from '../../../protocol/sync';

/** The language process's copy of an open document. */
export class TextBuffer {
  stamp: Stamp;
  readonly encoding: string;

  constructor(
    public text: string,
    { stamp, encoding }: OpenDocument,
  ) {
    this.stamp = stamp;
    this.encoding = encoding;
  }

  /** The changes of one event all count from the text before it, and do not overlap. */
  apply(stamp: Stamp, changes: readonly TextChange[]): void {
    // The editor lists them last first, which settles the order of insertions at one place.
    const ordered = changes.toReversed().sort((a, b) => a.offset - b.offset);
    let text = '';
    let from = 0;
    for (const change of ordered) {
      text += this.text.slice(from, change.offset) + change.text;
      from = change.offset + change.length;
    }
    this.text = text + this.text.slice(from);
    this.stamp = stamp;
  }
}
