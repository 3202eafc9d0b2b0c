// What each tool does between a press of the pointer and its release.
import type { Commands } from '../commands';
import { fromScreen, pointAt, toScreen, type Point } from '../geometry';
import type { State } from '../model/state';
import type { Placer } from '../place/placer';
import type { MarkFinder } from './marks';
import type { Sketch } from './overlay';
import type { Viewport } from './viewport';

export interface Gesture {
  /** Called once the pointer has left the spot where it was pressed. */
  readonly move: (to: Point) => void;
  readonly end: (at: Point) => void;
  readonly cancel?: () => void;
  readonly sketch?: () => Sketch;
}

export interface Surroundings {
  readonly state: State;
  readonly marks: MarkFinder;
  readonly isMap: boolean;
  readonly commands: Commands;
  readonly placer: Placer;
  readonly viewport: Viewport;
}

/** How far from a mark's rim, in pixels, a click still means that mark. */
export const CLICK_REACH = 9;

/** Smaller marks lie so close that a press between them, to pan, would be hard to hit. */
const LEAST_DRAGGED = 2.4;

/** Null where the press is left to the camera. A click, without any move, is never a gesture's. */
export function startGesture(around: Surroundings, start: Point): Gesture | null {
  switch (around.state.tool) {
    case 'select':
      return drag(around, start);
    case 'brush':
    case 'unpin':
      return brush(around, start);
    case 'lasso':
      return lasso(around, start);
    case 'connect':
      return link(around, start);
    case 'centre':
    case 'delete':
      return null;
  }
}

export function click(
  { state, marks, commands }: Surroundings,
  at: Point,
  keys: Pick<MouseEvent, 'altKey' | 'shiftKey' | 'ctrlKey' | 'metaKey'>,
): void {
  const { tool, view, graph, anchor } = state;
  const isBrush = tool === 'brush' || tool === 'unpin';
  const addsToSelection = tool === 'select' && (keys.shiftKey || keys.ctrlKey || keys.metaKey);
  const mark = marks.at(at, isBrush ? state.brushRadius : tool === 'delete' ? 2 : CLICK_REACH);
  if (mark !== null) {
    if (view === 'parts') commands.choosePart(mark);
    else if (addsToSelection) commands.toggleSelected(mark);
    else if (keys.altKey && commands.partOf(mark) >= 0) commands.choosePart(commands.partOf(mark));
    else commands.useTool(mark);
  } else if (tool === 'connect') {
    commands.addVertex(anchor, at);
  } else if (tool === 'delete') {
    const edge = graph && marks.edgeAt(graph.graph, at, CLICK_REACH);
    if (edge) void commands.edit({ kind: 'delete-edge', u: edge[0], v: edge[1] });
  } else if (!addsToSelection) {
    commands.select(null);
  }
}

function drag({ state, marks, isMap, placer, viewport }: Surroundings, start: Point): Gesture | null {
  const v = state.view === 'graph' && !isMap ? marks.at(start, 2) : null;
  if (v === null || !placer.placed || (v !== state.selected && marks.radiusOf(v) < LEAST_DRAGGED)) return null;
  const home = pointAt(placer.placed.positions, v);
  const [x, y] = toScreen(viewport.camera, home);
  const move = (to: Point): void => {
    viewport.hold();
    placer.move(v, fromScreen(viewport.camera, [x + to[0] - start[0], y + to[1] - start[1]]));
  };
  return { move, end: move, cancel: () => placer.move(v, home) };
}

function brush({ state, marks, commands }: Surroundings, start: Point): Gesture {
  const trail = [start];
  const touched = new Set<number>();
  return {
    move(to) {
      const fresh = marks.along(trail[trail.length - 1], to, state.brushRadius).filter((v) => !touched.has(v));
      for (const v of fresh) touched.add(v);
      trail.push(to);
      commands.paint(fresh);
    },
    end: () => void commands.endStroke(),
    cancel: () => void commands.endStroke({ keep: false }),
    sketch: () => ({ name: 'trail', lines: [trail], width: 2 * state.brushRadius }),
  };
}

/** The figures follow the loop as it is drawn, so each move replaces the stroke. */
function lasso({ marks, commands }: Surroundings, start: Point): Gesture {
  const loop = [start];
  return {
    move(to) {
      loop.push(to);
      commands.paint(marks.inside(loop), { replace: true });
    },
    end: () => void commands.endStroke(),
    cancel: () => void commands.endStroke({ keep: false }),
    sketch: () => ({ name: 'lasso', lines: [[...loop, start]] }),
  };
}

function link({ marks, commands }: Surroundings, start: Point): Gesture | null {
  const from = marks.at(start, CLICK_REACH);
  if (from === null) return null;
  return {
    move: () => commands.setAnchor(from),
    end(at) {
      const to = marks.at(at, CLICK_REACH);
      if (to === null) commands.addVertex(from, at);
      else commands.connect(to);
    },
    cancel: () => commands.setAnchor(null),
  };
}
