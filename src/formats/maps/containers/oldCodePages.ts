// The code pages of DOS and the Macintosh, most of which the platform's decoder lacks. Loaded only for one of them.
import iconv from 'iconv-lite';

export function oldDecoder(name: string): ((bytes: Uint8Array) => string) | null {
  return iconv.encodingExists(name) ? (bytes) => iconv.decode(bytes, name) : null;
}
