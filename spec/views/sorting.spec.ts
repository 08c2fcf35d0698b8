import { expect } from 'chai';
import fc from 'fast-check';
import { date, number, string } from 'yup';
import {
  anyJson,
  Default,
  defineType,
  dto,
  enumOf,
  Field,
  filterBy,
  From,
  group,
  JsonName,
  JsonNaming,
  jsonSchema,
  JsonView,
  LimitView,
  Min,
  NestedView,
  NotBlank,
  NotNull,
  OneOf,
  projector,
  ReadOnly,
  sortBy,
  union,
  validate,
  validator,
  view,
} from '../../lib/index.js';
import { RUNS } from '../properties/models.js';
import { buildModel, viewCase, views } from '../properties/view-models.js';
import { expectDefinitionError, faultsOf, valueOf } from '../support/check.js';
import { describeOnExpress, errorsOf } from '../support/http.js';
import { warningCodes } from '../support/warnings.js';

const Saved = group('Saved');
const Draft = group('Draft');
const Brief = view('Brief');
const Public = view('Public', { extends: [Brief], ensures: [Saved] });
const Owner = view('Owner', { extends: [Public] });
const shown = { annotations: [JsonView(Public)] };

const Author = dto(
  'Author',
  {
    id: Field(number(), JsonView(Brief)),
    fullName: Field(string(), JsonName('name'), JsonView(Public)),
    email: Field(string(), JsonView(Owner)),
  },
  { annotations: [LimitView(() => Public, { views: [Public, Owner], reads: [] })] },
);
const shelf = defineType({
  name: 'shelf',
  wire: number().integer().min(1).required(),
  sent: dto('Shelf', { id: number() }, shown),
});
const Book = dto(
  'Book',
  {
    title: Field(string().required().min(3), NotBlank()),
    cost: Field(number(), JsonView()),
    pageCount: Field(number().integer().default(1), NotNull(), Min(10), ReadOnly()),
    genre: Field(string().oneOf(['crime', 'poetry']), JsonName('kind')),
    status: Field(
      string(),
      OneOf(['draft'], { groups: [Draft] }),
      OneOf(['draft', 'out'], { groups: [Saved] }),
    ),
    level: enumOf({ Low: 1, High: 2 }),
    shelf,
    printed: Field(date(), From('print.at')),
    author: Author,
    editor: Field(Author, NestedView(Brief)),
    reviewers: [Author],
    extra: anyJson(),
    initial: Field(
      string(),
      From(({ title }) => title[0]),
    ),
    firstTag: Field(string(), From('tags[0]')),
  },
  { annotations: [JsonView(Public), JsonNaming('snake_case')] },
);

const Search = dto(
  'Search',
  { sort: sortBy(Book, Public, ['title', 'author.fullName', 'printed']) },
  {
    extends: filterBy(Book, Public, [
      'title',
      'pageCount',
      'genre',
      'status',
      'level',
      'shelf',
      'printed',
    ]),
  },
);

describeOnExpress('a search', ({ serve }) => {
  const client = serve((app) =>
    app.get('/', validate(Search, { from: 'query' }), (req, res) => res.json(req.query)),
  );

  it("gives an order as the record's paths, for the client's wire names", async () => {
    const sort = [
      { field: 'title', direction: 'desc' },
      { field: 'author.fullName', direction: 'asc' },
      { field: 'print.at', direction: 'asc' },
    ];
    await client.get('/?sort=-title,author.name,printed').expect(200, { sort });
    await client.get('/?sort=-title&sort=+author.name,printed').expect(200, { sort });
    await client.get('/').expect(200, {});
  });

  it('refuses a hidden key as it does an unknown one, and a repeated key', async () => {
    const [hidden, unknown] = [
      await client.get('/?sort=title,-cost'),
      await client.get('/?sort=title,-nope'),
    ];
    expect(errorsOf(hidden)).to.eql(['sort OneOf']);
    expect(hidden.body).to.eql(unknown.body);
    expect(errorsOf(await client.get('/?sort=author.fullName'))).to.eql(['sort OneOf']);
    expect(errorsOf(await client.get('/?sort=title,-title'))).to.eql(['sort Unique']);
  });

  it('takes filters with their types, choices and wire names, and no other rule', async () => {
    await client
      .get(
        '/?title=a&page_count=2&kind=crime&status=out&level=High&shelf=3&printed=2031-04-05&cost=1',
      )
      .expect(200, {
        title: 'a',
        pageCount: 2,
        genre: 'crime',
        status: 'out',
        level: 2,
        shelf: 3,
        'print.at': '2031-04-05T00:00:00.000Z',
      });
    const refused = await client.get('/?page_count=1.5&kind=x&status=x&level=2&shelf=0');
    expect(errorsOf(refused)).to.eql([
      'page_count integer',
      'kind oneOf',
      'status OneOf',
      'level OneOf',
      'shelf min',
    ]);
  });
});

describe('the keys of sortBy and filterBy', () => {
  it('are refused at start-up if a query by them would give something away, or cannot be made', () => {
    for (const [key, problem] of Object.entries({
      cost: 'the view Owner hides Book.cost',
      'author.email': 'a LimitView can hide Author.email',
      'editor.fullName': 'the view Brief hides',
      initial: 'a function computes',
      'reviewers.id': 'lies in a list',
      firstTag: 'leads into a list',
      'extra.a': 'stored whole',
      author: 'no single value',
      reviewers: 'no single value',
      page_count: 'has no field',
    })) {
      expectDefinitionError(() => sortBy(Book, Owner, [key]), `"${key}"`, problem);
      expectDefinitionError(() => filterBy(Book, Owner, [key]), `"${key}"`, problem);
    }
    expectDefinitionError(
      () => filterBy(Book, Owner, ['author.id']),
      'only fields of the model itself',
    );
    expectDefinitionError(() => sortBy(Book, Owner, []), 'an array of keys');
    expectDefinitionError(() => sortBy(Book, ['title']), 'expected a view');
  });

  it('must be shown in every variant of a union', () => {
    const Item = union('kind', {
      a: dto('A', { n: number(), m: number() }, shown),
      b: dto('B', { n: number() }, shown),
    });
    const Query = dto('Query', { sort: sortBy(Item, Public, ['kind', 'n']) });
    expect(valueOf(Query, { sort: ['-kind'] }).sort).to.eql([{ field: 'kind', direction: 'desc' }]);
    expectDefinitionError(() => sortBy(Item, Public, ['m']), 'B has no field');
  });

  it('hold under any groups, show in the schema, and raise no warning', () => {
    const Alone = group('Alone', { extends: [] });
    expect(faultsOf(Search, { sort: ['cost'], kind: 'x' }, { groups: [Alone] })).to.eql([
      'kind oneOf',
      'sort OneOf',
    ]);
    const schema = jsonSchema(Search);
    expect(JSON.stringify(schema)).to.include(
      '["title","-title","author.name","-author.name","printed","-printed"]',
    );
    expect(JSON.stringify(schema)).not.to.match(/"(?:required|default|minLength)"/);
    expect(
      warningCodes(() =>
        validator(filterBy(Book, Public, ['title', 'printed']), { groups: [Default] }),
      ),
    ).to.eql([]);
  });

  it('can be sent back, as a page that echoes its order does', () => {
    const Page = dto('Page', { sort: sortBy(Book, Public, ['printed']) }, shown);
    const sort = [{ field: 'print.at', direction: 'desc' }];
    expect(projector(Page, Public)({ sort })).to.eql({ sort: ['-printed'] });
  });

  it('over random models, are only what every caller is sent, and hide what is not', function () {
    this.timeout(0);
    const counts = { accepted: 0, others: 0 };
    const property = fc.property(
      viewCase(false),
      ({ description, view: name, records: [record] }) => {
        const model = buildModel(description);
        const isKey = (key) => {
          try {
            return Boolean(sortBy(model, views[name], [key]));
          } catch (error) {
            if (error.name === 'DefinitionError') return false;
            throw error;
          }
        };
        const declared = description.fields.map(({ key }) => key);
        const keys = declared.filter(isKey);
        if (keys.length === 0) return;
        for (const context of [0, 1, 2]) {
          let sent;
          try {
            sent = projector(model, views[name], { context })(record);
          } catch {
            continue;
          }
          expect(sent).to.include.all.keys(keys);
          counts.accepted++;
        }
        const { check } = validator(dto('Query', { sort: sortBy(model, views[name], keys) }));
        for (const key of declared.filter((each) => !keys.includes(each))) {
          expect(check({ sort: [key] }))
            .to.eql(check({ sort: ['unknown'] }))
            .and.include({ ok: false });
          counts.others++;
        }
      },
    );
    fc.assert(property, RUNS);
    for (const count of Object.values(counts)) expect(count).to.be.above(RUNS.numRuns / 20);
  });
});
