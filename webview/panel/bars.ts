import { scaleLinear, select } from 'd3';
import { deviationOf } from '../../src/problem/constraints/sums';
import type { GraphView } from '../../src/protocol/views';
import { formatAmount, formatDeviation, formatDeviations, formatWeight } from '../../src/report/numbers';
import type { Load } from '../../src/report/parts';
import type { PlanScore } from '../../src/report/score/types';
import { element, showText } from '../dom';
import { paletteColour, type Theme } from '../draw/theme';
import { icon } from '../icons';
import { memo } from '../memo';
import { partColumnsOf, sizeLoads, worstDeviation } from '../model/figures';
import { inOrderOfLabels } from '../model/partNames';
import type { Shown } from '../model/shown';
import { describePart, inOneLine, partFault } from '../model/words';
import { choiceField, setChoices } from './fields';
import type { Controls, Widget } from './widget';

/** With more parts, only those furthest from their targets have a bar. */
const MOST_BARS = 256;

/** In percent. Without limits, a difference of one in a million should not fill the track. */
const LEAST_REACH = 1;

const SIZE = 'Size';

const MOVES: Partial<Record<string, number>> = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

/** One weight of every part. */
interface Series {
  readonly name: string;
  readonly loads: readonly Load[];
  readonly decimals: number;
  /** In percent. */
  readonly tolerance: number | undefined;
}

/** A bar for each part, which spreads from its target, over the range that the limits allow. A click isolates the part. */
export function createBars({ store, commands }: Controls): Widget {
  const tabs = element('div', { class: 'tabs', role: 'group', 'aria-label': 'Weight that the bars show' });
  const list = element('div', {
    class: 'bars',
    role: 'toolbar',
    'aria-label': 'Parts',
    'aria-orientation': 'vertical',
  });
  const [below, above] = [element('span'), element('span')];
  const axis = element('span', { class: 'axis', 'aria-hidden': 'true' }, below, element('span', {}, 'target'), above);
  const heading = choiceField((partColumn) => store.change({ partColumn }));
  heading.ariaLabel = 'Figure in the last column';
  const scale = element('div', { class: 'scale quiet' }, axis, heading);
  const rest = element('p', { class: 'quiet' });
  const section = element('section', { class: 'sizes' }, tabs, scale, list, rest);
  moveByArrows(list);

  function drawTabs(all: readonly Series[], chosen: Series): void {
    select(tabs)
      .property('hidden', all.length < 2)
      .selectAll<HTMLElement, Series>('button')
      .data(all)
      .join('button')
      .attr('aria-pressed', (series) => series === chosen)
      .classed('outside', ({ loads }) => loads.some(({ isWithin }) => !isWithin))
      .text(({ name, loads }) => `${name} ${formatDeviation(worstDeviation(loads))}`)
      .on('click', (_, series) => store.change({ barWeight: all.indexOf(series) }));
  }

  function drawRows(
    graph: GraphView,
    shown: Shown,
    { loads, tolerance }: Series,
    last: readonly string[],
    theme: Theme,
    chosen: number | null,
  ): void {
    const ranges = loads.map(allowedRange);
    const reach = reachOf(loads);
    const along = scaleLinear([-reach, reach], ['0%', '100%']).clamp(true);
    // The figures stand at the tolerance, unless a bar far beyond it leaves no room there.
    const marked = tolerance !== undefined && tolerance > 0.55 * reach && tolerance <= reach ? tolerance : reach;
    showText(below, `−${marked}%`);
    showText(above, `+${marked}%`);
    const worstFirst = Array.from(loads.keys()).sort(
      (a, b) => Math.abs(loads[b].deviation) - Math.abs(loads[a].deviation),
    );
    const listed = inOrderOfLabels(shown, worstFirst.slice(0, MOST_BARS));
    const remark = `The ${listed.length} of ${formatWeight(loads.length, 0)} parts that are furthest from their targets.`;
    showText(rest, listed.length < loads.length ? remark : null);

    const name = (part: number): string => shown.labels.at(part) ?? String(part);
    const deviations = formatDeviations(loads.map((load) => load.deviation));
    const deviation = (part: number): string => deviations[part];
    const amount = (part: number): string => last[part];
    const longest = (text: (part: number) => string): number => Math.max(...listed.map((part) => text(part).length));
    const isStudy = shown.kind === 'trace' || shown.kind === 'comparison';
    const isLocked = (part: number): boolean => !isStudy && Boolean(graph.rules.lock?.includes(part));
    // The columns have the same width in every row, so all tracks are equal.
    select(section)
      .style('--marked', along(-marked))
      .style('--size-digits', longest(amount))
      .style('--deviation-digits', longest(deviation))
      .style('--part-digits', Math.min(9, longest(name)))
      .style('--ticks', shown.ticks ? longest((part) => shown.ticks?.[part] ?? '') : 0)
      .style('--lock', Number(listed.some(isLocked)));
    select(list)
      .classed('limited', loads[0].limits !== null)
      .selectAll<HTMLElement, number>('button')
      .data(listed)
      .join((enter) => enter.append(createRow).attr('tabindex', (_, i) => (i === 0 ? 0 : -1)))
      .attr('aria-label', (part) => inOneLine(describePart(graph, shown, part)))
      .attr(
        'title',
        (part) => `${inOneLine(describePart(graph, shown, part))}${loads[part].isWithin ? '' : ', outside the limits'}`,
      )
      .attr('aria-pressed', (part) => part === chosen)
      .classed('faulty', (part) => partFault(shown, part) !== null)
      .classed('outside', (part) => !loads[part].isWithin)
      .classed('locked', isLocked)
      .style('--part', (part) => paletteColour(theme, shown.colours[part]))
      .style('--from', (part) => along(Math.min(0, loads[part].deviation)))
      .style('--to', (part) => along(Math.max(0, loads[part].deviation)))
      .style('--least', (part) => along(ranges[part][0]))
      .style('--most', (part) => along(ranges[part][1]))
      .on('click', (_, part) => commands.choosePart(part))
      .call((rows) => rows.select('.swatch').text(name))
      .call((rows) => rows.select('.deviation').text(deviation))
      .call((rows) => rows.select('.size').text(amount))
      .call((rows) => rows.select('.ticks').text((part) => shown.ticks?.[part] ?? ''));
  }

  /** Gives the texts of the column that is chosen. */
  function drawHeading({ score }: Shown, { name, loads, decimals }: Series, chosen: string | null): readonly string[] {
    const amounts = { name, texts: loads.map(({ amount }) => formatAmount(amount, decimals)), isLeading: true };
    const all = [...(score && name === SIZE ? partColumnsOf(score) : []), amounts];
    const column = all.find((one) => one.name === chosen) ?? all.find(({ isLeading }) => isLeading) ?? amounts;
    setChoices(
      heading,
      all.map((one) => [one.name, one.name]),
      column.name,
    );
    heading.disabled = all.length === 1;
    heading.title = column.name;
    return column.texts;
  }

  const draw = memo(
    (graph: GraphView, shown: Shown, weight: number, column: string | null, theme: Theme, chosen: number | null) => {
      section.hidden = !shown.measures;
      if (!shown.measures) return;
      // The paper's algorithms know no limits.
      const rules = shown.kind === 'trace' ? {} : graph.rules;
      const size = {
        name: SIZE,
        loads: sizeLoads(graph, rules, shown.measures),
        decimals: graph.weightDecimals,
        tolerance: rules.tolerance,
      };
      const all = [size, ...(shown.score ? furtherSeries(graph, shown.score) : [])];
      const series = all.at(weight) ?? size;
      drawTabs(all, series);
      drawRows(graph, shown, series, drawHeading(shown, series, column), theme, chosen);
    },
  );

  return {
    element: section,
    update({ barWeight, partColumn, theme, tool, brushPart, isolated }, graph, shown) {
      draw(graph, shown, barWeight, partColumn, theme, tool === 'brush' || tool === 'lasso' ? brushPart : isolated);
    },
  };
}

function furtherSeries({ rules }: GraphView, { parts }: PlanScore): Series[] {
  return parts[0].weights.map(({ name, decimals }, i) => ({
    name,
    decimals,
    tolerance: rules.balance?.at(i)?.tolerance,
    loads: parts.map(({ weights }) => weights[i]),
  }));
}

/** As deviations. A side without a limit is at 0 or at the total weight, far off the track. */
function allowedRange({ limits, target }: Load): [least: number, most: number] {
  return limits ? [deviationOf(limits.least, target), deviationOf(limits.most, target)] : [-Infinity, Infinity];
}

/** The deviation at each end of the tracks: a round number with room for every bar, and for the nearer limit. */
function reachOf(loads: readonly Load[]): number {
  const limit = loads.reduce((most, load) => Math.max(most, Math.min(...allowedRange(load).map(Math.abs))), 0);
  const needed = Math.max(Math.abs(worstDeviation(loads)), limit > 0 && limit < 100 ? 1.15 * limit : LEAST_REACH);
  const unit = 10 ** Math.floor(Math.log10(needed));
  const round = [1, 1.5, 2, 3, 4, 6, 8].find((step) => step * unit >= needed) ?? 10;
  return Number((round * unit).toPrecision(2));
}

/** The list is one stop for the Tab key, and the arrows move within it. */
function moveByArrows(list: HTMLElement): void {
  list.addEventListener('keydown', (event) => {
    const rows = [...list.querySelectorAll('button')];
    const from = rows.findIndex((row) => row === event.target);
    const to = rows.at((from + (MOVES[event.key] ?? 0)) % rows.length);
    if (!to || to === event.target) return;
    event.preventDefault();
    for (const row of rows) row.tabIndex = row === to ? 0 : -1;
    to.focus();
  });
}

function createRow(): HTMLElement {
  const span = (name: string, ...children: Node[]): HTMLElement => element('span', { class: name }, ...children);
  return element(
    'button',
    { class: 'row' },
    span('swatch'),
    icon('lock'),
    span('track', span('fill')),
    span('deviation'),
    span('size'),
    span('ticks'),
  );
}
