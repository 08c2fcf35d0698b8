import { expect } from 'chai';
import { string } from 'yup';
import { defineConstraint, NotNull, Size, validator } from '../../lib/index.js';
import { en } from '../../lib/messages/locales/en.js';
import { holding } from '../support/check.js';

const messageOf = (constraint, options, v = 'x') =>
  validator(holding(string(), constraint)).check({ v }, options).violations[0].message;
const failing = (name, message) => defineConstraint({ name, message, validate: () => false })();

describe('messages', () => {
  it('show the value only when asked, and keep its braces as text', () => {
    const v = '{max} {NotNull} $1';
    expect(
      messageOf(Size({ max: 1, message: '"{value}" is over {max}; {nothing} {' }), {}, v),
    ).to.equal(`"${v}" is over 1; {nothing} {`);
  });

  it('find a bundle’s text by {key}, by the bare key or by the constraint’s name', () => {
    const messages = { en: { 'a.key': 'by key {max}', Size: 'by name {max}', Own: 'own' } };
    expect(messageOf(Size({ max: 0, message: '{a.key}!' }), { messages })).to.equal('by key 0!');
    expect(messageOf(Size({ max: 0, message: 'a.key' }), { messages })).to.equal('by key 0');
    expect(messageOf(Size({ max: 0 }), { messages })).to.equal('by name 0');
    expect(messageOf(Size({ max: 0, message: 'literal' }), { messages })).to.equal('literal');
    expect(messageOf(failing('Own', 'default'), { messages, locale: 'ko' })).to.equal('own');
  });

  it('fall back key by key: region, language, English', () => {
    const messages = { en: { NotNull: 'needed', only: 'English' }, 'de-CH': { Size: 'zu gross' } };
    const options = { messages, locale: 'de-CH' };
    expect(messageOf(Size({ max: 0 }), options)).to.equal('zu gross');
    expect(messageOf(NotNull(), options, null)).to.equal('darf nicht null sein');
    expect(messageOf(failing('X', '{only}'), options)).to.equal('English');
    expect(messageOf(NotNull(), { messages, locale: 'constructor' }, null)).to.equal('needed');
  });

  it('keep the message of a custom constraint that is named like a built-in', () => {
    expect(messageOf(failing('Email', 'must be a work address'), { locale: 'de' })).to.equal(
      'must be a work address',
    );
  });

  it('end a cycle of keys', () => {
    expect(messageOf(failing('X', '{a}'), { messages: { en: { a: '{a}' } } })).to.equal('{a}');
  });

  for (const locale of ['de', 'es', 'fr', 'ru', 'ko', 'zh']) {
    it(`are all in ${locale}, with the same parameters`, async () => {
      const bundle = (await import(`../../lib/messages/locales/${locale}.js`))[locale];
      const placeholders = (text) => (text.match(/\{.*?\}/g) ?? []).sort();
      for (const [key, text] of Object.entries(en))
        expect(placeholders(bundle[key]), key).to.eql(placeholders(text));
      expect(messageOf(NotNull(), { locale }, null))
        .to.equal(bundle.NotNull)
        .and.not.equal(en.NotNull);
    });
  }
});
