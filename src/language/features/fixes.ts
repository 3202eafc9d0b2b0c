import { declareDialect } from '../../formats/dialects/directives/directives';
import { detectDialect, isPlainly } from '../../formats/dialects/detection/detect';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { hasErrors, type Diagnostic, type Range, type TextEdit } from '../../formats/text/diagnostic';
import { readGraph } from '../../formats/dialects/readGraph';
import { Source, type Span } from '../../formats/text/source';
import { applySplices, difference, type Splice, toTextEdits } from '../../formats/text/splice';
import { editorFor } from '../edits/applyGraphEdit';
import { keepingDialect, setRule } from '../edits/settings';
import { failureDiagnostics } from '../../report/failures';
import {
  componentCount,
  describeVertex,
  islandDiagnostics,
  islandsOf,
  linksFor,
  MOST_ISLANDS_MARKED,
} from '../../report/islands';

export interface QuickFix {
  readonly title: string;
  /** What it mends. */
  readonly diagnostic: Diagnostic;
  readonly edits: TextEdit[];
  readonly isPreferred: boolean;
}

const MOST_DIAGNOSTICS_OFFERED = 10;
/** One fix can uncover the next problem, and fixes that touch the same text must take turns. */
const MOST_ROUNDS = 12;
const DIAGNOSTICS_PER_ROUND = 300_000;

/** The fixes for the problems that touch the range, best first. */
export function quickFixes(file: GraphFile, range: Range, k: number): QuickFix[] {
  const { source, findings, diagnostics } = file;
  const selection = source.span(range);
  const touches = ({ start, end }: Span) => start <= selection.end && selection.start <= end;
  const offers = findings
    .flatMap(({ span, fixes }, index) => (fixes && touches(span) ? [{ fixes, diagnostic: diagnostics[index] }] : []))
    .slice(0, MOST_DIAGNOSTICS_OFFERED)
    .flatMap(({ fixes, diagnostic }) =>
      fixes.map(({ title, safe = false, splices, recount }) => {
        const edits = toTextEdits(source, [...splices(), ...(recount?.() ?? [])]);
        return { title, diagnostic, edits, isPreferred: safe };
      }),
    );
  return hasErrors(diagnostics)
    ? offers
    : [...offers, ...partitionFixes(file, k, (place) => touches(source.span(place)))];
}

/** For a sound text that has islands, or too few vertices. */
function partitionFixes(file: GraphFile, k: number, touches: (range: Range) => boolean): QuickFix[] {
  const { source, graph } = file;
  const offer = (diagnostic: Diagnostic, title: string, splices: readonly Splice[]): QuickFix => ({
    title,
    diagnostic,
    edits: toTextEdits(source, splices),
    isPreferred: false,
  });
  const setParts = (diagnostic: Diagnostic, verb: string, parts: number) =>
    offer(diagnostic, `${verb} the number of parts to ${parts}`, setRule(file, 'k', parts));
  if (k > graph.n && graph.n > 0) {
    const [diagnostic] = failureDiagnostics(file, k, { reason: 'too-many-parts', k, n: graph.n });
    return touches(diagnostic.range) ? [setParts(diagnostic, 'Lower', graph.n)] : [];
  }

  const diagnostics = islandDiagnostics(file, k);
  const touched = diagnostics.filter(({ range }) => touches(range)).slice(0, MOST_DIAGNOSTICS_OFFERED);
  const editor = touched.length > 0 ? editorFor(file) : null;
  if (!editor) return [];
  const islands = islandsOf(graph);
  const marks = diagnostics.filter(({ code }) => code === 'island');
  const link = (links: ReturnType<typeof linksFor>) =>
    keepingDialect(file, editor.addEdges(links.map(({ edge }) => edge)));

  const fixes = touched.flatMap((diagnostic) => {
    if (!marks.includes(diagnostic)) return [];
    const links = linksFor(file, [islands[marks.indexOf(diagnostic)]]);
    const [from, to] = links[0].edge.map((v) => describeVertex(file, v));
    return offer(diagnostic, `Link ${from} to ${to}${links[0].isNearest ? ', the nearest' : ''}`, link(links));
  });
  if (islands.length <= MOST_ISLANDS_MARKED && (islands.length > 1 || fixes.length === 0)) {
    const title = islands.length > 1 ? `Link all ${islands.length} islands` : 'Link the island';
    fixes.push(offer(touched[0], title, link(linksFor(file, islands))));
  }
  return componentCount(graph) > k ? [...fixes, setParts(touched[0], 'Raise', componentCount(graph))] : fixes;
}

export function canFixAll({ findings }: GraphFile): boolean {
  return findings.some(({ fixes }) => fixes?.some(({ safe }) => safe));
}

/** Applies safe fixes until none is left, and gives the whole change as one set of edits. */
export function fixAll(file: GraphFile): TextEdit[] {
  if (!canFixAll(file)) return [];
  const { dialect } = file;
  const options = {
    weight: file.options.weight,
    population: file.options.population,
    diagnosticsPerCode: DIAGNOSTICS_PER_ROUND,
  };
  let current = readGraph(file.source.bytes, options);
  for (let round = 0; round < MOST_ROUNDS && canFixAll(current); round++) {
    const text = applySplices(current.source, compatibleFixes(current));
    // Half-mended text must not pass for another dialect, unless a fix has put a misspelt @format right.
    current = readGraph(text, { ...options, dialect });
    if (current.directives.format && current.directives.format.value !== dialect) current = readGraph(text, options);
  }
  const { source, directives } = current;
  // Mended METIS is beyond doubt. An edge list that was in doubt stays so, for the author to settle.
  const isKept = dialect === 'metis' ? isPlainly(dialect, source) : detectDialect(source).dialect === dialect;
  const needsFormat = !directives.format && !isKept;
  const mended = needsFormat ? new Source(applySplices(source, [declareDialect(source, dialect)])) : source;
  return toTextEdits(file.source, [difference(file.source, mended)]);
}

/** The safe fixes that touch no text that an earlier one does. */
function compatibleFixes({ source, findings }: GraphFile): Splice[] {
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
