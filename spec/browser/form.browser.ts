import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import express from 'express';
import multer from 'multer';
import { chromium } from 'playwright-core';
import { boolean, number, string } from 'yup';
import {
  decimal,
  dto,
  Email,
  Field,
  file,
  localDate,
  localDateTime,
  localTime,
  problemDetails,
  validate,
} from '../../lib/index.js';

const candidates = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );

const Booking = dto('Booking', {
  name: string(),
  email: Field(string(), Email()),
  price: decimal(),
  seats: number(),
  day: localDate(),
  time: localTime(),
  at: localDateTime(),
  news: boolean(),
  terms: boolean().default(false),
  ticket: file({ types: ['image/*'] }),
  photos: [file()],
});

const PAGE = `<!doctype html><meta charset="utf-8"><title>Booking</title>
<form id="booking" method="post" action="/" enctype="multipart/form-data">
  <input name="name"><input name="email" type="email">
  <input name="price" type="number" step="0.01"><input name="seats" type="number">
  <input name="day" type="date"><input name="time" type="time"><input name="at" type="datetime-local">
  <input name="news" type="hidden" value="0"><input name="news" type="checkbox" value="1">
  <input name="terms" type="checkbox">
  <input name="ticket" type="file"><input name="photos" type="file" multiple>
  <button>Book</button>
</form>
<form id="boxes" method="post" action="/"><input name="terms" type="checkbox"><button>Save</button></form>`;

describe('a plain HTML form in Chromium', () => {
  let server, browser, page, received;

  before(async () => {
    const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
    expect(executablePath, 'Install Chromium, or set CHROMIUM to its path').to.be.a('string');
    const app = express().use(express.urlencoded());
    app.get('/', (req, res) => res.send(PAGE));
    app.post(
      '/',
      multer().any(),
      validate(Booking, { emptyAsNull: true, unknown: 'reject' }),
      (req, res) => {
        received = req.body;
        res.send('Thanks');
      },
    );
    server = app.use(problemDetails()).listen(0, '127.0.0.1');
    await once(server, 'listening');
    browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });

  beforeEach(async () => {
    received = undefined;
    page = await browser.newPage({ locale: 'de-DE', timezoneId: 'Pacific/Auckland' });
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
  });
  afterEach(() => page.close());

  const input = (name) => page.locator(`#booking [name=${name}]:not([type=hidden])`);
  const upload = (name, mimeType) => ({ name, mimeType, buffer: Buffer.from(`bytes of ${name}`) });

  async function submit(form) {
    const answer = page.waitForResponse((response) => response.request().method() === 'POST');
    await page.click(`#${form} button`);
    expect((await answer).status()).to.equal(200);
    return received;
  }

  it('gives the handler what was filled in', async () => {
    const typed = {
      name: 'Åse "Ø"',
      email: 'ase@example.org',
      price: '12.50',
      day: '2031-04-05',
      time: '09:30',
      at: '2031-04-05T09:30',
    };
    for (const [name, text] of Object.entries({ ...typed, seats: '2' }))
      await input(name).fill(text);
    await input('news').check();
    await input('terms').check();
    await input('ticket').setInputFiles(upload('t.png', 'image/png'));
    await input('photos').setInputFiles([
      upload('a.txt', 'text/plain'),
      upload('b.txt', 'text/plain'),
    ]);

    const { ticket, photos, ...rest } = await submit('booking');
    expect(rest).to.eql({ ...typed, seats: 2, news: true, terms: true });
    expect(ticket).to.include({ originalname: 't.png', mimetype: 'image/png', size: 14 });
    expect(photos.map(({ buffer }) => buffer.toString())).to.eql([
      'bytes of a.txt',
      'bytes of b.txt',
    ]);
  });

  it('gives null for blank inputs, false for unticked boxes, and no file', async () => {
    const blank = {
      name: null,
      email: null,
      price: null,
      seats: null,
      day: null,
      time: null,
      at: null,
    };
    expect(await submit('booking')).to.eql({ ...blank, news: false, terms: false });
  });

  it('reads a form that sends nothing at all', async () => {
    expect(await submit('boxes')).to.eql({ terms: false });
  });
});
