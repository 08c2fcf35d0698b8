import { showAccessTable } from './access.js';
import { showComparison } from './compare.js';
import { byId } from './dom.js';
import { UserForm } from './form.js';

function run(task: () => unknown): void {
  const alert = byId('alert');
  alert.textContent = '';
  new Promise((resolve) => resolve(task())).catch((error: unknown) => {
    alert.textContent = `That did not work: ${String(error)}. Is the shop still running?`;
  });
}

function on(id: string, type: string, task: (event: Event) => unknown): void {
  byId(id).addEventListener(type, (event) => run(() => task(event)));
}

const form = new UserForm(showComparison);

on('record', 'change', showComparison);
on('model', 'change', showAccessTable);
on('group', 'change', () => form.chooseGroup());
on('language', 'change', () => form.check());
on('fields', 'input', (event) => form.touch(event.target as HTMLInputElement));
on('form', 'submit', (event) => {
  event.preventDefault();
  return form.submit();
});

run(showAccessTable);
run(showComparison);
run(() => form.chooseGroup());
