// The cases hold what Hibernate Validator and Jackson answered for the equivalent Java classes.
import { readFileSync } from 'node:fs';
import { boolean, number, string } from 'yup';
import * as api from '../../lib/index.js';

const { suites: declared } = JSON.parse(
  readFileSync(new URL('cases.json', import.meta.url), 'utf8'),
);

const LEAVES = { string: string(), integer: number().integer(), boolean: boolean() };

function build(suite) {
  const groups = { Default: api.Default };
  const views = {};
  const models = {};
  const groupsOf = (names = []) => names.map((name) => groups[name]);
  const viewsOf = (names) => names.map((name) => views[name]);
  const shownIn = (names) => (names ? [api.JsonView(...viewsOf(names))] : []);

  const constraint = ({ name, groups: names, value, regexp, ...bounds }) => {
    const options = { ...bounds, groups: groupsOf(names) };
    if (regexp !== undefined) return api.Pattern(new RegExp(regexp), options);
    return value === undefined ? api[name](options) : api[name](value, options);
  };

  const field = ({ type, array, constraints, convertGroups = [], views: names }) => {
    const single = LEAVES[type] ?? (() => models[type]);
    return api.Field(
      array ? [single] : single,
      ...constraints.map(constraint),
      ...convertGroups.map(({ from, to }) =>
        api.ConvertGroup({ from: groups[from], to: groups[to] }),
      ),
      ...shownIn(names),
    );
  };

  for (const [name, group] of Object.entries(suite.groups)) {
    groups[name] = group.sequence
      ? api.sequence(name, groupsOf(group.sequence))
      : api.group(name, { extends: groupsOf(group.extends) });
  }
  for (const [name, view] of Object.entries(suite.views)) {
    views[name] = api.view(name, { extends: viewsOf(view.extends) });
  }
  for (const [name, model] of Object.entries(suite.models)) {
    const fields = Object.entries(model.fields).map(([key, each]) => [key, field(each)]);
    models[name] = api.dto(name, Object.fromEntries(fields), {
      extends: models[model.extends],
      annotations: [api.Writable(), ...shownIn(model.views)],
    });
  }

  return {
    name: suite.name,
    validations: suite.validations.map((each) => ({
      ...each,
      model: models[each.model],
      groups: groupsOf(each.groups),
    })),
    projections: suite.projections.map((each) => ({
      ...each,
      model: models[each.model],
      view: views[each.view],
    })),
  };
}

export const suites = declared.map(build);
