import { concatBytes, encodeUtf8 } from '../text/bytes';

const CHUNK_LENGTH = 2 ** 20;

/** A large map is longer than the longest string. */
export function joinAsBytes(pieces: Iterable<string>): Uint8Array {
  const chunks: Uint8Array[] = [];
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHUNK_LENGTH) continue;
    chunks.push(encodeUtf8(text));
    text = '';
  }
  return concatBytes([...chunks, encodeUtf8(text)]);
}

/** A JSON list with an item on each line. */
export function* jsonLines(count: number, itemAt: (index: number) => unknown): Generator<string> {
  yield '[';
  for (let i = 0; i < count; i++) yield `${i === 0 ? '' : ','}\n${JSON.stringify(itemAt(i))}`;
  yield '\n]';
}
