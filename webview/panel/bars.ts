import { scaleLinear, select } from 'd3';
import { totalWeight } from '../../src/graph/graph';
import { formatWeight } from '../../src/report/numbers';
import type { GraphView } from '../../src/protocol/views';
import { element, showText } from '../dom';
import { paletteColour, type Theme } from '../draw/theme';
import { memo } from '../memo';
import type { Shown } from '../model/shown';
import { describePart, inOneLine, partFault } from '../model/words';
import type { Controls, Widget } from './widget';

/** With more parts, only the heaviest have a bar. */
const MOST_BARS = 256;

const MOVES: Partial<Record<string, number>> = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

/** A bar for each part, against the average and the lower bound. A click isolates the part. */
export function createBars({ commands }: Controls): Widget {
  const list = element('div', {
    class: 'bars',
    role: 'toolbar',
    'aria-label': 'Part sizes',
    'aria-orientation': 'vertical',
  });
  const average = element('span', { class: 'average' });
  const bound = element('span', { class: 'bound' });
  const rest = element('p', { class: 'quiet' });
  const section = element(
    'section',
    { class: 'sizes' },
    element('div', { class: 'scale quiet' }, average, bound),
    list,
    rest,
  );

  // The list is one stop for the Tab key, and the arrows move within it.
  list.addEventListener('keydown', (event) => {
    const rows = [...list.querySelectorAll('button')];
    const from = rows.findIndex((row) => row === event.target);
    const to = rows.at((from + (MOVES[event.key] ?? 0)) % rows.length);
    if (!to || to === event.target) return;
    event.preventDefault();
    for (const row of rows) row.tabIndex = row === to ? 0 : -1;
    to.focus();
  });

  const draw = memo((graph: GraphView, shown: Shown, theme: Theme, chosen: number | null) => {
    const { measures, lowerBound, colours } = shown;
    section.hidden = !measures;
    if (!measures) return;
    const { parts } = measures;
    const format = (size: number): string => formatWeight(size, graph.weightDecimals);
    const mean = totalWeight(graph.graph) / parts.length;
    const share = scaleLinear([0, 1.03 * Math.max(measures.size, lowerBound ?? 0, mean) || 1], ['0%', '100%']);
    const isWhole = Number.isInteger(mean) || mean > 1e4;
    showText(
      average,
      `average ${isWhole ? format(Math.round(mean)) : formatWeight(Math.round(10 * mean), graph.weightDecimals + 1)}`,
    );
    showText(bound, lowerBound === null ? null : `lower bound ${format(lowerBound)}`);

    const heaviestFirst = Array.from(parts.keys()).sort((a, b) => parts[b].size - parts[a].size);
    const listed = heaviestFirst.slice(0, MOST_BARS).sort((a, b) => a - b);
    showText(rest, listed.length < parts.length ? `The ${listed.length} heaviest of ${parts.length} parts.` : null);
    select(list)
      .classed('many', parts.length > 12)
      .classed('unbounded', lowerBound === null)
      .style('--average', share(mean))
      .style('--bound', share(lowerBound ?? 0))
      .style('--digits', Math.max(...listed.map((part) => format(parts[part].size).length)))
      .style('--part-digits', String(parts.length - 1).length)
      .selectAll<HTMLElement, number>('button')
      .data(listed)
      .join((enter) => enter.append(createRow).attr('tabindex', (_, i) => (i === 0 ? 0 : -1)))
      .attr('aria-label', (part) => inOneLine(describePart(graph, shown, part)))
      .attr('title', (part) => inOneLine(describePart(graph, shown, part)))
      .attr('aria-pressed', (part) => part === chosen)
      .classed('faulty', (part) => partFault(shown, part) !== null)
      .classed('heaviest', (part) => parts[part].size === measures.size)
      .style('--part', (part) => paletteColour(theme, colours[part]))
      .style('--size', (part) => share(parts[part].size))
      .on('click', (_, part) => commands.choosePart(part))
      .call((rows) => rows.select('.swatch').text((part) => part))
      .call((rows) => rows.select('.size').text((part) => format(parts[part].size)));
  });

  return {
    element: section,
    update({ theme, tool, brushPart, isolated }, graph, shown) {
      draw(graph, shown, theme, tool === 'brush' || tool === 'lasso' ? brushPart : isolated);
    },
  };
}

function createRow(): HTMLElement {
  const span = (name: string, ...children: Node[]): HTMLElement => element('span', { class: name }, ...children);
  return element('button', { class: 'row' }, span('swatch'), span('track', span('fill')), span('size'));
}
