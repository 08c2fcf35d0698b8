import { boolean, number, string } from 'yup';
import { Default, dto, Field, From, JsonView, LimitView, NotNull, view } from '../../lib/index.js';

export const Public = view('Public', { ensures: [Default] });
export const Owner = view('Owner', { extends: [Public] });

export const Member = dto(
  'Member',
  {
    id: Field(number(), NotNull(), JsonView(Public)),
    isActive: Field(boolean(), JsonView(Public)),
    email: Field(string(), JsonView(Owner)),
    seenBy: Field(
      number(),
      From((member, caller) => caller.id),
      JsonView(Public),
    ),
  },
  {
    annotations: [
      LimitView((member, caller) => (member.id === caller.id ? Owner : Public), {
        views: [Public, Owner],
      }),
    ],
  },
);

export const member = (id) => ({ id, email: `${id}@example.com`, hash: 'SECRET' });
export const context = (req) => ({ id: Number(req.get('X-User')) });
