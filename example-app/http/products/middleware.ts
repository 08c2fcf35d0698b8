import type { Request } from 'express';
import type { View } from 'express-dto-views';
import multer from 'multer';
import { Admin, Public } from '../../models/audiences.js';
import { New, Update } from '../../models/common.js';
import { Picture } from '../../models/picture.js';
import { Product, ProductPage, ProductSearch } from '../../models/product.js';
import { Review, ReviewedProduct } from '../../models/review.js';
import { isAdmin } from '../auth.js';
import { idOf, jsonView, shopOf, validate } from '../common.js';

const byRole = (req: Request): View => (isAdmin(req) ? Admin : Public);
const views = [Public, Admin];

export const validSearch = validate(ProductSearch, { from: 'query' });
export const validProduct = validate(Product, { groups: [New] });
export const validChanges = validate(Product, {
  groups: [Update],
  partial: true,
  current: (req) => shopOf(req).products.find(idOf(req)),
});
export const validReview = validate(Review);

// multer's limits guard the server's memory. The model's smaller Size gives the exact message.
export const readUpload = multer({ limits: { fileSize: 2_000_000, files: 1, fields: 10 } }).any();
export const validPicture = validate(Picture);

export const showsPage = jsonView(ProductPage, byRole, { views });
export const showsProduct = jsonView(Product, byRole, { views });
export const showsToAdmin = jsonView(Product, Admin);
export const showsPicture = jsonView(Picture, Public);
export const showsReview = jsonView(Review, Admin);
export const showsReviews = jsonView(ReviewedProduct, Admin);
