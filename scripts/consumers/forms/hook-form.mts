import assert from 'node:assert/strict';
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { createFormControl, useForm } from 'react-hook-form';
import { schema } from './model.mjs';

export function useSignUp(save: (name: string) => void) {
  const form = useForm({ resolver: standardSchemaResolver(schema) });
  form.register('full_name');
  // @ts-expect-error: an input has the wire name
  form.register('fullName');
  return form.handleSubmit((user) => save(user.fullName));
}

async function submit(full_name: string): Promise<unknown> {
  const form = createFormControl({
    resolver: standardSchemaResolver(schema),
    defaultValues: { full_name },
  });
  return new Promise((done) =>
    form.handleSubmit(done, (errors) => done(errors.full_name?.message))(),
  );
}

assert.deepEqual(await submit(' Ann '), { fullName: 'Ann', seats: 1 });
assert.equal(await submit(''), 'must not be blank');
