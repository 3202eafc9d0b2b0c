// The readers of other programs' formats. The build keeps this module and its parsers in a file of their own.
import { constants } from 'node:buffer';
import { decodeUtf8 } from '../text/bytes';
import { toUtf8 } from '../text/decode';
import type { Position, Diagnostic } from '../text/diagnostic';
import { Source } from '../text/source';
import { readDimacs } from '../networks/dimacs';
import { readDot } from '../networks/dot';
import { Draft } from './draft';
import { readEdgeTable } from '../tables/edgeTable';
import { FORMATS, type ImportFormat, type Imported } from './formats';
import { readGml } from '../networks/gml';
import { readGraphml } from '../networks/graphml';
import { ImportError } from './importError';
import { readJson } from '../networks/json';
import { linesOf } from './lines';
import { readMatrixMarket } from '../networks/matrixMarket';
import { finishDraft } from './finishDraft';
import { chooseWeight, weightChoices } from './weights';

interface Reader {
  read(bytes: Uint8Array, draft: Draft): void;
  /** The position of a place in the reader's unit. */
  locate(bytes: Uint8Array, at: number): Position;
}

const READERS: Record<ImportFormat, Reader> = {
  json: textReader(readJson),
  graphml: textReader(readGraphml),
  gml: textReader(readGml),
  dot: textReader(readDot),
  'matrix-market': lineReader(readMatrixMarket),
  dimacs: lineReader(readDimacs),
  'edge-table': lineReader(readEdgeTable),
};

/** `weight` names the vertex attribute to balance. */
export function importAs(format: ImportFormat, input: Uint8Array, weight?: string): Imported {
  const bytes = toUtf8(input).utf8;
  const reader = READERS[format];
  const draft = new Draft();
  const located = ({ at, ...diagnostic }: Omit<Diagnostic, 'range'> & { at: number }): Diagnostic => {
    const position = reader.locate(bytes, at);
    return { ...diagnostic, range: { start: position, end: position } };
  };
  let weights: string[] = [];
  try {
    if (bytes.includes(0)) throw new ImportError('not-a-graph', `The file is binary, not ${FORMATS[format].label}.`);
    reader.read(bytes, draft);
    draft.at = 0;
    weights = weightChoices(draft);
    const chosen = chooseWeight(draft, weight, weights);
    const data = finishDraft(draft, chosen);
    const diagnostics = draft.notes.toSorted((a, b) => a.at - b.at).map(located);
    return { data, format: FORMATS[format].label, diagnostics, weights, weight: chosen ?? weight ?? null };
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    const { code, message, at = draft.at } = error;
    return {
      data: null,
      format: FORMATS[format].label,
      diagnostics: [located({ code, severity: 'error', message, at })],
      weights,
      weight: null,
    };
  }
}

function lineReader(read: (lines: Iterable<string>, draft: Draft) => void): Reader {
  return { read: (bytes, draft) => read(linesOf(bytes, draft), draft), locate: (_, line) => ({ line, character: 0 }) };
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
