import { once } from 'node:events';
import { request } from 'node:http';
import { get as getSecurely } from 'node:https';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { documentId, participantId } from '../../src/ihe/smp/metadata.ts';
import { endpointPath } from '../../src/ihe/transaction.ts';
import { mutualTlsOptions } from '../../src/pki/tls-context.ts';
import { startSimulator } from '../../src/simulator/simulator.ts';
import { runCli, serve } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { entitledPatient, ownPair, usePair } from '../support/pair.ts';
import { sharedCertificates as certs } from '../support/prepared.ts';

const BASE = { certs, countries: ['PT'], token: 'secret' };
const portOf = (url) => new URL(url).port;

/** Goes to the simulator's loopback port, with the headers that a proxy or a mapping would leave. */
async function ask({ url }, path, headers, method = 'GET') {
  const [response] = await once(
    request(url + path, { method, headers: { 'X-NCPeH-Token': 'secret', ...headers } }).end(),
    'response',
  );
  return { status: response.statusCode, body: await text(response) };
}

/** Each place that names the control port, or the SOAP port of a country, has to name the same. */
async function advertised(pair, headers, country = 'DE') {
  const body = async (path) => (await ask(pair, path, headers)).body;
  const smp = `/smp/${encodeURIComponent(participantId(country))}`;
  const metadata = await body(`${smp}/services/${encodeURIComponent(documentId('ITI-38'))}`);
  const soap = JSON.parse(await body('/api/countries')).find(({ code }) => code === country).url;
  const control = /href="([^"]*)\/smp\//.exec(await body(smp))[1];
  expect(metadata).toContain(`>${soap}${endpointPath('XCA')}<`);
  expect(metadata).toContain(`>${control}<`);
  expect(await body(`/countries/${country}/test-data`)).toContain(soap + endpointPath('XCA'));
  return { control, soap };
}

async function wsdlAddress({ soapUrl, pki }, Host) {
  const tls = mutualTlsOptions(pki.trust, await pki.credential('NL', 'tls'));
  const asked = getSecurely(`${soapUrl}${endpointPath('XCA')}?wsdl`, {
    ...tls,
    servername: 'localhost',
    headers: { Host },
  });
  return /location="(https:\/\/[^/]+)/.exec(await text((await once(asked, 'response'))[0]))[1];
}

describe('without settings, advertised URLs follow the request', () => {
  const pair = usePair(BASE);

  it.each([
    [{ Host: 'box:18082' }, 'http://box:18082'],
    [{ Host: '[::1]:18082' }, 'http://[::1]:18082'],
    [{ Host: 'ncp.example', 'X-Forwarded-Proto': 'https' }, 'https://ncp.example'],
    [
      { 'X-Forwarded-Host': 'ncp.example, inner', 'X-Forwarded-Proto': 'https, http', 'X-Forwarded-Port': '443' },
      'https://ncp.example',
    ],
    [{ Host: 'ncp.example', 'X-Forwarded-Proto': 'https', 'X-Forwarded-Port': '9443' }, 'https://ncp.example:9443'],
    [
      { Forwarded: 'for=10.0.0.1;Proto=https;host="ncp.example:9443", for=10.0.0.2;host=inner' },
      'https://ncp.example:9443',
    ],
  ])('%j', async (headers, control) => {
    expect(await advertised(pair, headers)).toEqual({
      control,
      soap: `https://${new URL(control).hostname}:${portOf(pair.soapUrl)}`,
    });
    const statusFrom = async (Origin) => (await ask(pair, '/api/clock', { ...headers, Origin }, 'DELETE')).status;
    expect([await statusFrom(control), await statusFrom('https://other.example')]).toEqual([200, 403]);
  });

  it('also in the WSDL, and a header that names no host does no harm', async () => {
    expect(await wsdlAddress(pair, 'box:18443')).toBe('https://box:18443');
    expect((await advertised(pair, { 'X-Forwarded-Host': '<a b>' })).control).toBe('http://localhost');
  });
});

it('settings say what a request cannot, except to callers that are inside', async () => {
  const pair = await ownPair({
    ...BASE,
    publicUrl: 'https://ncp.example/',
    publicHost: 'soap.example',
    publicSoapPort: 18443,
    internalHosts: ['ncpeh'],
  });
  expect(await advertised(pair, {})).toEqual({ control: 'https://ncp.example', soap: 'https://soap.example:18443' });
  expect(await wsdlAddress(pair, 'upstream:8443')).toBe('https://soap.example:18443');
  expect((await ask(pair, '/api/clock', { Origin: 'https://ncp.example' }, 'DELETE')).status).toBe(200);
  expect(await advertised(pair, { Host: 'ncpeh:8082' })).toEqual({
    control: 'http://ncpeh:8082',
    soap: `https://ncpeh:${portOf(pair.soapUrl)}`,
  });
  expect(await wsdlAddress(pair, 'ncpeh:8443')).toBe('https://ncpeh:8443');
  expect((await pair.client.find(await entitledPatient(pair.client))).outcome).toBe('success');
});

it('the further countries follow in the published block', async () => {
  const free = await ownPair({ certs, countries: ['DE'] });
  await free.stop();
  const pair = await ownPair({ ...BASE, countryPorts: Number(portOf(free.soapUrl)), publicCountryPorts: 18444 });
  expect((await advertised(pair, { Host: 'box:18082' }, 'PT')).soap).toBe('https://box:18444');
});

it('a proxy cannot lift the guard against foreign names, but --public-url does for its own', async () => {
  const pair = await ownPair({ certs, countries: ['DE'], publicUrl: 'https://ncp.example' });
  const status = async (Host) => (await ask(pair, '/api/clock', { Host, 'X-Forwarded-Host': 'localhost' })).status;
  expect([await status('ncp.example'), await status('rebound.example')]).toEqual([200, 403]);
  expect((await advertised(pair, {})).soap).toBe(`https://ncp.example:${portOf(pair.soapUrl)}`);
});

it("country B passes on what is right for its caller, and itself uses country A's real ports", async () => {
  const a = await ownPair({ ...BASE, role: 'a', publicSoapPort: 18443, internalHosts: ['localhost', 'country-b'] });
  const b = await ownPair({ ...BASE, role: 'b', countryAControlUrl: `http://localhost:${portOf(a.url)}` });
  const outside = { 'X-Forwarded-Host': 'ncp.example', 'X-Forwarded-Proto': 'https' };
  expect(await advertised(b, outside)).toEqual({ control: 'https://ncp.example', soap: 'https://ncp.example:18443' });
  expect(await advertised(b, { Host: 'country-b:8082' })).toEqual({
    control: 'http://country-b:8082',
    soap: `https://localhost:${portOf(a.soapUrl)}`,
  });
  expect((await b.client.find(await entitledPatient(b.client))).outcome).toBe('success');
});

it.each([
  [{ publicUrl: 'https://ncp.example/sim' }, /without a path/],
  [{ publicUrl: 'ncp.example' }, /without a path/],
  [{ publicHost: 'soap.example:1' }, /without scheme and port/],
  [{ publicCountryPorts: 18444 }, /goes with --country-ports/],
  [{ publicCountryPorts: 65535, countries: ['ES', 'PT'] }, /--public-country-ports: 2 ports/],
])('%j is refused', async (options, cause) => {
  await expect(startSimulator({ ...BASE, ...options })).rejects.toThrow(cause);
});

it("Kubernetes' variables for services named like ours do no harm, and a wrong port is still refused", async () => {
  const env = Object.fromEntries(
    ['NCPEH', 'NCPEH_A', 'NCPEH_SOAP', 'NCPEH_SYSLOG', 'NCPEH_PUBLIC_SOAP'].flatMap((service) => [
      [`${service}_SERVICE_HOST`, '127.0.0.1'],
      [`${service}_SERVICE_PORT`, '1'],
      [`${service}_PORT`, 'tcp://127.0.0.1:1'],
      [`${service}_PORT_8082_TCP`, 'tcp://127.0.0.1:1'],
      [`${service}_PORT_8082_TCP_PORT`, '1'],
    ]),
  );
  const cwd = temporaryFolder();
  const { url, soapUrl, output } = await serve(['--certs', certs, '--countries', 'DE'], { cwd, env });
  expect((await advertised({ url }, {})).soap).toBe(soapUrl);
  expect(output.stdout).not.toContain('syslog');
  expect(await runCli(['serve'], { cwd, env: { NCPEH_PORT: 'eighty' } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('NCPEH_PORT'),
  });
});
