import { pointer } from 'd3';
import type { Point } from '../geometry';
import { click, startGesture, type Gesture, type Surroundings } from './gestures';
import type { Sketch } from './overlay';
import { opensContextMenu } from './presses';

/** A press that moves no more pixels than this is a click. */
const SLOP = 4;

interface Press {
  readonly start: Point;
  readonly gesture: Gesture | null;
  hasMoved: boolean;
}

/** Turns the pointer's events into clicks and gestures. */
export class Pointer {
  /** Null while it is off the picture. */
  position: Point | null = null;
  private press: Press | null = null;

  /** `surroundings` is null while the picture is not that of the current graph. */
  constructor(
    surface: HTMLElement,
    private readonly surroundings: () => Surroundings | null,
    private readonly onChange: () => void,
  ) {
    const on = (
      type: `pointer${'down' | 'move' | 'up' | 'leave' | 'cancel'}`,
      handle: (event: PointerEvent, at: Point) => void,
    ): void =>
      surface.addEventListener(type, (event) => {
        handle(event, pointer(event, surface));
        onChange();
      });
    on('pointerdown', (event, start) => {
      if (opensContextMenu(event)) return;
      surface.focus();
      surface.setPointerCapture(event.pointerId);
      // Shift and the middle button pan, whatever the tool.
      const around = event.button === 0 && !event.shiftKey ? surroundings() : null;
      this.press = { start, gesture: around && startGesture(around, start), hasMoved: event.button !== 0 };
    });
    on('pointermove', (_, at) => this.move(at));
    on('pointerup', (event, at) => this.release(at, event));
    on('pointerleave', () => (this.position = null));
    on('pointercancel', () => this.cancel());
  }

  get isPressed(): boolean {
    return this.press !== null;
  }

  get hasGesture(): boolean {
    return Boolean(this.press?.gesture);
  }

  get sketch(): Sketch | undefined {
    return this.press?.hasMoved ? this.press.gesture?.sketch?.() : undefined;
  }

  cancel(): void {
    if (this.press?.hasMoved) this.press.gesture?.cancel?.();
    this.press = null;
    this.onChange();
  }

  private move(at: Point): void {
    this.position = at;
    const { press } = this;
    if (!press) return;
    press.hasMoved ||= Math.hypot(at[0] - press.start[0], at[1] - press.start[1]) > SLOP;
    if (press.hasMoved) press.gesture?.move(at);
  }

  private release(at: Point, keys: MouseEvent): void {
    const { press } = this;
    this.press = null;
    if (press?.hasMoved) return press.gesture?.end(at);
    const around = press && this.surroundings();
    if (around) click(around, at, keys);
  }
}
