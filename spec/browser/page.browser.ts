// `SCREENSHOTS=folder npm run test:browser` also saves pictures of what it sees.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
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
    await card('Admin').waitFor();
  });
  afterEach(async () => {
    await page.close();
    expect(troubles).to.eql([]);
  });

  const card = (name) => page.getByRole('article', { name });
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
    await picture('page');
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
    await picture('page-narrow');
    expect(await fitsWidth()).to.equal(true);
  });
});
