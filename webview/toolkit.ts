// The only file that knows the webview toolkit. It is no longer maintained, so a successor has to fit here alone.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeProgressRing,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import { element } from './dom';
import { icon, type IconName } from './icons';

provideVSCodeDesignSystem().register(vsCodeButton(), vsCodeProgressRing(), vsCodeTextField());

export interface Button extends HTMLElement {
  disabled: boolean;
}

export interface Field extends HTMLElement {
  value: string;
}

export function button(text: string, onClick: () => void, { primary = false, title = '' } = {}): Button {
  const control = element('vscode-button', { appearance: primary ? 'primary' : 'secondary', title }, text);
  control.addEventListener('click', onClick);
  return control as Button;
}

/** `key` is the shortcut to name in the tooltip. */
export function iconButton(name: IconName, label: string, onClick: () => void, key?: string): Button {
  const title = key ? `${label} (${key})` : label;
  const control = element('vscode-button', { appearance: 'icon', 'aria-label': label, title }, icon(name));
  control.addEventListener('click', onClick);
  return control as Button;
}

export function setPressed(control: HTMLElement, pressed: boolean): void {
  control.setAttribute('aria-pressed', String(pressed));
}

/** The label is the placeholder, and is there for screen readers. */
export function searchField(label: string): Field {
  const lens = icon('search');
  lens.slot = 'start';
  return element('vscode-text-field', { class: 'search', placeholder: label }, label, lens) as Field;
}

export function progressRing(label: string): HTMLElement {
  return element('vscode-progress-ring', { 'aria-label': label });
}
