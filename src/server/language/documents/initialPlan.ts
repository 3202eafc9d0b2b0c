// The plan that a graph's `@initial` names: a column, or else a file beside it.
import type { GraphFile } from '../../../formats/dialects/graphFile';
import { sheetsOf } from '../../../formats/files/sheets';
import type { Folder } from '../../../formats/import/attachFiles';
import { adviceOnPlans, type PlanSource, readLeniently, sheetWithPlan } from '../../../formats/partitions/givenPlan';
import { type Diagnostic, hasErrors } from '../../../formats/text/diagnostic';
import { mentioned } from '../../../formats/text/wording';
import { findAttribute } from '../../../problem/attributes';
import { fixedPartsOf } from '../../../problem/statedGraph';
import { messageOf } from '../../../protocol/channel';

/** The first fault of the plan, if it has any, is shown at the directive. */
export async function attachInitial(file: GraphFile, folder: Folder): Promise<GraphFile> {
  const name = file.rules.initial;
  if (name === undefined || hasErrors(file.diagnostics)) return file;
  const range = file.source.range(file.directives.ruleSpans.initial?.at(0) ?? file.places.top);
  const withFault = (fault: Omit<Diagnostic, 'range'>) => [...file.diagnostics, { ...fault, range }];
  let source: PlanSource;
  try {
    source = findAttribute(file.attributes ?? [], name) ? { column: name } : await readPlan(file, folder, name);
  } catch (error) {
    const message = `${mentioned(name)} is no column, and cannot be read as a file: ${messageOf(error).replace(/\.$/, '')}.${adviceOnPlans(file)}`;
    return { ...file, diagnostics: withFault({ code: 'unreadable', severity: 'error', message }) };
  }
  const { assignment, labels, diagnostics } = readLeniently(file, source, { k: fixedPartsOf(file.rules) });
  const fault = diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics.at(0);
  if (!fault) return { ...file, initial: assignment, initialLabels: labels };
  const cell = 'bytes' in source ? { path: name, range: fault.range } : undefined;
  const { code, severity, message } = fault;
  return {
    ...file,
    initial: assignment,
    initialLabels: labels,
    diagnostics: withFault({ code, severity, message: `In ${name}: ${message}`, cell }),
  };
}

async function readPlan(file: GraphFile, folder: Folder, path: string): Promise<PlanSource> {
  const sheet = sheetWithPlan(file, await sheetsOf(await folder.read(path)));
  if (typeof sheet === 'string') throw new Error('it holds several plans. Save one of them alone');
  return sheet;
}
