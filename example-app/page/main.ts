import { showAccessTable } from './access.js';
import { showComparison } from './compare.js';
import { byId } from './dom.js';
import { runExport } from './export.js';
import { UserForm } from './form.js';
import { uploadPicture } from './picture.js';
import { showProducts } from './products.js';
import { showReviews } from './reviews.js';
import { getRecord, putRecord } from './round-trip.js';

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

function onSubmit(id: string, task: () => unknown): void {
  on(id, 'submit', (event) => {
    event.preventDefault();
    return task();
  });
}

const showUsers = (): Promise<unknown> => Promise.all([showComparison(), showReviews()]);
const form = new UserForm(showUsers);

on('record', 'change', showComparison);
on('model', 'change', showAccessTable);
on('group', 'change', () => form.chooseGroup());
on('language', 'change', () => form.check());
on('fields', 'input', (event) => form.touch(event.target as HTMLInputElement));
onSubmit('form', () => form.submit());
on('trip', 'change', getRecord);
on('get', 'click', getRecord);
onSubmit('round-trip', () => putRecord().then(showUsers));
on('shelf', 'change', showProducts);
onSubmit('shelf', showProducts);
onSubmit('upload', uploadPicture);
on('export', 'click', runExport);

run(showAccessTable);
run(showComparison);
run(showReviews);
run(getRecord);
run(showProducts);
run(() => form.chooseGroup());
