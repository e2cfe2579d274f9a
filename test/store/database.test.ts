import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Database, IN_MEMORY } from '../../src/store/database.ts';
import { temporaryFolder } from '../support/folders.ts';

const FIRST = 'CREATE TABLE t (content BLOB)';
const SECOND = 'ALTER TABLE t ADD COLUMN name TEXT';

describe('Database', () => {
  it('migrates an older file and keeps its rows', () => {
    const file = join(temporaryFolder(), 'store.db');
    const old = new Database(file, [FIRST]);
    old.run('INSERT INTO t VALUES (?)', Buffer.from([0, 255]));
    old.close();
    const current = new Database(file, [FIRST, SECOND]);
    expect(current.all('SELECT * FROM t')).toEqual([{ content: Buffer.from([0, 255]) }]);
    expect(current.get('SELECT * FROM t')).toEqual({ content: Buffer.from([0, 255]) });
  });

  it('refuses a file of a newer release', () => {
    const file = join(temporaryFolder(), 'store.db');
    new Database(file, [FIRST, SECOND]).close();
    expect(() => new Database(file, [FIRST])).toThrow(/has format 2, but this release reads up to 1/);
  });

  it('names a damaged file', () => {
    const file = join(temporaryFolder(), 'store.db');
    writeFileSync(file, 'x'.repeat(8192));
    expect(() => new Database(file, [FIRST])).toThrow(/store\.db is damaged/);
  });

  it('names a full disk and keeps what it had', () => {
    const database = new Database(IN_MEMORY, [FIRST]);
    database.run('INSERT INTO t VALUES (?)', 'kept');
    database.exec('PRAGMA max_page_count = 4');
    expect(() => database.run('INSERT INTO t VALUES (?)', Buffer.alloc(100_000))).toThrow(/the disk is full/);
    database.run('INSERT INTO t VALUES (?)', 'later');
    expect(database.all('SELECT * FROM t')).toEqual([{ content: 'kept' }, { content: 'later' }]);
  });

  it.each(['run', 'get', 'all'])('%s takes new values after a failure', (method) => {
    const database = new Database(IN_MEMORY, ['CREATE TABLE t (n INTEGER CHECK (n > 0))']);
    const sql = `INSERT INTO t VALUES (?)${method === 'run' ? '' : ' RETURNING n'}`;
    expect(() => database[method](sql, -1)).toThrow(/CHECK/);
    database[method](sql, 2);
    expect(database.all('SELECT * FROM t')).toEqual([{ n: 2 }]);
  });

  it('undoes a transaction that fails', () => {
    const database = new Database(IN_MEMORY, [FIRST]);
    const work = () => {
      database.run('INSERT INTO t VALUES (?)', 'x');
      throw new Error('stop');
    };
    expect(() => database.transaction(work)).toThrow('stop');
    expect(database.all('SELECT * FROM t')).toEqual([]);
  });
});
