import { randomBytes, scrypt } from 'node:crypto';

const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 2 ** 26 };
const KEY_BYTES = 32;

/** `scrypt:N:r:p:salt:key`. The cost is stored with each hash, so it can be raised later. */
export function hashPassword(password: string, N = COST.N): Promise<string> {
  const salt = randomBytes(16);
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, { ...COST, N }, (error, key) => {
      if (error) reject(error);
      else
        resolve(['scrypt', N, COST.r, COST.p, salt.toString('hex'), key.toString('hex')].join(':'));
    });
  });
}
