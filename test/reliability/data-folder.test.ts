import { randomBytes } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { UnavailableError } from '../../src/base/errors.ts';
import { Journal } from '../../src/monitoring/journal/journal.ts';
import { startSimulator } from '../../src/simulator/simulator.ts';
import { Database, StoreFullError } from '../../src/store/database.ts';
import { writeCertificates } from '../support/certificates.ts';
import { runCli, serve } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ownPair, post } from '../support/pair.ts';

const MIB = 1024 * 1024;
const IN_USE =
  /the data folder .* is in use by another ncpeh-sim that runs country [AB]; stop that one, or give each its own folder with --data/;

const sizeOf = (store) => statSync(store).size + statSync(`${store}-wal`).size;

it('a second simulator in the process is refused the folder until the first has stopped', async () => {
  const options = { role: 'b', data: temporaryFolder() } as const;
  const first = await ownPair(options);
  await expect(startSimulator(options)).rejects.toThrow(IN_USE);
  // The refused one must not have let go of the first one's lock.
  const other = await runCli(['serve', '--port', '0', '--data', options.data], { cwd: temporaryFolder() });
  expect([other.status, other.stderr]).toEqual([2, expect.stringMatching(IN_USE)]);
  await first.stop();
  await expect(startSimulator({ ...options, profiles: join(options.data, 'missing') })).rejects.toThrow('missing');
  await ownPair(options);
}, 120_000);

it('the two roles share a folder, its journal and the cap on it, and a third server is refused', async () => {
  const options = {
    data: temporaryFolder(),
    certs: await writeCertificates(temporaryFolder(), ['DE', 'NL']),
    journalCount: 2,
  };
  const a = await ownPair({ ...options, role: 'a' });
  const b = await ownPair({ ...options, role: 'b', countryAUrl: a.soapUrl, countryAControlUrl: a.url });
  for (const role of ['a', 'b', 'both'] as const) {
    await expect(startSimulator({ ...options, role })).rejects.toThrow(IN_USE);
  }
  const { accessCode } = await b.client.grant('X990000010', 'NL');
  const identify = () => b.client.identify({ country: 'NL', patient: { id: 'X990000010', accessCode } });
  for (const _ of [1, 2, 3]) expect((await identify()).outcome).toBe('success');
  await b.client.json('POST', '/api/faults', { kind: 'certificate', flaw: 'untrusted', use: 'tls', times: 1 });
  await identify().catch(() => {});
  expect(await b.client.exchanges()).toMatchObject([{ outcome: 'failed' }, { outcome: 'failed' }]);

  const full = vi.spyOn(Database.prototype, 'transaction').mockImplementation(function (work) {
    if (this.file.endsWith('journal.db')) throw new StoreFullError('the disk is full');
    return work();
  });
  onTestFinished(() => full.mockRestore());
  await expect(a.client.json('POST', '/api/reset', { evidence: true })).rejects.toThrow('stop the other role');
  full.mockRestore();
  await b.client.json('POST', '/api/reset', { evidence: true });
  expect(await a.client.exchanges()).toEqual([]);
}, 120_000);

it('a killed server leaves no lock behind', async () => {
  const cwd = temporaryFolder();
  const options = { role: 'b', data: join(cwd, 'data') } as const;
  const { child, ended } = await serve(['--role', 'b'], { cwd });
  await expect(startSimulator(options)).rejects.toThrow(IN_USE);
  child.kill('SIGKILL');
  await ended;
  expect((await fetch(`${(await ownPair(options)).url}/health`)).status).toBe(200);
}, 120_000);

it('a reset with evidence returns the space of every store', async () => {
  const data = temporaryFolder();
  const pair = await ownPair({ role: 'a', data });
  await post(pair, { body: randomBytes(2 * MIB) });
  const stores = readdirSync(data).filter((name) => name.endsWith('.db'));
  for (const name of stores) {
    const store = new Database(join(data, name));
    store.exec(`CREATE TABLE spent AS SELECT randomblob(${2 * MIB}); DROP TABLE spent`);
    store.close();
  }
  const large = () => stores.filter((name) => sizeOf(join(data, name)) > MIB);
  expect(large()).toEqual(stores);
  await pair.client.json('POST', '/api/reset', { evidence: true });
  expect(large()).toEqual([]);

  await post(pair, { body: Buffer.from('<later/>') });
  expect(await pair.client.json('GET', '/api/exchanges')).toMatchObject([{ sequence: 2 }]);
}, 60_000);

it('a reset with evidence empties a journal whose disk is too full for a DELETE', async () => {
  const options = { role: 'a', data: temporaryFolder() } as const;
  const pair = await ownPair(options);
  await post(pair, { body: randomBytes(2 * MIB) });
  const { exec } = Database.prototype;
  const full = vi.spyOn(Database.prototype, 'exec').mockImplementation(function (sql) {
    if (sql.startsWith('DELETE') && this.file.endsWith('journal.db')) throw new StoreFullError('the disk is full');
    exec.call(this, sql);
  });
  onTestFinished(() => full.mockRestore());
  await pair.client.json('POST', '/api/reset', { evidence: true });
  expect(sizeOf(join(options.data, 'journal.db'))).toBeLessThan(MIB);
  await post(pair, { body: Buffer.from('<later/>') });
  await pair.stop();
  expect(await (await ownPair(options)).client.json('GET', '/api/exchanges')).toMatchObject([{ sequence: 2 }]);
}, 60_000);

it('health recovers when the disk has room again, without a further exchange', async () => {
  const pair = await ownPair({ role: 'a' });
  const full = vi.spyOn(Journal.prototype, 'record').mockImplementation(() => {
    throw new UnavailableError('the disk is full');
  });
  onTestFinished(() => full.mockRestore());
  const health = async () => (await fetch(`${pair.url}/health`)).json();
  await post(pair, { body: Buffer.from('<lost/>') });
  for (const _ of [1, 2]) expect((await health()).error).toBe('an exchange could not be recorded: the disk is full');
  full.mockRestore();
  for (const _ of [1, 2]) expect((await health()).status).toBe('ok');
  for (const list of ['exchanges', 'performance/records']) {
    expect(await pair.client.json('GET', `/api/${list}`), list).toHaveLength(1);
  }
}, 60_000);
