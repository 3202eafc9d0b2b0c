// GML: nested lists of keys and values.
import { decodeHTMLStrict } from 'entities/decode';
import type { Draft } from '../draft/draft';
import { checkNesting, ImportError } from '../text/importError';
import { Scanner } from './scanner';

const GAP = /\s+|#[^\r\n]*/y;
/** A key, or a value without quotation marks. */
const WORD = /[^\s[\]"#]+/y;

export function readGml(text: string, draft: Draft): void {
  const scanner = new Scanner(text, GAP);
  let graphs = 0;
  while (!scanner.atEnd) {
    draft.at = scanner.offset;
    const key = scanner.match(WORD) ?? scanner.expected('a key');
    const isGraph = key.toLowerCase() === 'graph' && scanner.sees('[');
    if (isGraph && ++graphs === 1) readGraphList(scanner, draft);
    else readValue(scanner, key, new Map(), 1);
    if (graphs > 1) draft.noteFurtherGraphs();
  }
  if (graphs === 0) throw new ImportError('not-a-graph', 'This is not a GML graph: expected "graph [".', 0);
  draft.requireDeclarations();
}

function readGraphList(scanner: Scanner, draft: Draft): void {
  scanner.accept('[');
  while (!scanner.accept(']')) {
    draft.at = scanner.offset;
    const key = (scanner.match(WORD) ?? scanner.expected('a key or "]"')).toLowerCase();
    const values = new Map<string, string>();
    readValue(scanner, key, values, 2);
    const required = (name: string): string => {
      const value = values.get(name);
      if (value === undefined) throw new ImportError('not-a-graph', `Expected each ${key} to have "${name}".`);
      return value;
    };
    if (key === 'directed' && values.get(key) === '1') draft.directedness = 'directed';
    if (key === 'multigraph' && values.get(key) === '1') draft.repeats = 'parallel';
    if (key === 'edge') draft.edgeWith(draft.vertex(required('source')), draft.vertex(required('target')), values);
    if (key === 'node') {
      const v = draft.declare(required('id'));
      for (const [name, value] of values) if (name !== 'id') draft.set(v, name, value);
    }
  }
}

/** Puts a value into `values`, or all those of a list. Of the lists within a node, only `graphics` means anything here. */
function readValue(scanner: Scanner, key: string, values: Map<string, string>, depth: number): void {
  if (!scanner.accept('[')) {
    const value = scanner.sees('"')
      ? readString(scanner)
      : (scanner.match(WORD) ?? scanner.expected('a number, a string or "["'));
    // NetworkX writes a list, such as a position, by repeating its key.
    const earlier = values.get(key);
    values.set(key, earlier === undefined ? value : `${earlier},${value}`);
    return;
  }
  checkNesting(depth);
  const inner = depth <= 2 ? values : new Map<string, string>();
  while (!scanner.accept(']'))
    readValue(scanner, scanner.match(WORD) ?? scanner.expected('a key or "]"'), inner, depth + 1);
  if (key === 'graphics' && inner.has('x')) values.set('pos', [inner.get('x'), inner.get('y')].join(','));
}

function readString(scanner: Scanner): string {
  const { text, offset } = scanner;
  const end = text.indexOf('"', offset + 1);
  if (end < 0) scanner.unclosed('string');
  scanner.moveTo(end + 1);
  return decodeHTMLStrict(text.slice(offset + 1, end));
}
