import type { Problem } from 'express-dto-views';
import { byId } from './dom.js';

/** Puts each message beside the input that its path names. */
export function showErrors(
  form: HTMLFormElement,
  errors: Problem['errors'],
  language = 'en',
): void {
  for (const input of form.querySelectorAll('input')) {
    const own = errors.filter(({ path }) => path === input.name).map(({ message }) => message);
    input.setAttribute('aria-invalid', String(own.length > 0));
    Object.assign(byId(`${input.name}-error`), { textContent: own.join('; '), lang: language });
  }
}

export function focusFirstError(form: HTMLFormElement): void {
  form.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
}
