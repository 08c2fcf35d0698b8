import { expect } from 'chai';
import express from 'express';
import request from 'supertest';
import { requireView, unfiltered } from '../../lib/index.js';
import { accessReport } from '../../lib/openapi/index.js';

describe('a route with all() beside a named method', () => {
  it('opens a later route of another method, and the access report says so', async () => {
    const send = (req, res) => res.json({ secret: 1 });
    const app = express().use(requireView());
    app.route('/x').all(unfiltered()).get(send);
    app.delete('/x', send);

    await request(app).delete('/x').expect(200, { secret: 1 });
    expect(
      accessReport({ routers: { '/': app } })
        .trim()
        .split('\n'),
    ).to.eql(['DELETE /x sends anything', 'GET /x sends anything']);
  });
});
