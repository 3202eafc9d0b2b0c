// Wildcards and folders among a command's files. cmd and PowerShell pass wildcards on as they were typed.
import fs from 'node:fs';
import path from 'node:path';
import { parsePartitionFileName } from '../formats/partitions/fileName';

const IS_WINDOWS = process.platform === 'win32';
const SEPARATORS = IS_WINDOWS ? /[\\/]+/ : /\/+/;
const WILDCARD = /[*?]/;
const GRAPH_FILE = /\.graph(\.gz)?$/i;

/**
 * Replaces a word with `*`, `?` or `**` by its matches, and a folder by the graphs and partition files in and below it.
 * A word that leads to no file stays as it is, so that reading it reports the cause.
 */
export function expandPaths(words: readonly string[]): string[] {
  const paths = words.flatMap((word) => {
    const found = WILDCARD.test(word) && !fs.existsSync(word) ? matchesOf(word) : [word];
    const files = found.flatMap((file) => (isFolder(file) ? graphFilesBelow(file) : [file]));
    return files.length > 0 ? files : [word];
  });
  return [...new Set(paths)];
}

function matchesOf(pattern: string): string[] {
  const { root } = path.parse(pattern);
  const segments = pattern.slice(root.length).split(SEPARATORS);
  return segments.reduce((folders, segment) => folders.flatMap((folder) => matchesIn(folder, segment)), [root]);
}

function matchesIn(folder: string, segment: string): string[] {
  if (segment === '**') return withSubfolders(folder);
  if (!WILDCARD.test(segment)) return [path.join(folder, segment)].filter((file) => fs.existsSync(file));
  const source = segment
    .normalize()
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const pattern = new RegExp(`^${source}$`, IS_WINDOWS ? 'isu' : 'su');
  return entriesOf(folder)
    .filter(({ name }) => pattern.test(name.normalize()) && (segment.startsWith('.') || !name.startsWith('.')))
    .map(({ name }) => path.join(folder, name));
}

function graphFilesBelow(top: string): string[] {
  return withSubfolders(top).flatMap((folder) => {
    // A folder that cannot be listed is passed on, or its files would seem to have no problems.
    if (!listFolder(folder)) return [folder];
    return entriesOf(folder)
      .filter((entry) => !entry.isDirectory() && !entry.name.startsWith('.'))
      .filter(({ name }) => GRAPH_FILE.test(name) || parsePartitionFileName(name))
      .map(({ name }) => path.join(folder, name));
  });
}

/** Links to folders are not followed, since they may form a circle. */
function withSubfolders(folder: string): string[] {
  const inner = entriesOf(folder).filter(
    (entry) => entry.isDirectory() && !entry.name.startsWith('.') && entry.name !== 'node_modules',
  );
  return [folder, ...inner.flatMap(({ name }) => withSubfolders(path.join(folder, name)))];
}

function entriesOf(folder: string): fs.Dirent[] {
  return (listFolder(folder) ?? []).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function listFolder(folder: string): fs.Dirent[] | null {
  try {
    return fs.readdirSync(folder || '.', { withFileTypes: true });
  } catch {
    return null;
  }
}

function isFolder(file: string): boolean {
  try {
    return fs.statSync(file || '.').isDirectory();
  } catch {
    return false;
  }
}
