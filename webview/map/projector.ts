import type { Box, Camera, Size } from '../geometry';
import { arcOf, meets, type Atlas } from './atlas';
import type { Loop } from './dissolve';

/** In pixels. A point that is nearer to the last one adds nothing to see. */
const LEAST_STEP = 0.8;

/** Wide lines just beyond the frame still reach into it. */
const OVERHANG = 4;

/** Turns arcs into paths on the screen, with no more points than the frame can show. */
export class Projector {
  /** The frame, as positions. */
  readonly window: Box;

  constructor(
    private readonly atlas: Atlas,
    private readonly camera: Camera,
    { width, height }: Size,
  ) {
    const { k, x, y } = camera;
    const [left, top] = [(-OVERHANG - x) / k, (-OVERHANG - y) / k];
    this.window = { left, top, right: (width + OVERHANG - x) / k, bottom: (height + OVERHANG - y) / k };
  }

  sees(arc: number): boolean {
    return meets(this.atlas.arcBoxes, arc, this.window);
  }

  /** Arcs that follow each other. One out of sight becomes a straight line, which leaves any fill as it is. */
  path(arcs: Loop): number[] {
    const { points, arcStarts } = this.atlas;
    const { k, x: shiftX, y: shiftY } = this.camera;
    const path: number[] = [];
    for (const directed of arcs) {
      const arc = arcOf(directed);
      const [first, steps] = [arcStarts[arc], arcStarts[arc + 1] - arcStarts[arc] - 1];
      const stride = this.sees(arc) ? 1 : Math.max(1, steps);
      for (let step = path.length > 0 ? stride : 0; step <= steps; step += stride) {
        const i = 2 * (first + (directed < 0 ? steps - step : step));
        const x = points[i] * k + shiftX;
        const y = shiftY - points[i + 1] * k;
        const isNear = Math.abs(x - path[path.length - 2]) + Math.abs(y - path[path.length - 1]) < LEAST_STEP;
        if (path.length === 0 || step === steps || !isNear) path.push(x, y);
      }
    }
    return path;
  }

  /** Without the loops that are out of sight. */
  outline(loops: readonly Loop[]): number[][] {
    return loops.map((loop) => this.path(loop)).filter((path) => path.length >= 6 && this.reaches(path));
  }

  private reaches(path: readonly number[]): boolean {
    const { k, x, y } = this.camera;
    const { left, top, right, bottom } = this.window;
    let beyond = 15;
    for (let i = 0; i < path.length && beyond; i += 2) {
      const [across, down] = [(path[i] - x) / k, (path[i + 1] - y) / k];
      beyond &= (across < left ? 1 : across > right ? 2 : 0) | (down < top ? 4 : down > bottom ? 8 : 0);
    }
    return beyond === 0;
  }
}
