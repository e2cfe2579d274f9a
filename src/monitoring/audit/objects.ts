import type { Exchange } from '../../exchange/exchange.ts';
import { type AuditCode, OBJECT_KINDS, type ObjectKind } from '../../ihe/atna/events.ts';
import { toCx } from '../../ihe/patient-id.ts';
import { readRetrieveRequest } from '../../ihe/xca/retrieve.ts';
import { SET_SCHEME } from '../../ihe/xdr/submission.ts';
import { type Content, el, standalone } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { auditCode, transactionCode } from './codes.ts';

const PATIENT_NUMBER: AuditCode = ['2', 'RFC-3881', 'Patient Number'];
const REPORT_NUMBER: AuditCode = ['9', 'RFC-3881', 'Report Number'];
const SUBMISSION_SET: AuditCode = [
  'urn:uuid:a54d6aa5-d40d-43f9-88c5-b4633d873bdd',
  'IHE XDS Metadata',
  'submission set classificationNode',
];

const base64 = (text: string): string => Buffer.from(text).toString('base64');

function object(id: string, kind: ObjectKind, idType: AuditCode, ...content: Content[]): Content {
  const [type, role] = OBJECT_KINDS[kind];
  return el(
    'ParticipantObjectIdentification',
    { ParticipantObjectID: id, ParticipantObjectTypeCode: type, ParticipantObjectTypeCodeRole: role },
    auditCode('ParticipantObjectIDTypeCode', idType),
    content,
  );
}

function detail(type: string, value: string | undefined): Content {
  return value && el('ParticipantObjectDetail', { type, value: base64(value) });
}

/** `payload` is the body of the request, which a refusal may have found incomplete. */
export function participantObjects(exchange: Exchange, payload: XmlElement | undefined): Content {
  const { side, patientId, patientIdRoot, documentIds, transaction, errorCode } = exchange;
  // ITI-55: the initiating gateway's message names no patient.
  const namesPatient = side === 'A' || transaction !== 'ITI-55';
  const asked = transaction === 'ITI-39' && payload ? readRetrieveRequest(payload).documents : [];
  const references = new Map(asked.map((reference) => [reference.documentUniqueId, reference]));
  return [
    namesPatient && patientId && object(toCx({ root: patientIdRoot, extension: patientId }), 'patient', PATIENT_NUMBER),
    payload && transaction === 'ITI-55' && discoveryQuery(payload, exchange),
    payload && transaction === 'ITI-38' && storedQuery(payload, exchange),
    payload && transaction === 'ITI-41' && submissionSetObject(payload),
    documentIds.map((id) =>
      object(
        id,
        'report',
        REPORT_NUMBER,
        detail('Repository Unique Id', references.get(id)?.repositoryUniqueId),
        detail('ihe:homeCommunityID', references.get(id)?.homeCommunityId),
      ),
    ),
    errorCode && object(errorCode, 'report', ['error', 'eHDSI', 'Error code']),
  ];
}

function discoveryQuery(payload: XmlElement, { correlationId }: Exchange): Content {
  const id = [payload.value('id/@extension'), payload.value('id/@root')].filter(Boolean).join('@');
  return object(
    id || correlationId,
    'query',
    transactionCode('ITI-55'),
    el('ParticipantObjectQuery', base64(standalone(payload.find('controlActProcess/queryByParameter') ?? payload))),
    detail('ihe:homeCommunityID', payload.value('sender/device/asAgent/representedOrganization/id/@root')),
  );
}

function storedQuery(payload: XmlElement, { correlationId }: Exchange): Content {
  return object(
    payload.value('rim:AdhocQuery/@id') ?? correlationId,
    'query',
    transactionCode('ITI-38'),
    el('ParticipantObjectQuery', base64(standalone(payload))),
    detail('QueryEncoding', 'UTF-8'),
    detail('urn:ihe:iti:xca:2010:homeCommunityId', payload.value('rim:AdhocQuery/@home')),
  );
}

export function submissionSetId(payload: XmlElement): string | undefined {
  return payload
    .descendants('rim:ExternalIdentifier')
    .find((identifier) => identifier.value('@identificationScheme') === SET_SCHEME.uniqueId)
    ?.value('@value');
}

function submissionSetObject(payload: XmlElement): Content {
  const id = submissionSetId(payload);
  return id && object(id, 'job', SUBMISSION_SET);
}
