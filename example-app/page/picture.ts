// An upload, with the server's errors beside the fields.
import { ADMIN, call } from './api.js';
import type { PicturePublic } from './api-types.js';
import { byId, element } from './dom.js';
import { focusFirstError, showErrors } from './field-errors.js';

const PATH = '/products/3/picture';

export async function uploadPicture(): Promise<void> {
  const form = byId<HTMLFormElement>('upload');
  const answer = await call<PicturePublic>(PATH, {
    method: 'PUT',
    token: ADMIN,
    body: new FormData(form),
  });
  const status = element('p', { class: 'note' }, `PUT ${PATH} → ${answer.status}`);
  if (answer.ok) {
    const { url, caption } = answer.body;
    showErrors(form, []);
    // The address stays the same for a new picture, and the browser would keep the old one.
    const image = element('img', { src: `${url}?at=${Date.now()}`, alt: caption });
    return byId('uploaded').replaceChildren(status, image);
  }
  // What concerns the whole body, such as its size, can only be about the file.
  const errors = (answer.body.errors ?? []).map((each) => ({
    ...each,
    path: each.path || 'picture',
  }));
  showErrors(form, errors);
  byId('uploaded').replaceChildren(status);
  focusFirstError(form);
}
