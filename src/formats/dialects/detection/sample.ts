import { indexOfText } from '../../text/bytes';
import { AT, endsLine, isCommentMark, lineEnd, nextLine, skipBlanks } from '../../text/characters';
import type { Source } from '../../text/source';

/** The start of a line that is no comment or directive, for guessing what a file is. */
export interface SampleLine {
  /** Its first character, after any blanks. */
  readonly start: number;
  /** Without its comment, and with each quoted name, and NetworkX's braces, reduced to one word. */
  readonly text: string;
  readonly words: readonly string[];
  /** Its first two words, or its only one, are numbers. */
  readonly isNumeric: boolean;
}

const LINE_BYTES = 1024;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function isNumber(word: string): boolean {
  return NUMBER.test(word);
}

/** The first `count` lines that hold anything, and up to as many blank lines between them. */
export function sampleLines(source: Source, count: number, from = 0): SampleLine[] {
  const { bytes } = source;
  const lines: SampleLine[] = [];
  let filled = 0;
  for (let line = from; line < bytes.length && filled < count; line = nextLine(bytes, line)) {
    const start = skipBlanks(bytes, line);
    if (isCommentMark(bytes[start]) || bytes[start] === AT) continue;
    const mayBeBlank = filled > 0 && lines.length - filled < count;
    if (endsLine(bytes, start) && !mayBeBlank) continue;
    const head = source.restOfLine(start, LINE_BYTES);
    // A long list of names shows its dialect only at its edge mark.
    const isJoinedLater =
      !endsLine(bytes, head.end) && indexOfText(bytes.subarray(head.end, lineEnd(bytes, head.end)), '--') >= 0;
    const text = (source.text(head) + (isJoinedLater ? ' -- name' : ''))
      .replace(/"(\d+)"|"(?:[^"\\]|\\.)*"|“[^”]*”/g, (_, digits?: string) => digits ?? 'name')
      .replace(/[#%].*/, '')
      .replace(/\s\{.*/, ' {}');
    const words = text.split(/[\s,;\u200b]+/).filter((word) => word !== '' && word !== '\x1a');
    if (words.length > 0) filled++;
    else if (!mayBeBlank) continue;
    const isNumeric = words.length > 0 && words.slice(0, 2).every(isNumber);
    lines.push({ start, text, words, isNumeric });
  }
  return lines;
}
