import { interpolateRgb } from 'd3';
import { PALETTE, type ThemeKind } from '../../src/report/colours';

export interface Theme {
  readonly kind: ThemeKind;
  readonly background: string;
  readonly foreground: string;
  /** For the vertex that the user points at. */
  readonly focus: string;
  readonly error: string;
  readonly font: string;
}

/** Exports go on white, whatever the editor's theme. */
export const PAPER: Theme = {
  kind: 'light',
  background: '#ffffff',
  foreground: '#24292f',
  focus: '#005fb8',
  error: '#d1242f',
  font: 'Helvetica, Arial, sans-serif',
};

export function isHighContrast({ kind }: Theme): boolean {
  return kind === 'highContrast' || kind === 'highContrastLight';
}

/** `colour` at a strength from 0 to 1 over the background. It is opaque, so overlaps do not darken. */
export function tint(theme: Theme, colour: string, strength: number): string {
  return interpolateRgb(theme.background, colour)(strength);
}

/** A vertex without a part, whose colour is undefined, is grey. */
export function paletteColour(theme: Theme, colour: number | undefined): string {
  return colour === undefined ? tint(theme, theme.foreground, 0.55) : PALETTE[theme.kind][colour];
}
