// What lies over the canvas and must answer at once: rings, the brush, the lasso.
import { create } from 'd3';
import type { Point } from '../geometry';

export type Sketch =
  | { readonly name: string; readonly centre: Point; readonly radius: number }
  | { readonly name: string; readonly lines: readonly (readonly Point[])[]; readonly width?: number };

export class Overlay {
  private readonly svg = create('svg').attr('class', 'overlay').attr('aria-hidden', 'true');
  readonly element = this.svg.node() as SVGSVGElement;

  /** Each name is a class in the style sheet. `ink` is the colour of the paint. */
  show(sketches: readonly Sketch[], ink: string): void {
    this.svg
      .style('--ink', ink)
      .selectAll<SVGPathElement, Sketch>('path')
      .data(sketches)
      .join('path')
      .attr('class', ({ name }) => name)
      .attr('d', outline)
      .attr('stroke-width', (sketch) => ('lines' in sketch ? (sketch.width ?? null) : null));
  }
}

function outline(sketch: Sketch): string {
  if ('lines' in sketch) return sketch.lines.map((points) => `M${points.join('L')}`).join('');
  const { centre, radius: r } = sketch;
  return `M${centre[0] - r},${centre[1]}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
}
