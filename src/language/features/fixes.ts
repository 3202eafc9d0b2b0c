import type { GraphFile } from '../../formats/dialects/graphFile';
import { hasErrors, type Diagnostic, type Range, type TextEdit } from '../../formats/text/diagnostic';
import type { Span } from '../../formats/text/source';
import { type Splice, toTextEdits } from '../../formats/text/splice';
import { editorFor } from '../edits/applyGraphEdit';
import { keepingDialect, setRule, setRules } from '../edits/settings';
import { failureDiagnostics } from '../../report/failures';
import { componentCount, describeVertex, islandDiagnostics, islandsOf, linksFor } from '../../report/islands';
import { findRuleFaults } from '../../report/ruleFaults';
import { diagnosticOfRuleFault } from '../../report/rules';

export { canFixAll, fixAll } from './fixAll';

export interface QuickFix {
  readonly title: string;
  /** What it mends. */
  readonly diagnostic: Diagnostic;
  readonly edits: TextEdit[];
  readonly isPreferred: boolean;
}

const MOST_DIAGNOSTICS_OFFERED = 10;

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
  if (hasErrors(diagnostics)) return offers;
  const isTouched = (place: Range) => touches(source.span(place));
  return [...offers, ...ruleFixes(file, isTouched), ...partitionFixes(file, k, isTouched)];
}

function ruleFixes(file: GraphFile, touches: (range: Range) => boolean): QuickFix[] {
  return findRuleFaults(file).flatMap((fault) => {
    const diagnostic = diagnosticOfRuleFault(file, fault);
    return (touches(diagnostic.range) ? fault.fixes : []).map(({ title, rules }) => {
      return { title, diagnostic, edits: toTextEdits(file.source, setRules(file, rules)), isPreferred: false };
    });
  });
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
  fixes.push(offer(touched[0], 'Link All Islands', setRule(file, 'islands', 'link')));
  return diagnostics[0].code === 'too-many-components'
    ? [...fixes, setParts(touched[0], 'Raise', componentCount(graph))]
    : fixes;
}
