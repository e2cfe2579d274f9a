import { readFileSync } from 'node:fs';
import { Validator } from '@seriousme/openapi-schema-validator';
import { beforeAll, describe, expect, it } from 'vitest';
import { answerSchemas } from '../../scripts/answer-schemas.ts';
import { packagePath } from '../../src/base/files.ts';
import { ANSWER_SCHEMAS_FILE } from '../../src/http/openapi.ts';
import { API_ERROR_CODES } from '../../src/http/problem.ts';
import { closed, DeclaredAnswers } from '../support/openapi.ts';
import { usePair, wholeFlow } from '../support/pair.ts';

describe('the OpenAPI file', () => {
  const pair = usePair({ token: 'secret', countries: ['PT'], syslogPort: 0 });
  let description: DeclaredAnswers['description'];
  let declared: DeclaredAnswers;
  beforeAll(async () => {
    description = await pair.client.json('GET', '/api/openapi.json');
    declared = new DeclaredAnswers(closed(description));
  });
  const operations = () =>
    Object.entries(description.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
    );

  async function answer(method, path, body?, headers?) {
    const response = await pair.client.send(method, path, body, headers);
    expect(await declared.differences(method, path, response), `${method} ${path}`).toEqual([]);
    const text = await response.text();
    const isJson = response.headers.get('Content-Type')?.includes('application/json');
    return { status: response.status, value: isJson ? JSON.parse(text) : text };
  }
  async function ok(method, path, body?) {
    const { status, value } = await answer(method, path, body);
    expect(status, `${method} ${path}: ${value.error}`).toBeLessThan(300);
    return value;
  }

  it('is accepted by an independent validator', async () => {
    expect(await new Validator().validate(structuredClone(description))).toEqual({ valid: true });
  });

  it('has the schemas that the handlers return; `npm run api:schemas` renews them', () => {
    expect(JSON.parse(readFileSync(packagePath(ANSWER_SCHEMAS_FILE), 'utf8'))).toEqual(answerSchemas());
  });

  it('gives each operation an id of its own, and each answer a schema', () => {
    const ids = operations().map(({ operationId }) => operationId);
    expect(ids.filter((id, index) => !/^[a-z]\w+$/.test(id) || ids.indexOf(id) !== index)).toEqual([]);
    const contents = ({ responses }) => Object.values(responses).flatMap(({ content = {} }) => Object.values(content));
    expect(operations().filter((operation) => contents(operation).some(({ schema }) => !schema))).toEqual([]);
  });

  it('declares the ways to present the token, and that the health check needs none', async () => {
    const { security, components, paths } = description;
    const statuses = security.flatMap(Object.keys).map(async (key) => {
      const { scheme, name = 'Authorization' } = components.securitySchemes[key];
      const value = { bearer: 'Bearer secret', basic: `Basic ${btoa('any:secret')}` }[scheme] ?? 'secret';
      return (await fetch(`${pair.url}/api/clock`, { headers: { [name]: value } })).status;
    });
    expect([await Promise.all(statuses), security.length]).toEqual([[200, 200, 200], 3]);
    expect(paths['/health'].get.security).toEqual([]);
  });

  it.each([
    ['/api', { pzn: '99900016' }],
    ['/api/countries/PT', { product: 'PT-0101' }],
  ])('describes the answers about patients under %s', async (base, order) => {
    const person = { name: { given: 'Toni', family: 'Probe' }, birthDate: '1980-02-29', gender: 'female' };
    const patient = `${base}/patients/${(await ok('POST', `${base}/patients`, person)).id}`;
    const { uniqueId } = await ok('POST', `${patient}/summary`, {});
    await ok('GET', `${patient}/documents/${uniqueId}`);
    await ok('DELETE', `${patient}/documents/${uniqueId}`);
    await ok('POST', `${patient}/documents`, readFileSync(packagePath('features/data/ips.json')));
    await ok('PUT', `${patient}/entitlement`, { country: 'NL' });
    await ok('PATCH', patient, { state: 'ACTIVATED' });
    const [{ id }] = await ok('POST', `${patient}/prescriptions`, order);
    for (const path of [patient, `${patient}/prescriptions`, `${base}/prescriptions/${id}`, `${base}/patients`]) {
      await ok('GET', path);
    }
    for (const path of [`${base}/prescriptions/${id}`, `${patient}/entitlement`, patient]) await ok('DELETE', path);
  });

  it('describes the answers of the pharmacy, the test controls, and every other route that can be read', async () => {
    const [{ id }] = await pair.client.patients();
    await ok('POST', `/api/patients/${id}/epka`, {});
    const patient = (grant) => ({ id, accessCode: grant.accessCode });
    const doctor = { country: 'NL', patient: patient(await pair.client.grant(id, 'NL')) };
    const { retrieved } = await wholeFlow(pair.client, doctor);
    await ok('POST', '/api/validate', retrieved.response.documents[0].content);

    const [prescription] = await ok('POST', `/api/patients/${id}/prescriptions`, { pzn: '99900016' });
    await ok('PATCH', `/api/prescriptions/${prescription.id}`, { euMarked: true });
    const grant = await ok('PUT', `/api/patients/${id}/prescription-access`, { country: 'BE' });
    const pharmacist = { country: 'BE', patient: patient(grant), ida: { profile: 'idaPharmacist' } };
    const { entries } = (await pair.client.prescriptions.find(pharmacist)).response;
    const documentId = entries.find(({ uniqueId }) => uniqueId.endsWith('XML')).uniqueId;
    await pair.client.prescriptions.retrieve(pharmacist, [documentId]);
    const about = { country: 'BE', patientId: id, documentId };
    await ok('GET', `/api/pharmacy/equivalents?${new URLSearchParams(about)}`);
    const submit = (verb) => ok('POST', `/api/pharmacy/${verb}`, { ...about, accessCode: grant.accessCode });
    expect((await submit('dispense')).outcome).toBe('success');
    expect(await ok('GET', '/api/pharmacy/dispensations')).toHaveLength(1);
    await submit('repeat');
    await ok('GET', `/api/products/${(await ok('GET', '/api/products'))[0].id}/equivalents?country=BE`);
    await ok('POST', '/api/faults', { kind: 'delay', ms: 1, country: 'FR' });
    await ok('POST', '/api/clock', { minutes: 10 });

    const readable = operations()
      .filter(({ method, parameters }) => method === 'get' && !parameters.some((p) => p.in === 'query' && p.required))
      .map(({ path }) => path.replace(/(?<=^\/api\/patients\/)\{id\}/, id));
    for (const exchange of await pair.client.exchanges()) {
      const paths = readable.filter((path) => /^\/api\/exchanges\/\{id\}[^{]*$/.test(path));
      for (const path of paths) await ok('GET', path.replace('{id}', exchange.id));
    }
    for (const path of readable.filter((one) => !one.includes('{'))) await answer('GET', path);
    await ok('DELETE', '/api/clock');
    await submit('discard');
    await ok('POST', '/api/reset');
  });

  it.each([
    ['invalid-input', 400, 'POST', '/api/clock', { minutes: -1 }],
    ['invalid-input', 415, 'POST', '/api/clock', {}, { 'Content-Encoding': 'unheard-of' }],
    ['token-needed', 401, 'GET', '/api/clock', undefined, { 'X-NCPeH-Token': 'wrong' }],
    ['forbidden', 403, 'GET', '/api/clock', undefined, { Origin: 'https://other.example' }],
    ['not-found', 404, 'GET', '/api/patients/nobody'],
    [
      'conflict',
      409,
      'POST',
      '/api/patients',
      { id: 'X990000010', name: { given: 'A', family: 'B' }, birthDate: '1980-02-29', gender: 'female' },
    ],
    ['too-large', 413, 'POST', '/api/validate', Buffer.alloc(65 * 1024 * 1024)],
  ])('gives an error the code %s with the status %i', async (code, status, method, path, body?, headers?) => {
    expect(await answer(method, path, body, headers)).toEqual({ status, value: { error: expect.any(String), code } });
  });

  it('has each code in the manual', () => {
    const manual = readFileSync(packagePath('docs/api.md'), 'utf8');
    expect(API_ERROR_CODES.filter((code) => !manual.includes(`| \`${code}\` |`))).toEqual([]);
  });
});
