import { describe, expect, test } from 'vitest';
import { ATTRIBUTE } from '../../src/saml/vocabulary.ts';
import { MESSAGE_RULES } from '../../src/validation/inspect.ts';
import { ASSERTION_RULES } from '../../src/validation/saml/assertion.ts';
import { validate } from '../../src/validation/validate.ts';
import { standalone } from '../../src/xml/build.ts';
import { NS } from '../../src/xml/namespaces.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { summary } from './cda/documents.ts';
import { after, double, remove, replace, set, setText, swap } from './cda/edit.ts';
import * as valid from './messages.ts';

const { assertion, ida, trc, nok, queryWith } = valid;
const check = (xml: string) => validate(Buffer.from(xml));
const lineOf = (text: string, piece: string) => text.slice(0, text.indexOf(piece)).split('\n').length;

function bodyOf(envelope: string) {
  const [payload] = parseXml(envelope).find('Body')?.children ?? [];
  return payload ? standalone(payload) : '';
}

const idaWith = (name: keyof typeof ATTRIBUTE, value?: string) =>
  assertion('IdA', { attributes: { [ATTRIBUTE[name]]: value } }).xml;
const trcFor = (patient: string) =>
  assertion('TRC', { idaId: ida.id, attributes: { [ATTRIBUTE.subjectId]: patient } }).xml;
const submission = bodyOf(valid.submission(false));
const retrieved = bodyOf(valid.retrieveResponse(summary, false));

const ERRORS = [
  ['SOAP-VERSION', 'Use SOAP 1.2', valid.queryResponse.replace(NS.soap, NS.soap11)],
  ['SOAP-BODY', 'check name and namespace', replace('AdhocQueryResponse', '<other/>')(valid.queryResponse)],
  ['SOAP-ADDRESSING', 'to urn:ihe:iti:2007:CrossGatewayQuery;', setText('Action', 'urn:other')(valid.queryRequest)],
  ['SOAP-ADDRESSING', 'Add <wsa:MessageID>', remove('MessageID')(valid.queryRequest)],
  ['SOAP-ADDRESSING', 'Add <wsa:RelatesTo>', remove('RelatesTo')(valid.queryResponse)],
  ['SOAP-SECURITY', 'Add <wsse:Security>', remove('Security')(valid.discoveryRequest)],
  ['SOAP-SECURITY', 'of the kind TRC', queryWith(ida.xml)],
  ['SOAP-FAULT', 'one of Sender, Receiver', setText('Code/Value', 'soap:Client')(valid.fault)],
  ['SAML-BINDING', `to ${ida.id}`, queryWith(ida.xml, assertion('TRC', { idaId: '_other' }).xml)],
  ['SAML-BINDING', 'to tessa', queryWith(ida.xml, assertion('TRC', { idaId: ida.id, nameId: 'other' }).xml)],
  ['SAML-BINDING', 'the patient of the TRC', queryWith(ida.xml, trcFor('T000000002^^^&2.999.1&ISO'))],
  ['SAML-STRUCTURE', 'to 2.0', valid.resigned(set('Assertion', 'Version', '1.1'))],
  ['SAML-ISSUER', 'Set NameQualifier', valid.resigned(set('Issuer', 'NameQualifier'))],
  ['SAML-SUBJECT', 'Fill in <saml:NameID>', assertion('IdA', { nameId: '' }).xml],
  ['SAML-CONDITIONS', 'longer than the 4 hours', assertion('IdA', {}, 4.5).xml],
  ['SAML-CONDITIONS', 'longer than the 2 hours', assertion('TRC', { idaId: ida.id }, 3).xml],
  ['SAML-CONDITIONS', 'Add the <Audience>', valid.resigned(setText('Audience', 'urn:other'))],
  ['SAML-SIGNATURE', 'does not match the signed digest', swap('Test ward', 'Other ward')(valid.queryRequest)],
  ['SAML-SIGNATURE', 'Add <ds:Signature>', remove('Signature')(ida.xml)],
  ['SAML-AUTHENTICATION', 'SmartcardPKI', assertion('IdA', { authenticationClass: 'Password' }).xml],
  ['SAML-ADVICE', 'Add <Advice><AssertionIDRef>', assertion('NoK').xml],
  ['IDA-ATTRIBUTES', 'environment:locality', idaWith('locality')],
  ['IDA-ATTRIBUTES', 'to TREATMENT or EMERGENCY', idaWith('purposeOfUse', 'RESEARCH')],
  ['IDA-ATTRIBUTES', 'Set code of <Role>', idaWith('role', '9999')],
  ['TRC-ATTRIBUTES', 'id^^^&oid&ISO', trcFor('T000000001')],
  ['XCPD-WRAPPER', 'without "urn:oid:"', set('receiver/device/id', 'root', 'urn:oid:2.999.22')(valid.discoveryRequest)],
  ['XCPD-WRAPPER', 'to NE', set('acceptAckCode', 'code', 'AL')(valid.discoveryResponse)],
  ['XCPD-QUERY', 'Add <livingSubjectId>', remove('livingSubjectId')(valid.discoveryRequest)],
  ['XCPD-ACKNOWLEDGEMENT', 'Add <text>', remove('acknowledgementDetail/text')(valid.discoveryRefusal)],
  ['XCPD-MATCH', 'Set root of <id>', set('patient/id', 'root')(valid.discoveryResponse)],
  ['XCPD-MATCH', 'Add the <subject>', remove('subject')(valid.discoveryResponse)],
  ['XCA-QUERY', 'Status is given more than once', double('Slot[2]')(valid.queryRequest)],
  ['XCA-QUERY', 'in single quotes', setText('Value', "'T000000001'")(bodyOf(valid.queryRequest))],
  ['XCA-ENTRY', 'with "urn:oid:" before it', set('ExtrinsicObject', 'home', '2.999.22')(valid.queryResponse)],
  ['XCA-RETRIEVE', 'Add <DocumentUniqueId>', remove('DocumentUniqueId')(bodyOf(valid.retrieveRequest(false)))],
  ['XCA-RETRIEVE', 'Add the <DocumentResponse>', remove('DocumentResponse')(retrieved)],
  ['XDS-RESULT', 'Add a <RegistryError>', remove('RegistryErrorList')(valid.submissionRefusal)],
  ['XDS-RESULT', 'Set status', set('AdhocQueryResponse', 'status')(valid.queryResponse)],
  ['XDS-DOCUMENT', 'Carry a readable CDA document: malformed XML', valid.retrieveResponse('<a>')],
  ['XDS-DOCUMENT', 'with base64 text', setText('Document', 'no base64!')(retrieved)],
  ['XDR-ENTRY', 'one of urn:epSOS:ep:dis:2010', swap('urn:epSOS:ep:dis:2010', 'urn:epSOS:ps:ps:2010')(submission)],
  ['XDR-ENTRY', 'the same patient id', set('ExternalIdentifier', 'value', 'T2^^^&amp;2.999.1&amp;ISO')(submission)],
  ['XDR-SET', 'Add a HasMember', remove('Association')(submission)],
  ['XDR-SET', 'Mark the package', remove('RegistryObjectList/Classification')(submission)],
  ['XDR-DOCUMENT', 'Add a <Document>', remove('Document')(submission)],
];

const WARNINGS = [
  ['SOAP-MTOM', 'Send this message as MTOM', valid.retrieveRequest(false)],
  [
    'SOAP-MTOM',
    'Validate the whole MTOM package',
    /<soap:Envelope.*<\/soap:Envelope>/s.exec(valid.retrieveResponse())?.[0] ?? '',
  ],
  ['SOAP-SECURITY', 'in the order NoK, IdA, TRC', queryWith(ida.xml, trc.xml, nok.xml)],
  ['IDA-ATTRIBUTES', 'hl7:permission', idaWith('permission')],
  [
    'XCPD-ACKNOWLEDGEMENT',
    'Remove <resultTotalQuantity>',
    after('queryResponseCode', '<resultTotalQuantity value="0"/>')(valid.discoveryRefusal),
  ],
  ['XCPD-MATCH', 'to OK', set('queryResponseCode', 'code', 'AE')(valid.discoveryResponse)],
  ['XDS-DOCUMENT', 'Wrap the PDF', valid.retrieveResponse('%PDF-1.4')],
];

test.each(valid.MESSAGES)('a valid %s has no findings', async (kind, xml) => {
  expect(await check(xml)).toEqual({ kind, findings: [] });
});

describe.each([
  ['error', ERRORS],
  ['warning', WARNINGS],
])('one change gives exactly one %s', (severity, cases) => {
  test.each(cases)('%s: %s', async (rule, message, xml) => {
    const { findings } = await check(xml);
    expect(findings).toMatchObject([{ rule, severity, message: expect.stringContaining(message) }]);
  });
});

test('every rule is broken by some case', () => {
  const broken = [...ERRORS, ...WARNINGS].map(([rule]) => rule);
  expect([...MESSAGE_RULES, ...ASSERTION_RULES].filter(({ id }) => !broken.includes(id))).toEqual([]);
});

test('a body or a header is validated by itself', async () => {
  expect(await check(submission)).toEqual({
    kind: expect.stringMatching(/^ITI-41 .* request, body only$/),
    findings: [],
  });
  expect(await check(bodyOf(valid.fault))).toEqual({ kind: 'SOAP fault', findings: [] });
  const header = parseXml(queryWith(ida.xml)).find('Header');
  expect(await check(header ? standalone(header) : '')).toMatchObject({
    kind: 'ITI-38 Cross Gateway Query request, SOAP header only',
    findings: [{ rule: 'SOAP-SECURITY' }],
  });
});

test.each([true, false])('a finding in a carried document points at its carrier (MTOM: %s)', async (mtom) => {
  const document = remove('birthTime')(summary);
  const message = valid.retrieveResponse(document, mtom);
  const { findings } = await check(message);
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([
    {
      rule: 'CDA-05',
      severity: 'error',
      line: lineOf(message, '<xds:Document>'),
      path: expect.stringMatching(/\/xds:Document\/ClinicalDocument\/recordTarget\/patientRole\/patient$/),
      message: `Add <birthTime> to <patient>. This is line ${lineOf(document, '<patient>')} of the carried document.`,
    },
  ]);
});

test.each([
  ['a byte order mark', (text: string) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['LF line ends', (text: string) => Buffer.from(text.replaceAll('\r\n', '\n'))],
])('an MTOM package saved with %s gives the same result', async (_, save) => {
  const message = valid.retrieveResponse(remove('birthTime')(summary));
  expect(await validate(save(message))).toEqual(await check(message));
});

test('an MTOM package may have a preamble', async () => {
  const message = valid.retrieveResponse();
  expect(await check(`This is a message in MIME format.\r\n\r\n${message}`)).toEqual(await check(message));
});
