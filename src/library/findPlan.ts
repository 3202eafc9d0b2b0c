// Finds the plan that a word names, where there are files.
import { dirname, isAbsolute, join } from 'node:path';
import { sheetsOf } from '../formats/files/sheets';
import type { GraphData } from '../formats/graphData';
import { adviceOnPlans, sheetWithPlan } from '../formats/partitions/givenPlan';
import { isImportError } from '../formats/text/importError';
import { mentioned } from '../formats/text/wording';
import { findAttribute } from '../problem/attributes';
import { EvenpartError } from './errors';
import { isPlanFile, readPlanFile } from './files';
import { planError, type PlanFile, type PlanFinder, type PlanOptions } from './plans';

/** A word that names no file may name a column. In a directive the column comes first. */
export const findPlan: PlanFinder = async (word, data, options) => {
  const { beside } = options;
  const path = typeof beside === 'string' && !isAbsolute(word) ? join(dirname(beside), word) : word;
  const isColumn = findAttribute(data.attributes ?? [], word) !== undefined;
  if (isColumn && (beside !== undefined || !isPlanFile(path))) return { path: null, column: word };
  const advice = isPlanFile(path) ? '' : adviceOnPlans(data);
  if (advice) throw new EvenpartError('unreadable', `There is no file or column ${mentioned(word)}.${advice}`);
  return unpacked(readPlanFile(path), data, options);
};

/** The table that holds the plan, where the file is a zip or a workbook. */
export async function unpacked(
  file: PlanFile,
  data: GraphData,
  { sheet: wanted, unassigned }: PlanOptions,
): Promise<PlanFile> {
  const sheets = await sheetsOf(file.bytes).catch((error: unknown) => {
    throw isImportError(error) ? planError(file, error.code, error.message) : error;
  });
  const sheet = sheets.find(({ name }) => name === wanted) ?? sheetWithPlan(data, sheets, { unassigned });
  if (typeof sheet === 'string') throw planError(file, 'several-plans', sheet);
  return { ...file, bytes: sheet.bytes, isPacked: sheet.bytes !== file.bytes };
}
