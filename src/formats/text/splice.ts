import { CR, endsLine, lineStart, nextLine, skipBlanks } from './characters';
import type { TextEdit } from './diagnostic';
import type { Source, Span } from './source';

/** A text edit in bytes. */
export interface Splice extends Span {
  readonly text: string;
}

/** An editor applies one long edit much faster than this many short ones. */
const MAX_SEPARATE_EDITS = 500;

export function replace({ start, end }: Span, text: string): Splice {
  return { start, end, text };
}

export function insert(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

export function removeLine({ bytes }: Source, at: number): Splice {
  return { start: lineStart(bytes, at), end: nextLine(bytes, at), text: '' };
}

/** Removes a line's content, and the line itself unless that would lose a comment. */
export function removeContent(source: Source, { start, end }: Span): Splice {
  const rest = skipBlanks(source.bytes, end);
  return endsLine(source.bytes, rest) ? removeLine(source, start) : { start, end: rest, text: '' };
}

export function commentOut({ bytes }: Source, at: number, mark: string): Splice {
  return insert(lineStart(bytes, at), `${mark} `);
}

/** `at` is the start of a line or the end of the file. */
export function insertLines({ bytes, eol }: Source, at: number, lines: readonly string[]): Splice {
  const opening = at > 0 && lines.length > 0 && !endsLine(bytes, at - 1) ? eol : '';
  return insert(at, opening + lines.map((line) => line + eol).join(''));
}

/** The splices must not overlap. Insertions at one place keep their order. */
export function applySplices(source: Source, splices: readonly Splice[]): string {
  return spliced(source, { start: 0, end: source.bytes.length }, inOrder(splices));
}

export function toTextEdits(source: Source, splices: readonly Splice[]): TextEdit[] {
  const ordered = inOrder(splices).filter(({ start, end, text }) => end > start || text !== '');
  if (ordered.length <= MAX_SEPARATE_EDITS) {
    return ordered.map((splice) => ({ range: source.range(splice), text: splice.text }));
  }
  const whole = { start: ordered[0].start, end: ordered[ordered.length - 1].end };
  return [{ range: source.range(whole), text: spliced(source, whole, ordered) }];
}

/** One splice that turns a text into another: all but their common first and last lines. */
export function difference(before: Source, after: Source): Splice {
  const [old, fresh] = [before.bytes, after.bytes];
  const shortest = Math.min(old.length, fresh.length);
  let start = 0;
  while (start < shortest && old[start] === fresh[start]) start++;
  start =
    start === old.length && start === fresh.length ? start : lineStart(old, old[start - 1] === CR ? start - 1 : start);
  let common = 0;
  while (common < shortest - start && old[old.length - 1 - common] === fresh[fresh.length - 1 - common]) common++;
  const end = nextLine(old, old.length - common);
  return { start, end, text: after.text({ start, end: fresh.length - (old.length - end) }) };
}

function inOrder(splices: readonly Splice[]): Splice[] {
  return splices.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

function spliced(source: Source, whole: Span, ordered: readonly Splice[]): string {
  const pieces: string[] = [];
  let start = whole.start;
  for (const splice of ordered) {
    pieces.push(source.text({ start, end: splice.start }), splice.text);
    start = splice.end;
  }
  pieces.push(source.text({ start, end: whole.end }));
  return pieces.join('');
}
