import { openDialect } from '../formats/import/opened';
import { READING, type ReadingOptions } from '../problem/readingOptions';
import { checkedOptions } from './checkOptions';
import { misuse } from './errors';
import { acceptInput, handleOf } from './input';
import type { Graph } from './types';

/** Reads the text of a `.graph` file, in any of its dialects. */
export function parse(text: string | Uint8Array, options: Pick<ReadingOptions, 'weight'> = {}): Graph {
  if (typeof text !== 'string' && !((text as unknown) instanceof Uint8Array))
    throw misuse('parse', 'the text of a .graph file', text);
  const reading = checkedOptions('parse', options, { weight: READING.weight });
  return handleOf(acceptInput(openDialect(text, reading), null));
}
