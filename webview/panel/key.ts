import { create, pathRound } from 'd3';
import { element } from '../dom';
import { linkStyle, markedEdgeStyle } from '../draw/edges';
import { areaStyle, highlightSample } from '../draw/mapPicture';
import type { Highlight } from '../draw/scene';
import { traceMark, type Paint } from '../draw/primitives';
import type { Theme } from '../draw/theme';
import { SAMPLE_RADIUS } from '../draw/vertices';
import { boundingBox, type Positions } from '../geometry';
import { memo } from '../memo';
import { shadeLegend } from '../map/shading';
import type { Placer } from '../place/placer';
import { sceneOf } from '../stage/composer';
import type { Widget } from './widget';

/** Says what the rings, stars, links and shades in the picture mean. */
export function createKey(placer: Placer): Widget {
  const key = element('ul', { class: 'key', 'aria-label': 'Key' });
  const line = (...children: (Node | string)[]): HTMLElement => element('li', {}, ...children);
  return {
    element: key,
    update(state, graph, { highlights, areas, markedEdges }) {
      const { theme, view } = state;
      const scene = placer.placed?.graph === graph ? sceneOf(state, placer.placed) : null;
      const shading = scene?.shading ?? null;
      const shades = (shading ? shadeLegend(shading, theme) : []).map(({ text, colour }) =>
        colour ? line(drawn('M-6,-6h12v12h-12z', { fill: colour }), text) : line(text),
      );
      key.hidden = view !== 'graph';
      key.classList.toggle('shaded', shading !== null);
      if (shading && placer.placed) key.classList.toggle('left', isEmptierOnTheLeft(placer.placed.positions));
      key.replaceChildren(
        ...(shading ? [line(element('strong', {}, shading.column)), ...shades] : []),
        ...(graph.links.length > 0 ? [line(drawn('M-8,0H8', linkStyle(theme)), 'link between islands')] : []),
        ...(markedEdges ? [line(drawn('M-8,0H8', markedEdgeStyle(theme)), markedEdges.label)] : []),
        ...(areas ? [line(drawn('M-5,-5h10v10h-10z', areaStyle(theme)), areas.label)] : []),
        ...highlights.map((highlight) => line(...sample(highlight, Boolean(scene?.shapes), theme))),
      );
    },
  };
}

/** Of the two lower corners of the picture. */
const isEmptierOnTheLeft = memo((positions: Positions): boolean => {
  const { left, top, right, bottom } = boundingBox(positions);
  let balance = 0;
  for (let i = 0; i < positions.length; i += 2) {
    const across = (positions[i] - left) / (right - left);
    if (positions[i + 1] > top + 0.7 * (bottom - top)) balance += Number(across > 0.75) - Number(across < 0.25);
  }
  return balance > 0;
});

function sample(highlight: Highlight, isMap: boolean, theme: Theme): [SVGSVGElement, string] {
  const { symbol, paint, text } = highlightSample(highlight, isMap, theme);
  const pen = pathRound(2);
  traceMark(pen, symbol, 0, 0, SAMPLE_RADIUS);
  return [drawn(pen.toString(), paint), text];
}

function drawn(path: string, paint: Paint): SVGSVGElement {
  const svg = create('svg').attr('viewBox', '-8 -8 16 16').attr('aria-hidden', 'true');
  svg
    .append('path')
    .attr('d', path)
    .attr('stroke-dasharray', paint.dash?.join(' ') ?? null)
    .attr('opacity', paint.opacity ?? null)
    .attr('fill', paint.fill ?? 'none')
    .attr('stroke', paint.stroke ?? null)
    .attr('stroke-width', paint.width ?? null);
  return svg.node() as SVGSVGElement;
}
