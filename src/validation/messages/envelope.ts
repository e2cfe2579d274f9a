import { queriedPatient } from '../../ihe/xca/find-documents.ts';
import { readQueryRequest } from '../../ihe/xca/query-request.ts';
import { OBJECT_LIST } from '../../ihe/xdr/submission.ts';
import { readEntry } from '../../ihe/xds/document-entry.ts';
import { type Claims, attribute as claimed, kindOf, readClaims } from '../../saml/claims.ts';
import { type AssertionKind, NAME_QUALIFIER } from '../../saml/vocabulary.ts';
import {
  envelopeViolations,
  misnamedAddressing,
  securityHeaderOf,
  targetedBlocks,
  versionViolations,
} from '../../soap/envelope-rules.ts';
import {
  attribute,
  type Check,
  each,
  firstOf,
  has,
  must,
  quoted,
  type Rule,
  type Selector,
  should,
  text,
  when,
  where,
} from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { breach, type RuleBreach } from '../../xml/finding.ts';
import type { Message } from './message.ts';

const envelopes = ({ envelope }: Message): XmlElement[] => (envelope ? [envelope] : []);
const headers = ({ header }: Message): XmlElement[] => (header ? [header] : []);
const securityBlocks = ({ header }: Message): XmlElement[] => [securityHeaderOf(header) ?? []].flat();
const isRequest = (_: XmlElement, { type }: Message): boolean => type?.direction === 'request';
const isResponse = (_: XmlElement, { type }: Message): boolean => type?.direction === 'response';

export const isFault = (payload: XmlElement): boolean => payload.is('soap:Fault') || payload.is('soap11:Fault');

/** What the gateways refuse in an envelope, by the gateways' own rules. */
export function envelopeBreaches({ envelope, header, payload, type }: Message): RuleBreach[] {
  const root = envelope ?? header;
  const violations = root ? envelopeViolations(root, type?.direction) : payload ? versionViolations(payload) : [];
  const breaches = violations.map(
    ({ rule, at, advice }): RuleBreach => ({ rule, at, severity: 'error', message: advice }),
  );
  const misnamed = misnamedAddressing(header);
  if (misnamed)
    breaches.push({ rule: 'SOAP-ADDRESSING', at: misnamed.at, severity: 'warning', message: misnamed.advice });
  return breaches;
}

const action: Check<Message> = (element, { type }) => text(type?.codec.action)(element, undefined);

/** The first such header that is meant for the gateway. {@link envelopeBreaches} reports a second. */
const addressing = (name: string): Selector => ({
  label: `<wsa:${name}>`,
  select: (header) => targetedBlocks(header, `wsa:${name}`).slice(0, 1),
});

const security: Selector = { label: '<wsse:Security>', select: (header) => [securityHeaderOf(header) ?? []].flat() };

const assertionOf = (kind: AssertionKind): Selector =>
  where('saml:Assertion', `of the kind ${kind} (NameQualifier ${NAME_QUALIFIER[kind]})`, (one) => kindOf(one) === kind);

const inOrder = must((block) => {
  const kinds = [...new Set(block.findAll('saml:Assertion').map(kindOf))].filter(Boolean);
  return /^(NoK)?(IdA)?(TRC)?$/.test(kinds.join(''));
}, 'Put the assertions in the order NoK, IdA, TRC; OpenNCP takes the last one that is no IdA for the TRC.');

/** Compares an assertion with the IdA beside it. */
function againstIda(compare: (ida: Claims) => Check): Check {
  return (assertion, context) => {
    const [ida] = assertion.parent ? assertionOf('IdA').select(assertion.parent) : [];
    return ida ? compare(readClaims(ida))(assertion, context) : [];
  };
}

const refersToIda = againstIda(({ id }) => (assertion, context) => {
  const reference = assertion.find('Advice/AssertionIDRef');
  return reference?.text && id ? text(id)(reference, context) : [];
});

const sameProfessional = againstIda(({ nameId, nameIdFormat }) =>
  each(
    'Subject/NameID',
    when(() => nameId && nameIdFormat, text(nameId), attribute('Format', nameIdFormat)),
  ),
);

function patientsIn(payload: XmlElement): (string | undefined)[] {
  if (payload.is('query:AdhocQueryRequest')) return [queriedPatient(readQueryRequest(payload))];
  return payload.findAll(`${OBJECT_LIST}/ExtrinsicObject`).map((entry) => readEntry(entry).sourcePatientId);
}

const samePatient: Check<Message> = (trc, { payload }) => {
  const confirmed = claimed(readClaims(trc), 'subjectId');
  const other = payload && confirmed && patientsIn(payload).find((named) => named && named !== confirmed);
  if (!payload || !other) return [];
  return breach(payload, `Name the patient of the TRC, ${quoted(confirmed)}; the body names ${quoted(other)}.`);
};

const FAULT_CODES = ['Sender', 'Receiver', 'VersionMismatch', 'MustUnderstand', 'DataEncodingUnknown'];

const faultCode = text({
  description: `one of ${FAULT_CODES.join(', ')}, with the prefix of the envelope`,
  test: (code) => FAULT_CODES.includes(code.replace(/^.*:/, '')),
});

export const ENVELOPE_RULES: readonly Rule<Message>[] = [
  {
    id: 'SOAP-BODY',
    on: ({ payload, type }) => (payload && !type ? [payload] : []),
    checks: [
      must(isFault, 'Send a request or response of ITI-55, ITI-38, ITI-39 or ITI-41; check name and namespace.'),
    ],
  },
  {
    id: 'SOAP-ADDRESSING',
    on: envelopes,
    checks: [
      when(
        isResponse,
        must((envelope) => envelope.find('Header'), 'Add a <Header> with <wsa:Action> and <wsa:RelatesTo>.'),
      ),
    ],
  },
  {
    id: 'SOAP-ADDRESSING',
    on: headers,
    checks: [
      when(
        isRequest,
        each(
          addressing('Action'),
          when((element) => element.text, action),
        ),
      ),
      when(isResponse, has(addressing('Action'), '1..1 R', action), has(addressing('RelatesTo'), '1..1 R', text())),
    ],
  },
  {
    id: 'SOAP-MTOM',
    on: ({ payload }) => (payload ? [payload] : []),
    checks: [
      should(
        firstOf(
          must(
            (payload, { mtom }: Message) => mtom || payload.descendants('xop:Include').length === 0,
            'Validate the whole MTOM package; the attachments that <xop:Include> names are not in this input.',
          ),
          must(
            // OpenNCP answers ITI-41 without MTOM.
            (payload, { envelope, type, mtom }: Message) =>
              !envelope || mtom || !type?.codec.mtom || payload.is('rs:RegistryResponse'),
            'Send this message as MTOM (multipart/related); not every gateway takes it plain.',
          ),
        ),
      ),
    ],
  },
  {
    id: 'SOAP-SECURITY',
    on: headers,
    checks: [
      when(
        isRequest,
        has(
          security,
          '1..1 R',
          has(assertionOf('IdA'), '1..1 R'),
          when((_, { type }: Message) => type?.transaction.needsTrc, has(assertionOf('TRC'), '1..1 R')),
          has(assertionOf('NoK'), '0..1'),
          should(inOrder),
        ),
      ),
    ],
  },
  {
    id: 'SAML-BINDING',
    on: securityBlocks,
    checks: [
      each(assertionOf('TRC'), refersToIda, sameProfessional, samePatient),
      each(assertionOf('NoK'), refersToIda),
    ],
  },
  {
    id: 'SOAP-FAULT',
    on: ({ payload }) => (payload?.is('soap:Fault') ? [payload] : []),
    checks: [has('Code/Value', '1..1 R', faultCode), has('Reason/Text', '1..* R', text(), attribute('xml:lang'))],
  },
];
