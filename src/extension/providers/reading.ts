// The language features that explain a text: hover, navigation, the outline and vertex numbers.
import * as vscode from 'vscode';
import { fromPosition, fromRange, toPosition, toRange } from '../convert';
import type { Services } from '../services';
import { isOn, onDidChangeSettings } from '../settings';
import { editorOf, isWritable } from '../uris';

const SYMBOL_KINDS = {
  directive: vscode.SymbolKind.Property,
  vertex: vscode.SymbolKind.Variable,
  header: vscode.SymbolKind.Struct,
};

export function registerReading({ documents, reports }: Services): vscode.Disposable {
  const { languages } = vscode;
  const hintsChanged = new vscode.EventEmitter<void>();
  const mentionsAt = async (uri: vscode.Uri, position: vscode.Position) =>
    (await documents.query('references', uri, fromPosition(position))) ?? [];

  return vscode.Disposable.from(
    languages.registerHoverProvider('graph', {
      async provideHover({ uri }, position) {
        const hover = await documents.query('hover', uri, fromPosition(position), isWritable(uri));
        return hover && new vscode.Hover(withPinLinks(hover.markdown), hover.range ? toRange(hover.range) : undefined);
      },
    }),

    languages.registerHoverProvider('graph-partition', {
      async provideHover({ uri }, { line }) {
        const hover = await documents.query('partitionHover', uri, line);
        return hover && new vscode.Hover(new vscode.MarkdownString(hover.markdown), toRange(hover.range));
      },
    }),

    languages.registerDefinitionProvider('graph', {
      async provideDefinition({ uri }, position) {
        const range = await documents.query('definition', uri, fromPosition(position));
        return range && new vscode.Location(uri, toRange(range));
      },
    }),

    languages.registerReferenceProvider('graph', {
      provideReferences: async ({ uri }, position, { includeDeclaration }) =>
        (await mentionsAt(uri, position))
          .filter(({ isDefinition }) => includeDeclaration || !isDefinition)
          .map(({ range }) => new vscode.Location(uri, toRange(range))),
    }),

    languages.registerDocumentHighlightProvider('graph', {
      provideDocumentHighlights: async ({ uri }, position) =>
        (await mentionsAt(uri, position)).map(({ range, isDefinition }) => {
          const { Read, Write } = vscode.DocumentHighlightKind;
          return new vscode.DocumentHighlight(toRange(range), isDefinition ? Write : Read);
        }),
    }),

    languages.registerDocumentSymbolProvider('graph', {
      provideDocumentSymbols: async ({ uri }) =>
        (await documents.query('outline', uri))?.map(
          ({ name, detail, kind, range }) =>
            new vscode.DocumentSymbol(name, detail, SYMBOL_KINDS[kind], toRange(range), toRange(range)),
        ),
    }),

    languages.registerInlayHintsProvider('graph', {
      onDidChangeInlayHints: hintsChanged.event,
      async provideInlayHints({ uri }, range) {
        const hints = isOn('vertexNumbers') ? await documents.query('inlayHints', uri, fromRange(range)) : null;
        return hints?.map(({ position, label }) =>
          Object.assign(new vscode.InlayHint(toPosition(position), label), { paddingRight: true, uri }),
        );
      },
      async resolveInlayHint(hint: vscode.InlayHint & { uri: vscode.Uri }) {
        const markdown = await documents.query('lineHover', hint.uri, hint.position.line, isWritable(hint.uri));
        return Object.assign(hint, { tooltip: markdown === null ? undefined : withPinLinks(markdown) });
      },
    }),
    hintsChanged,
    // The editor keeps a hint's tooltip, which names a part.
    reports.onDidChange((uri) => editorOf(uri) && hintsChanged.fire()),
    onDidChangeSettings(() => hintsChanged.fire()),
  );
}

function withPinLinks(markdown: string): vscode.MarkdownString {
  const isTrusted = { enabledCommands: ['evenpart.pin', 'evenpart.unpin'] };
  return Object.assign(new vscode.MarkdownString(markdown), { isTrusted });
}
