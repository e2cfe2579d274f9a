import { describe, expect, it } from 'vitest';
import { ITI_41 } from '../../../src/ihe/transactions.ts';
import { KVNR, pdfId, sentDocuments, usePharmacy, xmlId } from './support.ts';

const desk = usePharmacy();
const ida = (choice) => (call) => ({ ...call, ida: { ...call.ida, ...choice } });
const patient = (change) => (call) => ({ ...call, patient: { ...call.patient, ...change } });

/** One thing wrong with a call, and words of the answer to identify and to the other three. */
const FLAWS = [
  ['a wrong code', patient({ accessCode: 'AAAAA0' }), 'InsufficientRights', /no valid access authorisation/],
  [
    'a wrong check digit',
    patient({ id: 'X110571345' }),
    'DemographicsQueryNotAllowed',
    /health insuran(t|ce) identifier/,
  ],
  ['a short code', patient({ accessCode: 'ABCDE' }), 'PatientAuthenticationRequired', /missing or malformed/],
  ['other permissions', ida({ permissions: ['PRD-003'] }), 'InsufficientRights', /permission codes= ?PRD-003$/],
  ['a doctor without permissions', ida({ permissions: [], role: '221' }), 'InsufficientRights', /role code= ?221$/],
  ['a country without the service', (call) => ({ ...call, country: 'BG' }), 'PolicyViolation', /country code= BG$/],
];

describe.each(FLAWS)('a call with %s', (flaw, spoil, reason, words) => {
  const codeFor = (group) => (flaw === 'a wrong code' ? 'ERROR_NO_CONSENT' : `ERROR_${group}_GENERIC`);
  const expectRefusal = ({ response }, group) => {
    expect(response).toMatchObject({ status: 'Failure', errors: [{ code: codeFor(group), severity: 'Error' }] });
    expect(`${response.errors[0].text} ${response.errors[0].location}`).toMatch(words);
  };

  it('is refused in every transaction, and changes nothing', async () => {
    const id = await desk.issue();
    const call = spoil(desk.call);
    expect((await desk.identify(call)).response).toMatchObject({
      acknowledgement: 'AA',
      queryResponse: 'AE',
      patients: [],
      reason,
      errors: [{ code: 'ERROR_PI_GENERIC' }],
    });
    expectRefusal(await desk.find(call), 'EP');
    expectRefusal(await desk.retrieve([xmlId(id)], call), 'EP');
    expect(await desk.status(id)).toBe('ready');
    await desk.retrieve([xmlId(id)]);
    expectRefusal(await desk.dispense([xmlId(id)], call), 'ED');
    expect(await desk.status(id)).toBe('in-progress');
  });
});

it.each(['2262', '3213'])('lets the role %s pass without permissions', async (role) => {
  await desk.issue();
  expect((await desk.identify(ida({ permissions: [], role })(desk.call))).outcome).toBe('success');
});

it('ends the access after an hour, and says so in the journal', async () => {
  await desk.issue();
  await desk.client.advanceClock({ minutes: 61 });
  const { response, exchangeId } = await desk.identify();
  expect(response.errors[0].location).toMatch(/ask the patient for access authorisation\.$/);
  expect(JSON.stringify(await desk.client.exchange(exchangeId))).toMatch(/grant expired at/);
});

it('finds nothing that is not marked for the EU', async () => {
  const id = await desk.issue({ euMarked: false });
  expect((await desk.identify()).response).toMatchObject({
    queryResponse: 'NF',
    errors: [{ code: 'ERROR_PI_NO_MATCH' }],
  });
  expect((await desk.find()).response).toMatchObject({ status: 'Failure', errors: [{ code: 'ERROR_EP_NOT_FOUND' }] });
  expect((await desk.retrieve([xmlId(id), pdfId(id)])).response).toMatchObject({
    status: 'Failure',
    errors: [{ code: 'WARNING_EP_GENERIC', severity: 'Error' }],
  });
});

it("retrieves what it can, and never another patient's prescription", async () => {
  const id = await desk.issue();
  const [foreign] = await desk.client.json('GET', '/api/patients/X990000010/prescriptions');
  expect((await desk.retrieve([xmlId(foreign.id), xmlId(id), `${id}^eP.XML`])).response).toMatchObject({
    status: 'PartialSuccess',
    documents: [{ documentUniqueId: xmlId(id) }],
    errors: [
      { code: 'ERROR_EP_NOT_FOUND', text: `No prescription found for the ePrescription ID= ${foreign.id}` },
      { code: 'ERROR_EP_NOT_FOUND' },
    ],
  });
  expect(await desk.status(foreign.id)).toBe('ready');
});

it('does not dispense what was not retrieved', async () => {
  const id = await desk.issue();
  expect((await desk.dispense([xmlId(id)])).errorCode).toBe('ERROR_NO_CONSENT');
  expect(await desk.status(id)).toBe('ready');
});

it('takes both levels for one prescription, and does not dispense it twice', async () => {
  const id = await desk.issue();
  await desk.retrieve([xmlId(id)]);
  const gone = (space) => ({
    code: 'ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE',
    text: `An ePrescription is not available anymore for the patient. Affected ePrescription ID=${space}${id}`,
  });
  expect((await desk.dispense([xmlId(id), pdfId(id)])).response).toMatchObject({
    status: 'PartialSuccess',
    errors: [gone(' ')],
  });
  expect((await desk.dispense([xmlId(id)])).response).toMatchObject({ status: 'Failure', errors: [gone('')] });
});

it('refuses an unknown format, and a national system that is down', async () => {
  const id = await desk.issue();
  await desk.retrieve([xmlId(id)]);
  const fields = { dispensations: [{ prescriptionId: xmlId(id) }], formatCode: 'urn:other' };
  expect((await desk.client.trigger('provideAndRegisterSetOfDocuments', ITI_41, desk.call, fields)).errorCode).toBe(
    '4202',
  );
  await desk.client.inject({ kind: 'backend-down', times: 1 });
  expect((await desk.dispense([xmlId(id)])).errorCode).toBe('ERROR_ED_REGISTRY_NOT_AVAILABLE');
  expect(await desk.status(id)).toBe('in-progress');
});

it('refuses an eDispensation that is broken or about someone else, and takes a sound one in UTF-16', async () => {
  const id = await desk.issue();
  const sound = sentDocuments(await desk.dispense([xmlId(id)]))[0].toString();
  await desk.retrieve([xmlId(id)]);
  for (const [content, code, words] of [
    [sound.slice(0, 500), 'ERROR_ED_INCORRECT_FORMATTING', /malformed XML/],
    ['<other/>', 'ERROR_ED_INCORRECT_FORMATTING', /no eDispensation/],
    [sound.replaceAll(KVNR, 'X990000010'), 'ERROR_ED_GENERIC', /identifier/],
  ]) {
    expect(await desk.submit(content)).toMatchObject({
      status: 'Failure',
      errors: [{ code, text: expect.stringMatching(words) }],
    });
  }
  expect(await desk.status(id)).toBe('in-progress');
  expect((await desk.submit(Buffer.from(`\uFEFF${sound}`, 'utf16le'))).status).toBe('Success');
});
