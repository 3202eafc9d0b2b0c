import { detectDialect, isPlainly } from '../../formats/dialects/detection/detect';
import { declareDialect } from '../../formats/dialects/directives/directives';
import type { Finding } from '../../formats/dialects/findings';
import type { GraphFile, ReadOptions } from '../../formats/dialects/graphFile';
import { readGraph } from '../../formats/dialects/readGraph';
import type { TextEdit } from '../../formats/text/diagnostic';
import { Source } from '../../formats/text/source';
import { applySplices, difference, type Splice, toTextEdits } from '../../formats/text/splice';

/** One fix can uncover the next problem, and fixes that touch the same text must take turns. */
const MOST_ROUNDS = 12;
const DIAGNOSTICS_PER_ROUND = 300_000;

export function canFixAll({ findings }: Pick<GraphFile, 'findings'>): boolean {
  return findings.some(({ fixes }) => fixes?.some(({ safe }) => safe));
}

/** Applies safe fixes until none is left, and gives the whole change as one set of edits. */
export function fixAll(file: GraphFile): TextEdit[] {
  if (!canFixAll(file)) return [];
  const { dialect } = file;
  const { weight, population } = file.options;
  const options = { weight, population, diagnosticsPerCode: DIAGNOSTICS_PER_ROUND };
  const { source, directives } = withSafeFixes(readGraph(file.source.bytes, options), options, () => true);
  // Mended METIS is beyond doubt. An edge list that was in doubt stays so, for the author to settle.
  const isKept = dialect === 'metis' ? isPlainly(dialect, source) : detectDialect(source).dialect === dialect;
  const needsFormat = !directives.format && !isKept;
  const mended = needsFormat ? new Source(applySplices(source, [declareDialect(source, dialect)])) : source;
  return toTextEdits(file.source, [difference(file.source, mended)]);
}

/** The file as it reads once the chosen findings are mended. */
export function withSafeFixes(
  file: GraphFile,
  options: ReadOptions,
  isChosen: (finding: Finding) => boolean,
): GraphFile {
  const { dialect } = file;
  let current = file;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const findings = current.findings.filter(isChosen);
    if (!canFixAll({ findings })) break;
    const text = applySplices(current.source, compatibleFixes(current.source, findings));
    // Half-mended text must not pass for another dialect, unless a fix has put a misspelt @format right.
    current = readGraph(text, { ...options, dialect });
    if (current.directives.format && current.directives.format.value !== dialect) current = readGraph(text, options);
  }
  return current;
}

/** The safe fixes that touch no text that an earlier one does. */
function compatibleFixes(source: Source, findings: readonly Finding[]): Splice[] {
  const taken = new Uint8Array(source.bytes.length + 1);
  const chosen: Splice[] = [];
  for (const { fixes } of findings) {
    const splices = fixes?.find(({ safe }) => safe)?.splices() ?? [];
    // An insertion claims the character after it, which keeps two insertions at one place apart.
    const claims = splices.map(({ start, end }) => taken.subarray(start, Math.max(end, start + 1)));
    if (claims.some((claim) => claim.includes(1))) continue;
    for (const claim of claims) claim.fill(1);
    for (const splice of splices) chosen.push(splice);
  }
  return chosen;
}
