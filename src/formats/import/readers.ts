// The reader of each format, which fills a draft with nodes, edges and their attributes.
import { constants } from 'node:buffer';
import { basename } from 'node:path';
import type { ReadingOptions } from '../../problem/readingOptions';
import { isBinaryGmsh } from '../detection/detect';
import { FORMATS, type ImportFormat, splitFileName } from '../detection/formats';
import { readCoordinates } from '../dialects/coordinates';
import { Draft } from '../draft/draft';
import { noteEncoding, readText } from '../draft/encoding';
import { isMapFormat, type MapFile, type MapFormat } from '../maps/mapFormats';
import { readDimacs } from '../networks/dimacs';
import { readDot } from '../networks/dot';
import { readEdgeList } from '../networks/edgeList';
import { readEpanet } from '../networks/epanet';
import { readGal } from '../networks/gal';
import { readGml } from '../networks/gml';
import { readGraphml } from '../networks/graphml';
import { readJson } from '../networks/json';
import { readMatpower } from '../networks/matpower';
import { readMatrixMarket } from '../networks/matrixMarket';
import { readGmsh } from '../networks/meshes/gmsh';
import { readMetisMesh } from '../networks/meshes/metisMesh';
import { readGraphTable, type TableKind } from '../tables/graphTable';
import { hasGraphTitles, readMapTable } from '../tables/mapTable';
import { chooseSheet } from '../tables/sheets';
import type { Sheet } from '../tables/table';
import { decodeUtf8 } from '../text/bytes';
import type { Diagnostic, Position } from '../text/diagnostic';
import { ImportError } from '../text/importError';
import { checkLineCount, linesOf } from '../text/lines';
import { Source } from '../text/source';
import { mentioned } from '../text/wording';
import { draftMap, draftMapTable } from './draftMap';

export interface InputFile extends MapFile {
  /** For a workbook. */
  readonly sheets?: readonly Sheet[];
}

/** A file on its way into a draft. */
export class Reading {
  readonly draft: Draft;
  /** The position of a place in the reader's unit, which is the line unless the reader says otherwise. */
  locate = (at: number): Position => ({ line: at, character: 0 });

  constructor(
    private readonly format: ImportFormat,
    readonly file: InputFile,
    options: ReadingOptions,
  ) {
    this.draft = new Draft(options);
    this.draft.label = FORMATS[format].label;
  }

  /** Only a map has to wait, for its readers to load. */
  fillDraft(): void | Promise<void> {
    const { format, file, draft } = this;
    return isMapFormat(format) ? draftMap(format, file, draft) : READERS[format](this);
  }

  located({ at, ...note }: Omit<Diagnostic, 'range'> & { readonly at: number }): Diagnostic {
    const position = this.locate(at);
    return { ...note, range: { start: position, end: position } };
  }

  utf8(bytes = this.file.bytes): Uint8Array {
    const text = readText(bytes, this.draft.options.encoding);
    if (text.utf8.includes(0)) throw new ImportError('not-a-graph', `The file is binary, not ${this.draft.label}.`);
    checkLineCount(text.utf8);
    noteEncoding(this.draft, text);
    return text.utf8;
  }
}

type Reader = (reading: Reading) => void | Promise<void>;

const READERS: Record<Exclude<ImportFormat, MapFormat>, Reader> = {
  json: textReader(readJson),
  graphml: textReader(readGraphml),
  gml: textReader(readGml),
  dot: textReader(readDot),
  'matrix-market': lineReader(readMatrixMarket),
  dimacs: lineReader(readDimacs),
  'edge-table': tableReader('any'),
  'edge-list': readListAndPositions,
  'adjacency-list': tableReader('list'),
  'adjacency-matrix': tableReader('matrix'),
  points: tableReader('points'),
  gal: lineReader(readGal),
  matpower: lineReader(readMatpower),
  epanet: lineReader(readEpanet),
  'metis-mesh': lineReader(readMetisMesh),
  gmsh(reading) {
    const isBinary = isBinaryGmsh(reading.file.bytes);
    const bytes = isBinary ? reading.file.bytes : reading.utf8();
    const lineAt = (offset: number) => (isBinary ? 0 : new Source(bytes).position(Math.min(offset, bytes.length)).line);
    reading.locate = (offset) => ({ line: lineAt(offset), character: 0 });
    readGmsh(bytes, reading.draft);
  },
};

function tableReader(kind: TableKind | 'points'): Reader {
  return (reading) => {
    const { draft, file } = reading;
    const sheets = file.sheets ?? [{ name: null, bytes: file.bytes }];
    const sheet = chooseSheet(basename(file.name), sheets, draft, ({ bytes }) => Number(hasGraphTitles(bytes)));
    if (sheets.length > 1)
      draft.note(
        'chosen-sheet',
        'information',
        `The sheet ${mentioned(sheet.name ?? '')} was read; --sheet chooses another.`,
        0,
      );
    const bytes = reading.utf8(sheet.bytes);
    const map = kind === 'list' || kind === 'matrix' ? null : readMapTable(bytes, draft, kind === 'points');
    if (map) return draftMapTable(map, draft);
    if (kind === 'points')
      throw new ImportError(
        'not-a-graph',
        'The table has no column of shapes, and no pair of positions. Name them with --coordinates.',
        0,
      );
    readGraphTable(bytes, draft, kind);
    return undefined;
  };
}

/** As in a `.graph`, a `.xyz` beside the list gives the positions. */
function readListAndPositions(reading: Reading): void {
  const { draft, file } = reading;
  const source = new Source(reading.utf8());
  reading.locate = (offset) => source.position(offset);
  readEdgeList(source, draft);
  // Under other names, the ids 1 to n have always been written out in partition files.
  draft.guessesNames = FORMATS['edge-list'].extensions.includes(splitFileName(file.name).extension);
  const xyz = file.beside('xyz');
  if (!xyz) return;
  const { coordinates, depths, fault } = readCoordinates(xyz, { n: draft.n, vertexNamed: (name) => draft.find(name) });
  [draft.coordinates, draft.depths] = [coordinates, depths];
  if (coordinates) draft.position = 'the .xyz file';
  if (fault !== null) draft.note('bad-coordinates', 'warning', `The .xyz file beside this one is faulty: ${fault}.`, 0);
}

function lineReader(read: (lines: Iterable<string>, draft: Draft) => void): Reader {
  return (reading) => read(linesOf(reading.utf8(), reading.draft), reading.draft);
}

function textReader(read: (text: string, draft: Draft) => void): Reader {
  return (reading) => {
    const bytes = reading.utf8();
    if (bytes.length > constants.MAX_STRING_LENGTH)
      throw new ImportError(
        'limit-exceeded',
        'The file is too large; the limit for JSON, GraphML, GML and DOT is 512 MB.',
      );
    const text = decodeUtf8(bytes);
    reading.locate = (offset) => {
      const before = new Source(text.slice(0, offset));
      return before.position(before.bytes.length);
    };
    read(text, reading.draft);
  };
}
