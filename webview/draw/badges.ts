// The pills that say which part a region is, or what an area is.
import { partTitle } from '../model/partNames';
import { boxAround, shorten, type Occupancy } from './labels';
import type { Primitive } from './primitives';
import type { TintedRegion } from './regions';
import type { Frame, Scene } from './scene';
import { paletteColour, tint, type Theme } from './theme';

const TEXT_SIZE = 10.5;
const LONGEST_NAME = 24;

/** In pixels from its outline. A thinner region would be hidden by its badge. */
const LEAST_DEPTH = 6;

export function groupColour({ areas, colours, isolated }: Scene, theme: Theme, group: number): string {
  if (areas) return paletteColour(theme, undefined);
  const colour = paletteColour(theme, colours[group]);
  return isolated === null || isolated === group ? colour : tint(theme, colour, 0.3);
}

interface Room {
  readonly occupancy: Occupancy;
  /** What a badge may never cover. */
  readonly reserved: Occupancy;
  /** Among large marks and their labels, a bare number would pass for one more vertex. */
  readonly isWordy: boolean;
}

/** Each badge goes as deep in its region as it can without covering anything, or else over the vertices there. */
export function drawBadges(
  scene: Scene,
  frame: Frame,
  regions: readonly Pick<TintedRegion, 'group' | 'spots'>[],
  { occupancy, reserved, isWordy }: Room,
): Primitive[] {
  const { theme, measure } = frame;
  return regions.flatMap(({ group, spots }): Primitive[] => {
    const text = badgeText(scene, group, isWordy);
    const size = { width: Math.max(16, 1.08 * measure(text, TEXT_SIZE) + 9), height: 16 };
    const deepest = spots.find(({ at }) => reserved.isFree(boxAround(at, size)));
    if (!deepest || spots[0].depth < LEAST_DEPTH || text === '') return [];
    const free = spots.find(({ at }) => occupancy.isFree(boxAround(at, size)));
    const { at } = free && (free.depth > 0.3 * deepest.depth || deepest.depth < 40) ? free : deepest;
    const box = boxAround(at, size);
    reserved.take(box);
    occupancy.take(box);
    return [
      { kind: 'box', box, radius: 4, fill: theme.background, stroke: groupColour(scene, theme, group), width: 1.5 },
      { kind: 'text', text, at, anchor: 'middle', size: TEXT_SIZE, bold: true, fill: theme.foreground },
    ];
  });
}

function badgeText({ areas, labels, ticks }: Scene, group: number, isWordy: boolean): string {
  if (areas) return shorten(areas.captions[group], LONGEST_NAME);
  const label = shorten(isWordy ? partTitle({ labels }, group) : (labels.at(group) ?? String(group)), LONGEST_NAME);
  return ticks?.[group] ? `${label} ${ticks[group]}` : label;
}
