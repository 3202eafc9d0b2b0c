// The faults of the rules as diagnostics, each at its directive.
import { directiveSpan } from '../formats/dialects/directives/directives';
import type { GraphFile } from '../formats/dialects/graphFile';
import type { GraphData } from '../formats/graphData';
import { type Diagnostic, FILE_START, type Range } from '../formats/text/diagnostic';
import { RULES, type RuleName, type Rules } from '../problem/options';
import type { Place } from '../problem/requirement';
import { findRuleFaults, type RuleFault } from './ruleFaults';

/** A graph that may have come from a `.graph` file, or from another format. */
export type MaybeFile = GraphData | GraphFile;

/** Call it once the files beside the graph are attached. `pose` may be called only if it gives no error. */
export function diagnoseRules(data: MaybeFile, overrides: Rules = {}): Diagnostic[] {
  return findRuleFaults(data, overrides).map((fault) => diagnosticOfRuleFault(data, fault, overrides));
}

export function diagnosticOfRuleFault(data: MaybeFile, fault: RuleFault, overrides: Rules = {}): Diagnostic {
  const { code, severity, message, rule, item, within } = fault;
  return {
    code,
    severity,
    message,
    range: (overrides[rule] === undefined && rangeOfRule(data, rule, item, within)) || topOf(data),
  };
}

/** Where the file gives the rule its value; null if it does not. */
export function rangeOfRule(data: MaybeFile, rule: RuleName, item = 0, within?: Place): Range | null {
  if (!('source' in data)) return null;
  const { source, directives, setLines } = data;
  const line = setLines.filter(({ directive }) => directive.keyword === RULES[rule].flag).at(item);
  const span = line ? directiveSpan(source, line.directive) : directives.ruleSpans[rule]?.at(item);
  if (!span || !within) return span ? source.range(span) : null;
  const { start } = source.range(span);
  const at = (offset: number) => ({ ...start, character: start.character + offset });
  return { start: at(within.start), end: at(within.end) };
}

/** Where what concerns the whole graph is shown. */
export function topOf(data: MaybeFile): Range {
  return 'map' in data ? data.map.top : FILE_START;
}
