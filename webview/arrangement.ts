// Where the panel goes, so that the picture is as large as it can be.
import { clamp, type Size } from './geometry';
import { fittedTo, type Subject } from './stage/viewport';

export interface Arrangement {
  readonly panel: 'beside' | 'below';
  /** Its width or its height, in pixels. */
  readonly extent: number;
}

/** The toolbar and the strip together. */
const BARS_HEIGHT = 70;

/** A panel beside the picture lists more parts, so it wins unless the picture would be this much larger without it. */
const WORTH_MOVING = 1.1;

const LEAST_WIDTH_BESIDE = 620;

export function arrange({ width, height }: Size, subject: Subject | null): Arrangement {
  const beside = Math.round(clamp(0.26 * width, 264, 340));
  const room = height - BARS_HEIGHT;
  const least = Math.round(clamp(0.28 * height, 130, 220));
  if (!subject)
    return width < LEAST_WIDTH_BESIDE ? { panel: 'below', extent: least } : { panel: 'beside', extent: beside };

  const scale = fittedTo(subject, { width, height: room - least }).k;
  const scaleBeside = fittedTo(subject, { width: width - beside, height: room }).k;
  if (width >= LEAST_WIDTH_BESIDE && scale < WORTH_MOVING * scaleBeside) return { panel: 'beside', extent: beside };
  // The panel takes what a wide picture leaves over.
  const spare = room - scale * (subject.box.bottom - subject.box.top) - 80;
  return { panel: 'below', extent: Math.round(clamp(spare, least, Math.max(least, 0.42 * height))) };
}
