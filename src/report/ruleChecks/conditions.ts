// `@require`.
import { vertexName } from '../../formats/graphData';
import { counted, mentioned } from '../../formats/text/wording';
import { findAttribute } from '../../problem/attributes';
import { type ConditionFault, poseCondition } from '../../problem/constraints/conditions';
import { parseRequirement } from '../../problem/requirement';
import { fixedPartsOf } from '../../problem/statedGraph';
import { type Checker, removingLine, type RuleFault } from './checker';
import { describeBadCell, missingColumn } from './columns';

/** What people write for a sign, and what they may mean by it. */
const NEAR_SIGNS: readonly [typed: RegExp, meant: string][] = [
  [/=\s*>|>\s+=|(?<![<>=!])==?(?![<>=])/, '>='],
  [/=\s*<|<\s+=|(?<![<>=!])==?(?![<>=])/, '<='],
];

/** A column's name as a condition must have it. */
export function asSummand(column: string): string {
  const isWord = /^[\p{L}_][\p{L}\p{M}\p{N}_.]*$/u.test(column) && column !== 'size' && column !== 'vertices';
  return isWord ? column : `"${column.replace(/["\\]/g, '\\$&')}"`;
}

export function checkConditions(checker: Checker): void {
  const { data, rules, spelt, add } = checker;
  const { require: texts = [] } = rules;
  const k = fixedPartsOf(rules) ?? Infinity;
  texts.forEach((text, item) => {
    const posed = poseCondition(data, text);
    const fixes = [removingLine('require', texts, item)];
    if ('kind' in posed) {
      add('require', { item, within: posed, ...describeFault(checker, item, posed) });
    } else if (posed.part !== null && posed.part >= k) {
      const message = `There is no part ${posed.part} for ${spelt('require')}: parts count from 0 to ${k - 1}.`;
      add('require', { code: 'no-such-part', item, message, fixes });
    } else if (posed.count !== null && posed.count > k) {
      const message = `${spelt('require')} asks for ${counted(posed.count, 'part')}, but there are only ${k}. Ask for fewer, or raise the number of parts.`;
      add('require', { item, message, fixes });
    }
  });
}

function describeFault(
  checker: Checker,
  item: number,
  fault: ConditionFault,
): Pick<RuleFault, 'code' | 'message'> & Partial<RuleFault> {
  const { data, rules, spelt } = checker;
  const { require: texts = [] } = rules;
  const text = texts[item];
  const rewritten = (changed: string) => ({ require: texts.with(item, changed) });
  const columnNamed = (name: string) => findAttribute(data.attributes ?? [], name);
  switch (fault.kind) {
    case 'syntax': {
      const fixes = NEAR_SIGNS.map(([typed, meant]) => text.replace(typed, meant))
        .filter((changed) => !('message' in parseRequirement(changed)))
        .map((changed) => ({ title: `Change to ${changed}`, rules: rewritten(changed) }));
      // A flag has no place in a text to point at.
      const which = spelt('require').startsWith('@') ? '' : `${spelt('require')} ${mentioned(text)} cannot be read. `;
      return { code: 'bad-condition', message: which + fault.message, fixes };
    }
    case 'no-such-column':
      return missingColumn(checker, 'require', fault.column, (meant) =>
        rewritten(text.slice(0, fault.start) + (columnNamed(meant) ? asSummand(meant) : meant) + text.slice(fault.end)),
      );
    case 'bad-column': {
      const column = columnNamed(fault.column) ?? { name: fault.column, values: [] };
      const advice = `${spelt('require')} adds up a column, so it needs a number for every vertex.`;
      return { code: 'bad-column', message: describeBadCell(data, column, fault.vertex, advice) };
    }
    case 'negative-divisor': {
      const vertex = mentioned(vertexName(data, fault.vertex));
      const message = `The divisor ${mentioned(text.slice(fault.start, fault.end))} is below 0 at vertex ${vertex}, and may never be. Multiply it out, as in a - 0.5 b >= 0.`;
      return { code: 'bad-condition', message };
    }
  }
}
