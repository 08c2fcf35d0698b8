import { deepStrictEqual } from 'node:assert';
import express from 'express';
import type { RequestHandler } from 'express';
import { Connection, request, textOf } from '../http/connection.js';
import { cpuTime } from '../measure.js';
import { inputFor, MODELS } from '../models/fields.js';

/** Builds an app with a route for each model, asks the last route, and prints the CPU time so far. */
export async function printTimeToFirstAnswer(
  middlewareOf: (id: number) => RequestHandler[],
): Promise<void> {
  const app = express().use(express.json());
  for (let id = 1; id <= MODELS; id++) {
    app.post(`/model${id}`, ...middlewareOf(id), (req, res) => void res.json(req.body));
  }
  const input = inputFor(MODELS);
  const answer = await new Connection(app).send(request(`/model${MODELS}`, input));
  const nanoseconds = cpuTime() * 1e6;
  deepStrictEqual(JSON.parse(textOf(answer)), input);
  console.log(nanoseconds);
}
