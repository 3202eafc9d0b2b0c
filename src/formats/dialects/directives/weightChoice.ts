// Chooses the vertex weight to balance: one of several in the file, or those of a .population file beside an edge list.
import type { Body } from '../body';
import { wordLines } from '../coordinates';
import { DecimalList, firstPastLimit, parseDecimal } from '../../text/decimal';
import { directiveLine, type Directives } from './directives';
import { type FindingLog, suggestion } from '../findings';
import type { Dialect } from '../../graphData';
import type { ReadOptions } from '../graphFile';
import { limitMessage } from '../../text/limits';
import { Source, type Span } from '../../text/source';
import { insertLines } from '../../text/splice';
import { counted, mentioned } from '../../text/wording';

const MOST_CHOICES_OFFERED = 4;

export function withChosenWeight(
  source: Source,
  dialect: Dialect,
  body: Body,
  directives: Directives,
  { weight, population, unreadable }: ReadOptions,
  log: FindingLog,
): Body {
  const choice = weight === undefined ? directives.weight?.value : String(weight).toLowerCase();
  const span = (weight === undefined ? directives.weight?.span : undefined) ?? body.places.top;
  const weights = body.extras?.weights ?? [body.graph.weights];
  const choose = (title: string, value: string) =>
    suggestion(title, insertLines(source, 0, [directiveLine(dialect, `@weight ${value}`)]));
  const hasPopulation = dialect === 'edges' && population !== undefined;

  if (choice === undefined) {
    if (weights.length > 1) {
      log.add('several-weights', {
        span,
        message: `Each vertex has ${weights.length} weights, and only the first is balanced. Choose another with @weight N or --weight N.`,
        fixes: weights.slice(0, MOST_CHOICES_OFFERED).map((_, i) => choose(`Balance weight ${i + 1}`, String(i + 1))),
      });
    } else if (hasPopulation) {
      log.add('unused-population', {
        span,
        message:
          'Every vertex weighs 1. To balance the .population file beside this one, add @weight population or pass --weight population.',
        fixes: [choose('Balance the population', 'population')],
      });
    }
    return body;
  }
  if (choice === 'population' && hasPopulation) return withPopulation(body, population, span, log);
  // A column is looked up once the table has been attached.
  if (directives.data && !/^\d+$/.test(choice)) return body;

  const balanced = /^\d+$/.test(choice) ? Number(choice) - 1 : -1;
  if (balanced >= 0 && balanced < weights.length) {
    return {
      ...body,
      graph: { ...body.graph, weights: weights[balanced] },
      extras: body.extras && { ...body.extras, balanced },
    };
  }
  const noPopulation = unreadable?.population
    ? `The .population file beside this one cannot be read: ${unreadable.population}.`
    : 'There is no .population file beside this one to take the weights from.';
  const message =
    choice === 'population' && dialect === 'edges'
      ? noPopulation
      : `There is no weight ${mentioned(String(weight ?? choice))}: each vertex has ${counted(weights.length, 'weight')}, known by number from 1.`;
  log.add('no-such-weight', { span, message });
  return body;
}

/** Lines of `id weight`, perhaps below a heading. */
function withPopulation(body: Body, input: Uint8Array | string, span: Span, log: FindingLog): Body {
  const source = new Source(input);
  const list = new DecimalList(0);
  const faulty = (message: string) => {
    log.add('bad-population', { span, message });
    return body;
  };
  for (const { start, words } of wordLines(source)) {
    const [v, weight] = [body.vertexNamed(words[0]), words.length === 2 ? parseDecimal(words[1]) : null];
    if (v < 0 && !weight && list.isEmpty) continue;
    const fault =
      !weight || weight.digits < 0
        ? 'should hold an id and a weight of 0 or more'
        : v < 0
          ? 'is for no vertex of this graph'
          : list.has(v)
            ? 'repeats a vertex'
            : null;
    if (fault !== null) return faulty(`Line ${source.position(start).line + 1} of the .population file ${fault}.`);
    if (weight) list.set(v, weight.digits, weight.decimals);
  }
  const missing = body.names?.find((_, v) => !list.has(v));
  if (missing !== undefined) return faulty(`The .population file has no line for ${mentioned(missing)}.`);
  const weights = list.scaled(body.graph.n);
  if (firstPastLimit(weights) >= 0) return faulty(limitMessage('totalWeight'));
  return { ...body, graph: { ...body.graph, weights }, weightDecimals: list.decimals };
}
