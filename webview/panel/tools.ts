// The buttons that float on the picture.
import { element } from '../dom';
import type { Tool } from '../model/state';
import { TOOL_KEYS, ZOOM_STEP } from '../stage/keys';
import type { Viewport } from '../stage/viewport';
import { iconButton, setPressed } from '../toolkit';
import type { Controls, Widget } from './widget';

const NAMES: Readonly<Record<Tool, string>> = {
  select: 'Select',
  brush: 'Brush',
  lasso: 'Lasso',
  unpin: 'Erase Pins',
  centre: 'Set Centres',
  connect: 'Add Vertices and Edges',
  delete: 'Delete Vertices and Edges',
};

export function createTools({ commands }: Controls, viewport: Viewport): Widget {
  const tools = (Object.keys(NAMES) as Tool[]).map((tool) => ({
    tool,
    control: iconButton(tool, NAMES[tool], () => commands.setTool(tool), TOOL_KEYS[tool]),
  }));
  const palette = element(
    'div',
    { class: 'floating', role: 'group', 'aria-label': 'Tools' },
    ...tools.map(({ control }) => control),
  );
  const zoom = element(
    'div',
    { class: 'floating', role: 'group', 'aria-label': 'Zoom' },
    iconButton('zoomIn', 'Zoom In', () => viewport.zoomBy(ZOOM_STEP), '+'),
    iconButton('zoomOut', 'Zoom Out', () => viewport.zoomBy(1 / ZOOM_STEP), '-'),
    iconButton('fit', 'Fit', () => viewport.fit(), '0'),
  );
  return {
    element: element('div', { class: 'tools' }, palette, zoom),
    update(state, { rules }) {
      const hasCentres = rules.centre ?? rules.objective?.find((name) => name === 'distance' || name === 'inertia');
      palette.hidden = state.study !== null;
      for (const { tool, control } of tools) {
        setPressed(control, tool === state.tool);
        control.hidden = tool === 'centre' && tool !== state.tool && !hasCentres;
      }
    },
  };
}
