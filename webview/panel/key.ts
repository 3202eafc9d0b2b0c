import { create, pathRound, select } from 'd3';
import { element } from '../dom';
import type { Highlight } from '../draw/scene';
import { traceMark } from '../draw/primitives';
import type { Theme } from '../draw/theme';
import { highlightStyle, SAMPLE_RADIUS } from '../draw/vertices';
import { highlightName } from '../model/words';
import type { Widget } from './widget';

/** Says what the rings and stars in the picture mean. */
export function createKey(): Widget {
  const key = element('ul', { class: 'key', 'aria-label': 'Key' });
  return {
    element: key,
    update(state, _, { highlights }) {
      select(key)
        .selectAll<HTMLElement, Highlight>('li')
        .data(state.view === 'graph' ? highlights : [])
        .join('li')
        .each(function (highlight) {
          this.replaceChildren(sample(highlight.kind, state.theme), highlightName(state, highlight));
        });
    },
  };
}

function sample(kind: Highlight['kind'], theme: Theme): SVGSVGElement {
  const { symbol, paint } = highlightStyle(kind, theme);
  const pen = pathRound(2);
  traceMark(pen, symbol, 0, 0, SAMPLE_RADIUS);
  const svg = create('svg').attr('viewBox', '-8 -8 16 16').attr('aria-hidden', 'true');
  svg
    .append('path')
    .attr('d', pen.toString())
    .attr('fill', paint.fill ?? 'none')
    .attr('stroke', paint.stroke ?? null)
    .attr('stroke-width', paint.width ?? null);
  return svg.node() as SVGSVGElement;
}
