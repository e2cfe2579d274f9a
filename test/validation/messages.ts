/** Valid messages, made by the writers that the simulator itself sends with. */

import type { Codec } from '../../src/ihe/transaction.ts';
import { ITI_38, ITI_39, ITI_41, ITI_55 } from '../../src/ihe/transactions.ts';
import { codeList, findDocuments, PARAMETER } from '../../src/ihe/xca/query-request.ts';
import { responseTo } from '../../src/ihe/xcpd/response.ts';
import { CONFIDENTIALITY, DOCUMENT_CLASS, FORMAT, PRACTICE_NOT_USED } from '../../src/ihe/xds/codes.ts';
import { createAuthority, issue } from '../../src/pki/authority.ts';
import { signXml } from '../../src/pki/xml-signature.ts';
import { type AssertionDraft, issueAssertion } from '../../src/saml/issue.ts';
import { type AssertionKind, ATTRIBUTE, NAME_ID_UNSPECIFIED, PERMISSION_PREFIX } from '../../src/saml/vocabulary.ts';
import { FAULT_ACTION, writeFault } from '../../src/soap/fault.ts';
import { writeSoap } from '../../src/soap/write.ts';
import { dispensation, summary } from './cda/documents.ts';
import { type Edit, remove } from './cda/edit.ts';

const ca = await createAuthority();
const seal = await issue(ca, 'NL', 'seal', { key: ca.key });
const PATIENT = 'T000000001|ABC123^^^&2.999.1&ISO';
const LONG_AGO = new Date('2001-02-03T04:05:06Z');

const ATTRIBUTES = {
  IdA: {
    [ATTRIBUTE.subjectId]: 'Tessa Testfall',
    [ATTRIBUTE.role]: '221',
    [ATTRIBUTE.purposeOfUse]: 'TREATMENT',
    [ATTRIBUTE.facilityType]: 'hospital',
    [ATTRIBUTE.locality]: 'Test ward',
    [ATTRIBUTE.permission]: `${PERMISSION_PREFIX}PRD-006`,
  },
  TRC: { [ATTRIBUTE.subjectId]: PATIENT, [ATTRIBUTE.purposeOfUse]: 'EMERGENCY' },
  NoK: {},
};

/** Long expired, and signed by nobody whom anyone trusts: neither is a finding. */
export function assertion(kind: AssertionKind, changes: Partial<AssertionDraft> = {}, hours = 2) {
  const draft = {
    kind,
    country: 'NL',
    nameId: 'tessa',
    nameIdFormat: NAME_ID_UNSPECIFIED,
    authenticationClass: kind === 'IdA' ? 'SmartcardPKI' : 'PreviousSession',
    ...changes,
    attributes: { ...ATTRIBUTES[kind], ...changes.attributes },
  };
  const notOnOrAfter = new Date(LONG_AGO.getTime() + hours * 3_600_000);
  return issueAssertion(draft, { issuedAt: LONG_AGO, notBefore: LONG_AGO, notOnOrAfter }, seal);
}

export const ida = assertion('IdA');
export const trc = assertion('TRC', { idaId: ida.id });
export const nok = assertion('NoK', { idaId: ida.id });

/** The IdA, changed before it is signed. */
export function resigned(edit: Edit) {
  return signXml(edit(remove('Signature')(ida.xml)), seal, { afterFirstChild: true });
}

function envelope<M>(codec: Codec<M>, message: M, assertions?: string[], mtom = codec.mtom) {
  const addressing = {
    action: codec.action,
    messageId: 'urn:uuid:1',
    relatesTo: assertions ? undefined : 'urn:uuid:0',
  };
  return writeSoap({
    ...addressing,
    assertions,
    mtom,
    payload: (attach) => codec.write(message, attach),
  }).body.toString();
}

const discovery = {
  id: { root: '2.999.20', extension: '1' },
  creationTime: '20010203040506+0000',
  sender: '2.999.21',
  receiver: '2.999.22',
  queryId: { root: '2.999.23' },
  subjectIds: [{ root: '2.999.1', extension: 'T000000001' }],
};

export const discoveryRequest = envelope(ITI_55.request, discovery, [ida.xml]);

const answer = {
  ...responseTo(discovery, '2.999.22', LONG_AGO),
  echoedQuery: /<queryByParameter>.*<\/queryByParameter>/s.exec(discoveryRequest)?.[0],
};

export const discoveryResponse = envelope(ITI_55.response, {
  ...answer,
  patients: [
    { id: { root: '2.999.1', extension: 'T000000001' }, given: 'Jörg', family: 'Prüfling', birthTime: '19610701' },
  ],
});

export const discoveryRefusal = envelope(ITI_55.response, {
  ...answer,
  queryResponse: 'NF',
  reason: 'AnswerNotAvailable',
  errors: [{ code: 'ERROR_PI_NO_MATCH', text: 'Nobody was found' }],
});

const entry = {
  entryUuid: 'urn:uuid:00000000-0000-4000-8000-000000000001',
  uniqueId: '2.999.4^0042',
  patientId: PATIENT,
  sourcePatientId: PATIENT,
  mimeType: 'text/xml',
  title: 'Test document',
  creationTime: '20010203040506',
  languageCode: 'de-DE',
  classCode: DOCUMENT_CLASS.dispensation,
  typeCode: DOCUMENT_CLASS.dispensation,
  formatCode: FORMAT.dispensation,
  confidentiality: CONFIDENTIALITY.normal,
  facility: { code: 'NL', scheme: '1.0.3166.1' },
  practice: PRACTICE_NOT_USED,
  events: [],
};

const location = { homeCommunityId: 'urn:oid:2.999.22', repositoryUniqueId: '2.999.24' };
const reference = { ...location, documentUniqueId: entry.uniqueId };
const success = { status: 'Success', errors: [] } as const;
const query = findDocuments(PATIENT, { [PARAMETER.classCode]: codeList([DOCUMENT_CLASS.patientSummary]) });

export const queryWith = (...assertions: string[]) => envelope(ITI_38.request, query, assertions);
export const queryRequest = queryWith(nok.xml, ida.xml, trc.xml);
export const queryResponse = envelope(ITI_38.response, {
  ...success,
  entries: [{ ...entry, ...location }],
  transformations: [],
});
export const retrieveRequest = (mtom = true) =>
  envelope(ITI_39.request, { documents: [reference] }, [ida.xml, trc.xml], mtom);

export const retrieveResponse = (document = summary, mtom = true) =>
  envelope(
    ITI_39.response,
    { ...success, documents: [{ ...reference, mimeType: 'text/xml', content: Buffer.from(document) }] },
    undefined,
    mtom,
  );

const set = {
  uniqueId: '2.999.25',
  patientId: PATIENT,
  sourceId: '2.999.21',
  submissionTime: '20010203040506',
  contentType: DOCUMENT_CLASS.dispensation,
  author: { person: 'Tessa Testfall' },
};

export const submission = (mtom = true) =>
  envelope(
    ITI_41.request,
    { set, documents: [{ entry, content: Buffer.from(dispensation) }] },
    [ida.xml, trc.xml],
    mtom,
  );

export const submissionRefusal = envelope(
  ITI_41.response,
  { status: 'Failure', errors: [{ code: '4106', text: 'Already dispensed', severity: 'Error' }] },
  undefined,
  false,
);

export const fault = writeSoap({
  action: FAULT_ACTION,
  messageId: 'urn:uuid:1',
  payload: () => writeFault({ code: 'Sender', subcode: 'Invalid Security Token', reason: 'The countries differ' }),
}).body.toString();

export const MESSAGES: [kind: string, xml: string][] = [
  ['ITI-55 Cross Gateway Patient Discovery request', discoveryRequest],
  ['ITI-55 Cross Gateway Patient Discovery response', discoveryResponse],
  ['ITI-55 Cross Gateway Patient Discovery response', discoveryRefusal],
  ['ITI-38 Cross Gateway Query request', queryRequest],
  ['ITI-38 Cross Gateway Query response', queryResponse],
  ['ITI-39 Cross Gateway Retrieve request, as MTOM', retrieveRequest()],
  ['ITI-39 Cross Gateway Retrieve response, as MTOM', retrieveResponse()],
  ['ITI-41 Provide and Register Document Set-b request, as MTOM', submission()],
  ['ITI-41 Provide and Register Document Set-b response', submissionRefusal],
  ['SOAP fault', fault],
  ['eHDSI identity assertion (IdA)', ida.xml],
  ['eHDSI treatment relationship confirmation (TRC)', trc.xml],
  ['eHDSI next of kin assertion (NoK)', nok.xml],
];
