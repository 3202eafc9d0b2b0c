// Marks that belong to other tools: `//` comments, and what Git leaves of a merge conflict.
import type { Dialect } from '../graphData';
import { indexOfText } from '../text/bytes';
import { lineEnd, lineStart, nextLine, PERCENT, SPACE } from '../text/characters';
import { Source, type Span } from '../text/source';
import { replace } from '../text/splice';
import { type FindingLog, safeFix, suggestion } from './findings';

/** Further into a line than this, `//` is taken for part of a name. */
const LONGEST_STATEMENT = 10_000;

/** Where each `//` comment starts. */
export function findSlashComments(source: Source): number[] {
  const { bytes } = source;
  const starts: number[] = [];
  for (let at = indexOfText(bytes, '//', 0); at >= 0;) {
    const [start, end] = [lineStart(bytes, at), lineEnd(bytes, at)];
    const line = source.text({ start, end: Math.min(end, start + LONGEST_STATEMENT) });
    const before = beforeSlashComment(line);
    if (before !== null) starts.push(start + new Source(before).bytes.length);
    at = indexOfText(bytes, '//', end);
  }
  return starts;
}

/** Null if the line has no such comment. `//host/share -- a` and `A // B,C` hold names. */
function beforeSlashComment(line: string): string | null {
  const whole = /^(\s*)\/\/(?![^\s/]+\/)/.exec(line);
  if (whole) return whole[1];
  const before = /^((?:[^"#%]|"[^"]*"|(?<=\d)%)*?\s)\/\/(?:\s|$)/.exec(line)?.[1];
  return before !== undefined && /--|=|^\s*@|^[\d\s.]*$/.test(before) ? before : null;
}

/** The same text with a comment mark that every dialect knows, and so with the same offsets. */
export function withoutSlashComments(source: Source, starts: readonly number[]): Source {
  if (starts.length === 0) return source;
  const bytes = Uint8Array.from(source.bytes);
  for (const at of starts) bytes.set([PERCENT, SPACE], at);
  return new Source(bytes, source.encoding);
}

export function reportSlashComments(starts: readonly number[], dialect: Dialect, log: FindingLog): void {
  const mark = dialect === 'metis' ? '%' : '#';
  for (const start of starts) {
    const span = { start, end: start + 2 };
    log.add('slash-comment', () => ({
      span,
      message: `Comments start with ${mark} here. The rest of this line is read as one, but other tools will not skip it.`,
      fixes: [safeFix(`Change // to ${mark}`, replace(span, mark))],
    }));
  }
}

/** Refuses the file at its first conflict: read with both sides, it would be a graph that nobody wrote. */
export function refuseMergeConflict(source: Source, log: FindingLog): void {
  const { bytes } = source;
  const lineOf = (mark: string, from: number): Span | null => {
    let start = indexOfText(bytes, mark.repeat(7), from);
    while (start > 0 && lineStart(bytes, start) !== start)
      start = indexOfText(bytes, mark.repeat(7), lineEnd(bytes, start));
    return start < 0 ? null : { start, end: nextLine(bytes, start) };
  };
  const opening = lineOf('<', 0);
  const stray = opening ?? lineOf('>', 0);
  if (!stray) return;
  const span = source.restOfLine(stray.start, 80);
  const middle = opening && lineOf('=', opening.end);
  const closing = middle && lineOf('>', middle.end);
  if (!opening || !middle || !closing) {
    const message = 'This mark is left from a Git merge conflict. Check the lines around it, and remove it.';
    log.refuse('merge-conflict', { span, message, fixes: [suggestion('Remove the mark', replace(stray, ''))] });
    return;
  }
  const base = lineOf('|', opening.end);
  const current = source.text({ start: opening.end, end: Math.min(middle.start, base?.start ?? Infinity) });
  const incoming = source.text({ start: middle.end, end: closing.start });
  const keep = (title: string, text: string) =>
    suggestion(title, replace({ start: opening.start, end: closing.end }, text));
  log.refuse('merge-conflict', {
    span,
    message: 'Git left a merge conflict here, with two versions of these lines. Keep one of them, or both.',
    fixes: [
      keep('Keep the current version', current),
      keep('Keep the incoming version', incoming),
      keep('Keep both versions', current + incoming),
    ],
  });
}
