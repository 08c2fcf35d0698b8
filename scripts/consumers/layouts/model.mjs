import { dto } from 'express-dto-views';
import { string } from 'yup';

export const Note = dto('Note', { text: string() });
