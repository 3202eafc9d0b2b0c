import { setImmediate } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { LanguageService } from '../../protocol/language';
import type { Language, Stamp } from '../../protocol/sync';
import type { Reply } from '../../protocol/channel';
import { isProcessEnd } from '../errors';
import { filesInTabs } from '../uris';
import type { LanguageClient } from './client';
import { rememberedPlan } from './rememberedPlans';

/** The arguments of a request about one file, after the file's URI. */
type Rest<Name extends keyof LanguageService> =
  Parameters<LanguageService[Name]> extends [string | null, ...infer Args] ? Args : never;

interface Followed {
  readonly document: vscode.TextDocument;
  readonly language: Language;
  stamp: Stamp;
  encoding: string;
  /** The upload that is under way, if any. */
  upload: Promise<void> | null;
}

/** A large text goes out in pieces, with a turn for other extensions after each. */
const PIECE_LINES = 4000;
const PIECE_LENGTH = 2 ** 20;

/** Keeps the language process's copy of each open document up to date, and asks it about them. */
export class Documents implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<string>();
  /** A document was opened or edited, so what is known about it is out of date. */
  readonly onDidChange = this.changed.event;
  private readonly followed = new Map<string, Followed>();
  private readonly listeners: vscode.Disposable;
  private lastStamp = 0;

  constructor(
    private readonly client: LanguageClient,
    private readonly workspaceState: vscode.Memento,
  ) {
    // Starting a process takes a few milliseconds, which activation need not wait for.
    const first = setTimeout(() => this.followAll());
    this.listeners = vscode.Disposable.from(
      this.changed,
      { dispose: () => clearTimeout(first) },
      client.onDidStart(() => this.followed.forEach((entry) => this.send(entry))),
      vscode.workspace.onDidOpenTextDocument((document) => this.follow(document)),
      vscode.workspace.onDidChangeTextDocument((event) => this.change(event)),
      vscode.workspace.onDidCloseTextDocument((document) => this.close(document)),
      vscode.window.tabGroups.onDidChangeTabs(({ opened }) => opened.length > 0 && this.followAll()),
    );
  }

  /** Null for a file that is not open. */
  stampOf(uri: string): Stamp | null {
    return this.followed.get(uri)?.stamp ?? null;
  }

  /** A request about a file's newest text. */
  async ask<Name extends keyof LanguageService>(
    method: Name,
    file: vscode.Uri,
    ...args: Rest<Name>
  ): Reply<LanguageService, Name> {
    const uri = file.toString();
    this.followAll();
    await this.client.ready();
    for (const entry of this.followed.values()) while (entry.upload) await entry.upload;
    return await this.client.call(method, ...([uri, ...args] as unknown as Parameters<LanguageService[Name]>));
  }

  /** The same for what the editor asks by itself: it gets null, and no error, if the process ends meanwhile. */
  async query<Name extends keyof LanguageService>(
    method: Name,
    file: vscode.Uri,
    ...args: Rest<Name>
  ): Promise<Awaited<ReturnType<LanguageService[Name]>> | null> {
    try {
      return await this.ask(method, file, ...args);
    } catch (error) {
      if (isProcessEnd(error)) return null;
      throw error;
    }
  }

  dispose(): void {
    this.listeners.dispose();
    this.followed.clear();
  }

  private followAll(): void {
    for (const document of vscode.workspace.textDocuments) this.follow(document);
  }

  private follow(document: vscode.TextDocument): void {
    const uri = document.uri.toString();
    const language = this.followed.has(uri) ? null : languageOf(document);
    if (!language) return;
    const entry = { document, language, stamp: ++this.lastStamp, encoding: document.encoding, upload: null };
    this.followed.set(uri, entry);
    if (this.client.isRunning) this.send(entry);
    else this.client.start();
  }

  private change({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const uri = document.uri.toString();
    const entry = this.followed.get(uri);
    if (!entry) {
      this.follow(document);
      return;
    }
    const isRecoded = entry.encoding !== document.encoding;
    if (contentChanges.length === 0 && !isRecoded) return;
    entry.stamp = ++this.lastStamp;
    entry.encoding = document.encoding;
    if (entry.upload || isRecoded || contentChanges.some(({ text }) => text.length > PIECE_LENGTH)) {
      this.send(entry);
      return;
    }
    const changes = contentChanges.map(({ rangeOffset, rangeLength, text }) => ({
      offset: rangeOffset,
      length: rangeLength,
      text,
    }));
    this.client.notify('change', uri, entry.stamp, changes);
    this.changed.fire(uri);
  }

  private close(document: vscode.TextDocument): void {
    const uri = document.uri.toString();
    if (this.followed.delete(uri)) this.client.notify('close', uri);
  }

  /** Sends the whole text. A newer upload of the same document takes over from an older one. */
  private send(entry: Followed): void {
    const { document, language, stamp, encoding } = entry;
    const uri = document.uri.toString();
    const pieces = piecesOf(document);
    const sendPieces = async (): Promise<void> => {
      await Promise.resolve();
      for (let index = 0; entry.upload === upload && this.followed.get(uri) === entry; index++) {
        const piece = pieces.next();
        if (piece.done) {
          this.client.notify('open', uri, {
            language,
            stamp,
            encoding,
            remembered: rememberedPlan(this.workspaceState, uri),
          });
          break;
        }
        this.client.notify('upload', uri, index, piece.value);
        await setImmediate();
      }
      if (entry.upload === upload) entry.upload = null;
    };
    const upload: Promise<void> = (entry.upload = sendPieces());
    this.changed.fire(uri);
  }
}

function* piecesOf(document: vscode.TextDocument): Generator<string, void> {
  for (let line = 0; line < document.lineCount; line += PIECE_LINES) {
    const text = document.getText(new vscode.Range(line, 0, line + PIECE_LINES, 0));
    for (let at = 0; at === 0 || at < text.length; at += PIECE_LENGTH) yield text.slice(at, at + PIECE_LENGTH);
  }
}

function languageOf({ uri, languageId, isDirty }: vscode.TextDocument): Language | null {
  // Saved coordinates and tables are read from disk.
  if (languageId !== 'graph' && languageId !== 'graph-partition') {
    return isDirty && /\.(xyz|population|csv|tsv)$/i.test(uri.path) ? 'coordinates' : null;
  }
  // Source control opens the old text of every open file unseen, and that must not be solved and listed too.
  const isOwnFile = uri.scheme === 'file' || uri.scheme === 'untitled';
  return isOwnFile || filesInTabs().some((tab) => tab.toString() === uri.toString()) ? languageId : null;
}
