import { expect } from 'chai';
import { number, string } from 'yup';
import {
  accessTable,
  dto,
  Field,
  JsonView,
  mapOf,
  NestedView,
  NotNull,
  ReadOnly,
  union,
  view,
  Writable,
} from '../../lib/index.js';
import { Admin, New, Public, Rename, User } from '../support/user.js';

describe('accessTable', () => {
  it('lists the groups that require, accept or refuse a field, and the views that show it', () => {
    const { groups, views, fields } = accessTable(User);
    expect([groups, views]).to.eql([
      ['Default', 'New', 'Existing', 'Rename'],
      ['Public', 'Admin'],
    ]);
    expect(fields.find(({ path }) => path === 'password')).to.eql({
      path: 'password',
      requiredIn: ['New'],
      acceptedIn: ['Default', 'Existing'],
      refusedIn: ['Rename'],
      shownIn: [],
    });
  });

  it('has a Markdown form', () => {
    expect(
      accessTable(User, { groups: [New, Rename], views: [Public, Admin] })
        .toMarkdown()
        .split('\n'),
    ).to.eql([
      '| Field | Group New | Group Rename | View Public | View Admin |',
      '| --- | --- | --- | --- | --- |',
      '| id | refused | required | shown | shown |',
      '| name | required | required | shown | shown |',
      '| login | required | refused | hidden | shown |',
      '| password | required | refused | hidden | hidden |',
      '| email | required | refused | hidden | shown |',
      '',
    ]);
    expect(accessTable(dto('M', { 'a|<b>\n': string() })).toMarkdown()).to.include(
      '| a\\|\\<b>  |',
    );
  });

  it('follows lists, maps, unions and nested views, and ends at recursion', () => {
    const Summary = view('Summary');
    const Part = dto('Part', { n: Field(number(), NotNull(), JsonView(Public)) });
    const Node = dto(
      'Node',
      {
        id: Field(number(), ReadOnly(), JsonView(Summary)),
        parts: mapOf([union('kind', { part: Part })]),
        parent: Field(() => Node, NestedView(Summary)),
      },
      { annotations: [JsonView(Public), Writable()] },
    );
    const shown = accessTable(Node, { views: [Public] }).fields.filter(
      (row) => row.shownIn.length > 0,
    );
    expect(shown.map((row) => row.path)).to.eql([
      'parts',
      'parts.*[](part).kind',
      'parts.*[](part).n',
      'parent',
      'parent.id',
    ]);
  });
});
