// The responses of one endpoint.
import type { JsonViewInfo } from '../express/middleware-info.js';
import { MEDIA_TYPES } from '../express/response/stream/formats.js';
import type { JsonSchema } from '../model/declare/constraint.js';
import { forOtherStatus } from '../projection/output-plan.js';
import type { OutputPlan } from '../projection/output-plan.js';
import { planOutput } from '../projection/plan.js';
import { itemOf } from '../projection/projection.js';
import type { Definitions } from '../schema/definitions.js';
import { anyOf, rooted } from '../schema/keywords.js';
import { OutputSchemas } from '../schema/output-schema.js';
import { DefinitionError } from '../support/definition-error.js';
import type { Dictionary } from '../support/objects.js';
import type { ListedEndpoint } from './listing.js';
import { linksOf } from './routes/chains.js';

/** The answer to a request that is not valid. */
export interface RefusalResponse {
  /** The key in the operation's `responses`. */
  readonly status: string;
  readonly mediaType: string;
  readonly schema: JsonSchema;
}

export const WITHOUT_BODY = ['204', '205', '304'];

function streamedOf(plan: OutputPlan): OutputPlan {
  const item = itemOf(plan);
  if (item) return item;
  throw new DefinitionError(
    'openapi(): a route with operation({ stream }) sends records, and its model is not a list of ' +
      'them. Write jsonView([Model], …).',
  );
}

/** The schema of what `jsonView` sends with a status, such as `404` or `4XX`. */
function sentWith(
  status: string,
  { isSuccess, isStream }: { isSuccess: boolean; isStream: boolean },
  output: JsonViewInfo,
  definitions: Definitions,
): JsonSchema | undefined {
  const { type, root, views, statuses, hasChooser, settings } = output;
  const [fixed] = views;
  const listed = statuses.get(Number(status)) ?? statuses.get(`${status[0]}xx` as '4xx' | '5xx');
  const sent = listed ?? (isSuccess ? type : undefined);
  if (!sent) return undefined;
  // A view without `ensures` is planned like a chosen view. This keeps the schema names that
  // generated clients rely on.
  const plan = planOutput(
    sent,
    fixed?.ensures && !hasChooser ? fixed : views,
    listed ? forOtherStatus(settings) : settings,
  );
  const schema = new OutputSchemas(definitions, views).value(isStream ? streamedOf(plan) : plan);
  return rooted(Number(status) < 400 ? root : undefined, schema, true);
}

export function describeResponses(
  { operation, output, middleware }: ListedEndpoint,
  describeRefusal: () => RefusalResponse,
  definitions: Definitions,
): Dictionary {
  const { status: success = 200, responses: described = {}, stream } = operation;
  const mayRefuse =
    output?.settings.fields !== undefined || linksOf(middleware, 'validate').length > 0;
  const refusal = mayRefuse ? describeRefusal() : undefined;
  const modelled = [...(output?.statuses.keys() ?? [])].map((each) => String(each).toUpperCase());
  const statuses = [`${success}`, refusal?.status ?? [], modelled, Object.keys(described)].flat();
  const describe = (status: string): Dictionary => {
    const [isSuccess, isRefusal] = [status === `${success}`, status === refusal?.status];
    const schemas = new Map<string, JsonSchema[]>();
    if (refusal && isRefusal) schemas.set(refusal.mediaType, [refusal.schema]);
    const format = (isSuccess ? stream : undefined) ?? 'json';
    const [mediaType, isStream] = [MEDIA_TYPES[format], format !== 'json'];
    const viewed = output && sentWith(status, { isSuccess, isStream }, output, definitions);
    // A stream with no view is written by hand, so only its media type is known.
    const sent = viewed ?? (isStream ? {} : undefined);
    if (sent) schemas.set(mediaType, [...(schemas.get(mediaType) ?? []), sent]);
    const content = [...schemas].map(([type, all]) => [type, { schema: anyOf(all) }] as const);
    const usual = isRefusal ? 'The request is not valid.' : `Status ${status}`;
    const hasBody = content.length > 0 && !WITHOUT_BODY.includes(status);
    return {
      description: described[Number(status)] ?? (isSuccess ? 'Success' : usual),
      ...(hasBody && { content: Object.fromEntries(content) }),
    };
  };
  return Object.fromEntries([...new Set(statuses)].map((status) => [status, describe(status)]));
}
