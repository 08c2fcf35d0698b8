export interface Answer<Body> {
  status: number;
  body: Body;
}

export interface Call {
  method?: string;
  token?: string | undefined;
  language?: string;
  body?: unknown;
}

export async function call<Body>(path: string, options: Call = {}): Promise<Answer<Body>> {
  const { method = 'GET', token, language = 'en', body } = options;
  const headers = {
    'Accept-Language': language,
    ...(token && { Authorization: `Bearer ${token}` }),
    ...(body !== undefined && { 'Content-Type': 'application/json' }),
  };
  const response = await fetch(path, { method, headers, body: JSON.stringify(body) });
  return { status: response.status, body: (await response.json()) as Body };
}
