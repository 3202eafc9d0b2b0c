// The reader of each format.
import { constants } from 'node:buffer';
import { readDimacs } from '../networks/dimacs';
import { readDot } from '../networks/dot';
import { readEpanet } from '../networks/epanet';
import { readGal } from '../networks/gal';
import { readGml } from '../networks/gml';
import { readGraphml } from '../networks/graphml';
import { readJson } from '../networks/json';
import { readMatpower } from '../networks/matpower';
import { readMatrixMarket } from '../networks/matrixMarket';
import { readGmsh } from '../networks/meshes/gmsh';
import { readMetisMesh } from '../networks/meshes/metisMesh';
import { readGraphTable } from '../tables/graphTable';
import { decodeUtf8 } from '../text/bytes';
import type { Position } from '../text/diagnostic';
import { Source } from '../text/source';
import { isBinaryGmsh } from '../detection/detect';
import type { Draft } from '../draft/draft';
import type { NetworkFormat } from '../detection/formats';
import { ImportError } from '../text/importError';
import { linesOf } from '../text/lines';

interface Reader {
  read(bytes: Uint8Array, draft: Draft): void;
  /** The position of a place in the reader's unit. */
  locate(bytes: Uint8Array, at: number): Position;
  /** Whether this file is in a binary form of the format, which is read as it is. */
  readonly takesBinary?: (bytes: Uint8Array) => boolean;
}

export const READERS: Record<NetworkFormat, Reader> = {
  json: textReader(readJson),
  graphml: textReader(readGraphml),
  gml: textReader(readGml),
  dot: textReader(readDot),
  'matrix-market': lineReader(readMatrixMarket),
  dimacs: lineReader(readDimacs),
  'edge-table': byteReader((bytes, draft) => readGraphTable(bytes, draft, 'any')),
  'adjacency-list': byteReader((bytes, draft) => readGraphTable(bytes, draft, 'list')),
  'adjacency-matrix': byteReader((bytes, draft) => readGraphTable(bytes, draft, 'matrix')),
  gal: lineReader(readGal),
  matpower: lineReader(readMatpower),
  epanet: lineReader(readEpanet),
  'metis-mesh': lineReader(readMetisMesh),
  gmsh: {
    read: readGmsh,
    locate: (bytes, offset) =>
      atLine(isBinaryGmsh(bytes) ? 0 : new Source(bytes).position(Math.min(offset, bytes.length)).line),
    takesBinary: isBinaryGmsh,
  },
};

export function atLine(line: number): Position {
  return { line, character: 0 };
}

function byteReader(read: Reader['read']): Reader {
  return { read, locate: (_, line) => atLine(line) };
}

function lineReader(read: (lines: Iterable<string>, draft: Draft) => void): Reader {
  return byteReader((bytes, draft) => read(linesOf(bytes, draft), draft));
}

function textReader(read: (text: string, draft: Draft) => void): Reader {
  return {
    read(bytes, draft) {
      if (bytes.length > constants.MAX_STRING_LENGTH) {
        throw new ImportError(
          'limit-exceeded',
          'The file is too large; the limit for JSON, GraphML, GML and DOT is 512 MB.',
        );
      }
      read(decodeUtf8(bytes), draft);
    },
    locate(bytes, offset) {
      // A UTF-16 code unit takes at most three bytes.
      const before = new Source(decodeUtf8(bytes, 0, 3 * offset).slice(0, offset));
      return before.position(before.bytes.length);
    },
  };
}
