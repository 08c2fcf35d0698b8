import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { createApp } from './app.js';
import { DEMO_TOKENS } from './demo-tokens.js';
import { openShop } from './store/shop.js';

function greeting(base: string): string {
  const json = "-H 'Content-Type: application/json'";
  const as = (token: string): string => `-H 'Authorization: Bearer ${token}'`;
  // A new login at each start, so that the sign-up line works with an old file too.
  const login = `new_${Date.now().toString(36)}`;
  const user = { name: 'New Customer', login, email: 'new@example.com', password: 'long enough' };
  return `
The shop is at ${base}, and its API docs are at ${base}/docs
Bearer tokens: ${DEMO_TOKENS.map(({ token }) => token).join(', ')}

# One list, as anonymous, as a customer and as the admin
curl ${base}/users
curl ${base}/users ${as('demo-customer')}
curl ${base}/users ${as('demo-admin')}
# Only the admin sees the cost
curl '${base}/products?q=kettle'
curl '${base}/products?q=kettle' ${as('demo-admin')}
# Users inside another record: a customer sees their own email, and nobody else's
curl ${base}/products/3/reviews ${as('demo-customer')}
# Every order, streamed
curl ${base}/orders/export ${as('demo-admin')}
# A sign-up that is refused, and one that is not
curl ${base}/users ${json} -d '{"id":1,"name":" ","login":"admin","email":"x"}'
curl ${base}/users ${json} -d '${JSON.stringify(user)}'
# Rename
curl -X PUT ${base}/users/2/name ${as('demo-customer')} ${json} -d '{"name":"Renamed Customer"}'
`;
}

const port = process.env.PORT || '3000';
if (!/^\d{1,5}$/.test(port) || Number(port) > 65535) {
  console.error(`PORT must be a number from 0 to 65535, not "${port}".`);
  process.exit(1);
}

const file = process.env.DATABASE_FILE || fileURLToPath(new URL('data/shop.db', import.meta.url));
const shop = await openShop(file).catch((error: Error) => {
  console.error(`Cannot open the shop. ${error.message}`);
  process.exit(1);
});
const server = createApp(shop).listen(Number(port), '127.0.0.1', (error) => {
  if (error) {
    console.error(`Cannot listen on port ${port}: ${error.message}. Set PORT to another one.`);
    process.exit(1);
  }
  console.log(greeting(`http://127.0.0.1:${(server.address() as AddressInfo).port}`));
});
