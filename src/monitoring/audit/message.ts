import { oidUrn } from '../../base/oid.ts';
import type { Exchange, Outcome } from '../../exchange/exchange.ts';
import { AUDIT_EVENTS, type AuditCode } from '../../ihe/atna/events.ts';
import { entityOf, type HttpMessage } from '../../soap/http-message.ts';
import { SoapMessage } from '../../soap/read.ts';
import { el, serialise, type XmlNode } from '../../xml/build.ts';
import { auditCode, transactionCode } from './codes.ts';
import { participantObjects } from './objects.ts';
import { activeParticipants } from './participants.ts';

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

const SECURITY_ALERT: AuditCode = ['110113', 'DCM', 'Security Alert'];

/** 0 is success, 4 a partial one, 8 a temporary and 12 a permanent failure. */
const INDICATORS: Readonly<Record<Outcome, number>> = { success: 0, partial: 4, failed: 8, refused: 12, fault: 12 };
const TEMPORARY = /NOT_AVAILABLE|^(4103|Receiver)$/;

/** The DICOM audit messages (IHE ATNA) that one gateway writes for an exchange. */
export function auditRecords(exchange: Exchange, source: AuditSource): AuditRecord[] {
  const request = exchange.transaction && readAgain(exchange.request);
  return byOutcome(exchange).map((part) => auditRecord(part, request, source));
}

/** The journal keeps whatever came, readable or not; the audit message then says what the record alone knows. */
function readAgain(message: HttpMessage | undefined): SoapMessage | undefined {
  try {
    return message && new SoapMessage(entityOf(message));
  } catch {
    return undefined;
  }
}

/** A retrieval that brings only some documents has one message for those, and one for the rest, as in ITI-43. */
function byOutcome(exchange: Exchange): Exchange[] {
  if (exchange.transaction !== 'ITI-39' || exchange.outcome !== 'partial') return [exchange];
  const ids = readAgain(exchange.response)?.payload.findAll('DocumentResponse/DocumentUniqueId') ?? [];
  const returned = new Set(ids.map(({ text }) => text));
  const missing = exchange.documentIds.filter((id) => !returned.has(id));
  if (returned.size === 0 || missing.length === 0) return [exchange];
  return [
    { ...exchange, documentIds: [...returned], outcome: 'success', errorCode: undefined, cause: undefined },
    { ...exchange, documentIds: missing, outcome: 'refused' },
  ];
}

function auditRecord(exchange: Exchange, request: SoapMessage | undefined, source: AuditSource): AuditRecord {
  const { side, transaction, auditEvent } = exchange;
  const message = el(
    'AuditMessage',
    eventIdentification(exchange),
    activeParticipants(exchange, request, oidUrn(source.homeCommunityId)),
    el(
      'AuditSourceIdentification',
      { AuditSourceID: source.homeCommunityId, AuditEnterpriseSiteID: source.country },
      el('AuditSourceTypeCode', { 'csd-code': '4' }),
    ),
    participantObjects(exchange, request?.payload),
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
  const [event, action] = transaction ? AUDIT_EVENTS[transaction][side] : [SECURITY_ALERT, 'E'];
  const indicator = INDICATORS[outcome] === 12 && TEMPORARY.test(errorCode) ? 8 : INDICATORS[outcome];
  return el(
    'EventIdentification',
    { EventActionCode: action, EventDateTime: startedAt, EventOutcomeIndicator: indicator },
    auditCode('EventID', event),
    transaction && auditCode('EventTypeCode', transactionCode(transaction)),
    auditEvent && auditCode('EventTypeCode', [auditEvent.code, 'eHDSI Transactions', auditEvent.name]),
    !request && auditCode('EventTypeCode', ['110126', 'DCM', 'Node Authentication']),
    cause && el('EventOutcomeDescription', cause),
  );
}
