// One graph's history on disk. Each plan is a file of its own, so damage or a second window can cost no other plan.
import fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { saveAtomically } from '../../../formats/files/save';
import { isTexts } from '../../../formats/partitions/readResult';
import { type Entry, isEntry } from './entry';
import type { VertexKeys } from './vertexKeys';

/** What the graph showed last. Later versions must still read this form. */
export interface Bookmark {
  /** The name of its `PlanState`. */
  readonly state: string;
  /** The digest of the problem, and the number of parts that the text asked for. */
  readonly problem: string;
  readonly parts: number | 'auto';
  /** Whether it was the saved plan, so that a newer file takes its place. */
  readonly isSaved: boolean;
}

/** All of a history but its plans. */
export interface HistoryIndex {
  readonly uri: string;
  /** The digest of the graph when this was written, and the id of its `VertexKeys`. */
  readonly graph: string;
  readonly vertices: string;
  /** The ids that Back and Forward go through. */
  readonly trail: readonly string[];
  readonly position: number;
  readonly formerNames: readonly (readonly [string, readonly string[]])[];
  readonly bookmark: Bookmark | null;
  /** Whether it has only the solver's own result. */
  readonly isDisposable: boolean;
}

const VERSION = 1;
const INDEX = 'index.json';
const PLAN = '.plan.json';
const KEYS = '.vertices.gz';

/** Reading never throws: what is damaged is passed over, and left where it is. */
export class HistoryFolder {
  constructor(readonly path: string) {}

  get exists(): boolean {
    return fs.existsSync(this.path);
  }

  readIndex(): HistoryIndex | null {
    const index = this.read(INDEX);
    return isIndex(index) ? index : null;
  }

  /** The oldest first. */
  readEntries(): Entry[] {
    return this.files(PLAN)
      .flatMap((file) => {
        const entry = this.read(file);
        return isEntry(entry) && entry.id + PLAN === file ? entry : [];
      })
      .sort((a, b) => a.time - b.time || a.serial - b.serial);
  }

  readKeys(id: string): VertexKeys | null {
    if (/^\d{1,9}$/.test(id)) return { id, keys: Number(id) };
    const keys = this.read(id + KEYS);
    return isTexts(keys) ? { id, keys } : null;
  }

  writeIndex(index: HistoryIndex): void {
    this.write(INDEX, JSON.stringify({ version: VERSION, ...index }));
  }

  writeEntry(entry: Entry): void {
    this.write(entry.id + PLAN, JSON.stringify({ version: VERSION, ...entry }));
  }

  writeKeys({ id, keys }: VertexKeys): void {
    if (typeof keys !== 'number' && !fs.existsSync(join(this.path, id + KEYS)))
      this.write(id + KEYS, gzipSync(JSON.stringify(keys), { level: 1 }));
  }

  removeEntry(id: string): void {
    fs.rmSync(join(this.path, id + PLAN), { force: true });
  }

  /** Goes by the plans on disk, which include another window's. One that cannot be read just now may need any keys. */
  removeUnusedKeys(): void {
    if (this.files(KEYS).length <= 1) return;
    const entries = this.readEntries();
    if (entries.length < this.files(PLAN).length) return;
    const used = new Set([this.readIndex(), ...entries].map((user) => `${user?.vertices}${KEYS}`));
    for (const file of this.files(KEYS)) if (!used.has(file)) fs.rmSync(join(this.path, file), { force: true });
  }

  /** Adds its plans to those of the graph `uri`, which then shows what this one showed. */
  copyTo(target: HistoryFolder, uri: string): void {
    for (const file of [...this.files(KEYS), ...this.files(PLAN)])
      target.write(file, fs.readFileSync(join(this.path, file)));
    const index = this.readIndex();
    if (index) target.writeIndex({ ...index, uri });
  }

  remove(): void {
    fs.rmSync(this.path, { recursive: true, force: true });
  }

  private files(suffix: string): string[] {
    try {
      return fs.readdirSync(this.path).filter((file) => file.endsWith(suffix));
    } catch {
      return [];
    }
  }

  private read(file: string): unknown {
    try {
      const bytes = fs.readFileSync(join(this.path, file));
      return JSON.parse((file.endsWith(KEYS) ? gunzipSync(bytes) : bytes).toString());
    } catch {
      return null;
    }
  }

  private write(file: string, content: string | Uint8Array): void {
    fs.mkdirSync(this.path, { recursive: true });
    saveAtomically(join(this.path, file), content);
  }
}

function isIndex(value: unknown): value is HistoryIndex {
  const { uri, graph, vertices, trail, position, formerNames } = Object(value) as Record<string, unknown>;
  return (
    isTexts([uri, graph, vertices]) &&
    isTexts(trail) &&
    Number.isInteger(position) &&
    Array.isArray(formerNames) &&
    formerNames.every((pair) => Array.isArray(pair) && isTexts(pair[1]))
  );
}
