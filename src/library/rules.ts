import { hasErrors, type Diagnostic } from '../formats/text/diagnostic';
import type { Rules } from '../problem/options';
import { rulesOf } from '../problem/statedGraph';
import { findRuleFaults } from '../report/ruleFaults';
import { diagnosticOfRuleFault } from '../report/rules';
import { errorFrom, EvenpartError } from './errors';
import type { Input } from './input';

/** The graph with the options in place of its own rules, and any warnings on them. Throws if they cannot be posed. */
export function withRules(input: Input, options: Rules): { input: Input; warnings: Diagnostic[] } {
  const faults = findRuleFaults(input.data, options);
  const misused = faults.find(({ rule, severity }) => severity === 'error' && options[rule] !== undefined);
  if (misused) throw new EvenpartError(misused.code, misused.message);
  const warnings = faults.map((fault) => diagnosticOfRuleFault(input.file ?? input.data, fault, options));
  if (hasErrors(warnings)) throw errorFrom(warnings, input.path);
  return { input: { ...input, data: { ...input.data, rules: rulesOf(input.data, options) } }, warnings };
}
