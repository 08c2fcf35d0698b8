import { Router } from 'express';
import type { Request } from 'express';
import { jsonView, validate } from 'express-dto-views';
import type { View } from 'express-dto-views';
import { operation } from 'express-dto-views/openapi';
import { Admin, Public } from '../models/audiences.js';
import { New, Update } from '../models/common.js';
import { Product, ProductPage, ProductSearch } from '../models/product.js';
import type { Products } from '../store/products.js';
import { adminOnly, ANYONE, isAdmin, SIGNED_IN } from './auth.js';
import { foundIn, idOf, validId } from './found.js';

const byRole = (req: Request): View => (isAdmin(req) ? Admin : Public);
const views = [Public, Admin];

export function productRoutes(products: Products): Router {
  const router = Router();
  router.use(operation({ tags: ['Products'] }));

  router.get(
    '/',
    operation({ summary: 'Search products', security: ANYONE }),
    validate(ProductSearch, { from: 'query' }),
    jsonView(ProductPage, byRole, { views }),
    (req, res) => res.json(products.search(req.query)),
  );

  router.get(
    '/:id',
    operation({ summary: 'Show a product', security: ANYONE }),
    validId,
    foundIn(products),
    jsonView(Product, byRole, { views }),
    (req, res) => res.json(products.find(req.params.id)),
  );

  router.post(
    '/',
    operation({ summary: 'Add a product', status: 201, security: SIGNED_IN }),
    adminOnly,
    validate(Product, { groups: [New] }),
    jsonView(Product, Admin),
    (req, res) => res.status(201).json(products.insert(req.body)),
  );

  router.patch(
    '/:id',
    operation({ summary: 'Change a product', security: SIGNED_IN }),
    adminOnly,
    validId,
    foundIn(products),
    validate(Product, {
      groups: [Update],
      partial: true,
      current: (req) => products.find(idOf(req)),
    }),
    jsonView(Product, Admin),
    (req, res) => res.json(products.update(req.params.id, req.body)),
  );

  return router;
}
