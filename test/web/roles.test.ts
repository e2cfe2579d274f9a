import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ownPair } from '../support/pair.ts';
import { browse, hrefOf, targetOf } from './support.ts';

const DEMO = { do: 'identify', country: 'NL', demo: 'X990000010' };

it('serves every page from country B when the roles run apart, behind a token', async () => {
  const shared = { certs: await writeCertificates(temporaryFolder(), ['DE', 'NL', 'PT']), token: 'secret' };
  const a = await ownPair({ ...shared, role: 'a' });
  const b = await ownPair({ ...shared, role: 'b', countryAUrl: a.soapUrl, countryAControlUrl: a.url });
  expect((await fetch(b.url)).status).toBe(401);
  expect((await browse(a, '/portal/pharmacy')).text).toContain('The portal belongs to country B');

  const visit = await browse(b, '/portal', DEMO);
  await browse(b, '/controls', { do: 'advance', amount: '2', unit: 'hours' });
  const refused = await browse(b, visit.path, { do: 'confirm' });
  expect(refused.text).toContain('Failed check: Country entitled');
  const exchange = hrefOf(refused, 'Inspect the exchange');
  for (const side of [a, b]) expect((await browse(side, exchange)).text).toContain('check entitlement');
  for (const page of ['/', '/patients', '/patients/X990000010', '/test-data', '/performance', '/performance/report']) {
    expect((await browse(b, page)).status, page).toBe(200);
  }

  const desk = await browse(b, hrefOf(await browse(b, '/portal/pharmacy'), 'Portugal'), { ...DEMO, demo: '999000001' });
  const listed = await browse(b, desk.path, { do: 'confirm', demo: '9990000000000000001' });
  const opened = await browse(b, listed.path, { do: 'open', target: targetOf(listed, 'Open') });
  expect((await browse(b, opened.path, { do: 'dispense', packages: '1' })).text).toContain('Country A has recorded');
  expect((await browse(b, hrefOf(await browse(b, '/patients'), 'Portugal'))).text).toContain('João Exemplo');
  expect((await browse(b, '/countries/PT/test-data')).text).toContain('9990000000000000002');
  expect((await browse(b, '/?countryA=PT')).text).toContain('ITI-41');
  expect((await browse(b, '/controls', { do: 'resetClock' })).text).not.toContain('Ahead by');
});

it("explains what is missing when country B knows only another gateway's SOAP port", async () => {
  const certs = await writeCertificates(temporaryFolder());
  const a = await ownPair({ certs, role: 'a' });
  const b = await ownPair({ certs, role: 'b', countryAUrl: a.soapUrl });
  expect((await browse(b, '/portal')).text).toContain('register is out of reach');
  for (const page of ['/patients', '/performance']) {
    expect((await browse(b, page)).text, page).toContain('--country-a-control-url');
  }
  const refused = await browse(b, '/portal', { do: 'identify', country: 'NL', id0: 'X990000010', id1: 'WRONG1' });
  expect(refused.text).toContain('Country A refused the request');
  expect((await browse(b, hrefOf(refused, 'Inspect the exchange'))).text).toContain('Country A left no record here');
});

it('builds the form from the search mask of a country without access codes', async () => {
  const profiles = temporaryFolder();
  writeFileSync(
    join(profiles, 'sweden.yaml'),
    'countries: { SE: { patientId: { root: 2.999.752.9, label: Personnummer } } }',
  );
  const pair = await ownPair({ countryA: 'SE', profiles });
  const { text } = await browse(pair, '/portal');
  expect(text).toContain('Personnummer');
  expect(text).not.toContain('Access code');

  const [{ id }] = await pair.client.patients();
  const demo = { ...DEMO, demo: id };
  const visit = await browse(pair, '/portal', demo);
  expect((await browse(pair, visit.path, { do: 'confirm' })).html).toContain('<iframe');
  await browse(pair, `/patients/${id}`, { do: 'setConsent', consent: 'false' });
  expect((await browse(pair, '/portal', demo)).text).toMatch(/Failed check: .*consent/i);
});
