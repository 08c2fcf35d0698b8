import { createRequire } from 'node:module';
import { Default } from 'express-dto-views';
import request from 'supertest';
import { expect, test } from 'vitest';
import { app } from './app.js';

test('refuses bad input and hides the password', async () => {
  await request(app).post('/').send({}).expect(400);
  await request(app).post('/').send({ name: 'Ann', password: 'secret' }).expect({ name: 'Ann' });
});

test('shares its instance with a dependency that requires it', () => {
  expect(createRequire(import.meta.url)('express-dto-views').Default).toBe(Default);
});
