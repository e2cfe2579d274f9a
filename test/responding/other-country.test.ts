import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { metadataUrl } from '../../src/ihe/smp/metadata.ts';
import { Pki } from '../../src/pki/pki.ts';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ownPair, wholeFlow } from '../support/pair.ts';

const AUSTRIA = "patientId: { root: 2.999.40.7, label: SVNR, format: '\\d{10}' }";
const CALL = { country: 'NL', patient: { id: '0012345678' } };

function profiles(austria: string) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'own.yaml'), `countries:\n  AT: { ${austria} }\n`);
  return folder;
}

async function austria(options = {}) {
  const pair = await ownPair({ countryA: 'AT', profiles: profiles(AUSTRIA), ...options });
  await pair.client.createPatient({
    ...CALL.patient,
    name: { given: 'Anna', family: 'Probe' },
    birthDate: '1970-01-01',
    gender: 'female',
  });
  await pair.client.generateEpka(CALL.patient.id);
  return pair;
}

/** A country B with a CA of its own, and a country A that was told to trust it. */
async function strangers(profileOfA: (url: string) => string, trustsA = true) {
  const certs = await writeCertificates(temporaryFolder(), ['NL'], await Pki.open());
  const a = await austria({ role: 'a', trust: [join(certs, 'ca.pem')] });
  const trust = trustsA ? [join(await writeCertificates(temporaryFolder(), [], a.pki), 'ca.pem')] : [];
  const b = await ownPair({
    role: 'b',
    countryA: 'AT',
    certs,
    trust,
    profiles: profiles(`${AUSTRIA}, ${profileOfA(a)}`),
  });
  return { a, b };
}

describe('a country A other than Germany', () => {
  it('serves its own ids without an access code, for as long as the patient consents', async () => {
    const { client } = await austria();
    const { identified, retrieved } = await wholeFlow(client, CALL);
    expect(identified.response.patients[0].id).toEqual({ root: '2.999.40.7', extension: '0012345678' });
    expect(retrieved.response.documents[0].content.toString()).toContain('root="2.999.40.7" extension="0012345678"');

    await client.updatePatient(CALL.patient.id, { consent: false });
    expect((await client.identify(CALL)).errorCode).toBe('WARNING_PI_NO_CONSENT');
    expect((await client.find(CALL)).errorCode).toBe('ERROR_PS_NO_CONSENT');
  });

  it('is reached at the endpoints of its profile', async () => {
    const { b } = await strangers(
      ({ soapUrl }) => `endpoints: { XCPD: "${soapUrl}/openncp-ws-server/services/XCPD_Service" }`,
    );
    expect((await b.client.identify(CALL)).outcome).toBe('success');
    await expect(b.client.find(CALL)).rejects.toThrow(/no XCA endpoint is known for AT/);
  });
});

describe('discovery', () => {
  it('gives country B the endpoints and the search mask', async () => {
    const { b } = await strangers(({ url }) => `smp: "${url}/smp"`);
    expect((await wholeFlow(b.client, CALL)).retrieved.outcome).toBe('success');
    const { fields } = await b.client.json('GET', '/api/search-mask');
    expect(fields).toMatchObject([{ label: 'SVNR', domain: '2.999.40.7', mandatory: true, scope: 'ALL' }]);
  });

  it('believes no metadata from an untrusted signer', async () => {
    const { b } = await strangers(({ url }) => `smp: "${url}/smp"`, false);
    await expect(b.client.identify(CALL)).rejects.toThrow(/cannot look up ITI-55 of AT .*not issued by a trusted CA/);
  });

  it("publishes Germany's access codes, and needs no token", async () => {
    const { url } = await ownPair({ token: 'secret' });
    const mask = await (await fetch(metadataUrl(`${url}/smp`, 'DE', 'search-mask'))).text();
    expect(mask.match(/label\.ism\.accessCode/g)).toHaveLength(2);
    expect((await fetch(metadataUrl(`${url}/smp`, 'CH', 'ITI-55'))).status).toBe(404);
  });
});
