import * as vscode from 'vscode';
import { PALETTE } from '../../report/colours';
import type { Tint } from '../../protocol/queries';
import { toRange } from '../convert';
import type { Services } from '../services';
import { isOn, onDidChangeSettings } from '../settings';

/** Lines tinted above and below those in sight, so that a short scroll shows no gap. */
const MARGIN_LINES = 40;
const SCROLL_PAUSE_MS = 40;

/** Gives each vertex in sight the colour of its part. */
export class Tints implements vscode.Disposable {
  /** For each colour, the style of a name and that of a whole line. Made on first use. */
  private styles: vscode.TextEditorDecorationType[] | undefined;
  private readonly listeners: vscode.Disposable;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly services: Services) {
    const afterPause = () => {
      this.timer ??= setTimeout(() => {
        this.timer = undefined;
        this.paintAll();
      }, SCROLL_PAUSE_MS);
    };
    this.listeners = vscode.Disposable.from(
      services.reports.onDidChange((uri) => this.paintAll(uri)),
      vscode.window.onDidChangeVisibleTextEditors(afterPause),
      vscode.window.onDidChangeTextEditorVisibleRanges(afterPause),
      onDidChangeSettings(afterPause),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.listeners, ...(this.styles ?? [])).dispose();
  }

  private paintAll(only?: string): void {
    for (const editor of vscode.window.visibleTextEditors) {
      if (only === undefined || only === editor.document.uri.toString()) void this.paint(editor);
    }
  }

  private async paint(editor: vscode.TextEditor): Promise<void> {
    const { documents, reports } = this.services;
    const { uri, version } = editor.document;
    const status = reports.statusOf(uri.toString());
    if (!status?.graph || !isOn('colourParts')) {
      if (this.styles) this.apply(editor, []);
      return;
    }
    // The old colours move with the text, and stay through a half-typed line or until a solve has an answer.
    if (status.short === null) return;
    const ranges = editor.visibleRanges.map(({ start, end }) => ({
      start: { line: Math.max(0, start.line - MARGIN_LINES), character: 0 },
      end: { line: end.line + MARGIN_LINES, character: 0 },
    }));
    const tints = await documents.query('tints', uri, ranges);
    if (tints && editor.document.version === version) this.apply(editor, tints);
  }

  private apply(editor: vscode.TextEditor, tints: readonly Tint[]): void {
    const styles = (this.styles ??= PALETTE.light.flatMap((_, colour) => createStyles(colour)));
    const ranges = styles.map((): vscode.Range[] => []);
    for (const { colour, range, isLine } of tints) ranges[2 * colour + Number(isLine)].push(toRange(range));
    styles.forEach((style, index) => editor.setDecorations(style, ranges[index]));
  }
}

function createStyles(colour: number): vscode.TextEditorDecorationType[] {
  const themed = (style: (hex: string) => vscode.ThemableDecorationRenderOptions) => ({
    light: style(PALETTE.light[colour]),
    dark: style(PALETTE.dark[colour]),
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  const bar = (hex: string) =>
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect x="5" y="1" width="6" height="14" rx="2" fill="${hex}"/></svg>`;
  return [
    { ...themed((hex) => ({ backgroundColor: `${hex}52` })), borderRadius: '3px' },
    themed((hex) => ({
      gutterIconPath: vscode.Uri.parse(`data:image/svg+xml;base64,${btoa(bar(hex))}`),
      gutterIconSize: 'contain',
    })),
  ].map((options) => vscode.window.createTextEditorDecorationType(options));
}
