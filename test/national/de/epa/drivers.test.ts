import { describe, expect, it } from 'vitest';
import { embeddedFile } from '../../../../src/documents/write/cda/non-xml-body.ts';
import { referenceTo } from '../../../../src/ihe/xca/retrieve.ts';
import { loincClass } from '../../../../src/ihe/xds/codes.ts';
import { parseXml } from '../../../../src/xml/parse.ts';
import { usePair } from '../../../support/pair.ts';

const pair = usePair();
const KVNR = 'X110571344';
const APP = '/epa/testdriver/api/v1';

const call = (method, path, body?, headers?) => pair.client.json(method, path, body, headers);
const put = (...contents) => {
  const documentSets = contents.map((content) => ({
    documentData: btoa(content),
    documentMetadata: { title: content, alien: 1 },
  }));
  return call('POST', '/services/document/putDocuments', { kvnr: KVNR, documentSets });
};
const find = async (queryData = {}) =>
  (await call('POST', '/services/document/find', { kvnr: KVNR, queryData })).registryObjectLists.documentsMetadata;

describe("the patient's app", () => {
  it('grants, shows and revokes the entitlement of whoever is logged in', async () => {
    expect(await call('GET', `${APP}/login?insurantId=${KVNR}`)).toEqual({
      success: true,
      insurantId: KVNR,
      fqdn: expect.any(String),
    });
    const { tid, ...granted } = await call('PUT', `${APP}/ncpeh/entitlement`, { countryName: 'Frankreich (FR)' });
    expect([tid, granted.accesscode, granted.entitlement.countryName]).toEqual([
      expect.stringMatching(/^9-\d+$/),
      expect.stringMatching(/^\w{6}$/),
      'FRANCE',
    ]);
    expect(await call('GET', `${APP}/ncpeh/entitlement`)).toEqual(granted);
    await call('DELETE', `${APP}/ncpeh/entitlement`);
    expect((await call('GET', `${APP}/ncpeh/entitlement?recordId=${KVNR}`)).success).toBe(false);
  });

  it.each([
    [{ recordId: 'Z999999999', countryName: 'FRANCE' }, /^noHealthRecord/],
    [{ recordId: 'X000000000', countryName: 'FRANCE' }, /^statusMismatch/],
    [{ recordId: KVNR, countryName: 'ATLANTIS' }, /"ATLANTIS" is not a country/],
  ])('refuses in a 200 answer (%#)', async (body, cause) => {
    expect(await call('PUT', `${APP}/ncpeh/entitlement`, body)).toEqual({
      success: false,
      statusMessage: expect.stringMatching(cause),
      entitlement: {},
      accesscode: '',
      tid: '9-0',
    });
  });
});

describe('the practice', () => {
  it('keeps one ePKA, with a new id for each upload, and returns only members that it knows', async () => {
    await put('<a/>');
    const [first] = await find();
    await put('<a/>');
    const all = await find({ $XDSDocumentEntryClassCode: ["('AUS^^1.3.6.1.4.1.19376.3.276.1.5.8')"] });
    expect(all).toMatchObject([{ title: '<a/>', hash: first.hash, size: 4 }]);
    expect([all[0].uniqueId === first.uniqueId, 'alien' in all[0]]).toEqual([false, false]);
    expect(await find({ $XDSDocumentEntryClassCode: ['LAB'] })).toEqual([]);
  });

  it('changes nothing when a part of a request fails', async () => {
    await put('kept');
    const before = await find();
    expect((await put('lost', '')).success).toBe(false);
    const entryUUIDs = [before[0].entryUUID, 'urn:uuid:unknown'];
    expect((await call('POST', '/services/document/deleteObjects', { kvnr: KVNR, entryUUIDs })).success).toBe(false);
    expect(await find()).toEqual(before);
  });
});

describe('our own routes', () => {
  it('refuse a malformed or taken id, and a file of the wrong kind', async () => {
    const name = { given: 'A', family: 'B' };
    await expect(pair.client.createPatient({ id: '123', name })).rejects.toMatchObject({
      status: 400,
      message: /KVNR has the form/,
    });
    await expect(pair.client.createPatient({ id: KVNR, name })).rejects.toMatchObject({ status: 409 });
    await expect(pair.client.upload(KVNR, Buffer.from('%PDF-1.4'), { kind: 'image' })).rejects.toThrow(
      /image\/png or image\/jpeg/,
    );
  });

  it('find a patient in any script and letter case', async () => {
    const found = async (search) => (await pair.client.patients(search)).map(({ id }) => id);
    expect([await found('ελένη'), await found('GÕDOF'), await found('*')]).toEqual([['X990000022'], [KVNR], []]);
  });

  it('carry a 20 MB image across the border byte for byte', async () => {
    const image = Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), Buffer.alloc(20_000_000, 'pixels')]);
    await pair.client.upload(KVNR, image, { kind: 'image' });
    const asking = {
      country: 'NL',
      patient: { id: KVNR, accessCode: (await pair.client.grant(KVNR, 'NL')).accessCode },
    };
    const [entry] = (await pair.client.find(asking, { classes: [loincClass('x-clinical-image')] })).response.entries;
    const [{ content }] = (await pair.client.retrieve(asking, [referenceTo(entry)])).response.documents;
    expect([content.length, embeddedFile(parseXml(content)).bytes.equals(image)]).toEqual([entry.size, true]);
  });
});
