import { argumentsOf, badDirectiveMessage, type Directive } from '../directives/directives';
import type { FindingLog } from '../findings';
import { lastAtMost } from '../../text/intList';
import { nameAt } from '../../text/names';
import { mentioned } from '../../text/wording';
import type { MetisSyntax } from './syntax';

/** Reads each `@name` into `syntax.nameWords`. A vertex without one is called by its number. Null if none has one. */
export function readNames(
  syntax: MetisSyntax,
  directives: readonly Directive[],
  log: FindingLog,
): { names: string[]; vertexOf: Map<string, number> } | null {
  const { source, header, n, nameWords } = syntax;
  for (const directive of directives) {
    // Above the header, `% @name` is likely to name the whole graph.
    if (directive.keyword !== 'name' || directive.start < header.span.start) continue;
    const words = argumentsOf(source, directive, 2);
    const v = lastAtMost(syntax.lineStarts, directive.start) + 1;
    if (words.length !== 1) {
      const found = words.length === 0 ? 'no value' : 'several words without quotes';
      log.add('bad-directive', { span: words.at(1) ?? directive, message: badDirectiveMessage('name', found) });
    } else if (v >= n || nameWords.has(v)) {
      log.add('bad-directive', { span: directive, message: 'Each @name needs a vertex line of its own below it.' });
    } else nameWords.set(v, words[0]);
  }
  if (nameWords.size === 0) return null;

  const vertexOf = new Map<string, number>();
  const names = Array.from({ length: n }, (_, v) => {
    const word = nameWords.get(v);
    const name = word ? nameAt(source.bytes, word) : String(v + 1);
    const other = vertexOf.get(name);
    if (other === undefined) vertexOf.set(name, v);
    else {
      log.add('repeated-name', () => ({
        span: word ?? nameWords.get(other) ?? header.span,
        message: `Vertices ${other + 1} and ${v + 1} are both called ${mentioned(name)}. Rename one.`,
      }));
    }
    return name;
  });
  return { names, vertexOf };
}
