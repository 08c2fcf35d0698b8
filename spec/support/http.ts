import express5 from 'express';
import express4 from 'express4';
import request from 'supertest';
import { problemDetails } from '../../lib/index.js';
import { brief } from './check.js';

export const echo = (req, res) => res.json(req.body);
export const errorsOf = (response) => brief(response.body.errors ?? []);

/**
 * Runs a suite on both versions of Express. `serve(mount)` gives a client for an app that has a
 * JSON parser, the mounted routes, `problemDetails`, and an error handler that fills `client.errors`.
 */
export function describeOnExpress(title, suite) {
  for (const [version, express] of [
    [4, express4],
    [5, express5],
  ]) {
    const serve = (mount, problemOptions = {}) => {
      const app = express();
      const errors = [];
      app.use(express.json());
      mount(app);
      app.use(problemDetails(problemOptions));
      app.use((error, req, res, next) => {
        errors.push(error);
        if (res.headersSent) return next(error);
        res.status(500).json({ error: error.name });
      });
      return Object.assign(request(app), { app, errors });
    };
    describe(`${title} (Express ${version})`, () => suite({ express, version, serve }));
  }
}
