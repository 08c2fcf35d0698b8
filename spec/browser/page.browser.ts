// `SCREENSHOTS=folder npm run test:browser` also saves pictures of what it sees.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { scratchFolder, startShop } from '../example-app/running.js';

const candidates = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );

describe('the example app in Chromium', () => {
  const inScratch = scratchFolder();
  let shop, browser, page, troubles;

  before(async () => {
    const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
    expect(executablePath, 'Install Chromium, or set CHROMIUM to its path').to.be.a('string');
    shop = await startShop(inScratch('shop.db'));
    browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  });
  after(() => Promise.all([browser?.close(), shop?.stop()]));

  beforeEach(async () => {
    troubles = [];
    page = await browser.newPage({ baseURL: shop.base, viewport: { width: 1100, height: 900 } });
    page.setDefaultTimeout(10_000);
    page.on('pageerror', (error) => troubles.push(error.message));
    await page.route(
      (url) => url.origin !== shop.base,
      (route) => (troubles.push(route.request().url()), route.abort()),
    );
    await page.goto('/');
    await Promise.all([
      card('Admin').waitFor(),
      card('An admin').waitFor(),
      sees('#trip-status', '200'),
      sees('#products-status', '200'),
    ]);
  });
  afterEach(async () => {
    await page.close();
    expect(troubles).to.eql([]);
  });

  const card = (name) => page.getByRole('article', { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  const sees = (selector, hasText) => page.locator(selector, { hasText }).waitFor();
  const fitsWidth = () => page.evaluate('document.documentElement.scrollWidth <= innerWidth');
  const picture = (name) =>
    process.env.SCREENSHOTS &&
    page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });

  it('shows one record to three callers, with the differences marked', async () => {
    expect(await card('Anonymous').locator('dt').allTextContents()).to.eql(['id', 'name']);
    expect(await card('Owner').locator('mark').allTextContents()).to.eql(['+ login', '+ email']);
    expect(await card('Admin').locator('mark').allTextContents()).to.eql([
      '+ role',
      '+ created_at',
    ]);
    await field('Record').selectOption('/products/3');
    await sees('mark', '+ cost');
    expect(await card('Customer').textContent()).not.to.include('cost');
  });

  it('checks as you type, with no request, in the chosen language', async () => {
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await field('Name').fill('New Customer');
    await field('Login').fill('newcomer');
    await field('Password').fill('short');
    await field('Email').pressSequentially('new@');
    await sees('#email-error', 'must be an email address');
    await field('Language').selectOption('ko');
    await sees('#email-error', '이메일 주소여야 합니다');
    await page.getByRole('button', { name: 'Send' }).click();
    await sees('#outcome', 'Nothing was sent');
    expect(requests).to.eql([]);
  });

  it('works by keyboard, and shows what only the server knows', async () => {
    await field('Language').focus();
    await page.keyboard.press('ArrowDown');
    for (const text of ['New', 'admin', 'new@example.com', 'long enough']) {
      await page.keyboard.press('Tab');
      await page.keyboard.type(text);
    }
    await page.keyboard.press('Enter');
    await sees('#login-error', 'ist bereits vergeben');
    await page.locator('#login:focus').waitFor();
    await page.keyboard.press('End');
    await page.keyboard.type('2\n');
    await sees('#outcome', 'POST /users → 201');
  });

  it('shows the users inside a record to one of them, a stranger and an admin', async () => {
    const emailsOn = async (name) => (await card(name).textContent()).match(/[a-z]+@example\.com/g);
    const keysOn = (name) => card(name).locator('dt').allTextContents();
    expect(await keysOn('A stranger')).to.eql(['id', 'name', 'id', 'name']);
    expect(await keysOn('Its first reviewer')).to.eql([
      'id',
      'name',
      '+ login',
      '+ email',
      'id',
      'name',
    ]);
    expect(await emailsOn('A stranger')).to.equal(null);
    expect(await card('Its first reviewer').textContent()).not.to.include('other@');
    expect(await emailsOn('An admin')).to.have.length(2);
  });

  const png = {
    name: 'kettle.png',
    mimeType: 'image/png',
    buffer: readFileSync(new URL('../example-app/picture.png', import.meta.url)),
  };
  const button = (name) => page.getByRole('button', { name, exact: true });

  it('takes a picture by keyboard, with each error beside its field', async () => {
    await button('Upload').press('Enter');
    await sees('#picture-error', 'must not be null');
    await sees('#caption-error', 'must not be blank');
    await page.locator('#picture:focus').waitFor();
    const refused = [
      [{ ...png, mimeType: 'text/html' }, 'image/png'],
      [{ ...png, buffer: Buffer.from('<html>') }, 'is not the kind of picture'],
      [{ ...png, buffer: Buffer.concat([png.buffer, Buffer.alloc(200_000)]) }, '200000 bytes'],
      [{ ...png, buffer: Buffer.alloc(2_100_000) }, 'large'],
    ];
    for (const [file, message] of refused) {
      await field('Picture').setInputFiles(file);
      await button('Upload').press('Enter');
      await sees('#picture-error', message);
    }
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.keyboard.press('Space'),
    ]);
    await chooser.setFiles(png);
    await page.keyboard.press('Tab');
    await page.keyboard.type('A <b>kettle</b>\n');
    const image = page.getByRole('img', { name: 'A <b>kettle</b>' });
    expect(await image.evaluate((shown) => shown.decode().then(() => shown.naturalWidth))).to.equal(
      96,
    );
    expect(await page.locator('#upload .error').allTextContents()).to.eql(['', '']);
  });

  it('shows each exported order as it arrives', async () => {
    const rowsWhenFirstShown = page.locator('#orders').evaluate(
      (rows) =>
        new Promise((resolve) =>
          new MutationObserver(() => resolve(rows.children.length)).observe(rows, {
            childList: true,
          }),
        ),
    );
    await button('Export').press('Space');
    expect(await rowsWhenFirstShown).to.be.within(1, 2);
    await sees('#progress', 'Done after 3 orders.');
    expect(await page.locator('#orders td:nth-child(2)').allTextContents()).to.eql([
      'draft',
      'placed',
      'shipped',
    ]);
  });

  const cellsOf = (table) =>
    page
      .locator(`${table} tr`)
      .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  const editor = () => field('What the caller gets');
  async function sendBack(changes) {
    await editor().fill(
      JSON.stringify({ ...JSON.parse(await editor().inputValue()), ...changes }, null, 2),
    );
    await button('PUT it back').press('Enter');
  }

  it('sends back an edited order, and shows what changed and what was kept, as text', async () => {
    await field('Edit').selectOption('draft');
    await sees('#trip-status', 'GET /orders/1');
    expect(await editor().inputValue()).not.to.include('customerId');
    await sendBack({ address: '<img src=x><b>Road</b>' });
    await sees('#trip-status', 'PUT /orders/1 → 200');
    expect(await cellsOf('#kept')).to.eql([
      ['id', 'kept', '1'],
      ['customerId', 'kept, unseen', '2'],
      ['status', 'kept', '"draft"'],
      ['items', 'kept', '[{"productId":1,"quantity":2}]'],
      ['address', 'changed', '"1 Example Street" → "<img src=x><b>Road</b>"'],
      ['trackingCode', 'kept', 'null'],
    ]);
    expect(await page.locator('img, b').count()).to.equal(0);
  });

  it('says why an edit is refused, and gets the record again', async () => {
    const got = await editor().inputValue();
    await sendBack({ id: 9, '<b>key</b>': 1 });
    await sees('#trip-status', 'PUT /users/2 → 400');
    expect(await page.textContent('#edited-error'))
      .to.match(/^id: /m)
      .and.include('<b>key</b>');
    await editor().fill('{"name":');
    await button('PUT it back').click();
    await sees('#edited-error', 'body: ');
    await button('GET it again').click();
    await sees('#trip-status', 'GET /users/2');
    expect([await editor().inputValue(), await page.textContent('#edited-error')]).to.eql([
      got,
      '',
    ]);
  });

  it('sorts the products and chooses their fields, but never by or with the cost', async () => {
    await field('Sort by').selectOption('-price');
    await field('cost').check();
    await field('id').check();
    await field('price').uncheck();
    await sees('#products-status', 'sort=-price&fields=id,name,cost → 200');
    expect((await cellsOf('#products')).slice(0, 3)).to.eql([
      ['id', 'name'],
      ['4', 'Hand grinder'],
      ['3', 'Gooseneck kettle'],
    ]);
    await field('Sort by').selectOption('cost');
    await sees('#products-error', 'must be one of: name, -name, price, -price');
    expect(await cellsOf('#products')).to.eql([]);
  });

  for (const [name, width] of Object.entries({ page: 1100, 'page-narrow': 360 })) {
    it(`fits a width of ${width} with every part in use, and axe finds no serious fault`, async () => {
      await page.setViewportSize({ width, height: 900 });
      await sendBack({ name: width > 400 ? 'Edited' : 'Demo Customer' });
      await sees('#kept', 'changed');
      await field('Sort by').selectOption('-price');
      await sees('#products-status', '-price');
      await field('Name').fill('New Customer');
      await field('Email').fill('new@');
      await field('Picture').setInputFiles({ ...png, name: 'notes.txt', mimeType: 'text/plain' });
      await field('Caption').fill('A kettle');
      await button('Upload').click();
      await button('Export').click();
      await Promise.all([sees('#picture-error', 'image/png'), sees('#progress', 'Done')]);
      await picture(name);
      expect(await fitsWidth()).to.equal(true);
      await page.evaluate(axe.source);
      const { violations, passes } = await page.evaluate('axe.run()');
      const serious = violations.filter(
        ({ impact }) => impact === 'serious' || impact === 'critical',
      );
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).to.eql([]);
      expect(passes.map(({ id }) => id)).to.include.members(['label', 'color-contrast']);
    });
  }

  it('uploads a file from the API docs', async () => {
    await page.goto('/docs');
    await page.getByPlaceholder('api-token').fill('demo-admin');
    await page.getByRole('button', { name: /^set$/i }).click();
    await page.getByText('Upload a picture', { exact: true }).first().click();
    await page.locator('input[data-pname=id]').fill('1');
    await page.locator('input[type=file]').setInputFiles(png);
    await page.locator('[data-pname=caption]').fill('A cup');
    const [answer] = await Promise.all([
      page.waitForResponse('/products/1/picture'),
      page.getByRole('button', { name: /^try$/i }).click(),
    ]);
    expect(await answer.json()).to.eql({ caption: 'A cup', url: '/products/1/picture' });
    await picture('docs-upload');
    expect(
      (await (await page.request.get('/products/1/picture')).body()).equals(png.buffer),
    ).to.equal(true);
  });

  it('shows the access table of each model', async () => {
    const rowOf = (name) =>
      page
        .locator('#access tr', { has: page.getByRole('rowheader', { name, exact: true }) })
        .locator('td')
        .allTextContents();
    expect(await rowOf('password')).to.eql([
      'required',
      'refused',
      'required',
      'hidden',
      'hidden',
      'hidden',
    ]);
    expect((await rowOf('email')).slice(-3)).to.eql(['hidden', 'limited', 'limited']);
    await field('Model').selectOption('Product');
    expect((await rowOf('cost')).slice(-3)).to.eql(['hidden', 'hidden', 'shown']);
  });

  it('serves the API docs', async () => {
    await page.getByRole('link', { name: 'API docs' }).click();
    await page.getByText('Sign up', { exact: true }).first().click();
    await page.getByText('Unique in the shop.').first().waitFor();
    await picture('docs');
    await page.setViewportSize({ width: 360, height: 700 });
    await picture('docs-narrow');
    expect(await fitsWidth()).to.equal(true);
  });

  it('offers only a group’s fields, treats stored text as text, and fits a narrow screen', async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await field('Group').selectOption('Rename');
    await field('Email').waitFor({ state: 'hidden' });
    const name = '<img src=x onerror=alert(1)><b>bold</b>';
    await field('Name').fill(name);
    await page.keyboard.press('Enter');
    await card('Anonymous').getByText(name).waitFor();
    expect(await page.locator('img, b').count()).to.equal(0);
    expect(await fitsWidth()).to.equal(true);
  });
});
