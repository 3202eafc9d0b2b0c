// Works the preview as a user does. It needs no hook in the page: a vertex is found by the search field and its ring.
import fs from 'node:fs';
import path from 'node:path';
import { answer, openFile, pick, previewFrame, runCommand } from '../support/rig.mjs';

/** The text is read from disk, so it is saved as it changes. */
export const SETTINGS = {
  'files.autoSave': 'afterDelay',
  'files.autoSaveDelay': 50,
  'editor.quickSuggestions': { other: 'off' },
  'editor.autoClosingQuotes': 'never',
};

/** A named grid with coordinates. Its vertices are a1, a2 and so on along the top row, then b1. */
export function gridText(rows, columns, k) {
  const name = (row, column) => `${String.fromCharCode(97 + row)}${column + 1}`;
  const lines = [`@parts ${k}`];
  const each = (visit) => Array.from({ length: rows * columns }, (_, v) => visit(Math.floor(v / columns), v % columns));
  each((row, column) => lines.push(`${name(row, column)} at=${column},${rows - row}`));
  each((row, column) => {
    if (column + 1 < columns) lines.push(`${name(row, column)} -- ${name(row, column + 1)}`);
    if (row + 1 < rows) lines.push(`${name(row, column)} -- ${name(row + 1, column)}`);
  });
  return `${lines.join('\n')}\n`;
}

/** A square for each vertex of that grid, as GeoJSON. */
export function gridShapes(rows, columns) {
  const features = Array.from({ length: rows * columns }, (_, v) => {
    const [row, column] = [Math.floor(v / columns), v % columns];
    const corners = [
      [0, 0],
      [0, 1],
      [1, 1],
      [1, 0],
      [0, 0],
    ];
    const ring = corners.map(([across, down]) => [10 + (column + across) / 100, (rows - row - down) / 100]);
    const properties = { id: `${String.fromCharCode(97 + row)}${column + 1}` };
    return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
  return JSON.stringify({ type: 'FeatureCollection', features });
}

export class PreviewDriver {
  constructor({ page, ws }) {
    this.page = page;
    this.ws = ws;
    this.frame = previewFrame(page);
    this.surface = this.frame.getByRole('application');
  }

  /** Closes everything else first. */
  async openText(file) {
    this.file = file;
    await runCommand(this.page, 'View: Close All Editors');
    await this.page.locator('iframe.webview').waitFor({ state: 'detached' });
    await openFile(this.page, file);
  }

  async open(file) {
    await this.openText(file);
    await runCommand(this.page, 'Evenpart: Open Preview');
    await this.settled();
  }

  /** Waits until the search is over and the picture shows its result. */
  async settled() {
    const calm = 'body:has(progress[hidden]):has([aria-busy=false] canvas[aria-label*=" in "])';
    await this.frame.locator(calm).waitFor();
  }

  async drawn() {
    await this.frame.locator('[aria-busy=false] canvas[aria-label]').waitFor({ state: 'attached' });
  }

  button(name) {
    return this.frame.getByRole('button', { name, exact: true });
  }

  /** Takes an item of the View or the Export menu. */
  async choose(menu, item) {
    await this.button(menu).click();
    await this.button(item).click();
  }

  /** Compares the plan on screen with these. */
  async compareWith(...names) {
    await this.choose('View', 'Compare Plans…');
    for (const name of names) await this.page.locator('.quick-input-list .monaco-list-row', { hasText: name }).click();
    await this.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await this.frame.locator('.compared button').first().waitFor();
  }

  /** A figure's values in the comparison, one for each plan. */
  compared(figure) {
    return this.frame.locator(`.study tbody th:text-is("${figure}") ~ td`).allInnerTexts();
  }

  /** Gives the file's content. */
  async exportPicture(style, name) {
    await this.choose('Export', 'Export Picture…');
    await pick(this.page, style);
    await this.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).waitFor();
    await this.page.waitForFunction(() => /\.(svg|png)$/.test(document.querySelector('.quick-input-box input').value));
    await answer(this.page, path.join(this.ws, name));
    await this.page.locator('.statusbar-item', { hasText: `Exported ${name}` }).waitFor();
    return this.read(name);
  }

  combobox(name) {
    return this.frame.getByRole('combobox', { name });
  }

  /** `rule` is its name in the library. */
  async addRule(rule, name, text) {
    await this.combobox('Add a rule').selectOption(rule);
    await this.setRule(name, text);
  }

  /** Types into the field of a rule that is shown. */
  async setRule(name, text) {
    await this.frame.getByRole('textbox', { name: new RegExp(`^${name}`) }).fill(text);
    await this.page.keyboard.press('Enter');
  }

  textOf(selector) {
    return this.frame.locator(selector).innerText();
  }

  /** "12 vertices and 17 edges in 3 parts", as the canvas has it. */
  picture() {
    return this.frame.locator('canvas').getAttribute('aria-label');
  }

  /** "Part 0: size 4, 4 vertices" for each bar. */
  bars() {
    return this.frame.locator('.bars .row').evaluateAll((rows) => rows.map((row) => row.ariaLabel));
  }

  /** The canvas's pixels, to tell whether two pictures are the same. */
  async pixels() {
    await this.drawn();
    return this.frame.locator('canvas').evaluate((canvas) => canvas.toDataURL());
  }

  /** The middle of the selected vertex's ring, in the window. */
  async selectedSpot() {
    await this.drawn();
    const { x, y, width, height } = await this.frame.locator('.overlay .selected').boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** Selects a vertex by name, and gives its place in the window. */
  async find(name) {
    const field = this.frame.getByRole('textbox', { name: 'Find a vertex' });
    await field.fill('');
    await field.fill(name);
    // VS Code polls for a page's focus, and until it notices, a command acts on the text.
    await this.page.locator('.editor-group-container.active .tab.active', { hasText: 'Preview' }).waitFor();
    // On a map, the name follows that of the place.
    const title = this.frame.locator('.strip strong');
    await title
      .getByText(name, { exact: true })
      .or(title.getByText(`(${name})`))
      .waitFor({ state: 'attached' });
    return this.selectedSpot();
  }

  async findAll(...names) {
    const spots = [];
    for (const name of names) spots.push(await this.find(name));
    return spots;
  }

  async partOf(name) {
    await this.find(name);
    return Number(/part (\d+)/.exec(await this.frame.locator('.strip p').textContent())[1]);
  }

  /** Presses the pointer at the first spot and moves it through the others. */
  async press(first, ...rest) {
    await this.page.mouse.move(first.x, first.y);
    await this.page.mouse.down();
    for (const { x, y } of rest) await this.page.mouse.move(x, y, { steps: 3 });
  }

  async drag(...spots) {
    await this.press(...spots);
    await this.page.mouse.up();
  }

  click({ x, y }) {
    return this.page.mouse.click(x, y);
  }

  /** A click on a tab moves the focus between it and the text twice, and keys in between are lost. So it is a last resort. */
  async focusText() {
    const tab = this.page.locator('.tab', { hasText: this.file }).first();
    if ((await tab.getAttribute('aria-selected')) !== 'true') await tab.click();
    await tab.evaluate((own) =>
      own.closest('.editor-group-container').querySelector('.monaco-editor textarea').focus(),
    );
    await this.page.locator('.editor-group-container.active .monaco-editor.focused').waitFor();
  }

  async typeAtEnd(text) {
    await this.focusText();
    await this.page.keyboard.press('ControlOrMeta+End');
    await this.page.keyboard.insertText(text);
  }

  /** Null while there is no such file. */
  read(name = this.file) {
    const file = path.join(this.ws, name);
    return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : null;
  }
}
