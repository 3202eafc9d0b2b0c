// Text reaches the page only as text nodes and attribute values, never as markup.

export function element(
  tag: string,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElement {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== '') created.setAttribute(name, value);
  created.append(...children);
  return created;
}

/** Hides the element when there is no text. Leaves equal text alone, so that a screen reader does not repeat it. */
export function showText(target: HTMLElement, text: string | null): void {
  target.hidden = !text;
  if (target.textContent !== (text ?? '')) target.textContent = text;
}
