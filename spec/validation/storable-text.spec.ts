import { expect } from 'chai';
import { mixed, string } from 'yup';
import { anyJson, file, mapOf, validate, withDefaults } from '../../lib/index.js';
import { faultsOf, holding, INTERPRETED, valueOf } from '../support/check.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';

const STORING = { storableText: true };

describe('storableText', () => {
  for (const text of ['a\0', '\ud83d', 'a\ude00', '\ude00\ud83d']) {
    it(`refuses ${JSON.stringify(text)} wherever it would be kept`, () => {
      for (const [type, v, path] of [
        [string(), text, 'v'],
        [string().trim(), text, 'v'],
        [mixed(), text, 'v'],
        [[string()], ['a', text], 'v[1]'],
        [mapOf(string()), { k: text }, 'v.k'],
        [mapOf(string()), { [text]: 'a' }, `v.${text}`],
        [anyJson(), { k: [text] }, 'v.k[0]'],
        [anyJson(), { [text]: 1 }, `v.${text}`],
        [file(), { mimetype: 'a/b', size: 0, buffer: Buffer.alloc(0), originalname: text }, 'v'],
      ]) {
        for (const input of [{ v }, { v, ...INTERPRETED }]) {
          expect(faultsOf(holding(type), input, STORING)).to.eql([`${path} Storable`]);
          expect(faultsOf(holding(type), input)).to.eql([]);
        }
      }
    });
  }

  it('takes a whole pair, and does not look at what it strips', () =>
    expect(valueOf(holding(string()), { v: '😀', '\0': '\0' }, STORING)).to.eql({ v: '😀' }));

  it('judges the text that a transform gives', () => {
    const cleaned = holding(string().transform((text) => text.replaceAll('\0', '')));
    expect(valueOf(cleaned, { v: 'a\0b' }, STORING)).to.eql({ v: 'ab' });
    const cut = holding(string().transform((text) => text.slice(0, 1)));
    expect(faultsOf(cut, { v: '😀' }, STORING)).to.eql(['v Storable']);
  });
});

describeOnExpress('storableText on a route', ({ serve }) => {
  it('holds for a body and a query, also as a default', async () => {
    const Note = holding(string());
    const client = serve((app) => {
      app.post('/', withDefaults({ validate: STORING }).validate(Note), echo);
      app.get('/', validate(Note, { from: 'query', ...STORING }), echo);
    });
    expect(errorsOf(await client.post('/').send({ v: '\ud800' }).expect(400))).to.eql([
      'v Storable',
    ]);
    expect(errorsOf(await client.get('/?v=%00').expect(400))).to.eql(['v Storable']);
  });
});
