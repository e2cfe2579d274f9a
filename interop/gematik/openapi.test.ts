import { readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { triggerFields } from '../../src/client/trigger.ts';
import { referenceTo } from '../../src/ihe/xca/retrieve.ts';
import { GERMANY } from '../../src/national/de/identifiers.ts';
import { DeclaredAnswers } from '../../test/support/openapi.ts';
import { usePair } from '../../test/support/pair.ts';
import { sharedPath } from '../support/shared.ts';
import { gematikClasspath } from './classpath.ts';

const KVNR = 'X110571344';
const STRANGER = 'Z999999999';
const pair = usePair({ countries: ['DE'] });

/** The value with what its references point to in their place, across files. */
function inlined(value, file: string, read) {
  if (Array.isArray(value)) return value.map((item) => inlined(item, file, read));
  if (typeof value !== 'object' || value === null) return value;
  if (!value.$ref)
    return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, inlined(one, file, read)]));
  const [name, pointer] = value.$ref.split('#/');
  const target = name ? join(dirname(file), name) : file;
  return inlined(
    pointer.split('/').reduce((parent, key) => parent[key], read(target)),
    target,
    read,
  );
}

/** Of these files, the operations whose path fits. */
function declaredIn(files: string[], wanted = /./): DeclaredAnswers {
  const parsed = new Map();
  // Some quoted descriptions go on in a line that is not indented, which YAML 1.2 forbids.
  const text = (file) =>
    readFileSync(file, 'utf8').replace(/(?<=description: ")[^"]*/g, (one) => one.replace(/\s+/g, ' '));
  const read = (file) => parsed.get(file) ?? parsed.set(file, parse(text(file))).get(file);
  const paths = files
    .map((name) => sharedPath(`openapi/gematik/${name}.yaml`))
    .flatMap((file) =>
      Object.entries(read(file).paths).flatMap(([path, item]) =>
        wanted.test(path) ? [[path, inlined(item, file, read)]] : [],
      ),
    );
  return new DeclaredAnswers({ paths: Object.fromEntries(paths) });
}

/** Returns a way to call that fails unless the answer differs from the file in just the `known` ways. */
function caller(declared: DeclaredAnswers, base: string, headers = {}) {
  return async (method, path, body?, { known = [], ...more } = {}) => {
    const response = await pair.client.send(method, base + path, body, { ...headers, ...more });
    expect.soft(await declared.differences(method, path, response), `${method} ${path}`).toEqual(known);
    return { status: response.status, body: await response.json().catch(() => undefined) };
  };
}

test.each([
  [KVNR, true],
  [STRANGER, false],
  ['no KVNR', false],
])("the driver of the patient's ePA app answers about %s as declared", async (kvnr, success) => {
  const files = ['fdv/epa3.1/I_Test_Driver_FdV', 'fdv/epa3.1/I_Test_Driver_EU_FdV'];
  const call = caller(declaredIn(files, /login|logout|ncpeh|productinformation/), '');
  const base = '/epa/testdriver/api/v1';
  const entitlement = `${base}/ncpeh/entitlement?recordId=${kvnr}`;
  const answers = [
    await call('GET', `${base}/login?insurantId=${kvnr}`),
    await call('PUT', `${base}/ncpeh/entitlement`, { recordId: kvnr, countryName: 'FRANCE' }),
    await call('GET', entitlement),
    await call('DELETE', entitlement),
  ];
  expect(answers.map(({ body }) => body.success)).toEqual(answers.map(() => success));
  expect((await call('GET', entitlement)).body.success).toBe(false);
  expect((await call('PUT', `${base}/ncpeh/entitlement`, Buffer.from('{'))).body.success).toBe(false);
  await call('GET', `${base}/logout`);
});

test.each([
  [KVNR, true],
  [STRANGER, false],
])('the practice system answers about %s as declared', async (kvnr, success) => {
  const files = ['documents', 'card', 'authentication', 'entitlement', 'information'].map((name) => `ps/${name}`);
  const call = caller(declaredIn(files), '/services', { 'x-insurantid': kvnr, recordId: kvnr });
  const base = '/epa/testdriver/api/v1';
  const put = (documentMetadata) =>
    call('POST', '/document/putDocuments', { kvnr, documentSets: [{ documentData: btoa('<a/>'), documentMetadata }] });
  const find = () =>
    call('POST', '/document/find', { kvnr, query: 'FindDocuments', queryData: {}, returnType: 'LeafClass' });
  const answers = [
    await call('GET', `${base}/information/ehr`),
    await call('GET', `${base}/login?telematikId=1-123`),
    await call('POST', `${base}/entitlements`, { kvnr }),
    await put({}),
    await put({ formatCode: 'other', author: { familyName: 'Probe' }, creationTime: '2026-01-31T10:00:00Z' }),
    await find(),
  ];
  const entryUUIDs = answers[5].body.registryObjectLists?.documentsMetadata.map(({ entryUUID }) => entryUUID) ?? [];
  answers.push(await call('POST', '/document/deleteObjects', { kvnr, entryUUIDs }));
  expect(answers.map(({ body }) => body.success)).toEqual(answers.map(() => success));
  await call('GET', `${base}/cards`);
  expect((await call('GET', `${base}/login?telematikId=none`)).body.success).toBe(false);
  expect((await call('POST', '/document/updateMetadata', { kvnr })).body.statusMessage).toMatch(/is not simulated/);
});

test("the driver of the patient's prescription app answers as declared, except where the suite needs otherwise", async () => {
  const declared = declaredIn(['fdv/erp/ErpTestDriver']);
  const send = caller(declared, '', { apiKey: 'any' });
  const call = (method, path, ...rest) => send(method, `/erp/testdriver/api/v1${path}`, ...rest);
  const { prescriptions } = pair.client;
  const [{ id }] = await prescriptions.issue(KVNR, { pzn: '07097020' });
  const consent = '/consent?category=EUDISPCONS';
  const access = '/eu-access-authorization';
  const mark = { euRedeemableByPatient: true };
  const steps = [
    [200, 'PUT', '/start'],
    [400, 'GET', '/prescription'],
    [400, 'PUT', '/login', Buffer.from('"nobody"')],
    [200, 'PUT', '/login', Buffer.from(`"${KVNR}"`)],
    [200, 'GET', '/prescription'],
    [200, 'GET', `/prescription/${id}`],
    [200, 'PATCH', `/prescription/${id}`, mark],
    [400, 'PATCH', `/prescription/${id}`, {}],
    ...['GET', 'PATCH', 'DELETE'].map((method) => [
      400,
      method,
      '/prescription/none',
      method === 'PATCH' ? mark : undefined,
    ]),
    [204, 'DELETE', consent],
    [404, 'GET', consent],
    [400, 'GET', '/consent?category=other'],
    [400, 'POST', `${access}?country=BE`],
    [201, 'POST', consent],
    [409, 'POST', consent],
    [200, 'GET', consent],
    [400, 'GET', access],
    [400, 'POST', `${access}?country=XX`],
    [201, 'POST', `${access}?country=BE&accessCode=EU1234`],
    [200, 'GET', access],
    [400, 'GET', '/medicationdispense?whenhandedover=today'],
    [400, 'GET', '/auditEvents'],
  ];
  for (const [status, ...request] of steps) expect.soft((await call(...request)).status, `${request}`).toBe(status);

  const pharmacist = { country: 'BE', patient: { id: KVNR, accessCode: 'EU1234' }, ida: { profile: 'idaPharmacist' } };
  const { entries } = (await prescriptions.find(pharmacist)).response;
  const { uniqueId } = entries.find((entry) => entry.uniqueId.includes(id));
  await prescriptions.retrieve(pharmacist, [uniqueId]);
  expect((await prescriptions.dispense(pharmacist, [uniqueId])).outcome).toBe('success');
  await call('GET', `/prescription/${id}`);
  await call('PATCH', `/prescription/${id}`, mark);
  const lacking = ['dispenseType', 'pharmacist', 'pharmacy'].map((name) => `must have required property '${name}'`);
  const known = [...lacking, 'must match exactly one schema in oneOf'].map((text) => `/0 ${text}`);
  await call('GET', '/medicationdispense', undefined, { known });
  await call('GET', '/prescription', undefined, { apiKey: '', known: ['the status 401 is not declared'] });
  for (const path of [access, `/prescription/${id}`]) expect((await call('DELETE', path)).status).toBe(204);
  await call('PUT', '/stop');
});

test('the trigger interface answers as the file in its published library declares', async () => {
  const jar = gematikClasspath()
    .split(delimiter)
    .find((path) => path.includes('ncpeh-simulation-td-api'));
  const description = parse(strFromU8(unzipSync(readFileSync(jar))['NCPeH_TriggerIF.yaml']));
  const send = caller(new DeclaredAnswers(description), '/rest');
  await pair.client.generateEpka(KVNR);
  const { accessCode } = await pair.client.grant(KVNR, 'NL');
  const doctor = { country: 'NL', patient: { id: KVNR, accessCode } };
  const [document] = (await pair.client.find(doctor)).response.entries.map(referenceTo);
  const [{ id }] = await pair.client.prescriptions.issue(KVNR, { pzn: '07097020' });
  const operations = {
    identifyPatient: { accessCodeAssigningAuthority: GERMANY.patientSummaryRoot },
    findDocuments: { xdsDocumentEntryClassCode: "('60591-5^^2.16.840.1.113883.6.1')" },
    retrieveDocument: document,
    retrieveSetOfDocuments: { documentRequestSet: [document] },
    provideAndRegisterSetOfDocuments: {
      dispensations: [{ prescriptionId: `${GERMANY.prescriptionRoot}^${id}|eP.XML`, isSubstituted: false }],
    },
  };
  expect(Object.keys(description.paths)).toHaveLength(Object.keys(operations).length);
  for (const [name, fields] of Object.entries(operations)) {
    const call = (...rest) => send('POST', `/triggerInterface/${name}`, ...rest);
    const request = { ...triggerFields(doctor), ...fields };
    const statuses = [(await call(request)).status, (await call({ ...request, accessCode: '111111' })).status];
    await pair.client.inject({ kind: 'connection-reset', times: 1 });
    statuses.push((await call(request)).status);
    // This file is of version 2.0.0; later ones declare the 400.
    statuses.push((await call({}, { known: ['the status 400 is not declared'] })).status);
    expect(statuses, name).toEqual([200, 200, 500, 400]);
  }
});
