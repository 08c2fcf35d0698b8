import { expect } from 'chai';
import { date, number, object, string } from 'yup';
import {
  anyJson,
  dto,
  Field,
  From,
  JsonView,
  mapOf,
  Min,
  ProjectionError,
  projector,
  union,
} from '../../lib/index.js';
import { holding, thrownBy } from '../support/check.js';
import { Admin, Public, publicUser, row, User } from '../support/user.js';

const shown = (type, v, options) =>
  projector(holding(type, JsonView(Public)), Public, options)({ v }).v;

function expectMisfit(type, v, path, reason) {
  const error = thrownBy(() => shown(type, v), ProjectionError);
  expect(error.path).to.equal(path);
  expect(error.message).to.include(reason).and.not.to.include('SECRET');
}

describe('projector', () => {
  it('reads literals, instances, arrays, Sets and Maps alike, whatever toJSON says', () => {
    const project = projector(User, Public);
    class Other {
      get id() {
        return 1;
      }
      name = 'Ann';
      toJSON() {
        return row;
      }
    }
    for (const source of [
      row,
      new Other(),
      new Map(Object.entries(row)),
      Object.assign(Object.create(null), row),
    ]) {
      expect(project(source)).to.eql(publicUser);
    }
    expect(project(new Set([row]))).to.eql([publicUser]);
    expect(shown(mapOf([User]), new Map([['a', new Set([row])]]))).to.eql({ a: [publicUser] });
  });

  it('keeps null unless told otherwise, and leaves undefined out', () => {
    expect(projector(User, Admin)({ id: null, name: undefined })).to.eql({ id: null });
    expect(projector(User, Admin, { omitNull: true })({ id: null })).to.eql({});
    expect(shown([User], [null, undefined], { omitNull: true })).to.eql([null, null]);
    expect(projector(User, Admin)(null)).to.equal(null);
  });

  it('filters and does not validate', () => {
    expect(shown(Field(number(), Min(5)), 'one')).to.equal('one');
  });

  it('sends a Date, a bigint and an object with a primitive toJSON as text', () => {
    expect(shown([date()], [new Date(0), 2n ** 64n, new URL('a:b')])).to.eql([
      '1970-01-01T00:00:00.000Z',
      '18446744073709551616',
      'a:b',
    ]);
  });

  it('refuses any other misfit, with its path', () => {
    for (const v of [row, [row], Buffer.from('SECRET'), () => row, { toJSON: () => row }])
      expectMisfit([string()], ['a', v], 'v[1]', 'single value');
    expectMisfit(date(), new Date(NaN), 'v', 'invalid Date');
    expectMisfit(User, [row], 'v', 'got a list');
    expectMisfit([User], row, 'v', 'expected a list');
    expectMisfit(mapOf(User), { a: 'SECRET' }, 'v.a', 'got a string');
    expectMisfit(mapOf(string()), Object.assign(new User(), row), 'v', 'plain object');
    expectMisfit(User, Promise.resolve(row), 'v', 'Await');
  });

  it('keeps a union’s tag in every view, and refuses an unknown one', () => {
    const type = union('kind', { user: User });
    expect(shown(type, { ...row, kind: 'user' })).to.eql({ kind: 'user', ...publicUser });
    expectMisfit(type, { kind: 'SECRET' }, 'v.kind', 'one of user');
  });

  it('refuses a cycle and runaway depth, but not a record that appears twice', () => {
    const Node = dto('Node', { next: [() => Node] }, { annotations: [JsonView(Public)] });
    const node = { next: [] };
    expect(shown(Node, { next: [node, node] })).to.eql({ next: [node, node] });
    node.next.push(node);
    expectMisfit(Node, node, 'v.next[0]', 'contains itself');
    expectMisfit(anyJson(), node, 'v.next[0]', 'contains itself');
    let deep = {};
    for (let depth = 0; depth < 10_000; depth++) deep = { next: [deep] };
    expect(() => shown(Node, deep)).to.throw(ProjectionError, 'levels deep');
  });

  it('copies free-form data, but no instance inside it', () => {
    const v = JSON.parse('{"__proto__":{"a":[1,null]}}');
    expect(JSON.stringify(shown(anyJson(), v))).to.equal(JSON.stringify(v));
    expectMisfit(anyJson(), { user: Object.assign(new User(), row) }, 'v.user', 'single value');
  });

  it('shows the declared keys of a yup object, and no others', () => {
    expect(shown(object({ id: number() }), row)).to.eql({ id: 1 });
  });

  it('does not take what every object inherits for a field', () => {
    const model = dto(
      'Model',
      { constructor: string(), toString: string() },
      { annotations: [JsonView(Public)] },
    );
    expect(projector(model, Public).stringify({ toString: 'own' })).to.equal('{"toString":"own"}');
  });

  it('lets getters use each other, methods, undeclared columns and private fields', () => {
    class Person {
      #title = 'Dr';
      @Field(string()) @JsonView(Public) get greeting() {
        return this.wrap(this.full);
      }
      @Field(string()) @JsonView(Admin) get title() {
        return this.#title;
      }
      @Field(number()) @JsonView(Public) @From((record) => record.first.length) letters;
      get full() {
        return `${this.first} ${this.last}`;
      }
      wrap(text) {
        return `Hi ${text}`;
      }
    }
    const names = Object.freeze({ first: 'A', last: 'B' });
    expect(projector(Person, Public)(names)).to.eql({ letters: 1, greeting: 'Hi A B' });
    expect(projector(Person, Admin)(Object.assign(new Person(), names)).title).to.equal('Dr');
  });
});
