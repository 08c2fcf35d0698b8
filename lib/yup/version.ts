// yup does not export its version. An import of its package.json would name the wrong copy where
// there are two, so the copy is looked up among the modules that Node has loaded.
import { isObject } from '../support/objects.js';

/** The version of the yup that has this `Schema` class; `undefined` in a bundle or a browser. */
export function versionOf(Schema: unknown): string | undefined {
  try {
    const { createRequire } = globalThis.process.getBuiltinModule('node:module');
    for (const [file, entry] of Object.entries(createRequire('/').cache)) {
      const exported: unknown = entry?.loaded && entry.exports;
      if (!isObject(exported) || exported.Schema !== Schema) continue;
      const manifest = createRequire(file)('./package.json') as { name: string; version: string };
      if (manifest.name === 'yup') return manifest.version;
    }
  } catch {
    // This is not Node, or the module has no package.json beside it.
  }
  return undefined;
}
