import type { Problem } from 'express-dto-views';
import { DEMO_TOKENS } from '../demo-tokens.js';

export const [ADMIN, CUSTOMER, OTHER] = DEMO_TOKENS.map(({ token }) => token);

type Refusal = Partial<Problem> & { error?: string };

export type Answer<Body> =
  { ok: true; status: number; body: Body } | { ok: false; status: number; body: Refusal };

export interface Call {
  method?: string;
  token?: string | undefined;
  language?: string;
  /** An object, a form, or JSON text. */
  body?: object | string;
}

export function send(
  path: string,
  { method = 'GET', token, language = 'en', body }: Call,
): Promise<Response> {
  const isJson = body !== undefined && !(body instanceof FormData);
  const headers = {
    'Accept-Language': language,
    ...(token && { Authorization: `Bearer ${token}` }),
    ...(isJson && { 'Content-Type': 'application/json' }),
  };
  const sent = isJson && typeof body === 'object' ? JSON.stringify(body) : body;
  return fetch(path, { method, headers, body: sent as BodyInit | undefined });
}

export async function call<Body>(path: string, options: Call = {}): Promise<Answer<Body>> {
  const response = await send(path, options);
  return { ok: response.ok, status: response.status, body: (await response.json()) as never };
}

export function reasonsOf({ errors, error = 'The request was refused.' }: Refusal): string[] {
  return errors?.map(({ path, message }) => `${path || 'body'}: ${message}`) ?? [error];
}

/** What each of these callers gets from one address. */
export function seenBy<Body>(path: string, tokens: (string | undefined)[]): Promise<Body[]> {
  return Promise.all(
    tokens.map(async (token) => {
      const answer = await call<Body>(path, { token });
      if (answer.ok) return answer.body;
      throw new Error(`GET ${path} gave ${answer.status}`);
    }),
  );
}
