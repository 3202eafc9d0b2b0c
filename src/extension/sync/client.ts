import * as vscode from 'vscode';
import type { HostService, LanguageService, FileReport } from '../../protocol/language';
import { messageOf, Refusal, type Reply } from '../../protocol/channel';
import type { StorageLocation } from '../../protocol/sync';
import { type ProcessFault, Supervisor } from '../../server/process/supervisor';
import { plain } from '../errors';
import { onDidChangeSettings, readSettings } from '../settings';

/** What the language process has to say about a file. */
export type News =
  | ({ readonly kind: 'report' } & FileReport)
  | { readonly kind: 'forget' | 'released'; readonly uri: string }
  | { readonly kind: 'progress'; readonly uri: string; readonly fraction: number };

/** The extension host's end of the link to the language process, and that process's one owner. */
export class LanguageClient implements vscode.Disposable {
  private readonly started = new vscode.EventEmitter<void>();
  private readonly failed = new vscode.EventEmitter<void>();
  private readonly news = new vscode.EventEmitter<News>();
  /** A new process knows nothing: whoever keeps it up to date starts over. */
  readonly onDidStart = this.started.event;
  readonly onDidFail = this.failed.event;
  readonly onNews = this.news.event;
  private readonly process: Supervisor<LanguageService>;
  private readonly listener = onDidChangeSettings(() => this.configure());
  private output: vscode.LogOutputChannel | undefined;

  constructor(
    script: string,
    private readonly storage: StorageLocation,
  ) {
    const local: HostService = {
      report: (report) => this.news.fire({ kind: 'report', ...report }),
      forget: (uri) => this.news.fire({ kind: 'forget', uri }),
      released: (uri) => this.news.fire({ kind: 'released', uri }),
      progress: (uri, fraction) => this.news.fire({ kind: 'progress', uri, fraction }),
      warn: (message) => this.warn(message),
      readFile: readIfExists,
      writeFile: async (uri, bytes) => vscode.workspace.fs.writeFile(vscode.Uri.parse(uri), bytes),
    };
    this.process = new Supervisor({
      script,
      role: 'language',
      local,
      log: (line) => this.log.info(line),
      onStart: () => {
        this.configure();
        this.started.fire();
      },
      onFault: (fault, faults) => this.recover(fault, faults),
    });
  }

  get isRunning(): boolean {
    return this.process.isRunning;
  }

  start(): void {
    this.process.start();
  }

  /** Resolves once the process runs. */
  ready(): Promise<void> {
    return this.process.started();
  }

  async call<Name extends keyof LanguageService>(
    method: Name,
    ...args: Parameters<LanguageService[Name]>
  ): Reply<LanguageService, Name> {
    await this.ready();
    return await this.process.call(method, ...args);
  }

  /** Dropped while the process is down. */
  notify<Name extends keyof LanguageService>(method: Name, ...args: Parameters<LanguageService[Name]>): void {
    this.process.notify(method, ...args);
  }

  showLog(): void {
    this.log.show();
  }

  dispose(): void {
    vscode.Disposable.from(this.process, this.listener, this.started, this.failed, this.news).dispose();
    this.output?.dispose();
  }

  private get log(): vscode.LogOutputChannel {
    return (this.output ??= vscode.window.createOutputChannel('Evenpart', { log: true }));
  }

  private configure(): void {
    this.notify('configure', { ...readSettings(), storage: this.storage });
  }

  private recover(fault: ProcessFault, faults: number): void {
    this.failed.fire();
    if (faults === 1) this.warn(`Evenpart's background process ${fault.message}, and is being restarted.`);
  }

  private warn(message: string): void {
    void vscode.window.showWarningMessage(plain(message), 'Show Log').then((choice) => choice && this.showLog());
  }
}

/** Any failure but a missing file is passed on, so that its cause reaches the user. */
async function readIfExists(uri: string): Promise<Uint8Array | null> {
  const file = vscode.Uri.parse(uri);
  // A scheme that only provides documents has no file system, and so no files beside them.
  if (vscode.workspace.fs.isWritableFileSystem(file.scheme) === undefined) return null;
  try {
    return await vscode.workspace.fs.readFile(file);
  } catch (error) {
    const noFile = ['FileNotFound', 'FileNotADirectory', 'FileIsADirectory'];
    if (error instanceof vscode.FileSystemError && noFile.includes(error.code)) return null;
    throw new Refusal(messageOf(error));
  }
}
