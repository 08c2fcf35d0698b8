// Prints whether a filtered body went through Express's `res.json`, and what an app's own was given.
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
  const { stringify } = JSON;
  let stringified = 0;
  JSON.stringify = (value, ...rest) => {
    if (value?.name === 'Ann') stringified++;
    return stringify(value, ...rest);
  };
  const stock = [await ask(express()), { stringified }];

  const custom = express();
  custom.response.json = function (body) {
    const { app } = this;
    return this.type('json').send(stringify({ data: body }, app.get('json replacer')));
  };
  console.log(stringify({ stock, own: await ask(custom) }));
}

main();
