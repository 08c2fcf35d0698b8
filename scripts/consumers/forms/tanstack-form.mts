import assert from 'node:assert/strict';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { FormApi } from '@tanstack/form-core';
import { schema } from './model.mjs';

const defaultValues: StandardSchemaV1.InferInput<typeof schema> = { full_name: '' };
const form = new FormApi({ defaultValues, validators: { onSubmit: schema } });

// @ts-expect-error: the form holds a number where the model has text
new FormApi({ defaultValues: { full_name: 1 }, validators: { onSubmit: schema } });

await form.handleSubmit();
assert.equal(form.state.errorMap.onSubmit?.full_name?.[0]?.message, 'must not be blank');
