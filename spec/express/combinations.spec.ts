import { expect } from 'chai';
import multer from 'multer';
import { mixed, number, string } from 'yup';
import { Delimited, dto, Field, file, group, validate, Writable } from '../../lib/index.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';

const BYTES = Buffer.from('abc');

describeOnExpress('features of a form that meet', ({ express, serve }) => {
  const Address = dto('Address', {
    city: string(),
    floor: number(),
    tags: Field([string()], Delimited()),
    plan: file(),
  });
  const Listing = dto('Listing', {
    address: Address,
    photos: [file()],
    deed: Field(file(), Writable(group('Admin'))),
    extra: mixed((value): value is object => typeof value === 'object'),
  });
  const post = (options = {}, handler = echo, extended = false) =>
    serve((app) =>
      app.post(
        '/',
        express.urlencoded({ extended }),
        multer().any(),
        validate(Listing, options),
        handler,
      ),
    ).post('/');

  it('refuses JSON text beside bracketed keys, with every parser', async () => {
    const text = 'address={"city":"Oslo"}&address[floor]=1';
    for (const send of [
      () => post().type('form').send(text),
      () => post({}, echo, true).type('form').send(text),
      () => post().field('address', '{"city":"Oslo"}').field('address[floor]', '1'),
    ]) {
      expect(errorsOf(await send())).to.eql(['address Type']);
    }
    const wrapped = post({ root: 'it' }).type('form').send('it={"extra":1}&it[address][floor]=1');
    expect(errorsOf(await wrapped)).to.eql(['it Type']);
  });

  it('splits delimited text, but not the members of a JSON list', async () => {
    await post()
      .field('address[tags]', 'a,b')
      .expect(200, { address: { tags: ['a', 'b'] } });
    await post()
      .field('address', '{"tags":["a,b",""]}')
      .expect(200, { address: { tags: ['a,b', ''] } });
  });

  it('gives no upload to a mixed() field', async () => {
    expect(errorsOf(await post().attach('extra', BYTES, 'a.png'))).to.eql(['extra Type']);
  });

  it('takes one file for a list of files where text is not converted', () =>
    post({ coerce: false }, (req, res) => res.json(req.body.photos.map((it) => it.originalname)))
      .attach('photos', BYTES, 'a.png')
      .expect(200, ['a.png']));

  it('takes a file that is named without the root, under the same rules', async () => {
    const names = (req, res) => res.json(req.body.photos.map((it) => it.originalname));
    const options = { root: 'listing', unknown: 'reject' };
    await post(options, names).attach('photos', BYTES, 'a.png').expect(200, ['a.png']);
    await post(options, names)
      .field('listing[address][city]', 'Oslo')
      .attach('photos', BYTES, 'a.png')
      .attach('listing[photos]', BYTES, 'b.png')
      .expect(200, ['a.png', 'b.png']);
    const refused = await post(options).attach('deed', BYTES, 'a.png');
    expect(errorsOf(refused)).to.eql(['listing.deed NotWritable']);
  });

  it('names multer where nothing has read a multipart body', async () => {
    const { body } = await serve((app) => app.post('/', validate(Listing), echo))
      .post('/')
      .field('address[city]', 'Oslo')
      .expect(415);
    expect(body.errors[0].message).to.match(/mount a parser such as multer$/);
  });

  it('strips files that are undeclared or not writable from a frozen patch', () =>
    post({ root: 'listing', partial: true, freeze: true }, (req, res) =>
      res.json({
        city: req.body.address.city,
        plan: req.body.address.plan.originalname,
        files: req.files.length,
        ignored: req.validated.ignored,
      }),
    )
      .field('listing', '{"address":{"city":"Oslo"}}')
      .attach('listing[address][plan]', BYTES, 'plan.png')
      .attach('listing[deed]', BYTES, 'deed.png')
      .attach('other', BYTES, 'a.png')
      .expect(200, {
        city: 'Oslo',
        plan: 'plan.png',
        files: 1,
        ignored: ['listing.deed', 'other'],
      }));
});
