import { lineStart } from '../../formats/text/characters';
import { directiveLine, DIRECTIVES, KEYWORDS } from '../../formats/dialects/directives/directives';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { ATTRIBUTES } from '../../formats/dialects/named/attributes';
import { normalName, quoteName } from '../../formats/text/names';
import type { Position, Range } from '../../formats/text/diagnostic';
import { counted } from '../../formats/text/wording';
import { degree } from '../../graph/graph';
import { directiveValues } from './directiveValues';

export interface Completion {
  readonly label: string;
  /** What replaces the range. */
  readonly text: string;
  readonly kind: 'vertex' | 'directive' | 'keyword';
  readonly detail: string;
  readonly range: Range;
}

const MOST_NAMES = 200;
const LONGEST_LINE = 2000;
const LISTS_VERTICES = ['@pin', '@centre', '@center', '@together', '@apart'];
const QUOTED = /"(?:[^"\\]|\\.)*"/g;

/** Only those that fit what has been typed, so the editor must ask again after each key. */
export function completionsAt(file: GraphFile, position: Position): Completion[] {
  const { source, dialect } = file;
  const offset = source.offset(position);
  const start = lineStart(source.bytes, offset);
  if (offset - start > LONGEST_LINE) return [];
  const before = source.text({ start, end: offset });
  const replacing = (typed: string, following = 0): Range => ({
    start: { ...position, character: position.character - typed.length },
    end: { ...position, character: position.character + following },
  });

  const directive = /^([\s%#]*)(@[a-z-]*)(?:\s+(.*))?$/i.exec(before);
  const [marks, word, values] = [directive?.[1] ?? '', directive?.[2].toLowerCase(), directive?.at(3)];
  if (word !== undefined && values === undefined) {
    const isUseful = (keyword: string) => dialect === 'metis' || (keyword !== 'name' && keyword !== 'decimals');
    return KEYWORDS.filter(isUseful).map((keyword) => ({
      label: `@${keyword}`,
      text: marks.trim() === '' ? directiveLine(dialect, `@${keyword} `) : `@${keyword} `,
      kind: 'directive',
      detail: DIRECTIVES[keyword].meaning,
      range: replacing(word),
    }));
  }
  if (word !== undefined && !LISTS_VERTICES.includes(word)) {
    const offered = directiveValues(file, word.slice(1), values ?? '');
    return offered.values.map((value) => ({ ...value, kind: 'keyword', range: replacing(offered.typed) }));
  }
  if (word === undefined && dialect === 'metis') return [];

  // With closed quotations masked, the punctuation that is left belongs to the syntax.
  const masked = (values ?? before).replace(QUOTED, (name) => '_'.repeat(name.length));
  const typed = /"[^]*$/.exec(masked)?.[0] ?? /(?:(?!--)[^\s,;=])*$/.exec(masked.replace(/^[^]*--/, ''))?.[0] ?? '';
  const context = masked.slice(0, masked.length - typed.length);
  if (/[#%]/.test(context) || (!typed.startsWith('"') && /[#%]/.test(typed)) || /=\s*(\S*,\s*)?$/.test(context))
    return [];
  const prefix = before.slice(before.length - typed.length);

  const followsName = context.trim() !== '' && !/(--|,)\s*$/.test(context);
  if (followsName && word !== undefined) return [];
  if (followsName && dialect === 'named') {
    const keys = Object.entries(ATTRIBUTES).filter(([key]) => key === 'weight' || !context.includes('--'));
    return keys.map(([key, detail]) => ({
      label: `${key}=`,
      text: `${key}=`,
      kind: 'keyword',
      detail,
      range: replacing(prefix),
    }));
  }
  const isClosed = typed.startsWith('"') && source.text({ start: offset, end: offset + 1 }) === '"';
  return namesFor(file, position, prefix, replacing(prefix, Number(isClosed)));
}

function namesFor({ names, graph, map }: GraphFile, position: Position, typed: string, range: Range): Completion[] {
  // The word being typed is itself a vertex, and no use as a suggestion.
  const here = map.mentionAt(position)?.vertex;
  const own = here !== undefined && map.wordsOf(here, 2).length < 2 ? here : -1;
  const wanted = normalName(typed.replace(/^"|"$/g, '')).toLowerCase();
  const [starting, containing]: number[][] = [[], []];
  for (let v = 0; names && v < names.length && starting.length < MOST_NAMES; v++) {
    const at = v === own ? -1 : names[v].toLowerCase().indexOf(wanted);
    if (at === 0) starting.push(v);
    else if (at > 0 && containing.length < MOST_NAMES) containing.push(v);
  }
  return [...starting, ...containing].slice(0, MOST_NAMES).map((v) => {
    const name = names?.[v] ?? '';
    return {
      label: name,
      text: quoteName(name),
      kind: 'vertex',
      detail: counted(degree(graph, v), 'neighbour'),
      range,
    };
  });
}
