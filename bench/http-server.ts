// One process for each contestant, so that none warms or spoils the code of another.
import type { AddressInfo } from 'node:net';
import express from 'express';
import type { RequestHandler } from 'express';
import { jsonView, problemDetails, streamView, validate } from 'express-dto-views';
import { body, matchedData, validationResult } from 'express-validator';
import { makePropertiesCheap } from '../lib/express/cheap-properties.js';
import { EMAIL, storedOrder } from './data.js';
import { BARE, BARE_WITH_STEP } from './http-process.js';
import type { Gauge } from './http-process.js';
import { Order, Public } from './models/ours.js';
import { US } from './report.js';

const text = (path: string, min: number, max: number): RequestHandler =>
  body(path).isString().isLength({ min, max });

const middleware: Record<string, RequestHandler[]> = {
  [BARE]: [],
  [BARE_WITH_STEP]: [
    (req, res, next) => {
      makePropertiesCheap(req, 'httpVersion');
      makePropertiesCheap(res, 'sendDate');
      next();
    },
  ],
  [US]: [validate(Order), jsonView(Order, Public)],
  'express-validator': [
    text('reference', 1, 40),
    body('paid').isBoolean({ strict: true }),
    text('customer.name', 2, 100),
    body('customer.email').matches(EMAIL),
    text('address.street', 1, 100),
    text('address.city', 1, 100),
    text('address.zip', 3, 10),
    body('items').isArray({ min: 1 }),
    text('items.*.sku', 1, 40),
    body('items.*.quantity').isInt({ min: 1, max: 99 }),
    body('items.*.price').isFloat({ gt: 0 }),
    (req, res, next) => {
      if (!validationResult(req).isEmpty()) return res.sendStatus(400);
      req.body = matchedData<object>(req);
      next();
    },
  ],
};

const app = express();
app.post('/orders', express.json(), ...(middleware[process.argv[2] ?? ''] ?? []), (req, res) => {
  res.json(req.body);
});

function* storedOrders(count: number): Generator<object> {
  for (let seed = 0; seed < count; seed++) yield storedOrder(seed);
}

app.get('/orders', jsonView([Order], Public), (req, res) =>
  streamView(res, storedOrders(Number(req.query.count)), { as: 'ndjson' }),
);

app.use(problemDetails());

const server = app.listen(0, '127.0.0.1', () => {
  process.send?.((server.address() as AddressInfo).port);
});
const gauges: Record<Gauge, () => number> = {
  cpu() {
    const { user, system } = process.cpuUsage();
    return user + system;
  },
  heap() {
    globalThis.gc?.();
    return process.memoryUsage().heapUsed;
  },
};
process.on('message', (gauge: Gauge) => process.send?.(gauges[gauge]()));
process.on('disconnect', () => process.exit());
