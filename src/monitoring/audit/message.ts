import { isIP } from 'node:net';
import type { Exchange, Outcome } from '../../exchange/exchange.ts';
import { toCx } from '../../ihe/patient-id.ts';
import type { TransactionName } from '../../ihe/transaction.ts';
import { entityOf } from '../../soap/http-message.ts';
import { SoapMessage } from '../../soap/read.ts';
import { type Content, el, serialise, standalone, type XmlNode } from '../../xml/build.ts';

export interface AuditRecord {
  readonly side: 'A' | 'B';
  /** Such as `EHDSI-21 PatientService::List`. */
  readonly event: string;
  readonly xml: string;
}

/** A gateway as its audit messages name it. */
export interface AuditSource {
  readonly country: string;
  readonly homeCommunityId: string;
}

type Coded = readonly [code: string, system: string, text: string];

const QUERY: Coded = ['110112', 'DCM', 'Query'];
const EXPORT: Coded = ['110106', 'DCM', 'Export'];
const IMPORT: Coded = ['110107', 'DCM', 'Import'];
const SECURITY_ALERT: Coded = ['110113', 'DCM', 'Security Alert'];

/** The event and action at each side. */
const EVENTS: Readonly<Record<TransactionName, Record<'A' | 'B', readonly [Coded, string]>>> = {
  'ITI-55': { A: [QUERY, 'E'], B: [QUERY, 'E'] },
  'ITI-38': { A: [QUERY, 'E'], B: [QUERY, 'E'] },
  'ITI-39': { A: [EXPORT, 'R'], B: [IMPORT, 'C'] },
  'ITI-41': { A: [IMPORT, 'C'], B: [EXPORT, 'R'] },
};

/** 0 is success, 4 a partial one, 8 a temporary and 12 a permanent failure. */
const INDICATORS: Readonly<Record<Outcome, number>> = { success: 0, partial: 4, failed: 8, refused: 12, fault: 12 };
const TEMPORARY = /NOT_AVAILABLE|^(4103|Receiver)$/;

function coded(name: string, [code, codeSystemName, text]: Coded): XmlNode {
  return el(name, { 'csd-code': code, codeSystemName, displayName: text, originalText: text });
}

/** The DICOM audit message (IHE ATNA) that one gateway writes for an exchange. */
export function auditRecord(exchange: Exchange, source: AuditSource): AuditRecord {
  const { side, transaction, auditEvent } = exchange;
  const message = el(
    'AuditMessage',
    eventIdentification(exchange),
    participants(exchange, source),
    el(
      'AuditSourceIdentification',
      { AuditSourceID: source.homeCommunityId, AuditEnterpriseSiteID: source.country },
      el('AuditSourceTypeCode', { 'csd-code': '4' }),
    ),
    objects(exchange),
  );
  const event = auditEvent ? `${auditEvent.code} ${auditEvent.name}` : (transaction ?? SECURITY_ALERT[2]);
  return { side, event, xml: serialise(message) };
}

function eventIdentification({
  side,
  transaction,
  auditEvent,
  startedAt,
  outcome,
  errorCode = '',
  cause,
  request,
}: Exchange): XmlNode {
  const [event, action] = transaction ? EVENTS[transaction][side] : [SECURITY_ALERT, 'E'];
  const indicator = INDICATORS[outcome] === 12 && TEMPORARY.test(errorCode) ? 8 : INDICATORS[outcome];
  return el(
    'EventIdentification',
    { EventActionCode: action, EventDateTime: startedAt, EventOutcomeIndicator: indicator },
    coded('EventID', event),
    transaction && coded('EventTypeCode', [transaction, 'IHE Transactions', auditEvent?.name ?? transaction]),
    auditEvent && coded('EventTypeCode', [auditEvent.code, 'eHDSI Transactions', auditEvent.name]),
    !request && coded('EventTypeCode', ['110126', 'DCM', 'Node Authentication']),
    cause && el('EventOutcomeDescription', cause),
  );
}

function participants({ side, professional, tlsPeer, transaction }: Exchange, source: AuditSource): Content {
  const peerName = /(?:^|, )CN=([^,]*)/.exec(tlsPeer?.subject ?? '')?.[1] ?? 'unknown';
  const peer = { UserID: peerName, ...accessPoint(tlsPeer?.address) };
  const self = { UserID: `urn:oid:${source.homeCommunityId}`, AlternativeUserID: process.pid };
  const [consumer, provider] = side === 'A' ? [peer, self] : [self, peer];
  // DICOM's roles follow the data: in a retrieval it flows from the provider to the consumer.
  const flow: Coded[] = [
    ['110153', 'DCM', 'Source Role ID'],
    ['110152', 'DCM', 'Destination Role ID'],
  ];
  const [consumerRole, providerRole] = transaction === 'ITI-39' ? flow.reverse() : flow;
  const roles = (...all: (Coded | undefined)[]): Content => all.map((role) => role && coded('RoleIDCode', role));
  const { nameId, issuer, name, role, pointOfCare } = professional ?? {};
  return [
    nameId &&
      el(
        'ActiveParticipant',
        { UserID: nameId, UserName: `<${nameId}@${issuer}>`, AlternativeUserID: name, UserIsRequestor: true },
        role && roles([role, 'ISCO', role]),
      ),
    pointOfCare &&
      el(
        'ActiveParticipant',
        { UserID: pointOfCare, UserIsRequestor: false },
        roles(['PointOfCare', 'eHDSI', 'Point of care']),
      ),
    el(
      'ActiveParticipant',
      { ...consumer, UserIsRequestor: !nameId },
      roles(consumerRole, ['ServiceConsumer', 'eHDSI', 'Service consumer']),
    ),
    el(
      'ActiveParticipant',
      { ...provider, UserIsRequestor: false },
      roles(providerRole, ['ServiceProvider', 'eHDSI', 'Service provider']),
    ),
  ];
}

function accessPoint(address: string | undefined): Record<string, string> {
  return address ? { NetworkAccessPointID: address, NetworkAccessPointTypeCode: isIP(address) ? '2' : '1' } : {};
}

function objects(exchange: Exchange): Content {
  const { patientId, patientIdRoot, documentIds, transaction, correlationId, errorCode } = exchange;
  const object = (id: string, type: number, role: number, idType: Coded, ...content: Content[]): XmlNode =>
    el(
      'ParticipantObjectIdentification',
      { ParticipantObjectID: id, ParticipantObjectTypeCode: type, ParticipantObjectTypeCodeRole: role },
      coded('ParticipantObjectIDTypeCode', idType),
      content,
    );
  const query = queryOf(exchange);
  return [
    patientId && object(toCx({ root: patientIdRoot, extension: patientId }), 1, 1, ['2', 'RFC-3881', 'Patient Number']),
    query &&
      transaction &&
      object(correlationId, 2, 24, [transaction, 'IHE Transactions', 'Query'], el('ParticipantObjectQuery', query)),
    documentIds.map((id) => object(id, 2, 3, ['9', 'RFC-3881', 'Report Number'])),
    errorCode && object(errorCode, 2, 3, ['error', 'eHDSI', 'Error code']),
  ];
}

/** The query in base64. A request whose transaction is known has been read before, so it can be read again. */
function queryOf({ transaction, request }: Exchange): string | undefined {
  if (!request || (transaction !== 'ITI-55' && transaction !== 'ITI-38')) return undefined;
  const { payload } = new SoapMessage(entityOf(request));
  return Buffer.from(standalone(payload.find('controlActProcess/queryByParameter') ?? payload)).toString('base64');
}
