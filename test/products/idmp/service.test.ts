import { expect, test } from 'vitest';
import { parseFhir } from '../../../src/fhir/parse.ts';
import { temporaryFolder } from '../../support/folders.ts';
import { ownPair, usePair } from '../../support/pair.ts';
import { idmpCaller } from './support.ts';

const pair = usePair({ countries: ['DE'] });
const caller = () => idmpCaller(pair);
const strengthOf = (task) => task.contained[1].substance.strength[0];

test('a request is filed, polled and completed, and its definitions can be read', async () => {
  const { call, request, advance } = caller();
  const filed = await call('POST', 'Task', await request());
  const { id } = filed.json;
  expect([filed.status, filed.headers.get('Content-Location')]).toEqual([201, `${pair.url}/idmp/Task/${id}`]);
  for (const status of ['accepted', 'in-progress', 'completed']) {
    await advance(id);
    expect((await call('GET', `Task/${id}`)).json.status).toBe(status);
  }
  const { output, meta } = (await call('GET', `Task/${id}`)).json;
  expect(meta.versionId).toBe('4');
  const open = idmpCaller(pair, '');
  const levels = await Promise.all(
    output.slice(0, 4).map(async (one) => (await open.call('GET', one.valueReference.reference)).json),
  );
  expect(levels.map(({ identifier }) => identifier[0].type.coding[0].code)).toEqual(
    [4, 3, 2, 1].map((n) => `phpid-level-${n}`),
  );
  expect(levels.map(({ extension = [] }) => extension.length)).toEqual([3, 1, 1, 0]);
  expect(levels[0]).toMatchObject({
    id: expect.stringMatching(/^LOCAL-/),
    description: expect.stringContaining('not issued by WHO-UMC'),
  });
  const { code, strength } = levels[0].contained[0].substance;
  expect(strength[0].textPresentation).toBe('10 mg');
  expect((await open.call('GET', code.reference.reference)).json.name[0].name).toBe('amlodipine');
  const substances = (await open.call('GET', 'SubstanceDefinition')).json.entry.map(({ resource }) => resource);
  expect(substances.find(({ name }) => name[0].name === 'amlodipine besilate').relationship).toMatchObject([
    { substanceDefinitionReference: { reference: code.reference.reference } },
  ]);
  const products = await call('GET', `MedicinalProductDefinition?phpid=${levels[0].id}`);
  expect(products.json.entry.map(({ resource }) => resource.id)).toContain(output[4].valueReference.identifier.value);
  await expect(advance(id)).rejects.toThrow('completed, which is final');
  expect((await call('DELETE', `Task/${id}`)).status).toBe(409);
});

test('equal compositions get equal ids, however they are written', async () => {
  const { request, complete } = caller();
  const idWith = async (strength, name = 'ramipril', form = 'Tablet') => {
    const task = await request('BE-0301');
    task.contained[0].combinedPharmaceuticalDoseForm = { text: form };
    task.contained[1].substance = { code: { concept: { text: name } }, strength: [strength] };
    return (await complete(task)).phpid;
  };
  const five = await idWith({ textPresentation: '5 mg' });
  expect(five).toMatch(/^LOCAL-/);
  expect(await idWith({ presentationQuantity: { value: 0.005, unit: 'g' } }, 'RAMIPRIL', 'tablet')).toBe(five);
  expect(
    await idWith({
      presentationRatio: { numerator: { value: 5000, unit: 'mcg' }, denominator: { value: 1, unit: 'tablet' } },
    }),
  ).toBe(five);
  const others = [
    await idWith({ textPresentation: '10 mg' }),
    await idWith({ textPresentation: '5 mg/ml' }),
    await idWith({ textPresentation: '5 mg' }, 'enalapril'),
    await idWith({ textPresentation: '5 mg' }, 'ramipril', 'Cream'),
    await idWith({ textPresentation: '5 mg' }, 'ramipril', 'Lollipop'),
  ];
  expect(new Set([five, ...others, undefined]).size).toBe(7);
});

const ucum = (value, code) => ({ value, system: 'http://unitsofmeasure.org', code });
const fivePer = (denominator) => ({ presentationRatio: { numerator: ucum(5, 'mg'), denominator } });
const asFive = { referenceStrength: [{ substance: { concept: { text: 'base' } }, strengthQuantity: ucum(5, 'mg') }] };

async function outcomeWith(change) {
  const { request, complete } = caller();
  const task = await request('BE-0301');
  change(task);
  return complete(task);
}
const outcomeOf = (strength) =>
  outcomeWith((task) => Object.assign(task.contained[1].substance, { strength: [strength] }));

test.each([
  { presentationQuantity: { ...ucum(5, 'mg'), comparator: '<' } },
  { presentationQuantity: ucum(5, 'MIU') },
  fivePer({ value: 1, unit: 'cm²' }),
  { textPresentation: '6 mg je 5 Milliliter Saft', ...asFive },
  { presentationQuantity: ucum(6, '%'), ...asFive },
])('a strength that is not understood gets no id: %j', async (strength) => {
  expect(await outcomeOf(strength)).toMatchObject({ status: 'rejected', reason: expect.stringContaining('strength') });
});

test.each([
  [fivePer({ value: 1, code: 'mL' }), fivePer(ucum(1, 'mL'))],
  [fivePer(ucum(1, '{lozenge}')), { textPresentation: '5 mg' }],
  [
    { presentationQuantity: ucum(6, 'mg/mL'), ...asFive },
    { textPresentation: '6 mg/mL', ...asFive },
  ],
])('%j has the id of %j', async (one, other) => {
  const { phpid } = await outcomeOf(other);
  expect(await outcomeOf(one)).toMatchObject({ status: 'completed', phpid });
});

test('only an ingredient that is known not to be active is left out', async () => {
  const withSecond = (role) =>
    outcomeWith(({ contained, input }) => {
      contained.push({ ...contained[1], id: 'second', role });
      input.push({ ...input[1], valueReference: { reference: '#second' } });
    });
  expect((await withSecond({ coding: [{ code: '100000072082' }] })).phpid).toBe((await outcomeWith(() => {})).phpid);
  for (const role of [{ text: 'Active' }, { coding: [{ code: 'ACTIB' }] }]) {
    expect(await withSecond(role)).toMatchObject({
      status: 'rejected',
      reason: expect.stringContaining('the role of'),
    });
  }
});

test("a dose form's code counts within its system", async () => {
  const idIn = async (system) => {
    const form = { combinedPharmaceuticalDoseForm: { coding: [{ system, code: '1' }] } };
    return (await outcomeWith(({ contained }) => Object.assign(contained[0], form))).phpid;
  };
  expect(await idIn('http://example.org/a')).not.toBe(await idIn('http://example.org/b'));
});

test('XML goes in and comes out, and text stays text', async () => {
  const { call } = caller();
  const holder = 'Müller & <Söhne> "AG"';
  const xml = await pair.client.text(
    `/api/products/BE-0101/phpid-request?format=xml&holder=${encodeURIComponent(holder)}`,
  );
  const utf16 = Buffer.from(`\ufeff${xml}`, 'utf16le');
  const filed = parseFhir((await call('POST', 'Task', utf16, { 'Content-Type': 'application/fhir+xml' })).text);
  expect([Boolean(filed.element), filed.values('contained.name')]).toEqual([true, [holder]]);
  const path = `Task/${filed.value('id')}`;
  const { json } = await call('GET', path);
  expect(strengthOf(json).referenceStrength[0].strengthQuantity.value).toBe(10);
  expect((await call('GET', `${path}?_format=application/fhir+xml`)).text).toMatch(/^<\?xml/);
  expect((await call('GET', path, undefined, { Accept: 'application/fhir+xml; fhirVersion=5.0' })).text).toMatch(
    /^<\?xml/,
  );
});

test('a Task belongs to its key, which can search and withdraw it', async () => {
  const [{ call, file, advance, key }, stranger] = [caller(), caller()];
  const ids = [await file(), await file(), await file()];
  await advance(ids[1], { status: 'rejected', reason: 'no SmPC' });
  const found = async (query) => (await call('GET', `Task?${query}`)).json;
  expect((await found('status=rejected')).entry).toMatchObject([
    { resource: { id: ids[1], statusReason: { concept: { text: 'no SmPC' } } } },
  ]);
  expect((await found('status=received,completed')).total).toBe(2);
  expect((await found(`_id=${ids[0]},${ids[1]}&status=requested`)).total).toBe(1);
  const first = await found('_count=2&_elements=code');
  expect(Object.keys(first.entry[0].resource)).toEqual(['resourceType', 'id', 'meta', 'status', 'intent', 'code']);
  const second = await found(new URL(first.link.find(({ relation }) => relation === 'next').url).searchParams);
  expect(second.entry.map(({ resource }) => resource.id)).toEqual([ids[2]]);
  expect((await stranger.call('GET', 'Task')).json.total).toBe(0);
  for (const method of ['GET', 'DELETE']) expect((await stranger.call(method, `Task/${ids[0]}`)).status).toBe(404);
  expect((await idmpCaller(pair, key.toUpperCase()).call('DELETE', `Task/${ids[0]}`)).status).toBe(204);
  expect((await call('GET', `Task/${ids[0]}`)).status).toBe(404);
});

test.each([
  [422, 'status must be "requested"', (task) => Object.assign(task, { status: 'completed' })],
  [422, 'Task.intent is missing', (task) => delete task.intent],
  [422, 'code must be phpid-request', (task) => delete task.code],
  [422, 'a request has no output', (task) => Object.assign(task, { output: [task.input[0]] })],
  [422, 'organization-request-resource is missing', (task) => task.input.splice(2, 1)],
  [422, 'no input names the Ingredient #more', (task) => task.contained.push({ ...task.contained[1], id: 'more' })],
  [
    422,
    'must refer to a contained Ingredient',
    (task) => Object.assign(task.input[1], { valueReference: { reference: '#holder' } }),
  ],
  [422, 'exactly one identifier', (task) => delete task.contained[0].identifier],
  [422, 'attachedDocument.display', (task) => delete task.contained[0].attachedDocument],
  [422, 'a usage with a coded country', (task) => delete task.contained[0].name[0].usage],
  [422, 'needs one strength', (task) => delete task.contained[1].substance.strength],
  [422, 'holder must refer to the Organization', (task) => delete task.contained[3].holder],
  [
    422,
    'value is no decimal: "ten"',
    (task) => Object.assign(strengthOf(task), { presentationQuantity: { value: 'ten' } }),
  ],
  [400, 'Task has no element colour', (task) => Object.assign(task, { colour: 'red' })],
  [400, 'code is a CodeableConcept, not a plain value', (task) => Object.assign(task, { code: 'phpid-request' })],
  [400, 'Task.intent must not repeat', (task) => Object.assign(task, { intent: ['proposal', 'order'] })],
  [400, 'takes no Patient', (task) => task.contained.push({ resourceType: 'Patient', id: 'p' })],
  [400, 'no well-formed XHTML', (task) => Object.assign(task, { text: { status: 'empty', div: '<div>' } })],
  [400, 'expected a Task, not Patient', (task) => Object.assign(task, { resourceType: 'Patient' })],
])('filing gets %i, and $validate the same words: %s', async (status, said, spoil) => {
  const { call, request } = caller();
  const task = await request();
  spoil(task);
  expect(await call('POST', 'Task', task)).toMatchObject({ status, said: expect.stringContaining(said) });
  expect(await call('POST', 'Task/$validate', task)).toMatchObject({
    status: 200,
    said: expect.stringContaining(said),
  });
  expect((await call('GET', 'Task')).json.total).toBe(0);
});

test('what no id can be made of gets a warning, and is rejected on review', async () => {
  const { call, request, complete } = caller();
  const task = await request('BE-0301');
  const wrapped = { resourceType: 'Parameters', parameter: [{ name: 'resource', resource: task }] };
  expect((await call('POST', 'Task/$validate', wrapped)).json.issue).toMatchObject([{ severity: 'information' }]);
  task.contained[1].substance.strength = [{ textPresentation: '1.000 mg' }];
  expect((await call('POST', 'Task/$validate', task)).json.issue).toMatchObject([{ severity: 'warning' }]);
  expect(await complete(task)).toMatchObject({
    status: 'rejected',
    reason: expect.stringContaining('the strength of ramipril'),
  });
});

test.each([
  [400, 'malformed JSON', 'POST', 'Task', '{"resourceType":'],
  [400, 'the input is empty', 'POST', 'Task', ''],
  [400, 'is not in http://hl7.org/fhir', 'POST', 'Task', '<Task/>'],
  [413, '256 KiB', 'POST', 'Task', ' '.repeat(300_000)],
  [400, '"substance" is unknown', 'GET', 'AdministrableProductDefinition?substance=x'],
  [400, '"done" is no status', 'GET', 'Task?status=done'],
  [400, 'page must be a whole number', 'GET', 'Task?page=0'],
  [401, 'Ocp-Apim-Subscription-Key', 'GET', 'Task', undefined, { 'Ocp-Apim-Subscription-Key': '' }],
  [404, 'there is nothing at /Patient', 'GET', 'Patient'],
  [404, 'there is no SubstanceDefinition/x', 'GET', 'SubstanceDefinition/x'],
  [405, 'only GET', 'POST', 'SubstanceDefinition', '{}'],
  [406, 'x-api-version 0.3', 'GET', 'metadata', undefined, { 'x-api-version': '0.3' }],
  [406, 'turtle is not served', 'GET', 'metadata?_format=turtle'],
])('%i: %s', async (status, said, method, path, body?, headers?) => {
  expect(await caller().call(method, path, body, headers)).toMatchObject({
    status,
    said: expect.stringContaining(said),
  });
});

test('Tasks survive a restart, the clock completes them, and a reset removes them', async () => {
  const options = { data: temporaryFolder(), countries: ['DE'] };
  const before = await ownPair(options);
  const { key, file } = idmpCaller(before);
  const id = await file();
  await before.stop();
  const after = await ownPair(options);
  const { call } = idmpCaller(after, key);
  expect((await call('GET', `Task/${id}`)).json.status).toBe('requested');
  await after.client.json('POST', '/api/clock', { days: 1 });
  await after.client.json('DELETE', '/api/clock');
  expect((await call('GET', `Task/${id}`)).json.status).toBe('completed');
  await after.client.json('POST', '/api/reset');
  expect((await call('GET', 'Task')).json.total).toBe(0);
  await after.stop();
});

test("with separate roles, country B's port serves the service, and both catalogues take a Task", async () => {
  const front = await ownPair({ role: 'b', countryAControlUrl: pair.url, countryAUrl: pair.soapUrl });
  const { call, request, advance } = idmpCaller(front);
  const filed = await call('POST', 'Task', await request());
  expect(filed.headers.get('Content-Location')).toBe(`${front.url}/idmp/Task/${filed.json.id}`);
  await advance(filed.json.id, { status: 'completed' });
  await front.client.json('POST', '/api/products/phpids', (await call('GET', `Task/${filed.json.id}`)).json);
  const reasons = async ({ client }) =>
    JSON.stringify(await client.json('GET', '/api/products/BE-0101/equivalents?country=NL'));
  for (const one of [front, pair]) expect(await reasons(one)).toContain('same PhPID');
  await front.client.json('DELETE', '/api/products/phpids');
  for (const one of [front, pair]) expect(await reasons(one)).not.toContain('same PhPID');
});
