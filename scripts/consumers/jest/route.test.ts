import request from 'supertest';
import { app } from './app';

test('refuses a user with no name', async () => {
  const { status, body } = await request(app).post('/').send({});
  expect([status, body.errors[0].code]).toEqual([400, 'NotBlank']);
});

test('hides the password', async () => {
  const { body } = await request(app).post('/').send({ name: 'Ann', password: 'secret' });
  expect(body).toEqual({ name: 'Ann' });
});
