import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { describe, expect, test } from 'vitest';
import { metadataUrl } from '../../src/ihe/smp/metadata.ts';
import { startSimulator } from '../../src/index.ts';
import { keyPem } from '../../src/pki/certificate.ts';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ownPair, usePair } from '../support/pair.ts';
import { folderWith, newPatient, served } from './support.ts';

const codesOf = (countries) => countries.map(({ code }) => code);

describe('the whole network', () => {
  const pair = usePair();

  test('has 29 countries, each with a community, a port and an SMP entry of its own', async () => {
    const countries = await pair.client.countries();
    expect(countries).toHaveLength(29);
    for (const key of ['homeCommunityId', 'url']) expect(new Set(countries.map((one) => one[key])).size).toBe(29);
    expect(countries.find(({ home }) => home)).toMatchObject({ code: 'DE', url: pair.soapUrl, access: 'access-code' });
    const { url } = countries.find(({ code }) => code === 'NO');
    const metadata = await (await fetch(metadataUrl(`${pair.url}/smp`, 'NO', 'ITI-38'))).text();
    expect(metadata).toContain(`${url}/openncp-ws-server/services/XCA_Service`);
  });

  test("shows each country's own TLS certificate", async () => {
    const { port } = new URL((await pair.client.countries()).find(({ code }) => code === 'IS').url);
    const { chain, key } = await pair.pki.credential('FI', 'tls');
    const socket = connect({
      host: '127.0.0.1',
      port: Number(port),
      cert: chain,
      key: keyPem(key),
      ca: pair.pki.trust.pem,
    });
    await once(socket, 'secureConnect');
    expect(socket.getPeerCertificate().subject.C).toBe('IS');
    socket.destroy();
  });

  test('keeps the patients of one country from another', async () => {
    const { id, call } = await newPatient(pair.client.forCountry('NL'));
    await expect(pair.client.forCountry('FR').patient(id)).rejects.toMatchObject({ status: 404 });
    const asked = await pair.client.forCountry('FR').identify({ ...call, patient: { id } });
    expect(asked.errorCode).toBe('ERROR_PI_NO_MATCH');
    expect((await pair.client.forCountry('DE').patients())[0].id).toBe('X990000010');
  });

  test("applies Germany's agreements to Germany alone", async () => {
    const portugal = pair.client.forCountry('PT');
    const [{ search }] = await portugal.patients();
    expect((await portugal.find({ country: 'BE', patient: search })).outcome).toBe('success');
    const { accessCode } = await pair.client.grant('X990000010', 'BE');
    expect((await pair.client.find({ country: 'BE', patient: { id: 'X990000010', accessCode } })).outcome).toBe(
      'refused',
    );
  });

  test("scopes faults, the journal and the metrics by country A, and reports only Germany's exchanges", async () => {
    const { client } = pair;
    await client.reset({ evidence: true });
    await client.inject({ kind: 'error-code', code: '4103', countryA: 'SE' });
    const outcomes = [];
    for (const code of ['SE', 'EE']) {
      const [{ search }] = await client.forCountry(code).patients();
      outcomes.push((await client.forCountry(code).identify({ country: 'FI', patient: search })).outcome);
    }
    await client.removeFault();
    expect(outcomes).toEqual(['refused', 'success']);
    const listed = await client.exchanges({ countryA: 'SE' });
    expect(listed).toMatchObject([{ country: 'FI', countryA: 'SE', errorCode: '4103' }]);
    expect(await client.text('/metrics')).toContain('side="A",transaction="ITI-55",country="FI",country_a="EE"');
    const [, ofA] = await client.json('GET', `/api/exchanges/${listed[0].id}/audit`);
    expect(ofA.xml).toContain('1.2.752.221.3.1.1');
    expect(await client.json('GET', '/api/performance/records')).toEqual([]);
  });

  test('resets every country, and the clock alone', async () => {
    const spain = pair.client.forCountry('ES');
    const { id } = await newPatient(spain);
    await pair.client.advanceClock({ days: 2 });
    expect((await pair.client.resetClock()).offsetMs).toBe(0);
    expect((await spain.patient(id)).id).toBe(id);
    await pair.client.reset();
    expect((await spain.patients()).map(({ demo }) => demo)).toEqual([true]);
  });

  test.each([
    ['GET', '/api/countries/US/patients', undefined, /not a country of the network/],
    ['POST', '/api/faults', { kind: 'timeout', countryA: 'US' }, /not a country of the network/],
    ['PUT', '/api/patients/X990000010/entitlement', { country: 'US' }, /not a country of the network/],
    [
      'POST',
      '/api/countries/PT/patients',
      { id: '12', name: { given: 'A', family: 'B' } },
      /has the form \[0-9\]\{9\}/,
    ],
    [
      'PUT',
      '/api/countries/PT/patients/999000001/entitlement',
      { country: 'FI', accessCode: 'ABC123' },
      /no access codes/,
    ],
  ])('names the mistake in %s %s', async (method, path, body, message) => {
    await expect(pair.client.json(method, path, body)).rejects.toThrow(message);
  });

  test("describes each country's routes", async () => {
    const { paths } = await pair.client.json('GET', '/api/openapi.json');
    expect(paths['/api/countries/{country}/patients/{id}/documents']).toHaveProperty('post');
  });
});

test("the manual's profile adds a country that answers and asks", async () => {
  const manual = readFileSync(join(import.meta.dirname, '../../docs/countries.md'), 'utf8');
  const [, yaml] = /## Adding a country.*?```yaml\n(.*?)```/s.exec(manual);
  const { client } = await ownPair({ profiles: folderWith({ 'switzerland.yaml': yaml }) });
  expect((await client.countries()).find(({ code }) => code === 'CH')).toMatchObject({
    name: 'Switzerland',
    hosted: true,
  });

  const switzerland = client.forCountry('CH');
  const [{ search }] = await switzerland.patients();
  expect((await switzerland.identify({ country: 'FI', patient: search })).outcome).toBe('success');
  const [level3, level1] = await served(switzerland, { country: 'FI', patient: search });
  expect(level3.content.toString()).toContain('code="I10"');
  expect(level1.content.toString()).toContain('application/pdf');

  const { accessCode } = await client.grant('X990000010', 'CH');
  expect((await client.identify({ country: 'CH', patient: { id: 'X990000010', accessCode } })).outcome).toBe('success');
});

test('a profile replaces a country with an outside gateway', async () => {
  const certs = await writeCertificates(temporaryFolder(), ['DE', 'FI', 'PT']);
  const outside = await ownPair({ certs, role: 'a', countryA: 'PT', countries: ['PT'] });
  const { call } = await newPatient(outside.client);
  const { client } = await ownPair({
    certs,
    profiles: folderWith({ 'pt.yaml': `countries: { PT: { url: "${outside.soapUrl}" } }` }),
  });
  // Only those with a certificate are hosted.
  expect(await client.countries()).toMatchObject([
    { code: 'DE' },
    { code: 'FI' },
    { code: 'PT', hosted: false, url: outside.soapUrl },
  ]);
  expect((await client.forCountry('PT').identify(call)).outcome).toBe('success');
  await expect(client.forCountry('PT').patients()).rejects.toThrow('PT is not hosted here');
  await expect(startSimulator({ certs, countries: ['ES'] })).rejects.toThrow(/has no certificate for ES/);
});

test('country B in a process of its own reaches every hosted country', async () => {
  const certs = await writeCertificates(temporaryFolder(), ['DE', 'FI', 'PT']);
  const a = await ownPair({ certs, role: 'a' });
  const portugal = (await ownPair({ certs, role: 'b', countryAControlUrl: a.url })).client.forCountry('PT');
  const [{ search }] = await portugal.patients();
  expect(await served(portugal, { country: 'FI', patient: search })).toHaveLength(2);
});

test('--countries chooses, --country-ports fixes the ports, and a country that nobody asks leaves no file', async () => {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await expect(startSimulator({ countries: ['ES'], countryPorts: port })).rejects.toThrow(
    /in use; choose another with --country-ports/,
  );
  await once(probe.close(), 'close');

  const data = temporaryFolder();
  const { client } = await ownPair({ countries: ['spain,DE'], countryPorts: port, data });
  const countries = await client.countries();
  expect([codesOf(countries), countries[1].url]).toEqual([['DE', 'ES'], `https://127.0.0.1:${port}`]);
  expect(readdirSync(data)).not.toContain('countries');
});

test('a country offers what its profile says', async () => {
  const yaml = 'countries: { SE: { offers: [prescription], agreements: { FI: [] } } }';
  const sweden = (await ownPair({ profiles: folderWith({ 'se.yaml': yaml }) })).client.forCountry('SE');
  const [{ search: patient }] = await sweden.patients();
  expect((await sweden.find({ country: 'NL', patient })).errorCode).toBe('ERROR_GENERIC_SERVICE_SIGNIFIER_UNKNOWN');
  expect((await sweden.prescriptions.find({ country: 'NL', patient })).outcome).toBe('success');
  expect((await sweden.identify({ country: 'FI', patient })).errorCode).toBe('4703');
});

test('a country whose profile asks for access codes works with them', async () => {
  const yaml = "countries: { AT: { patientId: { root: 2.999.40.7, format: '\\d{10}', accessCode: true } } }";
  const { client } = await ownPair({ countryA: 'AT', profiles: folderWith({ 'at.yaml': yaml }) });
  const { id, call } = await newPatient(client);
  await client.generateEpka(id);
  expect((await client.identify(call)).response.patients[0].id.extension).toBe(`${id}|${call.patient.accessCode}`);
  expect(await served(client, call)).toHaveLength(2);
});

test("the client's errors have a code, and name the trigger's fields", async () => {
  const { client } = await ownPair({ countries: ['DE'] });
  await expect(client.patient('nobody')).rejects.toMatchObject({ code: 'not-found' });
  const withoutCode = client.find({ country: 'NL', patient: { id: 'X990000010' } });
  await expect(withoutCode).rejects.toMatchObject({ code: 'invalid-input', fields: ['accessCode'] });
});
