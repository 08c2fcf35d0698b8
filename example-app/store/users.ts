import type { User } from '../models/user.js';
import type { Database } from './database.js';
import { Table } from './table.js';

export interface UserRow extends Omit<User, 'password'> {
  passwordHash: string;
}

export class Users extends Table<UserRow> {
  constructor(db: Database) {
    super(db, 'users', ['name', 'login', 'email', 'passwordHash', 'role', 'createdAt']);
  }

  isLoginTaken(login: string, exceptId = 0): boolean {
    return this.select('WHERE login = :login AND id <> :exceptId', { login, exceptId }).length > 0;
  }
}

export function isLoginClash(error: unknown): boolean {
  return error instanceof Error && error.message.includes('UNIQUE constraint failed: users.login');
}
