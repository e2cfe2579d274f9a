import { describe, expect, test } from 'vitest';
import { ITI_38, ITI_39, ITI_41, ITI_55 } from '../../src/ihe/transactions.ts';
import { validate } from '../../src/validation/validate.ts';
import * as requests from '../ihe/broken-requests.ts';
import { INVALID_SUBMISSIONS, rowsOf, SOUND_SUBMISSIONS, UNFIT_SUBMISSIONS } from '../ihe/broken-submissions.ts';
import { KVNR } from '../simulator/prescriptions/support.ts';
import { both, setText } from '../validation/cda/edit.ts';
import { useBodies } from './bodies.ts';

const bodies = useBodies();

const findingsIn = async (bytes) => (await validate(bytes)).findings;
const errorsIn = async (bytes) => (await findingsIn(bytes)).filter(({ severity }) => severity === 'error');
const ofTheBody = ({ rule }) => /^(XCPD|XCA|XDR)-/.test(rule);

describe.each([
  ['ITI-55', ITI_55, rowsOf(requests.BROKEN_DISCOVERIES)],
  ['ITI-38', ITI_38, rowsOf(requests.BROKEN_QUERIES)],
  ['ITI-39', ITI_39, rowsOf(requests.BROKEN_RETRIEVALS)],
  ['ITI-41', ITI_41, [...rowsOf(INVALID_SUBMISSIONS), ...rowsOf(UNFIT_SUBMISSIONS)]],
])('country A refuses, and validate reports, an %s', (_, transaction, rows) => {
  test.each(rows)('with %s: %s', async (_, code, edit) => {
    const { request, entity, outcome, errors } = await bodies.send(transaction, edit);
    const status = await bodies.status();
    if (status === 'completed') await bodies.discard();
    expect({ outcome, errors, status }).toMatchObject({
      outcome: 'refused',
      errors: [{ code }],
      status: 'in-progress',
    });
    expect((await errorsIn(request)).filter(ofTheBody)).not.toEqual([]);
    expect(await findingsIn(entity.body)).toEqual([]);
  });
});

describe.each([
  ['ITI-55', ITI_55, requests.ODD_DISCOVERIES],
  ['ITI-38', ITI_38, requests.ODD_QUERIES],
  ['ITI-39', ITI_39, requests.ODD_RETRIEVALS],
])('country A serves, and remarks on what validate reports in, an %s', (_, transaction, edits) => {
  test.each(Object.entries(edits))('with %s', async (_, edit) => {
    const { request, entity, outcome, remarks } = await bodies.send(transaction, edit);
    const reported = (await findingsIn(request)).filter(ofTheBody).map(({ rule, message }) => `${rule}: ${message}`);
    expect(outcome).toBe('success');
    expect(reported).not.toEqual([]);
    expect(remarks).toEqual(expect.arrayContaining(reported));
    expect((await findingsIn(entity.body)).filter(ofTheBody)).toEqual([]);
  });
});

test.each(Object.entries(SOUND_SUBMISSIONS))('both take an ITI-41 with %s', async (_, edit) => {
  const { request, errors } = await bodies.send(ITI_41, edit);
  const status = await bodies.status();
  await bodies.discard();
  expect({ errors, status }).toEqual({ errors: [], status: 'completed' });
  expect(await errorsIn(request)).toEqual([]);
});

test('a sound ITI-55 query is repeated as it came', async () => {
  const { request, entity, outcome, remarks } = await bodies.send(ITI_55, requests.SOUND_DISCOVERY);
  expect({ outcome, remarks, findings: await findingsIn(request) }).toEqual({
    outcome: 'success',
    remarks: [],
    findings: [],
  });
  expect(entity.body.toString()).toContain(/<queryId.*<\/queryByParameter>/s.exec(request.toString())[0]);
});

test.each([
  ['19900101120000+0200', '19900101110000+0000', 'success'],
  ['19900101110000+0000', '19900101120000+0200', 'refused'],
  ['19900101123000+0200', '1990010112+0200', 'success'],
])('a birth between %s and %s is judged with its zones: %s', async (low, high, outcome) => {
  expect(await bodies.send(ITI_55, requests.bornBetween(low, high))).toMatchObject({ outcome });
});

test('an eDispensation that is described as a PDF gets a remark', async () => {
  const { remarks } = await bodies.send(ITI_41, (body) => body.replace('"text/xml"', '"application/pdf"'));
  await bodies.discard();
  expect(remarks).toEqual([expect.stringMatching(/mimeType .* text\/xml/)]);
});

test('an unknown status beside Approved leaves the list as it is', async () => {
  const listed = async (status) =>
    (await bodies.send(ITI_38, (body) => body.replace('StatusType:Approved', status))).response.entries.length;
  expect([await listed('StatusType:Approved'), await listed("StatusType:Approved','urn:other")]).toEqual([2, 2]);
});

test('a deferred ITI-55 is rejected as an unsupported mode', async () => {
  const { response } = await bodies.send(ITI_55, requests.BROKEN_DISCOVERIES.NS250['a deferred answer']);
  expect(response).toMatchObject({ acknowledgement: 'AE', queryResponse: 'AE', patients: [] });
  expect(response.errors[0].text).toBe('Set code of <responsePriorityCode> to I; it is "D".');
});

test.each(['2.999.1', '1.2.276.0.76.4.291'])(
  'a pharmacist does not find an id of a foreign form in %s',
  async (repository) => {
    const foreign = both(setText('RepositoryUniqueId', repository), setText('DocumentUniqueId', '2.999.1^4711'));
    expect((await bodies.send(ITI_39, foreign)).errors).toMatchObject([
      { code: 'ERROR_GENERIC_DOCUMENT_MISSING', location: '2.999.1^4711' },
    ]);
  },
);

test("a prescription's sourcePatientId is listed in quotes, as Germany does", async () => {
  const [entry] = (await bodies.send(ITI_38, (body) => body)).response.entries;
  expect(entry.sourcePatientId).toBe(`'${entry.patientId}'`);
});

test('both object to an ITI-41 that is about another patient than the TRC throughout', async () => {
  const { request, errors } = await bodies.send(ITI_41, (body) => body.replaceAll(KVNR, 'X990000022'));
  expect(errors).toMatchObject([{ code: 'ERROR_ED_GENERIC' }]);
  expect(await errorsIn(request)).toContainEqual(expect.objectContaining({ rule: 'SAML-BINDING' }));
});
