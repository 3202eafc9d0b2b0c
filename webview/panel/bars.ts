import { scaleLinear, select } from 'd3';
import { formatWeight } from '../../src/report/numbers';
import type { GraphView } from '../../src/protocol/views';
import { element, showText } from '../dom';
import { paletteColour, type Theme } from '../draw/theme';
import { icon } from '../icons';
import { memo } from '../memo';
import { deviationsOf, formatDeviation, type PartDeviation } from '../model/figures';
import { givenName } from '../model/partNames';
import type { Shown } from '../model/shown';
import { describePart, inOneLine, partFault } from '../model/words';
import type { Controls, Widget } from './widget';

/** With more parts, only those furthest from their targets have a bar. */
const MOST_BARS = 256;

/** In percent. Without limits, a difference of one in a million should not fill the track. */
const LEAST_REACH = 1;

const MOVES: Partial<Record<string, number>> = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

/** A bar for each part, which spreads from its target, over the range that the limits allow. A click isolates the part. */
export function createBars({ commands }: Controls): Widget {
  const list = element('div', {
    class: 'bars',
    role: 'toolbar',
    'aria-label': 'Part sizes',
    'aria-orientation': 'vertical',
  });
  const [below, above] = [element('span'), element('span')];
  const axis = element('span', { class: 'axis' }, below, element('span', {}, 'target'), above);
  const rest = element('p', { class: 'quiet' });
  const section = element(
    'section',
    { class: 'sizes' },
    element('div', { class: 'scale quiet', 'aria-hidden': 'true' }, axis),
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
    const { measures, colours, kind } = shown;
    section.hidden = !measures;
    if (!measures) return;
    const { parts } = measures;
    const format = (part: number): string => formatWeight(parts[part].size, graph.weightDecimals);
    const rows = deviationsOf(graph, measures);
    const reach = reachOf(rows);
    const along = scaleLinear([-reach, reach], ['0%', '100%']).clamp(true);
    showText(below, `−${reach}%`);
    showText(above, `+${reach}%`);

    const worstFirst = Array.from(parts.keys()).sort(
      (a, b) => Math.abs(rows[b].deviation) - Math.abs(rows[a].deviation),
    );
    const listed = worstFirst.slice(0, MOST_BARS).sort((a, b) => a - b);
    const count = formatWeight(parts.length, 0);
    showText(
      rest,
      listed.length < parts.length
        ? `The ${listed.length} of ${count} parts that are furthest from their targets.`
        : null,
    );
    const longest = (text: (part: number) => string): number => Math.max(...listed.map((part) => text(part).length));
    const isLocked = (part: number): boolean =>
      kind !== 'trace' && kind !== 'comparison' && Boolean(graph.rules.lock?.includes(part));
    // The columns have the same width in every row, so all tracks are equal.
    select(section)
      .style('--size-digits', longest(format))
      .style(
        '--deviation-digits',
        longest((part) => formatDeviation(rows[part].deviation)),
      )
      .style(
        '--part-digits',
        Math.min(
          10,
          longest((part) => givenName(graph, part) ?? String(part)),
        ),
      )
      .style('--lock', listed.some(isLocked) ? 1 : 0);
    select(list)
      .classed(
        'limited',
        rows.some(({ least, most }) => (least ?? most) !== null),
      )
      .selectAll<HTMLElement, number>('button')
      .data(listed)
      .join((enter) => enter.append(createRow).attr('tabindex', (_, i) => (i === 0 ? 0 : -1)))
      .attr('aria-label', (part) => inOneLine(describePart(graph, shown, part)))
      .attr('title', (part) => inOneLine(describePart(graph, shown, part)))
      .attr(
        'aria-description',
        (part) => `${formatDeviation(rows[part].deviation)}${rows[part].isOutside ? ', outside the limits' : ''}`,
      )
      .attr('aria-pressed', (part) => part === chosen)
      .classed('faulty', (part) => partFault(shown, part) !== null)
      .classed('outside', (part) => rows[part].isOutside)
      .classed('locked', isLocked)
      .style('--part', (part) => paletteColour(theme, colours[part]))
      .style('--from', (part) => along(Math.min(0, rows[part].deviation)))
      .style('--to', (part) => along(Math.max(0, rows[part].deviation)))
      .style('--least', (part) => along(rows[part].least ?? -reach))
      .style('--most', (part) => along(rows[part].most ?? reach))
      .on('click', (_, part) => commands.choosePart(part))
      .call((row) => row.select('.swatch').text((part) => givenName(graph, part) ?? part))
      .call((row) => row.select('.deviation').text((part) => formatDeviation(rows[part].deviation)))
      .call((row) => row.select('.size').text(format));
  });

  return {
    element: section,
    update({ theme, tool, brushPart, isolated }, graph, shown) {
      draw(graph, shown, theme, tool === 'brush' || tool === 'lasso' ? brushPart : isolated);
    },
  };
}

/** The deviation at each end of the tracks: a round number with room for every bar and limit. */
function reachOf(rows: readonly PartDeviation[]): number {
  const furthest = (of: (row: PartDeviation) => number | null): number =>
    rows.reduce((most, row) => Math.max(most, Math.abs(of(row) ?? 0)), 0);
  const limit = Math.max(
    furthest(({ least }) => least),
    furthest(({ most }) => most),
  );
  const needed = Math.max(
    furthest(({ deviation }) => deviation),
    limit > 0 ? 1.15 * limit : LEAST_REACH,
  );
  const unit = 10 ** Math.floor(Math.log10(needed));
  const round = [1, 1.5, 2, 3, 4, 6, 8].find((step) => step * unit >= needed) ?? 10;
  return Number((round * unit).toPrecision(2));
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
  );
}
