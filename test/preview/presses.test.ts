import { afterEach, expect, it, vi } from 'vitest';
import { movesCamera, opensContextMenu } from '../../webview/stage/presses';

const MAC = 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)';
const WINDOWS = 'Mozilla/5.0 (Windows NT 10.0; Win64; x64)';

afterEach(() => vi.unstubAllGlobals());

it.each([
  ['Ctrl+click on macOS', MAC, { button: 0, ctrlKey: true }, true],
  ['a plain click on macOS', MAC, { button: 0, ctrlKey: false }, false],
  ['Ctrl+click on Windows', WINDOWS, { button: 0, ctrlKey: true }, false],
  ['a right click', WINDOWS, { button: 2, ctrlKey: false }, true],
])('%s either opens the menu or starts a drag', (_, userAgent, press, opensMenu) => {
  vi.stubGlobal('navigator', { userAgent });
  expect(opensContextMenu(press)).toBe(opensMenu);
  expect(movesCamera({ ...press, type: 'mousedown' }, () => true)).toBe(!opensMenu);
});

it('a pinch on a Mac trackpad zooms, whatever the tool', () => {
  vi.stubGlobal('navigator', { userAgent: MAC });
  expect(movesCamera({ type: 'wheel', button: 0, ctrlKey: true }, () => false)).toBe(true);
});
