import { endsLine, lineEnd, lineStart, nextLine, skipBlanks } from '../../formats/text/characters';
import { directiveLine } from '../../formats/dialects/directives/directives';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { pinDirectives, type PinLine } from '../../formats/dialects/directives/pins';
import { listWords, type VertexLine, verticesOfLine } from '../../formats/dialects/directives/vertexLists';
import { insertLines, removeContent, removeLine, replace, type Splice } from '../../formats/text/splice';
import type { Pin } from '../../graph/partition';

/** In the result of `change`, for a vertex that loses its pin. */
export const UNPINNED = -1;

/** Moves vertices that were pinned elsewhere. A part that gains pins has its lines merged, so strokes stay compact. */
export function addPins(file: GraphFile, pins: readonly Pin[]): Splice[] {
  const { source, dialect, pinLines } = file;
  const before = new Map(file.pins.map(({ vertex, part }) => [vertex, part]));
  const added = new Map(pins.map(({ vertex, part }) => [vertex, part]));
  for (const [vertex, part] of added) if (before.get(vertex) === part) added.delete(vertex);
  const growing = new Set(added.values());
  const isMerged = (line: PinLine) => growing.has(line.part) && !hasComment(file, line);

  const splices = changeLines(
    file,
    pinLines.filter((line) => !isMerged(line)),
    (v) => (added.has(v) ? UNPINNED : v),
  );
  const merged = pinLines.filter(isMerged);
  const all = new Map(merged.flatMap((line) => verticesOfLine(line).map((v) => [v, line.part] as const)));
  for (const [vertex, part] of added) all.set(vertex, part);
  const directives = pinDirectives(
    Array.from(all, ([vertex, part]) => ({ vertex, part })),
    namesForPins(file),
  );

  const at = merged.length > 0 ? lineStart(source.bytes, merged[0].end) : belowPins(file);
  const lines = directives.map((text) => directiveLine(dialect, text));
  return [...splices, insertLines(source, at, lines), ...merged.map((line) => removeLine(source, line.end))];
}

/** The comment that tells a lock's own pins from those that the user made. */
const LOCK_REMARK = 'for the lock';

/** Pins all the part's vertices on lines of their own, so that unlocking can take just those away. */
export function addLockPins(file: GraphFile, part: number, vertices: readonly number[]): Splice[] {
  const { source, dialect, pinLines } = file;
  const members = new Set(vertices);
  const pins = vertices.map((vertex) => ({ vertex, part }));
  const remark = `${dialect === 'metis' ? '%' : '#'} ${LOCK_REMARK}`;
  const lines = pinDirectives(pins, namesForPins(file)).map((text) => `${directiveLine(dialect, text)} ${remark}`);
  const elsewhere = pinLines.filter((line) => line.part !== part);
  return [
    ...changeLines(file, elsewhere, (v) => (members.has(v) ? UNPINNED : v)),
    insertLines(source, belowPins(file), lines),
  ];
}

/** A lock that was typed, or written by an earlier release, marks no lines, and all the part's pins are its own. */
export function removeLockPins(file: GraphFile, part: number): Splice[] {
  const { source } = file;
  const lines = file.pinLines.filter((line) => line.part === part);
  const marked = lines.filter(({ end }) =>
    source.text({ start: end, end: lineEnd(source.bytes, end) }).includes(LOCK_REMARK),
  );
  return marked.length > 0
    ? marked.map(({ end }) => removeLine(source, end))
    : changeLines(file, lines, () => UNPINNED);
}

function belowPins({ source: { bytes }, pinLines }: GraphFile): number {
  const last = pinLines.at(-1);
  return last ? nextLine(bytes, last.end) : bytes.length;
}

/** `change` gives each pinned vertex's new number. */
export function changePins(file: GraphFile, change: (vertex: number) => number): Splice[] {
  return changeLines(file, file.pinLines, change);
}

/** The same for every directive that lists vertices. */
export function renumberLists(file: GraphFile, change: (vertex: number) => number): Splice[] {
  return changeLines(file, [...file.pinLines, ...file.setLines], change);
}

function changeLines(file: GraphFile, lines: readonly VertexLine[], change: (vertex: number) => number): Splice[] {
  const { source } = file;
  return lines.flatMap((line) => {
    const { directive, words, end } = line;
    const vertices = verticesOfLine(line);
    if (vertices.every((v) => change(v) === v)) return [];
    const kept = [...new Set(vertices.map(change))].filter((v) => v !== UNPINNED);
    if (kept.length < (line.part === undefined ? 2 : 1)) return removeContent(source, { start: directive.start, end });
    return replace(
      { start: words[0].start, end: words[words.length - 1].end },
      listWords(kept, namesForPins(file)).join(', '),
    );
  });
}

function hasComment({ source: { bytes } }: GraphFile, { end }: PinLine): boolean {
  return !endsLine(bytes, skipBlanks(bytes, end));
}

function namesForPins({ dialect, names }: GraphFile): readonly string[] | null {
  return dialect === 'metis' ? null : names;
}
