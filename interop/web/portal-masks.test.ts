import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { writeMetadata } from '../../src/ihe/smp/metadata.ts';
import { signXml } from '../../src/pki/xml-signature.ts';
import { Verbatim } from '../../src/xml/build.ts';
import { writeCertificates } from '../../test/support/certificates.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { ownPair } from '../../test/support/pair.ts';
import { browse } from '../../test/web/support.ts';
import { sample } from '../support/shared.ts';

it('finds patients through the masks that Cyprus, Spain and Luxembourg have published', async () => {
  const smp = createServer(async (request, response) => {
    const country = request.url.slice(1, 3);
    const mask = sample(`ism/InternationalSearch_${country}.xml`)
      .toString()
      .replace(/^<\?xml.*?\?>/, '');
    const seal = await pair.pki.credential(country, 'seal');
    const about = { country, url: '', contactUrl: pair.url, certificate: seal.certificate };
    const metadata = writeMetadata({ ...about, service: 'search-mask', extension: new Verbatim(mask) });
    response.setHeader('Content-Type', 'text/xml').end(signXml(metadata, seal, { wholeDocument: true }));
  }).listen(0, '127.0.0.1');
  await once(smp, 'listening');
  onTestFinished(() => void smp.close());

  const codes = ['CY', 'ES', 'LU'];
  const certs = await writeCertificates(temporaryFolder(), ['DE', 'FI', ...codes]);
  const hosting = await ownPair({ certs, role: 'a' });
  const listed = await hosting.client.json<{ code: string; url: string }[]>('GET', '/api/countries');
  const profiles = temporaryFolder();
  const outside = listed
    .filter(({ code }) => codes.includes(code))
    .map(({ code, url }) => [code, { url, smp: `http://127.0.0.1:${(smp.address() as AddressInfo).port}/${code}` }]);
  writeFileSync(join(profiles, 'outside.yaml'), JSON.stringify({ countries: Object.fromEntries(outside) }));
  const pair = await ownPair({ certs, role: 'b', countryAUrl: hosting.soapUrl, profiles });
  const identify = async (code: string, fields: Record<string, string>) =>
    (await browse(pair, `/portal/pharmacy?countryA=${code}`, { do: 'identify', country: 'FI', ...fields })).text;

  expect((await browse(pair, '/portal?countryA=ES')).text).toContain('Regional Person Identifiers');
  expect(await identify('ES', { choice0: '0', id0: 'EJEM570314999001', id1: '999999' })).toContain('Begoña');
  expect(await identify('ES', { choice0: '1', id2: 'BBBBBBBBZZ999001' })).toContain('Begoña');
  expect(await identify('CY', { id0: '9990000001', birthDate: '1968-07-04' })).toContain('Χριστίνα');
  expect(await identify('LU', { id0: '1965062399836' })).toMatch(/Françoise.*prescription ?id/is);
});
