import { expect } from 'chai';
import { string } from 'yup';
import {
  dto,
  JsonNaming,
  JsonView,
  projector,
  validator,
  view,
  Writable,
} from '../../lib/index.js';

describe("JsonNaming('camelCase')", () => {
  const Public = view('Public');
  const Row = dto(
    'Row',
    { _id: string(), address_line_1: string(), a__b: string(), class_: string(), isNew: string() },
    { annotations: [JsonNaming('camelCase'), JsonView(Public), Writable()] },
  );
  const stored = { _id: '1', address_line_1: '2', a__b: '3', class_: '4', isNew: '5' };
  const onWire = { _id: '1', addressLine1: '2', aB: '3', class: '4', isNew: '5' };

  it('names the fields in both directions', () => {
    expect(projector(Row, Public)(stored)).to.eql(onWire);
    expect(validator(Row).check(onWire).value).to.eql(stored);
  });

  it('does not take the name of the column', () => {
    expect(validator(Row).check({ address_line_1: '2' })).to.eql({
      ok: true,
      value: {},
      ignored: ['address_line_1'],
    });
  });
});
