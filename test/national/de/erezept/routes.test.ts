import { describe, expect, it } from 'vitest';
import { KVNR, ORDER, OTHER_KVNR, serveService } from './support.ts';

const APP = '/erp/testdriver/api/v1';
const PRESCRIBE = '/doc/adelheid-ulmenwald/prescribe?direct=false';
const REQUEST = {
  patient: { kvnr: KVNR, insuranceType: 'GKV', firstName: 'Testa Maria', lastName: 'Beispiel' },
  medication: { type: 'PZN', category: 'Arzneimittel', vaccine: false, pzn: '17150382', name: 'Selen 200\\uc2b5g' },
  medicationRequest: { substitutionAllowed: true, bvg: false, emergencyFee: false },
};

it.each(['/info', '/actors', `${APP}/prescription`, APP])('%s wants a key', async (path) => {
  const { call } = await serveService();
  expect((await call('GET', path, undefined, {})).status).toBe(401);
});

describe('primsys', () => {
  it('names the doctor, echoes a request and lists it until it is aborted', async () => {
    const { call } = await serveService();
    const [doctor] = (await call('GET', '/actors')).body;
    expect(doctor).toMatchObject({ type: 'Arzt', name: 'Adelheid Ulmenwald' });
    const { body } = await call('POST', `/doc/${doctor.id}/prescribe`, REQUEST);
    expect(body).toMatchObject({
      ...REQUEST,
      authoredOn: '31/01/2026 10:00:00',
      practitioner: { anr: { type: 'LANR' } },
    });
    expect((await call('GET', `/prescription/prescribed?kvnr=${KVNR}`)).body).toEqual([body]);
    const abort = async (ac) => (await call('DELETE', `/doc/${doctor.id}/abort?taskId=${body.taskId}&ac=${ac}`)).status;
    expect([await abort('wrong'), await abort(body.accessCode), await abort(body.accessCode)]).toEqual([400, 204, 410]);
    expect((await call('GET', `/prescription/prescribed?kvnr=${KVNR}`)).body).toEqual([]);
  });

  it('takes a part of a multiple prescription, and a patient outside the register', async () => {
    const { call, service } = await serveService();
    const { body } = await call('POST', PRESCRIBE, {
      ...REQUEST,
      patient: { kvnr: 'Z000000005', firstName: 'Neu', lastName: 'Beispiel', birthDate: '01.02.1990' },
      medicationRequest: { mvo: { numerator: 2, denominator: 4, startDate: '01.05.2026' } },
    });
    expect(service.get(body.prescriptionId)).toMatchObject({
      validFrom: '2026-05-01',
      substitutionAllowed: false,
      patient: { birthDate: '1990-02-01' },
    });
  });

  it('reports a bad request in its own shape', async () => {
    const { call } = await serveService();
    expect(await call('POST', PRESCRIBE, { patient: REQUEST.patient })).toEqual({
      status: 400,
      body: { type: 'INTERNAL', message: 'medication: missing' },
    });
  });
});

describe('the patient app', () => {
  it.each([KVNR, `"${KVNR}"\n`])('logs in with %j, marks, consents and grants', async (login) => {
    const { call, service } = await serveService();
    const { id } = service.issue(ORDER);
    expect((await call('GET', `${APP}/prescription`)).body.details).toMatch(/no patient is logged in/);
    await call('PUT', `${APP}/login`, login);
    const marked = await call('PATCH', `${APP}/prescription/${id}`, { euRedeemableByPatient: true });
    expect(marked.body).toMatchObject({ status: 'ready', euRedeemableByPatient: true, acceptDate: '2026-02-28' });
    const consent = async (method) => (await call(method, `${APP}/consent?category=EUDISPCONS`)).status;
    expect([await consent('GET'), await consent('POST'), await consent('POST')]).toEqual([404, 201, 409]);
    expect((await call('POST', `${APP}/eu-access-authorization?country=BE`)).body).toEqual({
      country: 'BE',
      accessCode: expect.stringMatching(/^[A-Z0-9]{6}$/),
      createdAt: '2026-01-31T10:00:00.000Z',
      validUntil: '2026-01-31T11:00:00.000Z',
    });
  });

  it("does not touch another patient's prescription", async () => {
    const { call, service } = await serveService();
    const { id } = service.issue(ORDER);
    await call('PUT', `${APP}/login`, OTHER_KVNR);
    expect(await call('DELETE', `${APP}/prescription/${id}`)).toMatchObject({ status: 400, body: { statusCode: 404 } });
    expect(service.get(id).status).toBe('ready');
  });

  it("finds a dispensation near midnight by Germany's date and by UTC", async () => {
    const { call, service, clock } = await serveService();
    const { id } = service.issue(ORDER, true);
    clock.time = '2026-02-01T23:30:00Z';
    service.retrieve({ kvnr: KVNR, country: 'BE' }, id);
    service.dispense({ kvnr: KVNR, country: 'BE' }, id, { documentId: 'd', substituted: false });
    await call('PUT', `${APP}/login`, KVNR);
    const search = async (date) => (await call('GET', `${APP}/medicationdispense?whenhandedover=${date}`)).body;
    const medication = { type: 'pzn', code: '07097020', isVaccine: false };
    expect(await search('eq2026-02-01')).toEqual([{ prescriptionId: id, medication, whenhandedover: '2026-02-02' }]);
    expect(await search('ge2026-02-02')).toHaveLength(1);
    expect(await search('gt2026-02-02')).toEqual([]);
    expect((await search('today')).statusCode).toBe(400);
  });
});

describe('the API', () => {
  it('issues a multiple prescription whose first part alone is offered', async () => {
    const { call } = await serveService();
    const { body } = await call('POST', `/api/patients/${KVNR}/prescriptions`, { pzn: '04400127', parts: 4 });
    expect(body.map(({ offeredAbroad }) => offeredAbroad)).toEqual([true, false, false, false]);
    expect(body[1].whyNotOffered).toMatch(/not valid before 2026-05-01/);
  });

  it('issues no part if one is refused', async () => {
    const { call } = await serveService();
    const path = `/api/patients/${KVNR}/prescriptions`;
    expect((await call('POST', path, { pzn: '07097020', parts: [{}, { validUntil: '2020-01-01' }] })).status).toBe(400);
    expect((await call('GET', path)).body).toEqual([]);
  });

  it('grants and revokes access in one call each', async () => {
    const { call } = await serveService();
    const path = `/api/patients/${KVNR}/prescription-access`;
    await call('PUT', path, { country: 'nl', accessCode: 'abc123' });
    expect((await call('GET', path)).body).toMatchObject({ country: 'NL', accessCode: 'abc123' });
    await call('DELETE', path);
    expect((await call('GET', path)).status).toBe(404);
  });
});
