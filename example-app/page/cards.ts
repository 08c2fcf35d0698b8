import { element } from './dom.js';

/** The fields of a record, with a mark on each that `narrower` lacks. */
export function fieldList(record: object, narrower: object): HTMLElement {
  const rows = Object.entries(record).map(([name, value]) => {
    const term = Object.hasOwn(narrower, name) ? name : element('mark', {}, `+ ${name}`);
    return element('div', {}, element('dt', {}, term), element('dd', {}, String(value)));
  });
  return element('dl', {}, ...rows);
}

export function card(title: string, ...content: HTMLElement[]): HTMLElement {
  return element('article', { 'aria-label': title }, element('h3', {}, title), ...content);
}
