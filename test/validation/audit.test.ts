import { describe, expect, it } from 'vitest';
import { Pki } from '../../src/pki/pki.ts';
import { signXml } from '../../src/pki/xml-signature.ts';
import { AUDIT_RULES } from '../../src/validation/audit/audit.ts';
import { validate } from '../../src/validation/validate.ts';
import { sharedCertificates } from '../support/prepared.ts';

const coded = (name, code) => `<${name} csd-code="${code}" codeSystemName="S" originalText="T"/>`;
const party = (id, role) =>
  `<ActiveParticipant UserID="${id}" UserIsRequestor="false">${coded('RoleIDCode', role)}</ActiveParticipant>`;
const object = (id, type, role, content = '') =>
  `<ParticipantObjectIdentification ParticipantObjectID="${id}" ParticipantObjectTypeCode="${type}" ParticipantObjectTypeCodeRole="${role}">${coded('ParticipantObjectIDTypeCode', 'x')}${content}</ParticipantObjectIdentification>`;
const PERSON = party('&lt;doctor@idp&gt;', '221');
const SOURCE = '<AuditSourceIdentification AuditSourceID="1"/>';
const PATIENT = object('P^^^&amp;1.2.3&amp;ISO', 1, 1);
const QUERY = '<ParticipantObjectQuery>PGEvPg==</ParticipantObjectQuery>';
const message = (transaction, id, action, objects) => `<AuditMessage>
<EventIdentification EventActionCode="${action}" EventDateTime="2026-01-31T12:00:00Z" EventOutcomeIndicator="0">${coded('EventID', id)}${coded('EventTypeCode', transaction)}</EventIdentification>
${PERSON}${party('b', '110153')}${party('a', '110152')}
${SOURCE}${objects}
</AuditMessage>`;
const SOUND = {
  'ITI-55': message('ITI-55', '110112', 'E', object('q', 2, 24, QUERY)),
  'ITI-38': message('ITI-38', '110112', 'E', PATIENT + object('q', 2, 24, QUERY)),
  'ITI-39': message('ITI-39', '110106', 'R', object('d', 2, 3)),
  'ITI-41': message('ITI-41', '110107', 'C', PATIENT + object('s', 2, 20)),
};

const findings = async (xml) =>
  (await validate(Buffer.from(xml))).findings.map((one) => `${one.severity} ${one.rule}: ${one.message}`);

const BROKEN = [
  ['ITI-38', '<AuditMessage>', '<AuditMessage xmlns="urn:x">', /^error AUDIT-MESSAGE: Take .* out of its namespace/],
  ['ITI-38', SOURCE, '', /^error AUDIT-MESSAGE: Add <AuditSourceIdentification>/],
  [
    'ITI-38',
    SOURCE,
    SOURCE + PERSON,
    /^error AUDIT-MESSAGE: Put <ActiveParticipant> before <AuditSourceIdentification>/,
  ],
  ['ITI-38', SOURCE, `${SOURCE}<Note/>`, /^error AUDIT-MESSAGE: Remove <Note>/],
  ['ITI-38', 'Indicator="0"', 'Indicator="1"', /^error AUDIT-EVENT: Set EventOutcomeIndicator .* 0, 4, 8 or 12/],
  ['ITI-38', '01-31', '02-30', /^error AUDIT-EVENT: Set EventDateTime .* a real time/],
  ['ITI-38', ':00Z', ':00', /^warning AUDIT-EVENT: .* its zone/],
  ['ITI-38', 'EventID csd-code', 'EventID code', /^error AUDIT-EVENT: .* RFC 3881/],
  ['ITI-38', ' originalText="T"', '', /^error AUDIT-EVENT: Add the attribute originalText/],
  ['ITI-38', 'originalText="T"', 'originalText=""', /^warning AUDIT-EVENT: Fill in the attribute originalText/],
  ['ITI-38', ' UserIsRequestor="false"', '', /^error AUDIT-PARTICIPANT: Set UserIsRequestor/],
  ['ITI-38', 'UserID="b"', 'UserID="b" Role="x"', /^error AUDIT-PARTICIPANT: Remove the attribute Role/],
  ['ITI-38', ' AuditSourceID="1"', '', /^error AUDIT-SOURCE: Add the attribute AuditSourceID/],
  ['ITI-38', 'PGEvPg==', '&lt;a/>', /^error AUDIT-OBJECT: .* base64/],
  ['ITI-38', QUERY, `<ParticipantObjectName>n</ParticipantObjectName>${QUERY}`, /^error AUDIT-OBJECT: Keep either/],
  ['ITI-39', '110106', '110112', /^error AUDIT-TRANSACTION: .* 110106 \(Export\) or 110107 \(Import\)/],
  ['ITI-39', 'ActionCode="R"', 'ActionCode="C"', /^warning AUDIT-TRANSACTION: Set EventActionCode .* to R/],
  ['ITI-55', party('a', '110152'), '', /^error AUDIT-GATEWAYS: .* 110152/],
  ['ITI-55', PERSON, '', /^warning AUDIT-PROFESSIONAL/],
  ['ITI-38', PATIENT, '', /^error AUDIT-PATIENT: Add .* for the patient/],
  ['ITI-41', '^^^&amp;1.2.3&amp;ISO', '', /^error AUDIT-PATIENT: .* id\^\^\^&oid&ISO/],
  ['ITI-55', QUERY, '', /^error AUDIT-QUERY: Add <ParticipantObjectQuery>/],
  ['ITI-39', object('d', 2, 3), '', /^error AUDIT-DOCUMENTS/],
  ['ITI-41', object('s', 2, 20), '', /^error AUDIT-SUBMISSION/],
];

describe('an audit message', () => {
  it.each(Object.entries(SOUND))('of %s is valid, however it is saved', async (name, xml) => {
    for (const bytes of [Buffer.from(xml), Buffer.from(`\uFEFF${xml.replaceAll('\n', '\r\n')}`, 'utf16le')]) {
      expect(await validate(bytes)).toEqual({ kind: `ATNA audit message of ${name}`, findings: [] });
    }
  });

  it.each(BROKEN)('of %s with %s changed has one finding', async (name, from, to, expected) => {
    expect(await findings(SOUND[name].replace(from, to))).toEqual([expect.stringMatching(expected)]);
  });

  it('may give the patient id with any component of a CX', async () => {
    for (const cx of ['P^^^&amp;1.2.3&amp;ISO^PI', 'P^7^M10^NS&amp;1.2.3&amp;ISO'])
      expect(await findings(SOUND['ITI-38'].replace('P^^^&amp;1.2.3&amp;ISO', cx))).toEqual([]);
  });

  it('of a failure is only advised to name what the request may have lacked', async () => {
    const failure = SOUND['ITI-38'].replace(PATIENT, '').replace('Indicator="0"', 'Indicator="12"');
    expect(await findings(failure)).toEqual([expect.stringMatching(/^warning AUDIT-PATIENT/)]);
  });

  it('of another event is said to be judged by its structure only', async () => {
    const kind = expect.stringMatching(/by its structure only/);
    expect(await validate(Buffer.from(message('ITI-18', '110112', 'E', '')))).toEqual({ kind, findings: [] });
  });

  it('may be signed, and then not changed', async () => {
    const seal = await (await Pki.open({ folder: sharedCertificates })).credential('NL', 'seal');
    const signed = signXml(SOUND['ITI-38'], seal, { wholeDocument: true });
    expect(await findings(signed)).toEqual([]);
    expect(await findings(signed.replace('P^', 'Q^'))).toEqual([expect.stringMatching(/^error AUDIT-SIGNATURE/)]);
  });

  it('has no rule that is not shown to fail', () => {
    const shown = `${BROKEN.map((row) => row[3])} AUDIT-SIGNATURE`;
    expect(AUDIT_RULES.filter(({ id }) => !shown.includes(id))).toEqual([]);
  });
});
