import { expect } from 'chai';
import { boolean, string } from 'yup';
import {
  AssertTrue,
  DefinitionError,
  dto,
  Field,
  From,
  JsonView,
  projector,
  validator,
  view,
  Writable,
} from '../../lib/index.js';

describe('a model whose mistake a program has caught', () => {
  const Public = view('Public');
  const shown = { annotations: [JsonView(Public), Writable()] };

  function modelsInACircle() {
    const Member = dto('Member', { team: () => Team }, shown);
    const isOpen = From(async () => true);
    const Team = dto(
      'Team',
      { lead: Member, open: Field(boolean(), isOpen, AssertTrue()), name: string().required() },
      shown,
    );
    return { Member, Team };
  }

  const factories = { validator, projector: (model) => projector(model, Public) };
  for (const [name, make] of Object.entries(factories)) {
    it(`is refused again by ${name}(), as is a model that leads to it`, () => {
      const { Member, Team } = modelsInACircle();
      for (const model of [Team, Team, Member]) {
        expect(() => make(model)).to.throw(DefinitionError, 'Team.open: the function of From');
      }
    });
  }
});
