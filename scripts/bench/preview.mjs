// Times the preview in real VS Code, in a browser without a GPU. Usage: node scripts/bench/preview.mjs [FOLDER]
import fs from 'node:fs';
import path from 'node:path';
import { PreviewDriver, SETTINGS } from '../../test/e2e/previewDriver.mjs';
import { wavyGrid, UTM_17 } from '../../test/maps/generatedMaps.mjs';
import { runCommand, start } from '../../test/support/rig.mjs';
import { named, shapefile } from '../lib/shapefile.mjs';
import { packageExtension } from '../package.mjs';
import { gridGraph, randomGraph, squareGrid } from './lib/generators.mjs';
import { folder, meshFile, saveGenerated } from './lib/graphs.mjs';
import { runCli } from './lib/programs.mjs';
import { median, printFigures } from './lib/report.mjs';
import { scratch } from './lib/scratch.mjs';

const TYPING_PAUSE_MS = 200;
const EDITS = 21;
const OPENINGS = 3;
const GESTURE_MS = 4000;

/** A grid of 1,000 named vertices, without coordinates. */
function typingText() {
  const { n, edges } = gridGraph(25, 40);
  const later = (v) => edges.filter(([u]) => u === v).map(([, u]) => `v${u}`);
  return Array.from({ length: n - 1 }, (_, v) => `v${v} -- ${later(v).join(', ')}\n`).join('');
}

/** Each is copied without its .xyz, so the preview has to lay it out. */
function graphsToOpen() {
  const mesh = folder && path.join(folder, 'mesh-4elt.graph');
  return [
    mesh && fs.existsSync(mesh) ? mesh : saveGenerated('grid', squareGrid(15_000)),
    saveGenerated('network', randomGraph(15_000, 7000)),
    meshFile('mdual', 260_000),
  ];
}

/** The files of a map of 100,000 polygons with 40 points each, as the import writes them. */
function mapFiles() {
  for (const [name, content] of Object.entries(named('cells', shapefile(wavyGrid(400, 250), UTM_17))))
    fs.writeFileSync(path.join(scratch, name), content);
  const { status, stderr } = runCli('convert', 'cells.shp', 'map.graph', '--weight', 'POP');
  if (status !== 0) throw new Error(stderr);
  const names = fs.readdirSync(scratch).filter((name) => name.startsWith('map.'));
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(scratch, name))]));
}

/** Runs in the browser. Notes in `window.seenAt` when the element's markup first matches. */
function watchFor(element, pattern) {
  window.seenAt = null;
  const observer = new MutationObserver(() => {
    if (!new RegExp(pattern, 's').test(element.innerHTML)) return;
    window.seenAt = Date.now();
    observer.disconnect();
  });
  observer.observe(element, { subtree: true, childList: true, characterData: true, attributes: true });
}

async function seenAt(locator) {
  for (;;) {
    const time = await locator.evaluate(() => window.seenAt);
    if (time) return time;
    await locator.page().waitForTimeout(100);
  }
}

/** Each edit adds a vertex to every part's share, so the status bar, which shows the diagnostic's figures, changes. */
async function timeTyping(preview) {
  const { page, frame } = preview;
  await preview.open('typing.graph');
  await preview.typeAtEnd('');
  await page.evaluate(() => document.addEventListener('input', () => (window.typedAt = Date.now()), true));
  const [statusBar, body] = [page.locator('.part.statusbar'), frame.locator('body')];
  const times = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    const n = 1000 + 4 * edit;
    const count = n.toLocaleString('en-US');
    await statusBar.evaluate(watchFor, `size ${n / 4},`);
    await body.evaluate(
      watchFor,
      `aria-busy="false".*<canvas[^>]*"${count} vertices.*${count} vertices in 4 parts need`,
    );
    await page.keyboard.insertText(`v${(edit * 211) % 1000} -- a${edit} -- b${edit} -- c${edit} -- d${edit}\n`);
    await page.waitForTimeout(1000);
    const done = Math.max(await seenAt(statusBar), await seenAt(body));
    times.push(done - (await page.evaluate(() => window.typedAt)) - TYPING_PAUSE_MS);
    await preview.settled();
  }
  return median(times);
}

/** From the click on Open Preview, in a file that has only just been opened, to a picture with its parts. */
async function timeOpening(preview, name) {
  const { page, frame } = preview;
  await preview.openText(name);
  await page.evaluate(() => document.addEventListener('click', () => (window.clickedAt = Date.now()), true));
  await runCommand(page, 'Evenpart: Open Preview');
  await frame.locator('canvas[aria-label*=" in "]').waitFor();
  const moments = await frame.locator('body').evaluate(() => {
    const entries = [performance.getEntriesByType('resource')[0], performance.getEntriesByName('first picture')[0]];
    return entries.map((entry) => performance.timeOrigin + entry.startTime);
  });
  const clickedAt = await page.evaluate(() => window.clickedAt);
  const [started, drawn] = moments.map((moment) => (moment - clickedAt) / 1000);
  return { started, drawn };
}

/** The frames in which the picture moved, in each second of a gesture that sends one event a frame. */
function framesPerSecond(preview, gesture) {
  return preview.surface.evaluate(
    async (surface, [kind, duration]) => {
      const box = surface.getBoundingClientRect();
      const centre = { clientX: box.width / 2, clientY: box.top + box.height / 2, bubbles: true, view: window };
      const start = performance.now();
      if (kind === 'pan') surface.dispatchEvent(new MouseEvent('mousedown', centre));
      let frames = 0;
      for (; performance.now() - start < duration; frames++) {
        const phase = (2 * Math.PI * (performance.now() - start)) / duration;
        const moved = { ...centre, clientX: centre.clientX + 150 * Math.sin(2 * phase) };
        if (kind === 'pan') surface.dispatchEvent(new MouseEvent('mousemove', moved));
        else surface.dispatchEvent(new WheelEvent('wheel', { ...centre, deltaY: -25 * Math.sin(phase) }));
        await new Promise(requestAnimationFrame);
      }
      surface.dispatchEvent(new MouseEvent('mouseup', centre));
      return (1000 * frames) / (performance.now() - start);
    },
    [gesture, GESTURE_MS],
  );
}

const graphs = graphsToOpen();
const files = { 'typing.graph': typingText(), ...mapFiles() };
const copyName = (file, copy) => `${copy}-${path.basename(file)}`;
for (const file of graphs) {
  for (let copy = 0; copy < OPENINGS; copy++) files[copyName(file, copy)] = fs.readFileSync(file);
}
const rig = await start({
  vsix: process.env.EVENPART_VSIX ?? (await packageExtension({ out: path.join(scratch, 'evenpart.vsix') })),
  files,
  viewport: { width: 1920, height: 1080 },
  settings: { ...SETTINGS, 'files.autoSave': 'onFocusChange', 'evenpart.typingPause': TYPING_PAUSE_MS },
});
try {
  const preview = new PreviewDriver(rig);
  const typing = await timeTyping(preview);
  const rows = [['end of the typing pause to result and picture, 1,000 vertices', `${typing} ms`]];
  const copiesOf = (file) => Array.from({ length: OPENINGS }, (_, copy) => copyName(file, copy));
  for (const [file, copies] of [...graphs.map((file) => [file, copiesOf(file)]), ['map.graph', ['map.graph']]]) {
    const times = [];
    for (const copy of copies) times.push(await timeOpening(preview, copy));
    await preview.settled();
    const what = `${path.basename(file, '.graph')} (${/^[\d,]+ vertices/.exec(await preview.picture())[0]})`;
    const [started, drawn] = ['started', 'drawn'].map((moment) => median(times.map((time) => time[moment])));
    const figure = `${drawn.toFixed(2)} s, of which ${started.toFixed(2)} s before VS Code starts our page`;
    rows.push([`first picture, ${what}`, figure]);
    for (const gesture of ['pan', 'zoom']) {
      const rate = await framesPerSecond(preview, gesture);
      rows.push([`${gesture}, ${what}`, `${rate.toFixed(0)} frames a second`]);
    }
  }
  const again = await timeOpening(preview, 'map.graph');
  rows.push(['first picture, the map opened again', `${again.drawn.toFixed(2)} s`]);
  printFigures(rows);
} finally {
  await rig.stop();
}
