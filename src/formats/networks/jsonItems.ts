// Walks a JSON text, and hands over the items of its long lists one by one.
import { printParseErrorCode, visit } from 'jsonc-parser';
import type { Draft, Value } from '../draft/draft';
import { checkNesting, ImportError } from '../text/importError';

export type Json = Value | boolean | null | Json[] | Map<string, Json>;

/** Cytoscape keeps its lists under this key. */
export const ELEMENTS = 'elements';
/** A float holds any number of this many characters exactly. */
const EXACT_LENGTH = 15;
const STRING_OR_NON_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity/g;

/** Python writes NaN and Infinity, which JSON lacks. They become empty strings, and every offset stays as it was. */
export function withoutNonNumbers(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(STRING_OR_NON_NUMBER, (found) => (found.startsWith('"') ? found : '""'.padEnd(found.length)));
}

/** Hands over each item of the outermost lists as it ends, so they are never all in memory. A bare list has no name. Gives what is left. */
export function forEachItem(text: string, draft: Draft, take: (list: string, item: Json) => void): Json {
  const open: { readonly value: Json[] | Map<string, Json>; readonly offset: number; key: string }[] = [];
  let top: Json = null;
  const add = (value: Json, offset: number): void => {
    const parent = open.at(-1);
    if (!parent) top = value;
    else if (parent.value instanceof Map) parent.value.set(parent.key, value);
    else if (
      open.length > (open[0].key === ELEMENTS && open[1].value instanceof Map ? 3 : 2) ||
      Array.isArray(open.at(-2)?.value)
    )
      parent.value.push(value);
    else {
      draft.at = offset;
      take(open.at(-2)?.key ?? '', value);
    }
  };
  const begin = (value: Json[] | Map<string, Json>, offset: number): void => {
    draft.at = offset;
    checkNesting(open.push({ value, offset, key: '' }));
  };
  const end = (): void => {
    const closed = open.pop();
    if (closed) add(closed.value, closed.offset);
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => begin(new Map(), offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: (offset) => (text[offset] === '}' ? end() : undefined),
      onArrayEnd: (offset) => (text[offset] === ']' ? end() : undefined),
      onObjectProperty: (key) => void (open[open.length - 1].key = key),
      onLiteralValue: (value: Json, offset, length) =>
        add(typeof value === 'number' && length > EXACT_LENGTH ? text.slice(offset, offset + length) : value, offset),
      onError(error, offset) {
        const cause = printParseErrorCode(error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        throw new ImportError(
          'bad-syntax',
          `This is not valid JSON: ${offset < text.length ? cause : 'it ends too soon'}.`,
          offset,
        );
      },
    },
    { allowTrailingComma: true },
  );
  return top;
}
