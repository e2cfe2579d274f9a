import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { Directory } from '../../src/gateway/initiating/directory.ts';
import { readSearchMask } from '../../src/ihe/smp/search-mask.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { usePair } from '../support/pair.ts';
import { browse, hrefOf, latestExchange, targetOf } from './support.ts';

const profiles = mkdtempSync(join(tmpdir(), 'ncpeh-web-'));
writeFileSync(join(profiles, 'swiss.yaml'), 'countries: { CH: { homeCommunityId: 2.999.756 } }');
afterAll(() => rmSync(profiles, { recursive: true }));
const pair = usePair({ profiles });

const GERMAN = /KVNR|ePKA|\bePA\b|PZN|record system|access code|entitle|IBM/i;
const api = (method, path, body?) => pair.client.json(method, `/api/countries${path}`, body);
const identify = (desk, fields) => browse(pair, desk, { do: 'identify', country: 'SE', ...fields });

describe('the portal', () => {
  it.each(['CY', 'DK', 'ES', 'HU', 'LU', 'PT'])('reads a demo summary from %s, with no German notion', async (code) => {
    const [{ id, name }] = await api('GET', `/${code}/patients`);
    const visit = await identify(`/portal?countryA=${code}`, { demo: id });
    expect(visit.text).toContain(name.family);
    const summary = await browse(pair, visit.path, { do: 'confirm' });
    expect(summary.html).toContain('<iframe');
    expect(hrefOf(summary, 'Next patient')).toContain(`countryA=${code}&country=SE`);
    const own = ['patients', `patients/${id}`, 'test-data'].map((page) => `/countries/${code}/${page}`);
    for (const page of [`/portal?countryA=${code}`, `/portal/pharmacy?countryA=${code}`, visit.path, ...own]) {
      const { status, text } = await browse(pair, page);
      expect(status, page).toBe(200);
      expect(text, page).not.toMatch(GERMAN);
    }
  });

  it.each([
    ['HU', { id0: '999000014', id1: '999001ZZ' }, 'Győző Példa'],
    ['HU', { id0: '999000014' }, 'needs: Identity card number'],
    ['CY', { id0: '9990000001', birthDate: '1968-07-04' }, 'Χριστίνα'],
    ['CY', { id0: '9990000001' }, 'needs: Date of birth'],
    ['ES', { choice0: '0', id1: 'EJEM570314999001', id2: '999999' }, 'Begoña Ejemplo'],
    ['ES', { choice0: '1', id0: 'OTHER', id1: 'EJEM570314999001', id2: '999999' }, 'Begoña Ejemplo'],
    ['ES', { choice0: '1' }, 'needs: Regional id (CIP), Region (CITE)'],
  ])('follows the mask of %s with %j', async (code, fields, words) => {
    const { text, status } = await identify(`/portal?countryA=${code}`, fields);
    expect(status).toBe(words.startsWith('needs') ? 400 : 200);
    expect(text).toContain(words);
  });

  it('dispenses each prescription under its own PIN, although another has been listed since', async () => {
    const { path } = await identify('/portal/pharmacy?countryA=PT', { id0: '999000001' });
    expect((await browse(pair, path, { do: 'confirm' })).text).toContain('needs: Prescription id, Dispensation PIN');
    const first = await browse(pair, path, { do: 'confirm', prescriptionId: '9990000000000000001', pin: '123456' });
    const opened = await browse(pair, path, { do: 'open', target: targetOf(first, 'Open') });
    await browse(pair, path, { do: 'confirm', prescriptionId: '9990000000000000002', pin: '123457' });
    await pair.client.json('POST', '/api/faults', {
      kind: 'http-status',
      status: 502,
      transaction: 'ITI-41',
      times: 1,
    });
    expect((await browse(pair, opened.path, { do: 'dispense', packages: '1' })).text).toContain('Not confirmed');
    for (const action of ['repeat', 'discard']) {
      const { status } = await browse(pair, opened.path, { do: action, packages: '1' });
      const [{ outcome }] = await pair.client.exchanges({ transaction: 'ITI-41', limit: 1 });
      expect([status, outcome], action).toEqual([200, 'success']);
    }
    expect(await api('GET', '/PT/prescriptions/9990000000000000001')).not.toMatchObject({ status: 'completed' });
  });

  it('goes on with the returned id, also under Sent dispensations', async () => {
    const [{ id: prescriptionId }] = await api('GET', '/LU/patients/1965062399836/prescriptions');
    const { path } = await identify('/portal/pharmacy?countryA=LU', { demo: '1965062399836' });
    const listed = await browse(pair, path, { do: 'confirm', demo: prescriptionId });
    const opened = await browse(pair, path, { do: 'open', target: targetOf(listed, 'Open') });
    expect((await browse(pair, opened.path, { do: 'dispense', packages: '1' })).text).toContain('has recorded');
    const [{ uniqueId }] = await pair.client.json('GET', '/api/pharmacy/dispensations?countryA=LU');
    const sent = await browse(pair, '/portal/pharmacy/dispensations', {
      do: 'send',
      discard: uniqueId,
    });
    expect(sent.text).toContain('has been discarded');
  });

  it("shows a published mask's picture, text fields and gender, and names the next of kin", async ({
    onTestFinished,
  }) => {
    const png = readFileSync('features/browser/scan.png');
    const id =
      '<identifier type="NORMAL"><id domain="1.2.208.176.1.2" contextualDescription="Number" mandatory="true"/></identifier>';
    const family = '<textField label="label.ism.familyName" mandatory="true"/>';
    const mask = `<searchFields xmlns="http://ec.europa.eu/sante/ehncp/ism"><country code="DK">
      <patientSearch>${id}${family}<gender label="label.ism.gender"/>
        <media description="The card"><mediaContent>${png.toString('base64')}</mediaContent></media>
        <media description="Markup"><mediaContent>${btoa('<svg/>')}</mediaContent></media></patientSearch>
      <nextOfKinSearch>${id}${family}</nextOfKinSearch></country></searchFields>`;
    const published = vi.spyOn(Directory.prototype, 'searchMask').mockResolvedValue(readSearchMask(parseXml(mask)));
    onTestFinished(() => published.mockRestore());

    const desk = await browse(pair, '/portal?countryA=DK');
    expect(desk.text).toContain('Gender (optional)');
    expect(desk.text).toContain('neither PNG nor JPEG: Markup');
    const picture = await fetch(pair.url + /src="(\/portal\/picture[^"]*)"/.exec(desk.html)[1].replace('&amp;', '&'));
    expect(Buffer.from(await picture.arrayBuffer())).toEqual(png);

    const patient = { id0: '0204549995', family: 'Eksempel', gender: 'M' };
    expect((await identify(desk.path, { ...patient, 'kin-id0': '7' })).text).toContain(
      'Family name of the next of kin',
    );
    await identify(desk.path, { ...patient, 'kin-id0': '7', 'kin-family': 'Slægtning' });
    const { text } = await latestExchange(pair);
    for (const words of ['livingSubjectName', 'livingSubjectAdministrativeGender', 'Slægtning'])
      expect(text).toContain(words);
  });
});

describe("a country's patients", () => {
  it('are created with all their ids, and opt out of one service', async () => {
    const root = '0.2.216.1.200.2100.10.2.1.1.2';
    const { path } = await browse(pair, '/countries/HU/patients', {
      do: 'create',
      family: 'Minta',
      [`id-${root}`]: '123456AB',
    });
    await browse(pair, path, { do: 'setConsent', consent: 'true', prescription: 'out', 'patient-summary': 'open' });
    await browse(pair, path, { do: 'generate' });
    expect(await api('GET', path.replace('/countries', ''))).toMatchObject({
      ids: { [root]: '123456AB' },
      optOut: ['prescription'],
      documents: [{ kind: 'summary', mediaType: 'application/fhir+json' }],
    });
    expect((await browse(pair, '/countries/HU/patients')).text).toContain('opted out of ePrescription');
    expect((await browse(pair, path, { do: 'remove' })).path).toBe('/countries/HU/patients');
  });

  it('get a prescription, which is on the sheet until it is cancelled', async () => {
    const page = '/countries/PT/patients/999000001';
    const newId = 'A'.repeat(19);
    expect((await browse(pair, page, { do: 'issue', product: 'PT-0101', newId, newPin: '424242' })).text).toContain(
      'PIN 424242',
    );
    const { text } = await browse(pair, '/countries/PT/test-data');
    const { url } = (await api('GET', '')).find(({ code }) => code === 'PT');
    for (const words of [`${newId}424242`, '2.16.17.710.820.1000.990.1', new URL(url).origin])
      expect(text).toContain(words);
    await browse(pair, page, { do: 'cancel', target: newId });
    expect((await browse(pair, '/countries/PT/test-data')).text).not.toContain(newId);
  });

  it('are marked if they lack what the mask asks for', async () => {
    const warning = 'missing, so no search finds this patient';
    const create = (fields) => browse(pair, '/countries/CY/patients', { do: 'create', ...fields });
    expect((await create({ family: 'Dated', birthDate: '1970-01-02' })).text).not.toContain(warning);
    expect((await create({ family: 'Undated' })).text).toContain(warning);
    expect((await browse(pair, '/countries/CY/test-data?search=Undated')).text).toContain(warning);
  });

  it.each(['.', '..'])('cannot have the id "%s", which no URL can name', async (id) => {
    const { status, text } = await browse(pair, '/countries/CH/patients', { do: 'create', family: 'Dot', id });
    expect([status, text]).toEqual([400, expect.stringContaining('no URL can name')]);
  });

  it('get a verbatim document, with its overrides and a report', async () => {
    const cda = `<ClinicalDocument xmlns="urn:hl7-org:v3"><templateId root="1.3.6.1.4.1.12559.11.10.1.3.1.1.3"/>
      <recordTarget><patientRole><id root="2.999.1" extension="STRANGER"/></patientRole></recordTarget></ClinicalDocument>`;
    const { path } = await browse(pair, '/countries/CH/patients', { do: 'create', family: 'Beispiel' });
    const file = new File([cda], 'a.xml');
    const { text, html } = await browse(pair, path, {
      do: 'upload',
      file,
      verbatim: 'true',
      kind: 'summary',
      uniqueId: '2.999.5^own',
    });
    expect(text).toMatch(/Recognised as.*Patient Summary.*names another patient: 2.999.1\^STRANGER.*\d+ findings/s);
    expect(html).not.toContain('value="2.999.5^own"');
    expect(await api('GET', path.replace('/countries', ''))).toMatchObject({
      documents: [{ level3Id: '2.999.5^own', size: cda.length }],
    });
  });

  it("keep a chosen, lasting access code in Germany, which the portal's demo does not void", async () => {
    const terms = { 'entitlement-country': 'SE', 'entitlement-code': 'Team42', 'entitlement-minutes': '43200' };
    await browse(pair, '/patients/X990000010', { do: 'grant-entitlement', ...terms });
    expect((await identify('/portal', { demo: 'X990000010' })).text).toContain('Germany answers');
    const { entitlement } = await pair.client.patient('X990000010');
    expect(Math.round((Date.parse(entitlement.validTo) - Date.now()) / 86_400_000)).toBe(30);
    expect((await browse(pair, '/test-data')).text).toContain(
      `Team42 for Sweden, until ${entitlement.validTo.slice(0, 10)}`,
    );
  });
});

describe('the inspector', () => {
  it('shows and filters by both countries', async () => {
    await identify('/portal?countryA=IS', { id0: 'seen-in-iceland' });
    expect((await latestExchange(pair)).text).toMatch(/Asked ofIceland.*Country BSweden.*Country AIceland/s);
    expect((await browse(pair, '/?countryA=IS')).text).toContain('SwedenIcelandseen-in-iceland');
    expect((await browse(pair, '/?countryA=NO')).text).toContain('No exchange matches');
  });

  it('scopes a fault to a country A, and resets the clock alone', async () => {
    await browse(pair, '/controls', { do: 'inject', kind: 'timeout', countryA: 'MT' });
    await browse(pair, '/controls', { do: 'advance', amount: '2', unit: 'hours' });
    expect((await browse(pair, '/controls', { do: 'resetClock' })).text).toContain('to Malta');
    expect((await pair.client.clock()).offsetMs).toBe(0);
  });

  it.each(['/', '/portal', '/patients', '/patients/X990000010', '/controls', '/performance'])(
    'offers a country that a profile adds on %s',
    async (page) => expect((await browse(pair, page)).text).toContain('Switzerland'),
  );
});
