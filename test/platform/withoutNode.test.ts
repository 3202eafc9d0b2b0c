// The readers, bundled for a browser and run where there is no Buffer and no process.
import vm from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { writeGraph } from '../../src/formats/dialects/writeGraph';
import { CASES } from '../formats/cases';

const contents = `
  export { readGraph } from './src/formats/dialects/readGraph';
  export * from './src/formats/partitions/write';
  export { writeGraph } from './src/formats/dialects/writeGraph';`;
const { outputFiles } = buildSync({
  stdin: { contents, resolveDir: root },
  bundle: true,
  platform: 'browser',
  globalName: 'bundle',
  write: false,
});
const browser = vm.runInNewContext(`${outputFiles[0].text}; bundle`, { TextEncoder, TextDecoder });

/** As JSON, since arrays of two contexts are never equal. */
function outcome(host, input, options) {
  const file = host.readGraph(input, options);
  const { graph, names, coordinates, rules, pins, diagnostics, findings, dialect } = file;
  const fixes = findings.flatMap(({ fixes = [] }) =>
    fixes.map(({ splices }) => (typeof splices === 'function' ? splices() : splices)),
  );
  const isValid = diagnostics.every(({ severity }) => severity !== 'error');
  const written = isValid ? ['metis', 'named'].map((to) => Array.from(host.writeGraph(file, to))) : [];
  const mentions = Array.from({ length: Math.min(graph.n, 9) }, (_, v) => file.map.mentionsOf(v));
  return JSON.stringify({ graph, names, coordinates, rules, pins, diagnostics, dialect, fixes, written, mentions });
}

function expectSame(input, options?) {
  expect(outcome(browser, input, options)).toBe(outcome({ readGraph, writeGraph }, input, options));
}

test.each(Object.entries(CASES))('%s is found and fixed as in Node', (_, cases) => {
  for (const [marked, , , options] of cases) expectSame(marked.replace(/[«»]/g, '').replaceAll('/', '\n'), options);
});

const NAMED = '@parts 2\nZürich -- "Gene\u0300ve" -- 𝒜\n@pin Genève 1\n';

test.each([
  ['UTF-8', Buffer.from(NAMED)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${NAMED}`)],
  ['UTF-16', Buffer.from(`\ufeff${NAMED}`, 'utf16le')],
  ['Windows-1252', Buffer.from('Z\xfcrich -- \x8aibenik\n'.repeat(1000), 'latin1')],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from(NAMED), Buffer.from('# \xe9', 'latin1')])],
  ['UTF-8 that is cut short', Buffer.from('a -- é').subarray(0, -1)],
  ['a range of pins', Buffer.from('3 2\n2\n1 3\n2\n% @pin 1-2 0\n')],
  ["NetworkX's weights", Buffer.from("a b {'weight': 3}\nb c {'weight': 4}\n")],
])('%s is read as in Node', (_, bytes) => expectSame(Uint8Array.from(bytes)));
