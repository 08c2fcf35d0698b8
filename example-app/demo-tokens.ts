/** Fixed and public, for the demo users only. A real app issues secret tokens that expire. */
export const DEMO_TOKENS = [
  { token: 'demo-admin', userId: 1 },
  { token: 'demo-customer', userId: 2 },
  { token: 'demo-other', userId: 3 },
] as const;
