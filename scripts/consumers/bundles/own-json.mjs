// Prints the answers of an app with Express's `res.json`, and of one whose own resembles it.
import { once } from 'node:events';
import express from 'express';
import { dto, Field, JsonView, jsonView, view } from 'express-dto-views';
import { string } from 'yup';

const Public = view('Public');
const User = dto('User', { name: Field(string(), JsonView(Public)), password: string() });

async function ask(app) {
  app.get('/', jsonView(User, Public), (req, res) => res.json({ name: 'Ann', password: 'secret' }));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const body = await (await fetch(url, { headers: { Connection: 'close' } })).json();
  server.close();
  return body;
}

async function main() {
  const custom = express();
  custom.response.json = function (body) {
    const { app } = this;
    return this.type('json').send(JSON.stringify({ data: body }, app.get('json replacer')));
  };
  console.log(JSON.stringify({ stock: await ask(express()), own: await ask(custom) }));
}

main();
