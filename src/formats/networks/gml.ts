// GML: nested lists of keys and values.
import type { Draft } from '../import/draft';
import { checkNesting, ImportError } from '../import/importError';
import { Scanner } from './scanner';

const GAP = /\s+|#[^\r\n]*/y;
const KEY = /[^\s[\]"#]+/y;
const BARE_VALUE = /(?:[+\-.\d]|nan\b|inf\b)[^\s[\]"#]*/iy;
const ENTITY = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|(amp|quot|lt|gt|apos));/gi;
const NAMED_ENTITIES: Record<string, string> = { amp: '&', quot: '"', lt: '<', gt: '>', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;

export function readGml(text: string, draft: Draft): void {
  const scanner = new Scanner(text, GAP);
  let graphs = 0;
  while (!scanner.atEnd) {
    draft.at = scanner.offset;
    const key = scanner.match(KEY) ?? scanner.expected('a key');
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
    const key = (scanner.match(KEY) ?? scanner.expected('a key or "]"')).toLowerCase();
    const values = new Map<string, string>();
    readValue(scanner, key, values, 2);
    const required = (name: string): string => {
      const value = values.get(name);
      if (value === undefined) throw new ImportError('not-a-graph', `Expected each ${key} to have "${name}".`);
      return value;
    };
    if (key === 'directed' && values.get(key) === '1') draft.directedness = 'directed';
    if (key === 'edge')
      draft.edge(draft.vertex(required('source')), draft.vertex(required('target')), draft.edgeWeightAmong(values));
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
      : (scanner.match(BARE_VALUE) ?? scanner.expected('a number, a string or "["'));
    // NetworkX writes a list, such as a position, by repeating its key.
    const earlier = values.get(key);
    values.set(key, earlier === undefined ? value : `${earlier},${value}`);
    return;
  }
  checkNesting(depth);
  const inner = depth <= 2 ? values : new Map<string, string>();
  while (!scanner.accept(']'))
    readValue(scanner, scanner.match(KEY) ?? scanner.expected('a key or "]"'), inner, depth + 1);
  if (key === 'graphics' && inner.has('x')) values.set('pos', [inner.get('x'), inner.get('y')].join(','));
}

function readString(scanner: Scanner): string {
  const { text, offset } = scanner;
  const end = text.indexOf('"', offset + 1);
  if (end < 0) scanner.unclosed('string');
  scanner.moveTo(end + 1);
  return text.slice(offset + 1, end).replace(ENTITY, (entity, decimal?: string, hex?: string, name?: string) => {
    if (name) return NAMED_ENTITIES[name.toLowerCase()];
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : entity;
  });
}
