import type { Body } from '../body';
import { takeCensus } from '../detection/census';
import { contentEnd, nextContent, nextLine } from '../../text/characters';
import { type FindingLog, suggestion } from '../findings';
import { EdgeCollector, type EdgeSpelling } from '../common/edgeCollector';
import { nameEnd, normalName } from '../../text/names';
import type { Source, Span } from '../../text/source';
import { commentOut, removeContent, replace } from '../../text/splice';
import { Attributes } from './attributes';
import { Statement } from './statement';

/** Several words, with none of the syntax's punctuation. */
const TITLE = /^(?!.*(--|->|\s[-–—]\s))[^\s"“=,;]+\s+[^"“=]+$/;
const LONGEST_TITLE = 200;
/** Parsing a line again for each of its faults must stay cheap. */
const LONGEST_FIXED_LINE = 2000;

export function readNamed(source: Source, log: FindingLog): Body | null {
  const { bytes } = source;
  const collector = new EdgeCollector(source, namedSpelling(source), log);
  const attributes = new Attributes(source, log);
  const statement = new Statement(source, log);
  const first = nextContent(bytes, 0);
  const title = findTitle(source, first);
  const start = title ? nextContent(bytes, nextLine(bytes, first)) : first;
  const unreported = new Statement(source);
  takeCensus(bytes, start, (at) => unreported.parse(at), Infinity, log);
  let top: Span | undefined;
  for (let at = start; at < bytes.length && !log.refusal;) {
    record(statement.parse(at), collector, attributes, log);
    top ??= { start: at, end: statement.end };
    at = nextContent(bytes, nextLine(bytes, statement.end));
  }

  if (log.refusal) return null;

  if (title) {
    const text = normalName(source.text(title));
    if ([text, ...text.split(/\s+/)].some((name) => collector.table.find(name) >= 0)) statement.parse(first);
    else {
      log.add('skipped-line', {
        span: title,
        severity: 'warning',
        message:
          'This line is taken as a title and skipped. Start it with #, or put it in quotation marks if it is a vertex.',
        fixes: [
          suggestion('Make it a comment', commentOut(source, first, '#')),
          suggestion('Make it a vertex', replace(title, `"${text}"`)),
        ],
      });
    }
  }
  return attributes.addTo(collector.finish(top ?? { start: 0, end: 0 }));
}

function findTitle(source: Source, start: number): Span | null {
  const span = { start, end: contentEnd(source.bytes, start) };
  const isFollowed = nextContent(source.bytes, nextLine(source.bytes, start)) < source.bytes.length;
  return isFollowed && span.end - start <= LONGEST_TITLE && TITLE.test(source.text(span)) ? span : null;
}

function record(statement: Statement, collector: EdgeCollector, attributes: Attributes, log: FindingLog): void {
  const { starts, ends, groupEnds } = statement;
  let first = 0;
  for (let i = 0; i < starts.length && !log.refusal; i++) first = collector.mention(starts.items[i], ends.items[i]) - i;
  if (log.refusal) return;

  if (groupEnds.length === 1) {
    for (let i = 0; i < starts.length; i++) collector.declare(first + i);
    if (statement.attributes.length === 0) return;
    attributes.readForVertices(
      statement,
      Array.from(starts.view(), (_, i) => collector.vertexOf(first + i)),
    );
    return;
  }
  const values = attributes.readForEdges(statement);
  for (let group = 1, from = first; group < groupEnds.length; group++) {
    const middle = first + groupEnds.items[group - 1];
    collector.connect(from, middle, first + groupEnds.items[group], values);
    from = middle;
  }
}

function namedSpelling(source: Source): EdgeSpelling {
  const { bytes } = source;
  let known: Statement | undefined;
  const statementAt = (offset: number) =>
    known && known.start <= offset && offset < known.end ? known : (known = Statement.around(source, offset));
  return {
    allowsBothWays: false,
    endOf: (start) => nameEnd(bytes, start),
    weightSpan: (start) => statementAt(start).attribute('weight')?.value ?? { start, end: start },
    removal(from, to, keepsVertex) {
      const statement = statementAt(to);
      const { starts, ends, groupEnds, isSound } = statement;
      if (!isSound || groupEnds.length !== 2 || groupEnds.items[0] !== 1 || statement.end - from > LONGEST_FIXED_LINE)
        return null;
      if (starts.length === 2) {
        return keepsVertex
          ? removeContent(source, statement)
          : replace({ start: ends.items[0], end: statement.end }, '');
      }
      const index = starts.view().indexOf(to);
      return replace(
        index === 1 ? { start: to, end: starts.items[2] } : { start: ends.items[index - 1], end: ends.items[index] },
        '',
      );
    },
  };
}
