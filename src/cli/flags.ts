// The flags that several commands share, beside those of the table of options.
import { statSync } from 'node:fs';
import type { GraphData } from '../formats/graphData';
import { readGivenPlan } from '../formats/partitions/givenPlan';
import type { Diagnostic } from '../formats/text/diagnostic';
import { isPlanFile, readPlanFile } from '../library/files';
import { findPlan } from '../library/findPlan';
import type { Input } from '../library/input';
import { withPins } from '../library/pins';
import { type OpenedPlan, type PlanOptions, withInitial } from '../library/plans';
import { RULES } from '../problem/options';
import { READING } from '../problem/readingOptions';
import { VERTICES_IN_PARTS } from '../problem/ruleTypes';
import { anyText } from '../problem/valueTypes';
import type { FlagValues } from './arguments';
import { openInput, showDiagnostics } from './files';

export const RULE_FLAGS = {
  ...RULES,
  pins: {
    flag: 'pin',
    placeholder: 'VERTEX:PART',
    help: "put this vertex in this part, as well as the file's pins",
    type: VERTICES_IN_PARTS,
    repeats: true,
  },
};

export const READING_FLAGS = {
  ...READING,
  unassigned: {
    flag: 'unassigned',
    placeholder: 'LABEL',
    help: 'a label in a plan that means no part, as a blank and ZZ do',
    type: anyText('a label, such as 0'),
  },
};

type Values = FlagValues<typeof RULE_FLAGS> & PlanOptions & Parameters<typeof openInput>[1];

/** The graph with the pins and the initial plan that the flags, or its own directives, give. `plans` are to be read for it. */
export async function openProblem(
  path: string,
  values: Values,
  plans: readonly string[] = [],
): Promise<{ input: Input; start: OpenedPlan | null }> {
  const opened = withPins(
    await openInput(path, { fitsPlan: fitsFiles([...plans, values.initial]), ...values }),
    values.pins,
  );
  const initial = values.initial === undefined ? undefined : await findPlan(values.initial, opened.data, values);
  const { input, start } = await withInitial(findPlan, opened, initial, values);
  if (start) showDiagnostics(start.source.path ?? path, start.warnings);
  return { input, start };
}

/** Whether the plans that `words` name, where they are plain files, list no vertex that the graph lacks. */
function fitsFiles(words: readonly (string | undefined)[]): (data: GraphData) => boolean {
  const isMisfit = ({ code }: Diagnostic): boolean => code === 'unknown-name' || code === 'wrong-length';
  return (data) =>
    words
      .filter(
        (word): word is string =>
          word !== undefined && isPlanFile(word) && statSync(word, { throwIfNoEntry: false })?.isFile() === true,
      )
      .every((path) => !readGivenPlan(data, readPlanFile(path)).diagnostics.some(isMisfit));
}
