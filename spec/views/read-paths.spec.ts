import { expect } from 'chai';
import { number, string } from 'yup';
import { dto, Field, From, LimitView, Reads, selection } from '../../lib/index.js';
import { expectDefinitionError } from '../support/check.js';
import { expectRefusal, Plain, sent, shown } from './sending.js';

const reading = (...paths) =>
  Field(
    number(),
    From(() => 1),
    Reads(...paths),
  );
const holder = (...paths) => dto('Holder', { v: reading(...paths) }, shown);

describe('a path that a function reads', () => {
  it('means the column of each element, also where a list has a method of that name', () => {
    for (const name of ['sort', 'values', 'keys']) {
      const model = holder(`lines.${name}`);
      for (const list of [(rows) => rows, (rows) => new Set(rows)]) {
        expectRefusal(model, Plain, { lines: list([{}]) }, 'v', `"lines.${name}"`);
        expect(sent(model, Plain, { lines: list([{ [name]: 1 }]) })).to.eql({ v: 1 });
      }
    }
  });

  it('may end in the length of a list or a text', () => {
    for (const v of [[{}], 'abc']) expect(sent(holder('v.length'), Plain, { v })).to.eql({ v: 1 });
    expectRefusal(holder('v.id'), Plain, { v: 'abc' }, 'v', '"v.id"');
  });

  it('may be a column whose name is a number, as may the path of a From', () => {
    const Totals = dto('Totals', { a: reading('2030'), b: Field(number(), From('2031')) }, shown);
    expect(selection(Totals, Plain).paths).to.eql(['2030', '2031']);
  });

  describe('that names a whole relation', () => {
    const Author = dto('Author', { name: string() }, shown);
    const Comment = dto('Comment', { text: string(), author: Author }, shown);
    const post = (fields) => dto('Post', { comments: [Comment], ...fields }, shown);

    it('is refused by selection(), if that would lose a relation below it', () => {
      const limit = LimitView(() => Plain, { views: [Plain], reads: ['post.comments'] });
      const Feed = dto('Feed', { post: post() }, { annotations: [...shown.annotations, limit] });
      for (const model of [post({ count: reading('comments') }), Feed]) {
        expectDefinitionError(() => selection(model, Plain), 'comments.author"');
      }
    });

    it('is selected if it loses nothing', () => {
      const pathsOf = (fields) => selection(post(fields), Plain).paths;
      expect(pathsOf({ count: reading('comments.author') })).to.eql([
        'comments.author',
        'comments.text',
      ]);
      const column = Field([Comment], Reads('comments'));
      expect(pathsOf({ comments: column, count: reading('comments') })).to.eql(['comments']);
    });
  });
});
