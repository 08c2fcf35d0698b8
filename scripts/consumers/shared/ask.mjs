// Serves the app of the named program, and prints its answers to a bad and a good request.
import { once } from 'node:events';

const { app } = await import(`./${process.argv[2]}`);
const server = app.listen(0, '127.0.0.1');
await once(server, 'listening');

const answers = [];
for (const user of [{}, { name: 'Ann', password: 'secret' }]) {
  const response = await fetch(`http://127.0.0.1:${server.address().port}/`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', Connection: 'close' },
    body: JSON.stringify(user),
  });
  const body = await response.json();
  answers.push([response.status, body.errors?.[0].code ?? body]);
}
console.log(JSON.stringify(answers));
server.close();
