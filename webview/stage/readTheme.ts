import type { ThemeKind } from '../../src/report/colours';
import { PAPER, type Theme } from '../draw/theme';

/** The theme that VS Code has put on the page. */
export function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const variable = (name: string, fallback: string): string =>
    style.getPropertyValue(`--vscode-${name}`).trim() || fallback;
  const kinds: Partial<Record<string, ThemeKind>> = {
    'vscode-dark': 'dark',
    'vscode-high-contrast': 'highContrast',
    'vscode-high-contrast-light': 'highContrastLight',
  };
  return {
    kind: kinds[document.body.dataset.vscodeThemeKind ?? ''] ?? 'light',
    background: variable('editor-background', PAPER.background),
    foreground: variable('editor-foreground', PAPER.foreground),
    focus: variable('focusBorder', PAPER.focus),
    error: variable('editorError-foreground', PAPER.error),
    font: variable('font-family', PAPER.font),
  };
}
