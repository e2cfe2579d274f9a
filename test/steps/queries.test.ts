import { describe, expect, test } from 'vitest';
import { change, satisfies, select } from '../../src/steps/queries.ts';

const PATIENT_XML = `<?xml version="1.0" encoding="UTF-8"?>
<Patient xmlns="http://hl7.org/fhir">
  <contained><Organization><name value="Praxis"/></Organization></contained>
  <identifier><value value="007"/></identifier>
  <active value="true"/>
  <name><family value="Größ"><extension url="own"><valueString value="G"/></extension></family>
    <given value="Ann"/><given value="Bo"/></name>
  <multipleBirthInteger value="2"/>
  <contact><name><family value="Kin"/></name></contact>
</Patient>`;

const PATIENT_JSON = JSON.stringify({
  resourceType: 'Patient',
  contained: [{ resourceType: 'Organization', name: 'Praxis' }],
  identifier: [{ value: '007' }],
  active: true,
  name: [{ family: 'Größ', _family: { extension: [{ url: 'own', valueString: 'G' }] }, given: ['Ann', 'Bo'] }],
  multipleBirthInteger: 2,
  contact: [{ name: { family: 'Kin' } }],
});

describe.each([
  ['JSON', Buffer.from(PATIENT_JSON)],
  ['XML', Buffer.from(PATIENT_XML)],
  ['XML in UTF-16', Buffer.from(`\uFEFF${PATIENT_XML}`, 'utf16le')],
  ['XML in Latin-1', Buffer.from(PATIENT_XML, 'latin1')],
])('FHIRPath on %s', (_, patient) => {
  test.each([
    ['Patient.name.given', ['Ann', 'Bo']],
    ['name.family', ['Größ']],
    ["name.family.extension('own').value", ['G']],
    ['identifier.value', ['007']],
    ['active = true and multipleBirth > 1', ['true']],
    ['contained.ofType(Organization).name', ['Praxis']],
    ['contact.name.family', ['Kin']],
    ['deceased', []],
  ])('%s', async (expression, values) => {
    expect(await select(patient, 'FHIRPath', expression)).toEqual(values);
  });
});

test("XPath knows the usual prefixes and the root's own, and yields numbers and truth as text", async () => {
  const xml = Buffer.from('<a xmlns="urn:hl7-org:v3" xmlns:my="urn:my"><my:b n="1"> é </my:b><my:b/></a>', 'latin1');
  expect(await select(xml, 'XPath', '/hl7:a/my:b[@n]')).toEqual(['é']);
  expect(await select(xml, 'XPath', 'count(//my:b)')).toEqual(['2']);
  expect(await select(xml, 'XPath', '//my:b/@n = 2')).toEqual(['false']);
});

test('JSONPath yields values as text, and filters', async () => {
  const json = Buffer.from('{"list":[{"n":1,"ok":false},{"n":2,"deep":{"a":null}}]}');
  expect(await select(json, 'JSONPath', '$.list[0].ok')).toEqual(['false']);
  expect(await select(json, 'JSONPath', '$.list[?(@.n > 1)].deep')).toEqual(['{"a":null}']);
});

test('a changed value stays text in XML and in JSON', async () => {
  const value = `<&"']]> Ω`;
  const xml = await change(
    Buffer.from('<a xmlns="urn:hl7-org:v3" b="1"><c>old</c></a>'),
    'XPath',
    '//@b | //hl7:c',
    value,
  );
  expect(await select(xml, 'XPath', '//@b | //hl7:c')).toEqual([value, value]);
  const json = await change(Buffer.from('{"a":"old"}'), 'JSONPath', '$.a', value);
  expect(JSON.parse(json.toString())).toEqual({ a: value });
});

test('a changed JSON value keeps its type', async () => {
  const json = await change(Buffer.from('{"id":"1","count":1}'), 'JSONPath', '$.*', '7');
  expect(JSON.parse(json.toString())).toEqual({ id: '7', count: 7 });
});

test.each([
  ['XPath', '<a/>', '//b', 'selects nothing'],
  ['XPath', '<a><b/></a>', '/a', 'hold only text'],
  ['XPath', '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', '/a', 'DTD'],
  ['JSONPath', '<a/>', '$.a', 'malformed JSON'],
  ['FHIRPath', '{}', 'id', 'only reads'],
] as const)('changing by %s refuses %s at %s', async (language, content, expression, message) => {
  await expect(async () => change(Buffer.from(content), language, expression, 'x')).rejects.toThrow(message);
});

test.each([
  [true, ['true', '1', '"a"', '[0]', '{"a":0}']],
  [false, ['false', '"false"', '0', '""', 'null', '[]', '{}']],
])('JSONPath is satisfied: %s, by %j', async (holds, values) => {
  for (const value of values) {
    expect(await satisfies(Buffer.from(`{"a":${value}}`), 'JSONPath', '$.a'), value).toBe(holds);
  }
});

test.each(['//@b', '//c', '//d', 'count(//d)', 'count(//c)', 'string(//c)', 'string(//@b)', 'number(//@b)'])(
  'XPath %s is satisfied as boolean() says',
  async (expression) => {
    const xml = Buffer.from('<a b="false"><c/></a>');
    const [verdict] = await select(xml, 'XPath', `boolean(${expression})`);
    expect(String(await satisfies(xml, 'XPath', expression))).toBe(verdict);
  },
);
