import assert from 'node:assert/strict';
import type { TRPCClient } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { schema } from './model.mjs';

const { procedure, router } = initTRPC.create();
const api = router({ signUp: procedure.input(schema).mutation(({ input }) => input.fullName) });

export async function signUp(client: TRPCClient<typeof api>): Promise<string> {
  // @ts-expect-error: not a user
  await client.signUp.mutate(42);
  return client.signUp.mutate({ full_name: 'Ann' });
}

assert.equal(await api.createCaller({}).signUp({ full_name: ' Ann ' }), 'Ann');
await assert.rejects(api.createCaller({}).signUp({ full_name: '' }), /must not be blank/);
