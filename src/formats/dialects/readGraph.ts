import { withChosenWeight } from './directives/weightChoice';
import type { Body } from './body';
import { readCoordinates } from './coordinates';
import { type Detection, detectDialect } from './detection/detect';
import { declareDialect, type Directives, directiveSpan } from './directives/directives';
import { readEdges } from './edges/read';
import { FindingLog, safeFix, suggestion, toDiagnostic } from './findings';
import { describeBinary, describeForeignText } from './detection/foreign';
import type { Dialect } from '../graphData';
import { describeDialect, type GraphFile, type ReadOptions, type Syntax } from './graphFile';
import { HYPHEN } from '../text/characters';
import { LIMITS } from '../text/limits';
import { readMetis } from './metis/read';
import { readNamed } from './named/read';
import { readPins } from './directives/pins';
import { readDirectives } from './directives/readDirectives';
import { readVertexSets, rulesOfLines, type VertexLine } from './directives/vertexLists';
import { findSlashComments, refuseMergeConflict, reportSlashComments, withoutSlashComments } from './strayMarks';
import { Source, type Span } from '../text/source';
import { SourceMap, type VertexWord } from './sourceMap';

const DIAGNOSTICS_PER_CODE = 100;
const START_SPAN: Span = { start: 0, end: 0 };

const NO_BODY: Body = {
  graph: {
    n: 0,
    offsets: new Int32Array(1),
    neighbours: new Int32Array(),
    weights: new Float64Array(),
    edgeWeights: null,
  },
  names: null,
  coordinates: null,
  weightDecimals: 0,
  edgeWeightDecimals: 0,
  places: {
    top: START_SPAN,
    starts: new Int32Array(),
    vertices: () => new Int32Array(),
    endOf: (start) => start,
    definitionOf: () => START_SPAN,
    lineStarts: null,
  },
  vertexNamed: () => -1,
};

/** Reads a `.graph` file of any dialect. Whatever is wrong with it comes back as problems. */
export function readGraph(input: string | Uint8Array, options: ReadOptions = {}): GraphFile {
  if (input.length > LIMITS.fileBytes) return oversizedFile(options);
  const log = new FindingLog(options.diagnosticsPerCode ?? DIAGNOSTICS_PER_CODE);
  const binary = describeBinary(input);
  if (binary === null) return read(new Source(input, options.encoding), options, log);
  log.refuse('foreign-format', { span: START_SPAN, message: binary });
  return read(new Source(''), options, log);
}

/** The refusal of a file past the limit, which need not be read for that. */
export function oversizedFile(options: ReadOptions): GraphFile {
  const log = new FindingLog(1);
  log.refuseLimit('fileBytes', START_SPAN);
  return read(new Source(''), options, log);
}

function read(typed: Source, options: ReadOptions, log: FindingLog): GraphFile {
  refuseMergeConflict(typed, log);
  const slashComments = findSlashComments(typed);
  const source = withoutSlashComments(typed, slashComments);
  const directives = readDirectives(source, log);
  const declared = options.dialect ?? directives.format?.value;
  const foreign = declared ? null : describeForeignText(source);
  if (foreign !== null) log.refuse('foreign-format', { span: source.restOfLine(0, 80), message: foreign });
  const nul = source.bytes.indexOf(0);
  if (nul >= 0) {
    const message =
      'This is a NUL byte, which no text holds: the file is binary or damaged. Remove it, or export the graph again.';
    log.refuse('foreign-format', { span: { start: nul, end: nul + 1 }, message });
  }
  const detection = declared ? { dialect: declared } : detectDialect(source);
  const { dialect } = detection;

  const parsed = log.refusal ? null : readBody(source, detection, directives, log);
  const syntax = parsed && !log.refusal ? parsed.syntax : null;
  let body = parsed && syntax ? withChosenWeight(source, dialect, parsed.body, directives, options, log) : NO_BODY;
  if (detection.rival) reportRival(source, dialect, detection.rival, body.places.top, log);
  if (options.xyz !== undefined && dialect !== 'named' && !log.hasErrors)
    body = withCoordinates(body, dialect, options.xyz, log);
  if (options.unreadable?.xyz && dialect !== 'named') {
    const message = `The .xyz file beside this one cannot be read: ${options.unreadable.xyz}.`;
    log.add('bad-coordinates', { span: body.places.top, message });
  }
  const lists = { source, dialect, body, log };
  const { pins, pinLines } = readPins(lists, directives.all);
  const setLines = readVertexSets(lists, directives.all);
  reportSlashComments(slashComments, dialect, log);

  const partsLine = directives.all.find(({ keyword }) => keyword === 'parts');
  const top = partsLine ? directiveSpan(source, partsLine) : body.places.top;
  const findings = log.finish();
  return {
    ...body,
    dialect,
    rules: { ...directives.rules, ...rulesOfLines(setLines) },
    pins,
    diagnostics: findings.map((finding) => toDiagnostic(source, finding)),
    findings,
    map: new SourceMap(source, body.places, vertexWords(source, [...pinLines, ...setLines], syntax), top),
    source: typed,
    syntax,
    directives,
    pinLines,
    setLines,
    options,
  };
}

function readBody(
  source: Source,
  { dialect, hasCountLine = false }: Detection,
  directives: Directives,
  log: FindingLog,
): { body: Body; syntax: Syntax } | null {
  if (dialect === 'metis') return readMetis(source, directives, log);
  if (dialect === 'edges') return readEdges(source, hasCountLine, log);
  const body = readNamed(source, log);
  return body && { body, syntax: { dialect } };
}

function reportRival(source: Source, dialect: Dialect, rival: Dialect, span: Span, log: FindingLog): void {
  const [ours, theirs] = [describeDialect({ dialect }), describeDialect({ dialect: rival })];
  const settle = (choice: Dialect, make = suggestion) =>
    make(`Read it as ${describeDialect({ dialect: choice })}: add @format ${choice}`, declareDialect(source, choice));
  if (log.hasErrors) log.amendFirstError(`If this file is ${theirs}, add @format ${rival}.`, settle(rival));
  else {
    log.add('ambiguous-dialect', {
      span,
      message: `This file is read as ${ours}, but it could also be ${rival === 'metis' ? 'an unfinished METIS file' : theirs}. Add @format ${dialect} or @format ${rival} to settle it.`,
      fixes: [settle(dialect, dialect === 'metis' ? safeFix : suggestion), settle(rival)],
    });
  }
}

function withCoordinates(body: Body, dialect: Dialect, xyz: Uint8Array | string, log: FindingLog): Body {
  const { fault, ...positions } = readCoordinates(xyz, {
    n: body.graph.n,
    vertexNamed: dialect === 'edges' ? body.vertexNamed : null,
  });
  if (fault !== null) {
    const outcome = positions.coordinates ? 'leaves some vertices without a position' : 'is ignored';
    log.add('bad-coordinates', {
      span: body.places.top,
      message: `The .xyz file beside this one ${outcome}: ${fault}.`,
    });
  }
  return { ...body, ...positions };
}

/** The words in directives that stand for vertices: each listed one, both ends of a range, and each `@name`. */
function vertexWords(source: Source, lines: readonly VertexLine[], syntax: Syntax | null): VertexWord[] {
  const listed = lines.flatMap(({ words }) =>
    words.flatMap(({ start, end, first, last }) => {
      if (first === last) return [{ start, end, vertex: first }];
      const dash = source.bytes.indexOf(HYPHEN, start);
      return [
        { start, end: dash, vertex: first },
        { start: dash + 1, end, vertex: last },
      ];
    }),
  );
  const named =
    syntax?.dialect === 'metis' ? Array.from(syntax.nameWords, ([vertex, span]) => ({ ...span, vertex })) : [];
  return [...listed, ...named].sort((a, b) => a.start - b.start);
}
