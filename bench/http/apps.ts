// Each app has two routes: POST /orders sends the posted order back, and GET /orders sends a list.
// An app imports its library when it is built, so that a process holds no other contestant's code.
import express from 'express';
import type { Express, RequestHandler } from 'express';
import type { ZodType } from 'zod';
import { makePropertiesCheap } from '../../lib/express/cheap-properties.js';
import { LIST_LENGTH, mapOrder, parsed, storedOrder } from '../data.js';
import type { Order as Row } from '../data.js';
import { US } from '../report.js';

export const BARE = 'bare Express';
export const TUNED = 'bare Express, tuned';

const rows = parsed(storedOrder, LIST_LENGTH) as Row[];
const sendBody: RequestHandler = (req, res) => void res.json(req.body);
const sendRows: RequestHandler = (_, res) => void res.json(rows);

/** Our middleware takes this step itself. Every other app but plain Express is given it. */
const tune: RequestHandler = (req, res, next) => {
  makePropertiesCheap(req, 'httpVersion');
  makePropertiesCheap(res, 'sendDate');
  next();
};

function bare(app: Express, ...middleware: RequestHandler[]): void {
  app.post('/orders', ...middleware, sendBody);
  app.get('/orders', ...middleware, (_, res) => void res.json(rows.map(mapOrder)));
}

function* storedOrders(count: number): Generator<object> {
  for (let seed = 0; seed < count; seed++) yield storedOrder(seed);
}

async function ours(app: Express): Promise<void> {
  const { jsonView, problemDetails, streamView, validate } = await import('express-dto-views');
  const { Order, Public } = await import('../models/ours.js');
  app.post('/orders', validate(Order), jsonView(Order, Public), sendBody);
  app.get('/orders', jsonView([Order], Public), sendRows);
  app.get('/stream', jsonView([Order], Public), (req, res) =>
    streamView(res, storedOrders(Number(req.query.count)), { as: 'ndjson' }),
  );
  app.use(problemDetails());
}

async function zodMiddleware(app: Express): Promise<void> {
  const { zodOrder, zodShape } = await import('../models/zod-peer.js');
  const check: RequestHandler = (req, res, next) => {
    const result = zodOrder.safeParse(req.body);
    if (!result.success) return void res.status(400).json(result.error.issues);
    req.body = result.data;
    next();
  };
  const filter =
    (schema: ZodType): RequestHandler =>
    (_, res, next) => {
      const json = res.json.bind(res);
      res.json = (body) => json(schema.parse(body));
      next();
    };
  app.post('/orders', tune, check, filter(zodShape), sendBody);
  app.get('/orders', tune, filter(zodShape.array()), sendRows);
}

async function expressZodApi(app: Express): Promise<void> {
  // The library calls this method when it builds an endpoint, and Node 20 lacks the method.
  (Set.prototype as { union?: unknown }).union ??= function (
    this: Set<unknown>,
    other: Set<unknown>,
  ) {
    return new Set([...this, ...other]);
  };
  const { attachRouting, EndpointsFactory, ResultHandler } = await import('express-zod-api');
  const { z } = await import('zod');
  const { zodOrder, zodShape } = await import('../models/zod-peer.js');
  // An output must be an object, which the default handler wraps. This handler sends the same
  // bytes as the other apps.
  const factory = new EndpointsFactory(
    new ResultHandler({
      positive: z.unknown(),
      negative: z.string(),
      handler({ error, output, response }) {
        if (error) response.status(400).json(error.message);
        else response.json(output.list ?? output);
      },
    }),
  );
  app.use(tune);
  attachRouting(
    { app, cors: false, logger: { level: 'silent' }, accessLogger: null, startupLogo: false },
    {
      'post /orders': factory.build({
        input: zodOrder,
        output: zodShape,
        handler: ({ input }) => Promise.resolve(input),
      }),
      'get /orders': factory.build({
        output: z.object({ list: zodShape.array() }),
        handler: () => Promise.resolve({ list: rows }),
      }),
    },
  );
}

async function tsRest(app: Express): Promise<void> {
  const { createExpressEndpoints } = await import('@ts-rest/express');
  const { zodOrder, zodShape } = await import('../models/zod-peer.js');
  const contract = {
    post: { method: 'POST', path: '/orders', body: zodOrder, responses: { 200: zodShape } },
    list: { method: 'GET', path: '/orders', responses: { 200: zodShape.array() } },
  };
  const handlers = {
    post: ({ body }: { body: Row }) => Promise.resolve({ status: 200, body }),
    list: () => Promise.resolve({ status: 200, body: rows }),
  };
  // The types of ts-rest know only zod 3. Its code calls `parse` and `safeParse`, which zod 4 has too.
  createExpressEndpoints(contract as never, handlers as never, app, {
    responseValidation: true,
    globalMiddleware: [tune as never],
  });
}

const addRoutes: Record<string, (app: Express) => void | Promise<void>> = {
  [TUNED]: (app) => bare(app, tune),
  [US]: ours,
  'zod middleware': zodMiddleware,
  'express-zod-api': expressZodApi,
  'ts-rest': tsRest,
  [BARE]: bare,
};

export const CONTESTANTS = Object.keys(addRoutes);

export async function appOf(contestant: string): Promise<Express> {
  const app = express().use(express.json());
  await addRoutes[contestant]?.(app);
  return app;
}
