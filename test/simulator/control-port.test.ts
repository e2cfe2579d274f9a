import { once } from 'node:events';
import { get } from 'node:http';
import { describe, expect, it } from 'vitest';
import { Client } from '../../src/client/client.ts';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';
import { entitledPatient, ownPair, usePair } from '../support/pair.ts';

describe('the control port', () => {
  const pair = usePair();
  const status = async (headers, path = '/api/reset') =>
    (await pair.client.send('POST', path, undefined, headers)).status;

  it('refuses requests from other sites', async () => {
    expect(await status({ Origin: pair.url })).toBe(200);
    for (const Origin of ['https://evil.example', 'null', 'http://127.0.0.1:1'])
      expect(await status({ Origin })).toBe(403);
  });

  it('refuses a public name that has been made to resolve to this machine', async () => {
    const statusAs = async (Host) =>
      (await once(get(`${pair.url}/api/patients`, { headers: { Host } }), 'response'))[0].resume().statusCode;
    expect([await statusAs('rebound.example'), await statusAs('ncpehSim'), await statusAs('[::1]:1')]).toEqual([
      403, 200, 200,
    ]);
  });

  it.each([
    ['/api/clock', { minutes: -1 }, 400, /^minutes: Too small/],
    ['/api/clock', Buffer.from('['.repeat(500) + ']'.repeat(500)), 400, /nested deeper than the limit/],
    ['/api/faults', { kind: 'delay' }, 400, /^ms: missing/],
    ['/api/patients/%ZZ/epka', {}, 400, /decode/],
    ['/api/patients', Buffer.alloc(65 * 1024 * 1024), 413, /limit of 64 MiB/],
    ['/api/nothing', {}, 404, /no route POST \/api\/nothing/],
  ])('names what is wrong with a POST to %s (%#)', async (path, body, status, message) => {
    await expect(pair.client.json('POST', path, body)).rejects.toMatchObject({
      status,
      message: expect.stringMatching(message),
    });
  });

  it('takes a path that starts with two slashes for a path', async () => {
    expect((await fetch(`${pair.url}//?outcome=failed`)).status).toBe(200);
  });

  it('describes its routes in OpenAPI', async () => {
    const { paths } = await pair.client.json('GET', '/api/openapi.json');
    const { parameters, requestBody } = paths['/api/patients/{id}/entitlement'].put;
    expect([parameters[0].name, requestBody.content['application/json'].schema.required]).toEqual(['id', ['country']]);
  });

  it('demands its token in any of three ways, except for the health check', async () => {
    const { url } = await ownPair({ token: 's3:cret' });
    const get = async (path, headers = {}) => (await fetch(url + path, { headers })).status;
    const tries = [
      { 'X-NCPeH-Token': 's3:cret' },
      { Authorization: 'Bearer s3:cret' },
      { Authorization: `Basic ${btoa('me:s3:cret')}` },
    ];
    for (const headers of tries) expect(await get('/api/clock', headers)).toBe(200);
    expect([await get('/api/clock'), await get('/', { Authorization: 'Bearer no' }), await get('/health')]).toEqual([
      401, 401, 200,
    ]);
  });

  it('shares nothing with another simulator in the same process', async () => {
    const other = await ownPair();
    const { patient } = await entitledPatient(other.client);
    await other.client.advanceClock({ hours: 1 });
    await expect(pair.client.patient(patient.id)).rejects.toMatchObject({ status: 404 });
    expect((await pair.client.clock()).offsetMs).toBe(0);
  });
});

describe('a simulator', () => {
  it('records a request that finishes while it stops', async () => {
    const data = temporaryFolder();
    const { client, stop } = await ownPair({ data });
    const call = await entitledPatient(client);
    await client.inject({ kind: 'delay', ms: 1000, times: 1 });
    const pending = client.identify(call);
    await expect.poll(() => client.json('GET', '/api/faults'), { timeout: 30_000 }).toEqual([]);
    await stop();
    const { exchangeId } = await pending;
    expect(await (await ownPair({ data })).client.exchange(exchangeId)).toMatchObject({
      outcome: 'success',
      a: {},
      b: {},
    });
  });

  it.runIf(process.platform === 'linux')(
    'reaches its own country A at an address that its certificate lacks',
    async () => {
      const { client } = await ownPair({ certs: await writeCertificates(temporaryFolder()), host: '127.0.0.2' });
      expect((await client.identify(await entitledPatient(client))).outcome).toBe('success');
    },
  );

  it('sends an injected warning as a warning', async () => {
    const { client } = await ownPair();
    await client.inject({ kind: 'error-code', code: 'WARNING_PS_GENERIC' });
    expect((await client.find(await entitledPatient(client))).response).toMatchObject({
      status: 'Success',
      errors: [{ severity: 'Warning' }],
    });
  });
});

describe('country B with country A in another simulator', () => {
  async function separate() {
    const a = await ownPair({ role: 'a', token: 't' });
    const certs = await writeCertificates(temporaryFolder(), ['NL'], a.pki);
    const b = await ownPair({ role: 'b', token: 't', certs, countryAUrl: a.soapUrl, countryAControlUrl: a.url });
    const client = new Client(b.url, { token: 't' });
    return { a, client, call: await entitledPatient(client) };
  }

  it("keeps country A's time, and shows its cause of a refusal", async () => {
    const { a, client, call } = await separate();
    await a.client.advanceClock({ hours: 5 });
    const { exchangeId, errorCode } = await client.find(call);
    expect(errorCode).toBe('ERROR_NO_CONSENT');
    expect(await client.exchange(exchangeId)).toMatchObject({
      cause: expect.stringMatching(/expired at/),
      a: {},
      b: {},
    });
    expect(await client.exchanges()).toMatchObject([{ id: exchangeId, cause: expect.stringMatching(/expired at/) }]);
  });

  it('does not start with another token than A has', async () => {
    const a = await ownPair({ role: 'a', token: 't' });
    await expect(ownPair({ role: 'b', countryAControlUrl: a.url })).rejects.toThrow(/give both roles the same --token/);
  });

  it('hands each fault to the side that commits it, and resets both', async () => {
    const { a, client, call } = await separate();
    await client.inject({ kind: 'error-code', code: '4103', transaction: 'ITI-38' });
    await client.inject({ kind: 'missing-assertion', transaction: 'ITI-55' });
    expect([(await client.find(call)).errorCode, (await client.identify(call)).errorCode]).toEqual([
      '4103',
      'ERROR_PI_MISSING_REQUIRED_FIELDS',
    ]);
    expect(
      [await client.json('GET', '/api/faults'), await a.client.json('GET', '/api/faults')].map((list) => list.length),
    ).toEqual([2, 1]);
    await client.reset();
    expect(await client.json('GET', '/api/faults')).toEqual([]);
    await expect(client.patient(call.patient.id)).rejects.toMatchObject({ status: 404 });
  });
});
