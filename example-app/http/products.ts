import { Router } from 'express';
import type { Request } from 'express';
import { unfiltered } from 'express-dto-views';
import type { View } from 'express-dto-views';
import { operation } from 'express-dto-views/openapi';
import multer from 'multer';
import { Admin, Public } from '../models/audiences.js';
import { New, Update } from '../models/common.js';
import { Picture } from '../models/picture.js';
import { Product, ProductPage, ProductSearch } from '../models/product.js';
import { Review, ReviewedProduct } from '../models/review.js';
import { adminOnly, ANYONE, callerOf, isAdmin, SIGNED_IN, signedIn } from './auth.js';
import { foundIn, idOf, jsonView, shopOf, validate, validId } from './common.js';

const found = foundIn('products');

const byRole = (req: Request): View => (isAdmin(req) ? Admin : Public);
const views = [Public, Admin];

// multer's limits guard the server's memory. The model's smaller Size gives the exact message.
const readUpload = multer({ limits: { fileSize: 2_000_000, files: 1, fields: 10 } }).any();

export const productRoutes = Router()
  .use(operation({ tags: ['Products'] }))
  .get(
    '/',
    operation({ summary: 'Search products', security: ANYONE }),
    validate(ProductSearch, { from: 'query' }),
    jsonView(ProductPage, byRole, { views, reads: [], fields: 'fields' }),
    (req, res) => res.json(shopOf(req).products.search(req.query)),
  )
  .get(
    '/:id',
    operation({ summary: 'Show a product', security: ANYONE }),
    validId,
    found,
    jsonView(Product, byRole, { views, reads: [] }),
    (req, res) => res.json(shopOf(req).products.get(req.params.id)),
  )
  .post(
    '/',
    operation({ summary: 'Add a product', status: 201, security: SIGNED_IN }),
    adminOnly,
    validate(Product, { groups: [New] }),
    jsonView(Product, Admin),
    (req, res) => res.status(201).json(shopOf(req).products.insert(req.body)),
  )
  .patch(
    '/:id',
    operation({ summary: 'Change a product', security: SIGNED_IN }),
    adminOnly,
    validId,
    found,
    validate(Product, {
      groups: [Update],
      partial: true,
      current: (req) => shopOf(req).products.get(idOf(req)),
      merge: true,
    }),
    jsonView(Product, Admin),
    (req, res) => res.json(shopOf(req).products.update(req.params.id, req.body)),
  )
  .put(
    '/:id/picture',
    operation({ summary: 'Upload a picture', security: SIGNED_IN }),
    adminOnly,
    validId,
    found,
    readUpload,
    validate(Picture),
    jsonView(Picture, Public),
    (req, res) => {
      const { picture, caption } = req.body;
      const file = { type: picture.mimetype, bytes: picture.buffer };
      res.json(shopOf(req).pictures.put({ ...file, caption, productId: req.params.id }));
    },
  )
  .get(
    '/:id/picture',
    operation({
      summary: 'Fetch the picture',
      security: [],
      responses: { 200: 'A PNG or JPEG image.' },
    }),
    validId,
    unfiltered(),
    (req, res) => {
      const picture = shopOf(req).pictures.find(req.params.id);
      if (!picture) res.status(404).json({ error: 'There is no such picture.' });
      else res.type(picture.type).set('X-Content-Type-Options', 'nosniff').send(picture.bytes);
    },
  )
  .get(
    '/:id/reviews',
    operation({ summary: 'Show a product with its reviews', security: ANYONE }),
    validId,
    found,
    jsonView(ReviewedProduct, Admin),
    (req, res) => {
      const { products, reviews, users } = shopOf(req);
      // The authors are whole rows, password hashes and all.
      const signed = reviews
        .of(req.params.id)
        .map((row) => ({ ...row, author: users.get(row.authorId) }));
      res.json({ ...products.get(req.params.id), reviews: signed });
    },
  )
  .post(
    '/:id/reviews',
    operation({ summary: 'Write a review', status: 201, security: SIGNED_IN }),
    signedIn,
    validId,
    found,
    validate(Review),
    jsonView(Review, Admin),
    (req, res) => {
      const author = callerOf(req)!;
      const review = { ...req.body, productId: req.params.id, authorId: author.id };
      res.status(201).json({ ...shopOf(req).reviews.insert(review), author });
    },
  );
