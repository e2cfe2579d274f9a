import { afterAll, describe, expect, test } from 'vitest';
import { type Finding, Validator } from '../../src/validation/validate.ts';
import { ccd } from '../../test/validation/cda/ccda.ts';
import { EHDSI_DOCUMENTS } from '../../test/validation/cda/documents.ts';
import { remove } from '../../test/validation/cda/edit.ts';
import { MESSAGES, retrieveResponse } from '../../test/validation/messages.ts';
import { sample, samplesIn, schemaErrors, sharedPath } from '../support/shared.ts';

const validator = new Validator({ schemas: sharedPath('schemas') });
afterAll(() => validator.dispose());

const findingsIn = async (input: string | Buffer) => (await validator.validate(Buffer.from(input))).findings;

function errorCounts(findings: Finding[]) {
  const counts: Record<string, number> = {};
  for (const { rule, severity } of findings) if (severity === 'error') counts[rule] = (counts[rule] ?? 0) + 1;
  return counts;
}

describe('CDA samples', () => {
  /**
   * The official wave 8 schematron reports an error at the place of each of these. Of the samples without
   * any, it fails two: the image for its media type image/png, which we accept, and the Finnish prescription
   * for a name inside a null person, where we demand nothing.
   */
  const VERDICTS: Record<string, Record<string, number>> = {
    'cda/ed-cz.xml': { 'CDA-35': 2 },
    'cda/ed-pl.xml': { 'CDA-33': 1 },
    'cda/ep-l1-de.xml': {},
    'cda/ep-l3-de.xml': { 'EP-SECTION': 1 },
    'cda/ep-l3-fi-w8.xml': {},
    'cda/orcd-image-be.xml': {},
    'cda/orcd-imaging-report-be.xml': {},
    'cda/ps-l3-de.xml': { 'PS-MEDICATION': 2 },
    'cda/ps-l3-hr-legacy.xml': {
      'CDA-04': 1,
      'CDA-09': 1,
      'CDA-10': 1,
      'PS-DEVICE': 2,
      'PS-MEDICATION': 5,
      'PS-SECTIONS': 6,
    },
    'cda/ps-l3-it-legacy.xml': {
      'CDA-01': 1,
      'CDA-04': 1,
      'PS-DEVICE': 1,
      'PS-MEDICATION': 1,
      'PS-SECTIONS': 5,
      'PS-SERVICE-EVENT': 3,
    },
    'cda/ps-l3-known-absence-w8.xml': { 'PS-MEDICATION': 1 },
    'cda/ps-l3-no-information-w3.xml': { 'CDA-16': 1, 'PS-DEVICE': 1, 'PS-MEDICATION': 1, 'PS-SECTIONS': 5 },
    'cda/ps-l3-reference-w8.xml': { 'PS-PREGNANCY': 4, 'PS-QUALIFIER': 14 },
  };

  test.each(samplesIn('cda'))('%s has the errors that the schematron confirms', async (name) => {
    const findings = (await findingsIn(sample(name))).filter(({ rule }) => rule !== 'XSD');
    expect(errorCounts(findings)).toEqual(VERDICTS[name]);
  });

  test.each(samplesIn('cda'))('%s has as many schema errors as xmllint finds', async (name) => {
    const theirs = schemaErrors(sample(name), 'cda/CDA_Pharma.xsd').filter((line) => line.includes('validity error'));
    expect(errorCounts(await findingsIn(sample(name))).XSD ?? 0).toBe(theirs.length);
  });

  test('a schema error has the line of the element', async () => {
    const lines = sample('cda/ep-l3-de.xml').toString().split('\n');
    const findings = (await findingsIn(sample('cda/ep-l3-de.xml'))).filter(({ rule }) => rule === 'XSD');
    expect(findings.map(({ line }) => lines[line - 1])).toEqual([
      expect.stringContaining('<pharm:translation'),
      expect.stringContaining('<pharm:formCode'),
    ]);
  });
});

test.each([...samplesIn('ccda'), ...samplesIn('ips')])('%s has no errors', async (name) => {
  expect(errorCounts(await findingsIn(sample(name)))).toEqual({});
});

test('a C-CDA is still held against the schema', async () => {
  expect(errorCounts(await findingsIn(remove('custodian')(ccd)))).toEqual({ XSD: 1 });
});

test.each([
  ['epka_mio_default.xml', []],
  // One medicine has a second dosage in words alone, so its frequency is unknown.
  ['kbv-nfd-all-sections.json', ['FHIR-MISSING-DATA']],
  ['epka_defect_011.xml', ['FHIR-NO-SUMMARY']],
  ['epka_defect_012.xml', ['FHIR-BIRTH-DATE']],
  ['epka_defect_020.xml', ['FHIR-PROFILE-VIOLATION']],
  ['kbv-dpe-living-will.json', ['FHIR-NO-SUMMARY']],
])('the ePKA %s gives %j', async (name, rules) => {
  expect((await findingsIn(sample(`epka/${name}`))).map(({ rule }) => rule)).toEqual(rules);
});

/** The rules that give errors. XSD stands exactly where xmllint rejects the message or a document in it. */
const WIRE_VERDICTS: Record<string, string[]> = {
  'denmark/header-finnish-ida.xml': ['SAML-BINDING', 'SAML-SIGNATURE'],
  'denmark/header-ida-trc.unindented.xml': [],
  'denmark/header-ida-trc.xml': ['SAML-SIGNATURE'],
  'denmark/iti39-envelope.xml': ['SOAP-SECURITY'],
  'denmark/iti55-envelope.xml': ['SOAP-SECURITY'],
  'germany/AdhocQueryRequestPSA.xml': [],
  'germany/AdhocQueryResponseEPED.xml': [],
  'germany/AdhocQueryResponsePSA.xml': [],
  'germany/AdhocQueryResponse_031.xml': [],
  'germany/PRPA_IN201305UV02_298.xml': ['XCPD-WRAPPER', 'XSD'],
  'germany/PRPA_IN201306UV02.xml': ['XCPD-ACKNOWLEDGEMENT', 'XCPD-MATCH', 'XCPD-WRAPPER', 'XSD'],
  'germany/PRPA_IN201306UV02_4.xml': ['XSD'],
  'germany/PRPA_IN201306UV02_45.xml': ['XSD'],
  'germany/ProvideAndRegisterDocumentSetRequest.xml': [],
  'germany/ProvideAndRegisterDocumentSetResponse.xml': [],
  'germany/RetrieveDocumentSetRequest.xml': [],
  'germany/RetrieveDocumentSetResponse.xml': ['PS-MEDICATION'],
  'ipf/iti55-sample-request.xml': [],
  'ipf/iti55-sample-response.xml': [],
  'norway/iti38-envelope.xml': [
    'SAML-CONDITIONS',
    'SAML-ISSUER',
    'SAML-SIGNATURE',
    'SAML-SUBJECT',
    'SOAP-SECURITY',
    'XCA-QUERY',
  ],
  'norway/iti39-request-mtom.txt': ['SAML-CONDITIONS', 'SAML-ISSUER', 'SAML-SUBJECT', 'SOAP-SECURITY'],
  'openncp/epsos-ida-2010.xml': ['SAML-CONDITIONS', 'SAML-ISSUER', 'SAML-SIGNATURE'],
  'openncp/iti38-request.xml': [],
  'openncp/iti41-request.xml': [
    'CDA-01',
    'CDA-03',
    'CDA-08',
    'CDA-10',
    'ED-ORDER',
    'ED-SECTION',
    'ED-SUPPLY',
    'XDR-ENTRY',
    'XSD',
  ],
  'openncp/iti55-request.xml': [],
};

test.each(Object.entries(WIRE_VERDICTS))('the message %s breaks %j', async (name, rules) => {
  expect(Object.keys(errorCounts(await findingsIn(sample(`wire/${name}`)))).sort()).toEqual(rules);
});

test.each([...Object.entries(EHDSI_DOCUMENTS), ['C-CDA', ccd], ...MESSAGES])(
  'our valid %s fits its schemas',
  async (_, xml) => {
    expect(await findingsIn(xml)).toEqual([]);
  },
);

test('an image of 20 MB is validated inside an MTOM package', async () => {
  const png = Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), Buffer.alloc(20_000_000, 7)]);
  const image = EHDSI_DOCUMENTS['original medical image'].replace(/(?<="B64">)[^<]*/, png.toString('base64'));
  expect(await findingsIn(retrieveResponse(image))).toEqual([]);
});
