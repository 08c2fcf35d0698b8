import { expect } from 'chai';
import mongoose from 'mongoose';
import { DataTypes, Sequelize } from 'sequelize';
import { date, number, string } from 'yup';
import {
  anyJson,
  defineConstraint,
  dto,
  Field,
  From,
  JsonView,
  jsonView,
  mapOf,
  ProjectionError,
  projector,
  validator,
} from '../../lib/index.js';
import { holding } from '../support/check.js';
import { describeOnExpress } from '../support/http.js';
import { Public } from '../support/user.js';

const shown = { annotations: [JsonView(Public)] };
const HEX = '0123456789abcdef01234567';

const Member = mongoose.model(
  'Member',
  new mongoose.Schema({
    name: { type: String, get: (name) => name?.toUpperCase() },
    hash: { type: String, select: false },
    joined: Date,
    visits: BigInt,
    address: { city: String, door: String },
    pets: [{ name: String, chip: String }],
    scores: { type: Map, of: Number },
    friend: { type: mongoose.Schema.Types.ObjectId, ref: 'Member' },
  }),
);

const member = () =>
  new Member({
    _id: HEX,
    name: 'ann',
    hash: 'SECRET',
    joined: new Date(0),
    visits: 5n,
    address: { city: 'X', door: 'SECRET' },
    pets: [{ name: 'Rex', chip: 'SECRET' }],
    scores: { chess: 3 },
    friend: new Member({ name: 'bo', hash: 'SECRET' }),
  });

describeOnExpress('Mongoose documents', ({ serve }) => {
  it('are sent as declared fields, with ids as hex text and no internals', () => {
    const Named = dto('Named', { name: string() }, shown);
    const model = dto(
      'Member',
      {
        _id: string(),
        id: string(),
        name: string(),
        joined: date(),
        visits: string(),
        address: dto('Address', { city: string() }, shown),
        pets: [Named],
        scores: mapOf(number()),
        friend: Named,
      },
      shown,
    );
    return serve((app) => app.get('/', jsonView(model, Public), (req, res) => res.json([member()])))
      .get('/')
      .expect(200, [
        {
          _id: HEX,
          id: HEX,
          name: 'ANN',
          joined: '1970-01-01T00:00:00.000Z',
          visits: '5',
          address: { city: 'X' },
          pets: [{ name: 'Rex' }],
          scores: { chess: 3 },
          friend: { name: 'BO' },
        },
      ]);
  });
});

describe('ORM records', () => {
  const sequelize = new Sequelize({ dialect: 'sqlite', dialectModule: {} });
  const Author = sequelize.define('author', { name: DataTypes.STRING, hash: DataTypes.STRING });
  const Post = sequelize.define('post', { title: DataTypes.STRING, draft: DataTypes.STRING });
  Post.belongsTo(Author);
  const post = Post.build(
    { id: 1, title: 'T', draft: 'SECRET', author: { id: 2, name: 'Ann', hash: 'SECRET' } },
    { include: [Author] },
  );

  it('from Sequelize give a column that a query added under an alias', () => {
    const counted = Post.build(
      { id: 1, votes: 3, rank: 'SECRET' },
      { raw: true, isNewRecord: false },
    );
    const Votes = dto(
      'Votes',
      { votes: number(), again: Field(number(), From('votes')), rank: Field(string(), JsonView()) },
      shown,
    );
    expect(counted.votes).to.equal(undefined);
    expect(projector(Votes, Public)(counted)).to.eql({ votes: 3, again: 3 });
  });

  it('from Sequelize are read by name, through associations and getters', () => {
    @JsonView(Public)
    class PostDto {
      @Field(string()) title;
      @Field(dto('Author', { name: string() }, shown)) author;
      @Field(number()) @From('author.id') by;
      @Field(number()) get draftLength() {
        return this.get('draft').length;
      }
    }
    expect(projector(PostDto, Public)(post)).to.eql({
      title: 'T',
      author: { name: 'Ann' },
      by: 2,
      draftLength: 6,
    });
  });

  it('never pass whole through a scalar, a map or free-form data', () => {
    for (const type of [string(), mapOf(anyJson()), anyJson()]) {
      for (const v of [post, member(), member().address, member().pets[0]]) {
        expect(() => projector(holding(type, JsonView(Public)), Public)({ v })).to.throw(
          ProjectionError,
        );
      }
    }
  });

  it('serve as the current record of a patch', () => {
    const seen = [];
    const annotations = [
      defineConstraint({ name: 'Spy', validate: (value) => seen.push(value) })(),
    ];
    validator(dto('Post', { title: string(), draft: string() }, { annotations }), {
      partial: true,
    }).check({ draft: 'd' }, { current: post });
    expect(seen).to.eql([{ title: 'T', draft: 'd' }]);
  });
});
