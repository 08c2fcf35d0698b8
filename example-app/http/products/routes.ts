import { Router } from 'express';
import { unfiltered } from 'express-dto-views';
import { operation } from 'express-dto-views/openapi';
import { adminOnly, ANYONE, SIGNED_IN, signedIn } from '../auth.js';
import { foundIn, validId } from '../common.js';
import {
  add,
  addReview,
  change,
  listReviews,
  savePicture,
  search,
  sendPicture,
  show,
} from './controllers.js';
import {
  readUpload,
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

const found = foundIn('products');

export const productRoutes = Router()
  .use(operation({ tags: ['Products'] }))
  .get(
    '/',
    operation({ summary: 'Search products', security: ANYONE }),
    validSearch,
    showsPage,
    search,
  )
  .get(
    '/:id',
    operation({ summary: 'Show a product', security: ANYONE }),
    validId,
    found,
    showsProduct,
    show,
  )
  .post(
    '/',
    operation({ summary: 'Add a product', status: 201, security: SIGNED_IN }),
    adminOnly,
    validProduct,
    showsToAdmin,
    add,
  )
  .patch(
    '/:id',
    operation({ summary: 'Change a product', security: SIGNED_IN }),
    adminOnly,
    validId,
    found,
    validChanges,
    showsToAdmin,
    change,
  )
  .put(
    '/:id/picture',
    operation({ summary: 'Upload a picture', security: SIGNED_IN }),
    adminOnly,
    validId,
    found,
    readUpload,
    validPicture,
    showsPicture,
    savePicture,
  )
  .get(
    '/:id/picture',
    operation({ summary: 'Fetch the picture', responses: { 200: 'A PNG or JPEG image.' } }),
    validId,
    unfiltered(),
    sendPicture,
  )
  .get(
    '/:id/reviews',
    operation({ summary: 'Show a product with its reviews', security: ANYONE }),
    validId,
    found,
    showsReviews,
    listReviews,
  )
  .post(
    '/:id/reviews',
    operation({ summary: 'Write a review', status: 201, security: SIGNED_IN }),
    signedIn,
    validId,
    found,
    validReview,
    showsReview,
    addReview,
  );
