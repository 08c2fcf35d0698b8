/// <reference lib="dom" />

export function byId<Found extends HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** Strings become text nodes, so stored text is never read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** A row whose first cell is its heading. */
export function tableRow(...cells: (Node | string)[]): HTMLElement {
  const made = cells.map((cell, at) =>
    at === 0 ? element('th', { scope: 'row' }, cell) : element('td', {}, cell),
  );
  return element('tr', {}, ...made);
}
