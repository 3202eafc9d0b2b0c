// Reports what is wrong within the vertex lines, one problem for each mistake.
import { HYPHEN } from '../../text/characters';
import { type Code, type FindingLog, type Fix, type FindingDetails, safeFix, suggestion } from '../findings';
import { replace, type Splice } from '../../text/splice';
import { counted, listed } from '../../text/wording';
import { leadingWords } from './layout';
import { edgeTotal, Entry, entryTotal, type Pairing, unansweredBy } from './pairing';
import { type MetisSyntax, NO_ROW } from './syntax';

const MOST_NAMED = 8;

export class EntryFaults {
  /** Words that a report has accounted for. */
  private readonly explained: Uint8Array;

  constructor(
    private readonly syntax: MetisSyntax,
    private readonly pairing: Pairing,
    private readonly log: FindingLog,
  ) {
    this.explained = new Uint8Array(pairing.kinds.length);
  }

  report(): void {
    const { n } = this.syntax;
    for (let v = 0; v < n; v++) this.reportBrokenLine(v);
    for (let v = 0; v < n; v++) this.reportSlip(v);
    for (let v = 0; v < n; v++) {
      this.reportOneWay(v);
      for (let word = this.syntax.firstNeighbour(v); word < this.syntax.endWord(v); word += this.syntax.step) {
        if (this.isFaulty(word) && this.pairing.kinds[word] !== Entry.OneWay) this.reportStray(v, word);
      }
    }
  }

  /** Whether the word is on a line that has lost a word, or answers one that is, so that its weight means little. */
  isExplained(word: number): boolean {
    return this.explained[word] === 1;
  }

  private isFaulty(word: number): boolean {
    return this.pairing.kinds[word] !== Entry.Answered && !this.explained[word];
  }

  /** The words that list v without an answer, and are yet to be reported. */
  private lacking(v: number): number[] {
    const { unansweredOffsets } = this.pairing;
    if (unansweredOffsets[v] === unansweredOffsets[v + 1]) return [];
    return Array.from(unansweredBy(this.pairing, v)).filter((word) => !this.explained[word]);
  }

  private fix(make: typeof safeFix, title: string, splices: () => Splice[], lostEdges = 0): Fix {
    const { syntax, pairing } = this;
    // With other mistakes about, the right count is not known yet.
    const recount = () => (this.log.errorCount <= 1 ? syntax.recount(syntax.n, edgeTotal(pairing) - lostEdges) : []);
    return { ...make(title), splices, recount };
  }

  /** A line that is missing, or lacks a weight, so that nothing else about it can be judged. */
  private reportBrokenLine(v: number): void {
    const { syntax, pairing } = this;
    const [first, end] = [syntax.firstNeighbour(v), syntax.endWord(v)];
    const isMissing = syntax.rowOf[v] === NO_ROW;
    if (!isMissing && end >= first && (end - first) % syntax.step === 0) return;

    const lacking = this.lacking(v);
    for (const word of lacking) this.explained[word] = 1;
    if (isMissing) return;
    this.explained.fill(1, Math.min(first, end), end);
    if (end < first) {
      this.log.add('missing-weight', () => {
        const { hasSizes, weightCount } = syntax.layout;
        const wanted = [...(hasSizes ? ['a size'] : []), ...(weightCount > 0 ? [counted(weightCount, 'weight')] : [])];
        const words = () => syntax.defaultLeadingWords.slice(leadingWords(syntax.layout) - (first - end));
        return {
          span: syntax.lineSpan(v),
          message: `The line of vertex ${v + 1} is too short: the header's fmt says that it starts with ${listed(wanted, 'and')}.`,
          fixes: [
            this.fix(safeFix, 'Complete the line', () => [
              syntax.append(v, [...words(), ...lacking.map((word) => syntax.answerTo(word))]),
            ]),
          ],
        };
      });
      return;
    }

    this.log.add('missing-weight', () => {
      const last = end - 1;
      const entries = Array.from({ length: (end - first + 1) / 2 }, (_, i) => first + 2 * i);
      const answers = entries
        .filter((word) => pairing.kinds[word] === Entry.Answered)
        .map((word) => pairing.partners[word]);
      const agrees = (word: number) =>
        pairing.kinds[word] === Entry.Answered &&
        syntax.text(word + 1) === syntax.edgeWeightText(pairing.partners[word]);
      if (entries.slice(0, -1).every(agrees) && syntax.targets[last] >= 0) {
        const weight = syntax.edgeWeightText(pairing.kinds[last] === Entry.Answered ? pairing.partners[last] : last);
        return {
          span: syntax.span(last),
          message: `The neighbour ${syntax.text(last)} has no edge weight, and the header's fmt says that each has one.`,
          fixes: [this.fix(safeFix, `Add the weight ${weight}`, () => [syntax.append(v, [weight])])],
        };
      }
      const span = { start: syntax.span(first).start, end: syntax.span(last).end };
      const rebuilt = () => [...answers, ...lacking].sort((a, b) => a - b).map((word) => syntax.answerTo(word));
      return {
        span,
        message: `Vertex ${v + 1} has a number too few or too many: the header's fmt says that each neighbour is followed by an edge weight.`,
        fixes: [
          {
            ...safeFix("Rebuild the list from the neighbours' lines"),
            splices: () => [replace(span, rebuilt().join(' '))],
          },
        ],
      };
    });
  }

  /** A line with one wrong neighbour and one too few has had a number mistyped. */
  private reportSlip(v: number): void {
    const { syntax, pairing } = this;
    const lacking = this.lacking(v);
    if (lacking.length !== 1) return;
    const faulty: number[] = [];
    for (let word = syntax.firstNeighbour(v); word < syntax.endWord(v) && faulty.length < 2; word += syntax.step) {
      if (this.isFaulty(word)) faulty.push(word);
    }
    if (faulty.length !== 1) return;
    const [word, asker] = [faulty[0], lacking[0]];
    if (pairing.kinds[word] !== Entry.Unknown && entryTotal(pairing) !== 2 * (syntax.header.m ?? 0)) return;

    this.explained[word] = this.explained[asker] = 1;
    const meant = syntax.ownerOf(asker) + syntax.base;
    this.log.add(this.codeOf(word), () => ({
      span: syntax.span(word),
      severity: 'error',
      message: `${this.describe(v, word)} Did you mean ${meant}, which lists ${v + syntax.base}?`,
      related: [
        { span: syntax.span(asker), message: `Vertex ${meant} lists ${v + syntax.base}` },
        ...this.otherEnd(word),
      ],
      fixes: [safeFix(`Change to ${meant}`, replace(syntax.span(word), String(meant)))],
    }));
  }

  private reportOneWay(v: number): void {
    const { syntax } = this;
    const words = this.lacking(v);
    if (words.length === 0) return;
    this.log.add('one-way-edge', () => {
      const number = v + syntax.base;
      const listers = words.slice(0, MOST_NAMED).map((word) => String(syntax.ownerOf(word) + syntax.base));
      const all = listed(
        words.length > MOST_NAMED ? [...listers, `${words.length - MOST_NAMED} more`] : listers,
        'and',
      );
      const others = words
        .slice(1, MOST_NAMED)
        .map((word) => ({ span: syntax.span(word), message: `Also lists ${number}` }));
      return {
        span: syntax.span(words[0]),
        message:
          words.length === 1
            ? `${this.describe(syntax.ownerOf(words[0]), words[0])} METIS lists each edge at both ends.`
            : `Vertices ${all} list ${number}, but vertex ${number} does not list them. METIS lists each edge at both ends.`,
        related: [...this.otherEnd(words[0]), ...others],
        fixes: [
          this.fix(safeFix, `Add ${all} to the line of vertex ${number}`, () => [
            syntax.append(
              v,
              words.map((word) => syntax.answerTo(word)),
            ),
          ]),
          this.fix(
            suggestion,
            `Remove ${number} from the ${words.length === 1 ? 'line of vertex' : 'lines of'} ${all}`,
            () => words.flatMap((word) => syntax.removeEntries([word])),
            words.length,
          ),
        ],
      };
    });
  }

  private reportStray(v: number, word: number): void {
    const { syntax, pairing } = this;
    const kind = pairing.kinds[word];
    const value = syntax.rows.values[word];
    // The header promises such a vertex, and the report on missing lines covers it.
    if (kind === Entry.Unknown && value >= syntax.base && value - syntax.base < (syntax.header.n ?? 0)) return;
    this.log.add(this.codeOf(word), () => ({
      span: syntax.span(word),
      message: this.describe(v, word) + (kind === Entry.Unknown ? '' : ' It is ignored here, but graphchk rejects it.'),
      related:
        kind === Entry.Repeat
          ? [{ span: syntax.span(pairing.partners[word]), message: 'First listed here' }]
          : undefined,
      fixes: [
        this.fix(safeFix, `Remove ${syntax.source.excerpt(syntax.span(word))}`, () => syntax.removeEntries([word])),
      ],
    }));
  }

  private otherEnd(word: number): NonNullable<FindingDetails['related']> {
    const { syntax } = this;
    if (this.pairing.kinds[word] !== Entry.OneWay) return [];
    const u = syntax.targets[word];
    return [{ span: syntax.lineSpan(u), message: `The line of vertex ${u + syntax.base}` }];
  }

  private codeOf(word: number): Code {
    const { syntax } = this;
    switch (this.pairing.kinds[word]) {
      case Entry.Loop:
        return 'self-loop';
      case Entry.Repeat:
        return 'repeated-edge';
      case Entry.OneWay:
        return 'one-way-edge';
      default: {
        const { start, end } = syntax.span(word);
        const digits = { start: syntax.source.bytes[start] === HYPHEN ? start + 1 : start, end };
        return syntax.source.wholeNumber(digits) >= 0 ? 'neighbour-out-of-range' : 'bad-number';
      }
    }
  }

  private describe(v: number, word: number): string {
    const { syntax } = this;
    const [own, other] = [v + syntax.base, syntax.rows.values[word]];
    const found = syntax.source.excerpt(syntax.span(word));
    switch (this.codeOf(word)) {
      case 'self-loop':
        return `Vertex ${own} lists itself.`;
      case 'repeated-edge':
        return `Vertex ${own} lists ${other} more than once.`;
      case 'one-way-edge':
        return `Vertex ${own} lists ${other}, but vertex ${other} does not list ${own}.`;
      case 'bad-number':
        return `Expected the number of a neighbour of vertex ${own}, but found ${found}.`;
      default:
        return `There is no vertex ${found.slice(1, -1)}: vertices run from ${syntax.base} to ${syntax.n + syntax.base - 1}.`;
    }
  }
}
