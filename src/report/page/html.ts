// HTML in which whatever is put into a template stays text, unless it is markup itself.
import { escaped } from '../picture/canvas';

/** In pieces, as a page of large maps may be longer than the longest string. */
export class Markup {
  constructor(readonly pieces: readonly string[]) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

export function markup(strings: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(strings.flatMap((text, i) => [text, ...piecesOf(values[i])]));
}

function piecesOf(content: Content): readonly string[] {
  if (content instanceof Markup) return content.pieces;
  if (content === false || content === null || content === undefined) return [];
  return typeof content === 'object' ? content.flatMap(piecesOf) : [escaped(String(content))];
}
