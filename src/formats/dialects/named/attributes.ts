import type { Body } from '../body';
import { COMMA, skipBlanks, skipBlanksBack } from '../../text/characters';
import { coordinateAt, PositionList } from '../coordinates';
import { type Decimal, DecimalList, firstPastLimit } from '../../text/decimal';
import { type FindingLog, safeFix } from '../findings';
import { nameAt } from '../../text/names';
import type { EdgeValues } from '../common/edgeCollector';
import type { Source, Span } from '../../text/source';
import { replace } from '../../text/splice';
import { isSameDecimal, readWeight } from '../common/weights';
import { likelyMeant, listed } from '../../text/wording';
import type { KeyValue, Statement } from './statement';

export const ATTRIBUTES = {
  weight: 'the weight of a vertex, or of an edge in the cut',
  at: 'the position of a vertex: x,y with y pointing up',
  weights: 'several weights of a vertex, of which one is balanced',
  'metis-size': "METIS's vertex size, which is kept but not balanced",
  id: "an edge's own id, such as a pipe's",
  border: 'the length of the border that an edge stands for, for compactness',
} as const;

type Key = keyof typeof ATTRIBUTES;

const KEYS = Object.keys(ATTRIBUTES) as readonly Key[];
/** Each weight needs an array as long as the graph, even if only one vertex has it. */
const MOST_WEIGHTS = 64;

/** Reads the attributes of statements, and keeps those of vertices. */
export class Attributes {
  private readonly weights = [new DecimalList(1)];
  private readonly sizes = new DecimalList(1);
  private readonly positions = new PositionList();

  constructor(
    private readonly source: Source,
    private readonly log: FindingLog,
  ) {}

  /** What a statement gives its edges. */
  readForEdges(statement: Statement): EdgeValues {
    const { source, log } = this;
    const values: { weight: Decimal | null; id?: string; border?: number } = { weight: null };
    const given = new Set<Key>();
    for (const attribute of statement.attributes) {
      const key = this.keyOf(statement, attribute);
      if (!key) break;
      if (given.has(key) || !['weight', 'id', 'border'].includes(key)) {
        const message = given.has(key)
          ? `An edge has one ${key}.`
          : `An edge takes only weight=, id= and border=. Give ${key}= to a vertex on a line of its own.`;
        log.add('bad-attribute', { span: attribute.key, message });
        break;
      }
      given.add(key);
      if (key === 'id') values.id = nameAt(source.bytes, attribute.value);
      else if (key === 'border') values.border = this.readLength(attribute.value);
      else if (!(values.weight = readWeight(source, attribute.value, 'edge weight', log))) break;
    }
    return values;
  }

  readForVertices(statement: Statement, vertices: readonly number[]): void {
    for (const attribute of statement.attributes) {
      const key = this.keyOf(statement, attribute);
      const agrees = key && this.read(key, attribute.value, vertices);
      if (agrees === null) return;
      if (agrees) continue;
      this.log.add('conflicting-attribute', () => ({
        span: { start: attribute.key.start, end: attribute.value.end },
        message: `This vertex was already given another ${key === 'at' ? 'position' : key === 'metis-size' ? 'size' : 'weight'}. Keep one of the two.`,
      }));
    }
  }

  addTo(body: Body): Body {
    const { n } = body.graph;
    const weightDecimals = Math.max(...this.weights.map(({ decimals }) => decimals));
    const weights = this.weights.map((list) => list.scaled(n, weightDecimals));
    const metisSizes = this.sizes.isEmpty ? null : this.sizes.scaled(n);
    for (const column of metisSizes ? [...weights, metisSizes] : weights) {
      const past = firstPastLimit(column);
      if (past >= 0) this.log.refuseLimit('totalWeight', body.places.definitionOf(past));
    }
    const extras = weights.length > 1 || metisSizes ? { weights, balanced: 0, metisSizes } : undefined;
    return {
      ...body,
      graph: { ...body.graph, weights: weights[0] },
      weightDecimals,
      extras,
      ...this.positions.finish(n),
    };
  }

  private readLength(span: Span): number {
    const length = coordinateAt(this.source, span);
    if (!(length >= 0))
      this.log.add('bad-attribute', { span, message: 'Expected a length from 0 up, such as border=12.5.' });
    return length;
  }

  private keyOf(statement: Statement, attribute: KeyValue): Key | null {
    const word = statement.keyOf(attribute);
    const key = KEYS.find((known) => known === word);
    if (key) return key;
    this.log.add('unknown-attribute', () => {
      const meant = word === 'w' ? 'weight' : word === 'pos' ? 'at' : likelyMeant(word, KEYS);
      const advice = meant ? `Did you mean ${meant}?` : `The attributes are ${listed(KEYS, 'and')}.`;
      return {
        span: attribute.key,
        message: `${this.source.excerpt(attribute.key)} is not an attribute. ${advice}`,
        fixes: meant ? [safeFix(`Change to ${meant}`, replace(attribute.key, meant))] : [],
      };
    });
    return null;
  }

  /** Whether the value agrees with what the vertices had; null if it is faulty. */
  private read(key: Key, value: Span, vertices: readonly number[]): boolean | null {
    const { source, log } = this;
    if (key === 'id' || key === 'border') {
      log.add('bad-attribute', { span: value, message: `Only an edge takes ${key}=.` });
      return null;
    }
    if (key === 'at') {
      const position = this.items(value, 4).map((item) => coordinateAt(source, item));
      if ((position.length === 2 || position.length === 3) && position.every(Number.isFinite)) {
        return vertices.every((v) => this.positions.set(v, position));
      }
      log.add('bad-attribute', () => ({
        span: value,
        message: `Expected a position such as at=0.5,2, but found ${source.excerpt(value)}.`,
      }));
      return null;
    }

    const items = key === 'weights' ? this.items(value, MOST_WEIGHTS + 1) : [value];
    if (items.length > MOST_WEIGHTS) {
      log.add('bad-attribute', { span: value, message: `A vertex can have at most ${MOST_WEIGHTS} weights.` });
      return null;
    }
    let agrees = true;
    for (const [column, item] of items.entries()) {
      const weight = readWeight(source, item, key === 'metis-size' ? 'vertex size' : 'vertex weight', log);
      if (!weight) return null;
      const list = key === 'metis-size' ? this.sizes : (this.weights[column] ??= new DecimalList(1));
      for (const v of vertices) {
        if (!list.has(v)) list.set(v, weight.digits, weight.decimals);
        else agrees &&= isSameDecimal(weight, list.get(v));
      }
    }
    return agrees;
  }

  private items({ start, end }: Span, most: number): Span[] {
    const { bytes } = this.source;
    const items: Span[] = [];
    for (let from = start, at = start; at <= end && items.length < most; at++) {
      if (at < end && bytes[at] !== COMMA) continue;
      const first = Math.min(at, skipBlanks(bytes, from));
      items.push({ start: first, end: Math.max(first, skipBlanksBack(bytes, at)) });
      from = at + 1;
    }
    return items;
  }
}
