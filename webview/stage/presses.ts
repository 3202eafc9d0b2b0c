type Buttons = Pick<MouseEvent, 'button' | 'ctrlKey'>;

/** A right click, or Ctrl+click on macOS. The menu swallows the release, so a drag begun by it would never end. */
export function opensContextMenu({ button, ctrlKey }: Buttons): boolean {
  return button === 2 || (ctrlKey && navigator.userAgent.includes('Macintosh'));
}

/** The wheel always zooms, since a pinch on a trackpad arrives as the wheel with Ctrl. */
export function movesCamera(event: Buttons & Pick<MouseEvent, 'type'>, mayPan: () => boolean): boolean {
  return event.type === 'wheel' || (!opensContextMenu(event) && mayPan());
}
