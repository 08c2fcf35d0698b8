import express from 'express';
import type { ErrorRequestHandler, Express } from 'express';
import { problemDetails, requireView } from 'express-dto-views';
import { openapi } from 'express-dto-views/openapi';
import { authenticate } from './http/auth.js';
import { orderRoutes } from './http/orders.js';
import { productRoutes } from './http/products.js';
import { siteRoutes } from './http/site.js';
import { userRoutes } from './http/users.js';
import { messages } from './models/messages.js';
import type { Shop } from './store/shop.js';

const answerError: ErrorRequestHandler = (error: unknown, _req, res, next) => {
  if (res.headersSent) return next(error);
  if (error instanceof URIError) return res.status(400).json({ error: 'The path is malformed.' });
  console.error(error);
  res.status(500).json({ error: 'Something went wrong on our side.' });
};

export const routers = { '/users': userRoutes, '/products': productRoutes, '/orders': orderRoutes };

export function createApp(shop: Shop): Express {
  const document = openapi({
    info: {
      title: 'Example shop',
      version: '1.0.0',
      description:
        'Read from the middleware of [the shop](/). Try the tokens `demo-admin` and `demo-customer`.',
    },
    securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    routers,
  });

  const app = express();
  app.locals.shop = shop;
  app.use(requireView(), express.json(), authenticate(shop.users));
  for (const [prefix, router] of Object.entries(routers)) app.use(prefix, router);
  app.use(siteRoutes(document));
  app.use(problemDetails({ messages }), answerError);
  return app;
}
