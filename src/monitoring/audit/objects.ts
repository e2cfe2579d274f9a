import type { Exchange } from '../../exchange/exchange.ts';
import { toCx } from '../../ihe/patient-id.ts';
import { readRetrieveRequest } from '../../ihe/xca/retrieve.ts';
import { type Content, el, standalone } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { type AuditCode, auditCode, transactionCode } from './codes.ts';

const PATIENT_NUMBER: AuditCode = ['2', 'RFC-3881', 'Patient Number'];
const REPORT_NUMBER: AuditCode = ['9', 'RFC-3881', 'Report Number'];
const SUBMISSION_SET: AuditCode = [
  'urn:uuid:a54d6aa5-d40d-43f9-88c5-b4633d873bdd',
  'IHE XDS Metadata',
  'submission set classificationNode',
];
const SET_UNIQUE_ID = 'urn:uuid:96fdda7c-d067-4183-912e-bf5ee74998a8';

/** Type code and role, from DICOM PS3.15, A.5.1.1. */
const KINDS = { patient: [1, 1], report: [2, 3], job: [2, 20], query: [2, 24] } as const;

const base64 = (text: string): string => Buffer.from(text).toString('base64');

function object(id: string, kind: keyof typeof KINDS, idType: AuditCode, ...content: Content[]): Content {
  const [type, role] = KINDS[kind];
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

function submissionSetObject(payload: XmlElement): Content {
  const id = payload
    .descendants('rim:ExternalIdentifier')
    .find((identifier) => identifier.value('@identificationScheme') === SET_UNIQUE_ID)
    ?.value('@value');
  return id && object(id, 'job', SUBMISSION_SET);
}
