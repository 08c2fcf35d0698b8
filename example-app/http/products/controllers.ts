import type { Handler } from 'express-dto-views';
import { callerOf } from '../auth.js';
import { shopOf } from '../common.js';
import type { validId } from '../common.js';
import type {
  showsPage,
  showsPicture,
  showsProduct,
  showsReview,
  showsReviews,
  showsToAdmin,
  validChanges,
  validPicture,
  validProduct,
  validReview,
  validSearch,
} from './middleware.js';

export const search: Handler<[typeof validSearch, typeof showsPage]> = (req, res) => {
  res.json(shopOf(req).products.search(req.query));
};

export const show: Handler<[typeof validId, typeof showsProduct]> = (req, res) => {
  res.json(shopOf(req).products.get(req.params.id));
};

export const add: Handler<[typeof validProduct, typeof showsToAdmin]> = (req, res) => {
  res.status(201).json(shopOf(req).products.insert(req.body));
};

export const change: Handler<[typeof validId, typeof validChanges, typeof showsToAdmin]> = (
  req,
  res,
) => {
  res.json(shopOf(req).products.update(req.params.id, req.body));
};

export const savePicture: Handler<[typeof validId, typeof validPicture, typeof showsPicture]> = (
  req,
  res,
) => {
  const { picture, caption } = req.body;
  const row = { productId: req.params.id, type: picture.mimetype, caption, bytes: picture.buffer };
  res.json(shopOf(req).pictures.put(row));
};

export const sendPicture: Handler<[typeof validId]> = (req, res) => {
  const picture = shopOf(req).pictures.find(req.params.id);
  if (!picture) res.status(404).json({ error: 'There is no such picture.' });
  else res.type(picture.type).set('X-Content-Type-Options', 'nosniff').send(picture.bytes);
};

// The authors are whole rows, password hashes and all.
export const listReviews: Handler<[typeof validId, typeof showsReviews]> = (req, res) => {
  const { products, reviews, users } = shopOf(req);
  const signed = reviews
    .of(req.params.id)
    .map((row) => ({ ...row, author: users.get(row.authorId) }));
  res.json({ ...products.get(req.params.id), reviews: signed });
};

export const addReview: Handler<[typeof validId, typeof validReview, typeof showsReview]> = (
  req,
  res,
) => {
  const author = callerOf(req)!;
  const review = { ...req.body, productId: req.params.id, authorId: author.id };
  res.status(201).json({ ...shopOf(req).reviews.insert(review), author });
};
