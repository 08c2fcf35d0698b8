// The form, checked as you type by the server's own model, and then by the server.
import { accessTable, validator } from 'express-dto-views';
import type { Group, Problem } from 'express-dto-views';
import { DEMO_TOKENS } from '../demo-tokens.js';
import { New, Update } from '../models/common.js';
import { messages } from '../models/messages.js';
import { Rename, User } from '../models/user.js';
import type { UserContext } from '../models/user.js';
import { call } from './api.js';
import { byId } from './dom.js';

interface Action {
  group: Group;
  partial: boolean;
  method: string;
  path: string;
}

type Errors = Problem['errors'];

const ACTIONS = {
  New: { group: New, partial: false, method: 'POST', path: '/users' },
  Rename: { group: Rename, partial: false, method: 'PUT', path: '/users/2/name' },
  Update: { group: Update, partial: true, method: 'PATCH', path: '/users/2' },
} satisfies Record<string, Action>;

// Only the server knows which logins are taken.
const context: UserContext = { isLoginTaken: () => false };

export class UserForm {
  private readonly form = byId<HTMLFormElement>('form');
  private readonly inputs = [...this.form.querySelectorAll('input')];
  private readonly touched = new Set<string>();

  constructor(private readonly onSaved: () => Promise<void>) {}

  private get action(): Action {
    return ACTIONS[byId<HTMLSelectElement>('group').value as keyof typeof ACTIONS];
  }

  private get language(): string {
    return byId<HTMLSelectElement>('language').value;
  }

  private get values(): Record<string, string> {
    const filled = this.inputs.filter((input) => !input.disabled && input.value !== '');
    return Object.fromEntries(filled.map((input) => [input.name, input.value]));
  }

  /** Shows the fields that the chosen group may write. */
  async chooseGroup(): Promise<void> {
    const { fields } = accessTable(User, { groups: [this.action.group] });
    for (const input of this.inputs) {
      input.disabled = fields.some((row) => row.path === input.name && row.refusedIn.length > 0);
      input.parentElement?.toggleAttribute('hidden', input.disabled);
    }
    this.touched.clear();
    byId('outcome').textContent = '';
    await this.check();
  }

  async touch(input: HTMLInputElement): Promise<void> {
    this.touched.add(input.name);
    await this.check();
  }

  async check(): Promise<boolean> {
    const { group, partial } = this.action;
    const options = { context, messages, locale: this.language };
    const result = await validator(User, { groups: [group], partial }).checkAsync(
      this.values,
      options,
    );
    this.show(result.ok ? [] : result.violations.filter(({ path }) => this.touched.has(path)));
    return result.ok;
  }

  async submit(): Promise<void> {
    const outcome = byId('outcome');
    for (const input of this.inputs) this.touched.add(input.name);
    if (await this.check()) {
      const { method, path } = this.action;
      const request = {
        method,
        token: DEMO_TOKENS[1].token,
        language: this.language,
        body: this.values,
      };
      const { status, body } = await call<Partial<Problem>>(path, request);
      outcome.textContent = `${method} ${path} → ${status}\n${JSON.stringify(body, null, 2)}`;
      this.show(body.errors ?? []);
      if (status < 400) await this.onSaved();
    } else outcome.textContent = 'Refused in the browser. Nothing was sent.';
    this.form.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }

  private show(errors: Errors): void {
    for (const input of this.inputs) {
      const own = errors.filter(({ path }) => path === input.name).map(({ message }) => message);
      input.setAttribute('aria-invalid', String(own.length > 0));
      Object.assign(byId(`${input.name}-error`), {
        textContent: own.join('; '),
        lang: this.language,
      });
    }
  }
}
