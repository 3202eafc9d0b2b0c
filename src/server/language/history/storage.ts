import fs from 'node:fs';
import { join } from 'node:path';
import type { StorageLocation } from '../../../protocol/sync';
import { nameOf } from '../../../protocol/uris';
import { pathOf } from '../documents/files';
import { HistoryFolder, type HistoryIndex } from './historyFolder';
import { digestOf } from './vertexKeys';

/** A history with nothing of the user's in it goes after this long. */
const DISPOSE_AFTER_MS = 30 * 24 * 3600 * 1000;

/** The histories of all graphs, in the extension's storage. */
export class Storage {
  constructor(private readonly location: StorageLocation) {}

  folderOf(uri: string): HistoryFolder {
    // Every window has an Untitled-1.
    const key = uri.startsWith('untitled:') ? `${this.location.workspace} ${uri}` : uri;
    return new HistoryFolder(join(this.location.folder, digestOf(key)));
  }

  /** The same, but a graph that was renamed or moved outside the editor takes over the history of its old name. */
  open(uri: string, graph: string): HistoryFolder {
    const folder = this.folderOf(uri);
    const parent = (file: string) => file.slice(0, file.lastIndexOf('/'));
    const wasThisFile = ({ uri: old, graph: digest }: HistoryIndex) =>
      digest === graph && (parent(old) === parent(uri) || nameOf(old) === nameOf(uri)) && isGone(old);
    try {
      if (folder.exists) folder.removeUnusedKeys();
      else
        this.all()
          .find(({ index }) => wasThisFile(index))
          ?.folder.copyTo(folder, uri);
    } catch (error) {
      console.error(error);
    }
    return folder;
  }

  /** Copies the history of a graph, or of each graph in a folder, to its new name. Gives the graphs' new URIs. */
  copy(from: string, to: string): string[] {
    const inside = this.all().flatMap(({ index: { uri } }) => (uri.startsWith(`${from}/`) ? uri : []));
    return [...(this.folderOf(from).exists ? [from] : []), ...inside].map((uri) => {
      const renamed = to + uri.slice(from.length);
      this.folderOf(uri).copyTo(this.folderOf(renamed), renamed);
      return renamed;
    });
  }

  /** The latest first. Old ones that are disposable are removed on the way. */
  private all(): { folder: HistoryFolder; index: HistoryIndex }[] {
    const names = fs.existsSync(this.location.folder) ? fs.readdirSync(this.location.folder) : [];
    return names
      .flatMap((name) => {
        const folder = new HistoryFolder(join(this.location.folder, name));
        const index = folder.readIndex();
        if (!index) return [];
        const time = fs.statSync(folder.path).mtimeMs;
        const isStale = index.isDisposable && Date.now() - time > DISPOSE_AFTER_MS && folder.readEntries().length <= 1;
        if (isStale) folder.remove();
        return isStale ? [] : { folder, index, time };
      })
      .sort((a, b) => b.time - a.time);
  }
}

function isGone(uri: string): boolean {
  const path = pathOf(uri);
  return path !== null && !fs.existsSync(path);
}
