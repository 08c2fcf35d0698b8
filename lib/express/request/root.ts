// The `root` option: the client sends `{ "user": … }`, and rules and handlers get what is inside.
import { isRecord, ownValue } from '../../support/objects.js';
import { formatPath } from '../../support/path.js';
import { plainFinding, under } from '../../validation/findings.js';
import type { Outcome } from '../../validation/outcome.js';
import { groupBrackets } from '../../validation/read/brackets.js';
import type { Settings } from '../../validation/settings.js';
import { unreadable } from './part.js';
import type { Unreadable } from './part.js';

export interface RootWrapper {
  readonly content: unknown;
  /** Turns the outcome for the content into the outcome for the whole body. */
  readonly close: (outcome: Outcome) => Outcome;
}

export function openRoot(
  root: string,
  body: unknown,
  settings: Settings,
): RootWrapper | Unreadable {
  if (!isRecord(body)) return unreadable(400, 'Type', 'Type.object');
  const outer = settings.coerce ? groupBrackets(body, (name) => name === root) : body;
  const content = ownValue(outer, root);
  if (content === undefined) return unreadable(400, 'Missing', 'Required', {}, [root]);
  const otherKeys = Object.keys(outer).filter((key) => key !== root && outer[key] !== undefined);

  function close(outcome: Outcome): Outcome {
    const { unknown, maxErrors } = settings;
    const refused = unknown === 'reject' ? otherKeys.slice(0, maxErrors + 1) : [];
    if (outcome.ok && refused.length === 0) {
      const prefix = formatPath([root]);
      const ignored = [
        ...outcome.ignored.map((path) => prefix + (path.startsWith('[') ? path : `.${path}`)),
        ...otherKeys.slice(0, maxErrors).map((key) => formatPath([key])),
      ];
      return { ...outcome, ignored: ignored.slice(0, maxErrors) };
    }
    const inside = outcome.ok ? [] : outcome.findings;
    const findings = [
      ...inside.map((finding) => under(root, finding)),
      ...refused.map((key) => plainFinding('Unknown', 'Unknown', {}, [key])),
    ];
    const truncated = findings.length > maxErrors || (!outcome.ok && outcome.truncated);
    return { ok: false, findings: findings.slice(0, maxErrors), truncated };
  }

  return { content, close };
}
