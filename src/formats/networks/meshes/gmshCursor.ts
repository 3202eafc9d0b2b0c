// The numbers of a Gmsh file, whether it spells them out or stores them in binary.
import { ImportError } from '../../text/importError';
import { decodeLatin1, decodeUtf8, fastView, indexOfText } from '../../text/bytes';
import { lineEnd, nextLine, SPACE, parseWholeNumber } from '../../text/characters';
import { mentioned } from '../../text/wording';

const LONGEST_WORD = 100;
const LONGEST_LINE = 1000;

export class GmshCursor {
  offset = 0;
  isBinary = false;
  isLittleEndian = true;
  /** As a 32-bit program writes them. */
  hasShortSizes = false;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.bytes = fastView(bytes);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** The next line that holds anything; empty at the end of the file. */
  line(): string {
    const start = this.skipBlanks();
    this.offset = nextLine(this.bytes, start);
    return decodeUtf8(this.bytes, start, Math.min(lineEnd(this.bytes, start), start + LONGEST_LINE)).trim();
  }

  /** A count that is spelt out even in a binary file. */
  countLine(): number {
    const start = this.skipBlanks();
    const line = this.line();
    if (!/^\d+$/.test(line))
      throw new ImportError('bad-syntax', `Expected a count, but found ${mentioned(line)}.`, start);
    return Number(line);
  }

  int(): number {
    if (this.isBinary) return this.view.getInt32(this.take(4), this.isLittleEndian);
    return this.spelt(Number.isSafeInteger, 'a whole number');
  }

  /** A count or a tag of version 4. */
  size(): number {
    return this.isBinary && !this.hasShortSizes
      ? Number(this.view.getBigUint64(this.take(8), this.isLittleEndian))
      : this.int();
  }

  float(): number {
    return this.isBinary
      ? this.view.getFloat64(this.take(8), this.isLittleEndian)
      : this.spelt(Number.isFinite, 'a number');
  }

  /** Passes the line that ends a section, which must come next unless the section `isSkipped`. */
  close(section: string, isSkipped = false): void {
    const mark = `$End${section}`;
    const start = isSkipped ? indexOfText(this.bytes, mark, this.offset) : this.skipBlanks();
    if (start >= 0) this.offset = start;
    if (start < 0 || this.line() !== mark)
      throw new ImportError(
        'bad-syntax',
        `Expected ${mentioned(mark)}. The file is cut short, or a count in it is wrong.`,
        Math.max(0, start),
      );
  }

  private skipBlanks(): number {
    while (this.bytes[this.offset] <= SPACE) this.offset++;
    return this.offset;
  }

  private take(length: number): number {
    if (this.offset + length > this.bytes.length) throw new ImportError('bad-syntax', 'The file is cut short.', 0);
    return (this.offset += length) - length;
  }

  private spelt(isValid: (number: number) => boolean, expected: string): number {
    const { bytes } = this;
    const start = this.skipBlanks();
    while (bytes[this.offset] > SPACE && this.offset < start + LONGEST_WORD) this.offset++;
    if (start === this.offset)
      throw new ImportError('bad-syntax', `Expected ${expected}, but the file ends. It may be cut short.`, start);
    const whole = parseWholeNumber(bytes, start, this.offset);
    const number = whole >= 0 ? whole : Number(decodeLatin1(bytes, start, this.offset));
    if (isValid(number)) return number;
    throw new ImportError(
      'bad-syntax',
      `Expected ${expected}, but found ${mentioned(decodeUtf8(bytes, start, this.offset))}.`,
      start,
    );
  }
}
