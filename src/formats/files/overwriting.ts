// No output may take the place of an input.
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { extensionOf, sidecarsOf } from '../maps/mapFormats';

/** Why `output` must not be written, as a sentence, or null. The first of `inputs` is the graph. */
export function overwriteFault(output: string, inputs: readonly (string | undefined)[]): string | null {
  for (const [i, input] of inputs.entries()) {
    if (input === undefined) continue;
    if (isSameFile(input, output))
      return `${output} is the ${i === 0 ? 'graph' : kindOf(input)} that is being read. Save under another name.`;
    if (filesBelongingTo(input, i === 0).some((file) => isSamePlace(file, output)))
      return `${output} belongs to ${basename(input)}, which is being read. Save under another name.`;
  }
  return null;
}

/** Whether writing one would replace the other, though neither need be there yet. */
export function isSamePlace(one: string, other: string): boolean {
  const placeOf = (path: string): string => {
    try {
      return join(fs.realpathSync(dirname(path)), basename(path));
    } catch {
      return resolve(path);
    }
  };
  const ignoresCase = process.platform === 'win32' || process.platform === 'darwin';
  const [a, b] = [one, other].map(placeOf).map((place) => (ignoresCase ? place.normalize().toLowerCase() : place));
  return a === b || isSameFile(one, other);
}

function kindOf(input: string): string {
  return ['csv', 'tsv', 'xlsx'].includes(extensionOf(input)) ? 'table' : 'file';
}

function filesBelongingTo(input: string, isGraph: boolean): string[] {
  const name = input.replace(/\.gz$/i, '');
  const stem = extensionOf(name) ? name.slice(0, name.lastIndexOf('.')) : name;
  const companions = isGraph ? ['population', ...(extensionOf(name) === 'graph' ? ['xyz'] : [])] : [];
  return [...sidecarsOf(name), ...companions].flatMap((extension) => [
    `${stem}.${extension}`,
    `${stem}.${extension.toUpperCase()}`,
  ]);
}

function isSameFile(one: string, other: string): boolean {
  try {
    const [a, b] = [one, other].map((path) => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
    if (!a?.isFile() || !b) return false;
    // Some network drives number no file.
    return a.ino === 0n
      ? fs.realpathSync.native(one) === fs.realpathSync.native(other)
      : a.ino === b.ino && a.dev === b.dev;
  } catch {
    // Reading or saving will name the cause.
    return false;
  }
}
