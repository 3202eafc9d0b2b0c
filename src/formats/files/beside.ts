// The files that belong with a graph's file.
import fs from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { splitFileName } from '../detection/formats';
import { describeFileError, isAbsence } from './fileError';
import { readLimited } from './readLimited';

/** The file of the same name with this extension, in either letter case; null if there is none. */
export function readSibling(path: string, extension: string): Uint8Array | null {
  const { stem } = splitFileName(path);
  for (const sibling of [`${stem}.${extension}`, `${stem}.${extension.toUpperCase()}`]) {
    try {
      if (fs.statSync(sibling).isFile()) return readLimited(sibling);
    } catch (error) {
      if (!isAbsence(error)) throw error;
    }
  }
  return null;
}

/** Null if there is no such file. Throws a clause. */
export function readIfPresent(path: string): Uint8Array | null {
  try {
    if (!fs.statSync(path).isFile()) return null;
  } catch (error) {
    if (isAbsence(error)) return null;
  }
  return readWhole(() => path);
}

/** Reads the file that a directive names, which no link may lead out of the graph's folder. Throws a clause. */
export function readInFolder(graphPath: string, name: string): Uint8Array {
  return readWhole(() => {
    const folder = fs.realpathSync(dirname(graphPath));
    const path = fs.realpathSync(join(folder, name));
    const route = relative(folder, path);
    if (isAbsolute(route) || route.split(sep)[0] === '..') throw new Error("it is a link out of the graph's folder");
    if (!fs.statSync(path).isFile()) throw new Error('it is not a file');
    return path;
  });
}

/** Throws an error whose message is a clause on the cause. */
export function readWhole(locate: () => string): Uint8Array {
  try {
    const bytes = readLimited(locate());
    if (bytes) return bytes;
    throw new Error('it is larger than 1 GB');
  } catch (error) {
    throw new Error(describeFileError(error), { cause: error });
  }
}
