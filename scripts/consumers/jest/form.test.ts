/** @jest-environment jsdom */
import { Field, NotBlank, toYup, validator } from 'express-dto-views';
import { string } from 'yup';

class Form {
  @Field(string()) @NotBlank() name!: string;
}

test('checks a form where there is a document', async () => {
  expect(typeof document).toBe('object');
  expect(validator(Form).check({ name: 'Ann' })).toMatchObject({
    ok: true,
    value: { name: 'Ann' },
  });
  expect(validator(Form).check({})).toMatchObject({ violations: [{ code: 'NotBlank' }] });
  await expect(toYup(Form).validate({ name: ' ' })).rejects.toMatchObject({ path: 'name' });
});
