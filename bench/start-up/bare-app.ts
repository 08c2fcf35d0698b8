import { number, object, string } from 'yup';
import type { Schema } from 'yup';
import { sink } from '../measure.js';
import { fieldsOf } from '../models/fields.js';
import { printTimeToFirstAnswer } from './first-answer.js';

await printTimeToFirstAnswer((id) => {
  const fields = fieldsOf<Schema>(
    id,
    () => string().required().min(1).max(50),
    () => number().integer().required().min(0).max(1000),
  );
  sink.push(object(fields));
  return [];
});
