import { create } from 'd3';

/** Outlines on a grid of 16 by 16. */
const ICONS = {
  select: 'M3.5 2l9 6.6-4.1.8-2.1 3.9z',
  brush:
    'M13.6 2.4c.8.8-3.4 6-5.3 7.3L6.3 7.7C7.6 5.8 12.8 1.6 13.6 2.4zM5.5 9.5c2 .8 1.4 4.5-3.5 4 1.4-1.3.8-4.2 3.5-4z',
  lasso:
    'M4.5 9.3C3 8.6 2 7.6 2 6.3 2 4.2 4.7 2.5 8 2.5s6 1.7 6 3.8S11.3 10 8 10h-1M5.6 9a1.4 1.4 0 1 0 .01 0M5.5 11.8c0 1.2-.6 2-2 2.2',
  unpin: 'M5.5 13.5L2 10l7.5-7.5 4.5 4.5-6.5 6.5zM5.5 6.5L10 11M7.5 13.5H14',
  centre: 'M8 1.8l1.8 4.1 4.4.4-3.3 3 1 4.4L8 11.4l-3.9 2.3 1-4.4-3.3-3 4.4-.4z',
  connect: 'M4 10a2 2 0 1 0 .01 0M12 2a2 2 0 1 0 .01 0M5.5 10.5l5-5M12 10v4M10 12h4',
  delete: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9M6.7 7v4M9.3 7v4',
  search: 'M6.7 2.5a4.2 4.2 0 1 0 .01 0M9.8 9.8L14 14',
  zoomIn: 'M8 3v10M3 8h10',
  zoomOut: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  panel: 'M2 2.5h12v11H2zM10 2.5v11',
  lock: 'M4 7.5h8v6H4zM5.7 7.5V5a2.3 2.3 0 0 1 4.6 0v2.5',
  undo: 'M5.5 3L2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9',
  list: 'M5.5 4h8M5.5 8h8M5.5 12h8M2.5 4h.5M2.5 8h.5M2.5 12h.5',
  close: 'M3.5 3.5l9 9M12.5 3.5l-9 9',
  first: 'M4 3v10M12 3L7 8l5 5',
  back: 'M10.5 3l-5 5 5 5',
  play: 'M4.5 2.8L13 8l-8.5 5.2z',
  pause: 'M5.5 3v10M10.5 3v10',
  next: 'M5.5 3l5 5-5 5',
  last: 'M12 3v10M4 3l5 5-5 5',
};

export type IconName = keyof typeof ICONS;

export function icon(name: IconName): SVGSVGElement {
  const svg = create('svg').attr('class', 'icon').attr('viewBox', '0 0 16 16').attr('aria-hidden', 'true');
  svg.append('path').attr('d', ICONS[name]);
  return svg.node() as SVGSVGElement;
}
