// Reading and writing the files that a command names.
import { dirname, join } from 'node:path';
import { companionPaths } from '../formats/files/companions';
import { isSamePlace, overwriteFault } from '../formats/files/overwriting';
import { checkWritable, saveAtomically, streamAt } from '../formats/files/save';
import type { GraphData } from '../formats/graphData';
import type { OpenOptions } from '../formats/import/importFile';
import type { MapOptions } from '../formats/maps/chooseFeatures';
import { type Diagnostic, hasErrors } from '../formats/text/diagnostic';
import { componentsOf } from '../graph/components';
import { loadInput, STANDARD_STREAM } from '../library/files';
import type { Input } from '../library/input';
import type { NamedObjective, Rules } from '../problem/options';
import { linksIslands } from '../problem/pose';
import { rulesOf } from '../problem/statedGraph';
import { CommandError, usageError } from './errors';
import { formatDiagnostics, print, warn } from './output';

/** `check` lists them all. */
const MOST_SHOWN_OF_A_KIND = 5;

export interface InputOptions extends OpenOptions, Rules {
  readonly usesShapes?: boolean;
  /** Whether a plan that is given has these vertices. One of format version 2 may have features that are now left out. */
  readonly fitsPlan?: (data: GraphData) => boolean;
}

const NEEDS_GEOMETRY: Record<NamedObjective, boolean> = {
  heaviest: false,
  lightest: false,
  spread: false,
  cut: false,
  change: false,
  distance: true,
  inertia: true,
  compactness: true,
  splits: false,
  'split-groups': false,
};

const LEFT_OUT = ['dropped-features', 'other-geometry', 'stray-rows'];

/**
 * Shows the file's warnings too. Without `readsXyz`, coordinates are read only if the rules need them, and the same
 * holds for `usesShapes` and the file of `@shapes`.
 */
export async function openInput(path: string, options: InputOptions): Promise<Input> {
  const needsShapes = (data: GraphData): boolean => {
    const rules = rulesOf(data, options);
    return (
      options.usesShapes !== false ||
      isGeometric(rules) ||
      (rules.islands !== 'keep' && componentsOf(data.graph).count > 1)
    );
  };
  let input = await loadInput(path, { ...options, needsShapes });
  const { data } = input;
  const rules = rulesOf(data, options);
  const lacksCoordinates =
    options.readsXyz === false && !data.coordinates && input.file !== null && path !== STANDARD_STREAM;
  if (lacksCoordinates && (linksIslands(data, rules) || isGeometric(rules)))
    input = await loadInput(path, { ...options, needsShapes, readsXyz: true });
  const { fitsPlan } = options;
  if (
    fitsPlan &&
    path !== STANDARD_STREAM &&
    input.diagnostics.some(({ code }) => LEFT_OUT.includes(code)) &&
    !fitsPlan(data)
  ) {
    const everything: MapOptions = { ...options, keepsAllFeatures: true };
    const whole = await loadInput(path, everything).catch(() => null);
    if (whole && fitsPlan(whole.data)) input = whole;
  }
  showDiagnostics(path, input.diagnostics);
  return input;
}

function isGeometric({ objective = [] }: Rules): boolean {
  return objective.some((name) => NEEDS_GEOMETRY[name]);
}

export function showDiagnostics(file: string | null, diagnostics: readonly Diagnostic[]): void {
  const path = file ?? 'evenpart';
  const counts = new Map<string, number>();
  const shown = diagnostics.filter(({ code }) => {
    const count = (counts.get(code) ?? 0) + 1;
    counts.set(code, count);
    return count <= MOST_SHOWN_OF_A_KIND;
  });
  warn(formatDiagnostics(path, shown));
  const hidden = diagnostics.length - shown.length;
  if (hidden > 0)
    warn(`${path}: ${hidden} more like these${hasErrors(diagnostics) ? '; "evenpart check" lists them' : ''}.\n`);
}

export function refuseTwoStreams(...paths: (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_STREAM).length > 1)
    throw usageError('Only one file can be "-" for each of standard input and output.');
}

/** The first of `inputs` is the graph. */
export function refuseToOverwrite(inputs: readonly (string | undefined)[], output: string): void {
  const fault = overwriteFault(output, inputs);
  if (fault !== null) throw usageError(fault);
}

/** To call before the work: refuses outputs that would replace an input or each other, or that cannot be written. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly (string | undefined)[]): void {
  const paths = outputs.filter((path) => path !== undefined).filter((path) => path !== STANDARD_STREAM);
  paths.forEach((path, i) => {
    refuseToOverwrite(inputs, path);
    saving(() => checkWritable(path));
    if (streamAt(path) === null && paths.slice(0, i).some((other) => isSamePlace(other, path)))
      throw usageError(`Two outputs would be saved as ${path}. Give them different files.`);
  });
}

export function saveOrPrint(path: string, content: string | Uint8Array): void {
  if (path === STANDARD_STREAM) print(content);
  else saving(() => saveAtomically(path, content));
}

/** A failed save is no bug of ours, and its message is written for the user. */
export function saving<T>(save: () => T): T {
  try {
    return save();
  } catch (error) {
    throw error instanceof Error && error.cause ? new CommandError(error.message) : error;
  }
}

/** The graph's own `@data`, `@shapes` and `.xyz` files. */
export function filesBeside({ path, file }: Input): string[] {
  if (!file) return [];
  const named = [file.directives.tables.map(({ value }) => value), file.directives.shapes?.value ?? []].flat();
  return [...named.map((name) => join(dirname(path ?? '.'), name)), companionPaths(path ?? '').xyz];
}
