import { expect } from 'chai';
import { Default, JsonView, ProjectionError, projector, view } from '../../lib/index.js';
import { holding, thrownBy } from '../support/check.js';

export const Plain = view('Plain');
export const Ensuring = view('Ensuring', { extends: [Plain], ensures: [Default] });
export const shown = { annotations: [JsonView(Plain)] };

/** What is sent, once the copy and the text have been seen to agree. */
export function sent(model, chosen, data, options) {
  const project = projector(model, chosen, options);
  const copy = project(data);
  expect(project.stringify(data)).to.equal(JSON.stringify(copy));
  return copy;
}

/** Both the copy and the text are refused at `path`, in words that include `parts`. */
export function expectRefusal(model, chosen, data, path, ...parts) {
  const project = projector(model, chosen);
  for (const send of [project, project.stringify]) {
    const error = thrownBy(() => send(data), ProjectionError);
    expect(error.path).to.equal(path);
    expect(error.message).not.to.include('SECRET');
    for (const part of parts) expect(error.message).to.include(part);
  }
}

/** The two functions above, for one field `v`. */
export function fieldIn(chosen) {
  const holder = (type) => holding(type, JsonView(Plain));
  return {
    sends: (type, v, options) => sent(holder(type), chosen, { v }, options).v,
    refuses: (type, v, ...parts) => expectRefusal(holder(type), chosen, { v }, 'v', ...parts),
    refusesAt: (type, v, path, ...parts) =>
      expectRefusal(holder(type), chosen, { v }, path, ...parts),
  };
}

export function inZone(zone, suite) {
  describe(`in ${zone}`, () => {
    const earlier = process.env.TZ;
    before(() => void (process.env.TZ = zone));
    after(() => void (earlier === undefined ? delete process.env.TZ : (process.env.TZ = earlier)));
    suite();
  });
}
