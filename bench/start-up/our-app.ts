import { jsonView, validate } from 'express-dto-views';
import { ourModel } from '../models/generated.js';
import { Public } from '../models/ours.js';
import { printTimeToFirstAnswer } from './first-answer.js';

await printTimeToFirstAnswer((id) => {
  const model = ourModel(id);
  return [validate(model), jsonView(model, Public)];
});
