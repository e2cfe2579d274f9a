import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { create } from 'tar';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { Client } from '../../src/client/client.ts';
import { startSimulator } from '../../src/simulator/simulator.ts';
import { Validator } from '../../src/validation/validate.ts';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { sharedCertificates } from '../support/prepared.ts';
import { DEFINITIONS, OURS, profile, writePackage } from './fhir-packages.ts';

const home = mkdtempSync(join(tmpdir(), 'ncpeh-test-'));
afterAll(() => rmSync(home, { recursive: true, force: true }));
mkdirSync(join(home, 'package'));
const folder = writePackage(join(home, 'package'), DEFINITIONS);
const tarball = join(home, 'example.tgz');
create({ sync: true, gzip: true, cwd: home, file: tarball }, ['package']);

const validator = new Validator({ fhirPackage: [tarball] });
const check = (resource) =>
  validator.validate(Buffer.from(typeof resource === 'string' ? resource : JSON.stringify(resource, undefined, 1)));
const listed = ({ findings }) => findings.map(({ severity, rule, path }) => `${severity} ${rule} ${path}`);

const national = { system: `${OURS}/national`, value: '1234' };
const local = { system: `${OURS}/local`, use: 'usual' };
const patient = (changes = {}) => ({
  resourceType: 'Patient',
  meta: { profile: [`${OURS}/person`] },
  identifier: [national],
  name: [{ family: 'Fictiva' }],
  birthDate: '1970-01-01',
  ...changes,
});
const state = (code) => ({ maritalStatus: { coding: [{ system: `${OURS}/states`, code }] } });
const shoe = (value) => ({ url: `${OURS}/shoe`, ...value });
const clinic = (members) => ({
  contained: [{ resourceType: 'Organization', id: 'c', name: 'Clinic', ...members }],
  managingOrganization: { reference: '#c' },
});

test.each([
  ['the least', {}],
  ['all slices', { identifier: [national, local], extension: [shoe({ valueInteger: 38 })] }],
  ['a contained resource', clinic({ active: true })],
  ['an extension for a value', { birthDate: undefined, _birthDate: { extension: [shoe({ valueInteger: 38 })] } }],
])('a sound resource with %s has no finding', async (_, changes) => {
  expect(await check(patient(changes))).toEqual({
    kind: 'FHIR R4 Patient',
    findings: [],
    fhir: { packages: ['example#1.0.0'], profiles: [`${OURS}/person`], unchecked: 0 },
  });
});

test("a code below the filter meets the profile's binding; that of the base is only extensible", async () => {
  expect(listed(await check(patient(state('wed'))))).toEqual(['warning PROFILE-BINDING /Patient/maritalStatus']);
});

test.each([
  ['CARDINALITY', '', { birthDate: undefined }],
  ['CARDINALITY', '/photo[1]', { photo: [{ title: 'x' }] }],
  ['CARDINALITY', '/link[1]', { link: [{ type: 'seealso' }] }],
  ['CARDINALITY', '/multipleBirthInteger', { multipleBirthBoolean: true, multipleBirthInteger: 2 }],
  ['CARDINALITY', '/identifier[1]', { identifier: [{ system: national.system }] }],
  ['CARDINALITY', '/contained[1]', clinic({})],
  ['STRUCTURE', '/shoeSize', { shoeSize: 38 }],
  ['TYPE', '/birthDate', { birthDate: '1.1.1970' }],
  ['TYPE', '/birthDate', { birthDate: '1970-02-30' }],
  ['TYPE', '/deceasedDateTime', { deceasedDateTime: '2020' }],
  ['TYPE', '/extension[1]/valueString', { extension: [shoe({ valueString: 'large' })] }],
  ['LIMIT', '/extension[1]/valueInteger', { extension: [shoe({ valueInteger: 3 })] }],
  ['LIMIT', '/identifier[1]/value', { identifier: [{ ...national, value: '12345' }] }],
  ['FIXED', '/active', { active: false }],
  ['PATTERN', '/identifier[2]', { identifier: [national, { ...local, use: 'old' }] }],
  ['SLICE', '', { identifier: [local] }],
  ['SLICE', '/identifier[2]', { identifier: [national, national] }],
  ['SLICE', '/identifier[2]', { identifier: [local, national] }],
  ['SLICE', '/identifier[2]', { identifier: [national, { system: `${OURS}/other` }] }],
  ['SLICE', '/extension[2]', { extension: [shoe({ valueInteger: 38 }), shoe({ valueInteger: 39 })] }],
  ['INVARIANT', '', { name: [{ text: 'Testa' }] }],
  ['INVARIANT', '/telecom[1]', { telecom: [{ value: '1' }] }],
  ['BINDING', '/gender', { gender: 'woman' }],
  ['BINDING', '/maritalStatus', state('alone')],
  ['BINDING', '/maritalStatus', state('engaged')],
  ['BINDING', '/maritalStatus', { maritalStatus: { text: 'wed' } }],
  ['REFERENCE', '/generalPractitioner[1]', { generalPractitioner: [{ reference: 'Device/1' }] }],
  ['REFERENCE', '/generalPractitioner[1]', { generalPractitioner: [{ type: 'Device', identifier: national }] }],
  ['TYPE', '/extension[1]/url', { extension: [{ url: 'shoe', valueInteger: 38 }] }],
  ['STRUCTURE', '/name[1]', { name: [{ resourceType: 'Patient', family: 'Fictiva' }] }],
  ['STRUCTURE', '', { _name: [{ id: 'n' }] }],
])('PROFILE-%s at /Patient%s: %j', async (rule, path, changes) => {
  const errors = listed(await check(patient(changes))).filter((line) => line.startsWith('error'));
  expect(errors).toEqual([`error PROFILE-${rule} /Patient${path}`]);
});

test.each([
  { name: 'Fictiva' },
  { name: [null] },
  { name: [[{ family: 'x' }]] },
  { birthDate: { value: '1970' } },
  { contained: [{ resourceType: 'constructor' }] },
  { contained: [{}] },
  { contained: ['x'] },
  { meta: { profile: [7] } },
  { extension: [{ url: 7 }] },
  { identifier: [] },
])('a misshapen resource gets an error: %j', async (changes) => {
  expect(listed(await check(patient(changes))).join()).toContain('error PROFILE-');
});

test('a finding has the line of its element, in JSON and in XML', async () => {
  const json = JSON.stringify(patient({ active: false }), undefined, 1);
  expect((await check(json)).findings).toMatchObject([{ line: json.split('\n').length - 1 }]);
  const xml = (...lines) =>
    [
      '<Patient xmlns="http://hl7.org/fhir">',
      `<identifier><system value="${national.system}"/><value value="1"/></identifier>`,
      ...lines,
      '</Patient>',
    ].join('\r\n');
  const [name, born] = ['<name><family value="F"/></name>', '<birthDate value="1970"/>'];
  const found = async (text) => (await check(text)).findings.map(({ rule, line }) => `${rule} ${line}`);
  expect(await found(xml('<active value="true"/>', name, born))).toEqual([]);
  expect(await found(xml('<active value="false"/>', name, born))).toEqual(['PROFILE-FIXED 3']);
  expect(await found(xml(name, born, '<multipleBirthInteger value="two"/>'))).toEqual(['PROFILE-TYPE 5']);
  expect(await found(xml(born, name))).toEqual(['PROFILE-STRUCTURE 4']);
  expect(await found(xml(name, born, born))).toEqual(['PROFILE-CARDINALITY 4']);
  expect(await found(xml(name, '<shoe value="1"/>', born))).toEqual(['PROFILE-STRUCTURE 4']);
  const utf16 = Buffer.from(`\ufeff${xml(name)}`, 'utf16le');
  expect(listed(await validator.validate(utf16))).toEqual(['error PROFILE-CARDINALITY /Patient']);
});

test('a JSON name that is given twice is an error, since only its last value is read', async () => {
  const text = JSON.stringify(patient({ gender: 'male', _gender: { id: 'g' } }));
  expect(listed(await check(text))).toEqual([]);
  expect(listed(await check(text.replace('{', '{"gender":"man",')))).toEqual([
    'error PROFILE-STRUCTURE /Patient/gender',
  ]);
});

test('a profile brings those that it imposes', async () => {
  const site = { resourceType: 'Organization', meta: { profile: [`${OURS}/site`] }, name: 'Site' };
  expect(listed(await check(site))).toEqual(['error PROFILE-CARDINALITY /Organization']);
  expect(listed(await check({ ...site, active: true }))).toEqual([]);
});

test('a target lies where its profile wants it', async () => {
  const ward = (members) => ({ resourceType: 'Location', meta: { profile: [`${OURS}/ward`] }, ...members });
  const errors = async (resource) => listed(await check(resource)).filter((line) => line.startsWith('error'));
  expect(listed(await check(ward(clinic({}))))).toEqual([]);
  expect(await errors(ward({ managingOrganization: { reference: 'Organization/1' } }))).toEqual([
    'error PROFILE-REFERENCE /Location/managingOrganization',
  ]);
  const entry = [{ resource: ward({ id: '1', partOf: { reference: 'Location/2' } }) }];
  const bundle = { resourceType: 'Bundle', type: 'collection', entry };
  expect(await errors(bundle)).toContain('error PROFILE-REFERENCE /Bundle/entry[1]/resource/partOf');
  entry.push({ resource: ward({ id: '2' }) });
  expect((await errors(bundle)).join()).not.toContain('REFERENCE');
});

describe('a bundle', () => {
  const uuid = (n) => `urn:uuid:00000000-0000-4000-8000-00000000000${n}`;
  const letter = {
    resourceType: 'Composition',
    status: 'final',
    type: { coding: [{ system: 'http://loinc.org', code: '11488-4' }] },
    date: '2020',
    author: [{ reference: uuid(1) }],
    title: 'Letter',
  };
  const bundle = (...resources) => ({
    resourceType: 'Bundle',
    type: 'collection',
    entry: resources.map((resource, index) => ({ fullUrl: uuid(index), resource })),
  });
  const [sound, unborn] = [patient({ meta: undefined }), patient({ meta: undefined, birthDate: undefined })];

  test('that names no profile gets the only one that fits', async () => {
    expect(await check(bundle(letter, sound))).toMatchObject({
      findings: [],
      fhir: { profiles: [`${OURS}/envelope`] },
    });
  });

  test('tells why an entry does not fill a required slice', async () => {
    expect(listed(await check(bundle(letter, unborn)))).toEqual([
      'error PROFILE-SLICE /Bundle',
      'error PROFILE-CARDINALITY /Bundle/entry[2]/resource',
    ]);
  });

  test('warns of an entry that misses an open slice, and faults one that claims the profile', async () => {
    expect(listed(await check(bundle(letter, sound, unborn)))).toEqual([
      'warning PROFILE-NO-SLICE /Bundle/entry[3]/resource',
    ]);
    expect(listed(await check(bundle(letter, sound, patient({ birthDate: undefined }))))).toEqual([
      'error PROFILE-CARDINALITY /Bundle/entry[3]/resource',
    ]);
  });

  test('lets an invariant follow references', async () => {
    const { findings } = await check(bundle(letter, { resourceType: 'Practitioner', active: true }, sound));
    expect(findings.map(({ message }) => message).join()).toContain('meet ex-3');
  });
});

test.each([
  [
    'do not list the codes of http://snomed.info/sct',
    patient({ communication: [{ language: { coding: [{ system: 'http://snomed.info/sct', code: '1' }] } }] }),
  ],
  [`${OURS}/hat is in none of the packages`, patient({ extension: [{ url: `${OURS}/hat`, valueString: 'x' }] })],
  [`${OURS}/other is in none of the packages`, patient({ meta: { profile: [`${OURS}/person`, `${OURS}/other`] } })],
  ['have version 2', patient({ meta: { profile: [`${OURS}/person|1`] } })],
  ['it is not in the input', patient({ managingOrganization: { reference: 'Organization/1' } })],
  ['it is not in the input', patient({ managingOrganization: { reference: 'urn:oid:1.2.3' } })],
  ['it is not in the input', patient({ managingOrganization: { identifier: national } })],
  ['lacks the parent of Substance.instance.expiry', { resourceType: 'Substance', code: { text: 'x' } }],
  ['it is not in a bundle', { resourceType: 'Location', partOf: { reference: 'Location/1' } }],
  ['has no snapshot', { resourceType: 'Device' }],
  ['the packages have none for it', { resourceType: 'Practitioner' }],
])('it says what it could not check: %s', async (text, resource) => {
  const { findings, fhir } = await check(resource);
  expect(findings).toMatchObject([
    { rule: 'PROFILE-UNCHECKED', severity: 'warning', message: expect.stringContaining(text) },
  ]);
  expect(fhir.unchecked).toBe(1);
});

test('a resource does not pass if none of its profiles can be applied', async () => {
  for (const resource of [
    patient({ meta: { profile: [`${OURS}/other`] } }),
    { resourceType: 'Device', meta: { profile: [`${OURS}/sketch`] } },
  ]) {
    expect(listed(await check(resource)).join()).toContain('error PROFILE-UNKNOWN');
  }
  await expect(check({ resourceType: 'Patiens' })).rejects.toThrow('Patiens is no resource of FHIR R4');
  await expect(check({})).rejects.toThrow('the JSON has no resourceType');
});

test('a package that cannot serve is refused with the cause', async () => {
  const refusal = (path) => expect(new Validator({ fhirPackage: [path] }).ready()).rejects;
  const file = (content) => {
    const path = join(temporaryFolder(), 'p.tgz');
    writeFileSync(path, content);
    return path;
  };
  const made = (resources, manifest) => writePackage(temporaryFolder(), resources, manifest);
  await refusal(join(home, 'absent')).toThrow('no such file or folder');
  await refusal(file('<html>')).toThrow('is neither a folder nor a .tgz file');
  await refusal(file(readFileSync(tarball).subarray(0, 400))).toThrow('it is damaged');
  await refusal(file(gzipSync('no tar '.repeat(200)))).toThrow('cannot unpack');
  await refusal(made([{ resourceType: 'Patient' }])).toThrow('has no definitions');
  await refusal(made(DEFINITIONS.slice(-1))).toThrow('there is no StructureDefinition in');
  await refusal(made([{ ...DEFINITIONS[0], snapshot: { element: [{}] } }])).toThrow(
    /0.json in .* is damaged: snapshot.element.0.path/,
  );
  await refusal(made(DEFINITIONS, { fhirVersions: ['3.0.2'] })).toThrow('only R4, R4B and R5');
  await refusal(made(DEFINITIONS, { fhirVersions: ['5.0.0'] })).toThrow('give hl7.fhir.r5.core');
  const broken = made(DEFINITIONS);
  writeFileSync(join(broken, '1.json'), '{"resourceType":');
  await refusal(broken).toThrow(/1.json in .* is damaged: malformed JSON/);
});

test('the command takes several packages before its files, and calls only a full check valid', async () => {
  const dependent = writePackage(temporaryFolder(), [profile('more', 'Device', {})], {
    name: 'dependent',
    dependencies: { example: '1.0.0', 'hl7.fhir.r4.core': '4.0.1', absent: '2.0.0' },
  });
  const file = join(temporaryFolder(), 'patient.json');
  writeFileSync(file, JSON.stringify(patient()));
  const partial = await runCli(['validate', '--fhir-package', folder, '--fhir-package', dependent, file]);
  expect(partial.status).toBe(0);
  expect(partial.stdout).toContain('with the profile person: no errors, but not checked in full, 1 warning');
  expect(partial.stdout).toContain('the dependency absent#2.0.0 is not given');
  const full = await runCli(['validate', file], { env: { NCPEH_FHIR_PACKAGE: `${tarball},${folder}` } });
  expect(full.stdout).toBe(`${file}: FHIR R4 Patient, with the profile person: valid\n`);
});

test('a simulator validates by its packages', async () => {
  const simulator = await startSimulator({ fhirPackage: [folder], role: 'b', certs: sharedCertificates });
  onTestFinished(() => simulator.stop());
  const validation = await new Client(simulator.url).json('POST', '/api/validate', patient({ active: false }));
  expect(listed(validation)).toEqual(['error PROFILE-FIXED /Patient/active']);
});
