// The form, checked as you type by the server's own model, and then by the server.
import { accessTable, validator } from 'express-dto-views';
import type { Group } from 'express-dto-views';
import { New, Update } from '../models/common.js';
import { messages } from '../models/messages.js';
import { Rename, User } from '../models/user.js';
import type { UserContext } from '../models/user.js';
import { call, CUSTOMER } from './api.js';
import type { UserAdmin } from './api-types.js';
import { byId } from './dom.js';
import { focusFirstError, showErrors } from './field-errors.js';

interface Action {
  group: Group;
  partial: boolean;
  method: string;
  path: string;
}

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

  constructor(private readonly onSaved: () => Promise<unknown>) {}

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
    const result = await validator(User, {
      groups: [group],
      partial,
      storableText: true,
    }).checkAsync(this.values, options);
    const errors = result.ok ? [] : result.violations.filter(({ path }) => this.touched.has(path));
    showErrors(this.form, errors, this.language);
    return result.ok;
  }

  async submit(): Promise<void> {
    const outcome = byId('outcome');
    for (const input of this.inputs) this.touched.add(input.name);
    if (await this.check()) {
      const { method, path } = this.action;
      const request = {
        method,
        token: CUSTOMER,
        language: this.language,
        body: this.values,
      };
      const { ok, status, body } = await call<UserAdmin>(path, request);
      outcome.textContent = `${method} ${path} → ${status}\n${JSON.stringify(body, null, 2)}`;
      showErrors(this.form, ok ? [] : (body.errors ?? []), this.language);
      if (ok) await this.onSaved();
    } else outcome.textContent = 'Refused in the browser. Nothing was sent.';
    focusFirstError(this.form);
  }
}
