import { beforeAll, expect, test } from 'vitest';
import { entitledPatient, ownPair, usePair, wholeFlow } from '../../support/pair.ts';

const DWH = '/data/api/v1/testsolbde';
const LOGIN = { grant_type: 'client_credentials', client_id: 'a', client_secret: 'b' };

const pair = usePair();
const get = (path, headers?) => pair.client.json('GET', path, undefined, headers);
const login = (form, url = pair.url, headers = {}) =>
  fetch(`${url}${DWH}/token`, { method: 'POST', body: new URLSearchParams(form), headers });

beforeAll(async () => {
  const call = await entitledPatient(pair.client);
  await wholeFlow(pair.client, call);
  await pair.client.advanceClock({ minutes: 6 });
  await pair.client.identify({ ...call, country: 'FR' });
});

test('records are listed oldest first, and can be filtered and paged', async () => {
  const records = await get('/api/performance/records');
  const names = (list) => list.map(({ useCase, country }) => `${useCase.slice(6)} ${country}`);
  const where = async (query) => names(await get(`/api/performance/records?${query}`));
  expect(names(records)).toEqual(['UC_VAU1 NL', 'UC_1 NL', 'UC_2 NL', 'UC_3 NL', 'UC_VAU1 FR', 'UC_1 FR']);
  expect(await where('country=fr&useCase=NCPeH.UC_1')).toEqual(['UC_1 FR']);
  expect(await where(`from=${records[2].startedAt}&until=${records[3].startedAt}`)).toEqual(['UC_2 NL', 'UC_3 NL']);
  expect(await where(`before=${records[3].sequence}&limit=2`)).toEqual(['UC_1 NL', 'UC_2 NL']);
  await expect(where('from=yesterday')).rejects.toThrow('from: expected an ISO 8601 date or time');
});

test('the summary and the page take the same filters', async () => {
  expect((await get('/api/performance')).total).toMatchObject({ count: 4, errors: 1, errorRate: 0.25 });
  expect((await get('/api/performance?country=NL')).total).toMatchObject({ count: 3, errors: 0 });
  const page = await (await pair.client.send('GET', '/api/performance/report.html?country=FR')).text();
  expect(page).toContain('ERROR_PI_GENERIC');
  expect(page).not.toContain('Netherlands');
});

test('without a data folder, deliveries can still be downloaded', async () => {
  const [{ name, records }] = await get('/api/performance/deliveries?kind=raw-data');
  const file = await (await pair.client.send('GET', `/api/performance/deliveries/${name}`)).text();
  expect([records, file.trimEnd().split('\r\n').length]).toEqual([4, 4]);
  await expect(get('/api/performance/deliveries/none.log')).rejects.toThrow('there is no delivery none.log');
});

test('the warehouse shows every record of the period, whichever environment is asked for', async () => {
  const { access_token } = await (await login(LOGIN)).json();
  const { startedAt, durationMs, backendMs } = (await get('/api/performance/records')).at(-1);
  const rows = await get(`${DWH}/NCPeH?bu=PU&from=${startedAt}`, { Authorization: `Bearer ${access_token}` });
  const common = { bu: 'TU', statuscode: '200', reqc: 'FR' };
  expect(rows).toEqual([
    expect.objectContaining({ ...common, usecase: 'NCPeH.UC_VAU1', err: null }),
    {
      ...common,
      usecase: 'NCPeH.UC_1',
      timestamp: startedAt,
      duration: durationMs,
      bkdur: backendMs,
      err: 'ERROR_PI_GENERIC',
    },
  ]);
});

test('the warehouse wants a token, and its login a proper grant', async () => {
  await expect(get(`${DWH}/NCPeH`)).rejects.toThrow('needs a bearer token');
  const refusal = async (form) => (await (await login(form)).json()).error;
  expect(await refusal({})).toBe('invalid_request');
  expect(await refusal({ ...LOGIN, grant_type: 'password' })).toBe('unsupported_grant_type');
  expect(await refusal({ ...LOGIN, client_secret: '' })).toBe('invalid_client');
});

test("behind a token, the warehouse's login needs it and yields one that works", async () => {
  const { url } = await ownPair({ role: 'a', token: 'secret' });
  expect((await login(LOGIN, url)).status).toBe(401);
  const { access_token } = await (await login(LOGIN, url, { Authorization: `Basic ${btoa('a:secret')}` })).json();
  const rows = await fetch(`${url}${DWH}/NCPeH`, { headers: { Authorization: `Bearer ${access_token}` } });
  expect(await rows.json()).toEqual([]);
});

test('country B alone reports nothing', async () => {
  const { client } = await ownPair({ role: 'b' });
  expect((await client.send('GET', '/api/performance')).status).toBe(404);
});

test('a reset keeps the records unless it is told to drop the evidence', async () => {
  await pair.client.reset();
  expect(await get('/api/performance/records')).toHaveLength(6);
  await pair.client.reset({ evidence: true });
  expect([await get('/api/performance/records'), await get('/api/performance/deliveries')]).toEqual([[], []]);
});
