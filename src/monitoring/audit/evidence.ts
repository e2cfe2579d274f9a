/** Non-repudiation evidence (ETSI TS 102 640-2), with the names and the order that OpenNCP has. */
import { createHash } from 'node:crypto';
import { unlessBroken } from '../../base/errors.ts';
import type { TransactionName } from '../../ihe/transaction.ts';
import type { Credential } from '../../pki/certificate.ts';
import { signXml } from '../../pki/xml-signature.ts';
import { entityOf, type HttpMessage, header } from '../../soap/http-message.ts';
import { SoapMessage } from '../../soap/read.ts';
import { type Content, el, serialise, type XmlNode } from '../../xml/build.ts';
import { NS } from '../../xml/namespaces.ts';
import type { JournalEntry, Side } from '../journal/entry.ts';

/** Of origin ("I sent this") and of receipt ("I received this"). The policies are OpenNCP's placeholders. */
export const EVIDENCE_KINDS = {
  NRO: { root: 'SubmissionAcceptanceRejection', version: '2', policy: 'urn:oid:1.2.3.4' },
  NRR: { root: 'AcceptanceRejectionByRecipient', version: '1', policy: 'urn:oid:1.2.3.5' },
} as const;

const SUBJECTS: Readonly<Partial<Record<TransactionName, string>>> = {
  'ITI-55': 'PD',
  'ITI-38': 'DQ',
  'ITI-39': 'DR',
  'ITI-41': 'XDR',
};

/** A gateway's own certificates. */
export type EvidenceIssuer = Readonly<Record<'seal' | 'tls', Credential>>;

/** The gateways that can sign here. */
type Issuers = Readonly<Partial<Record<'a' | 'b', EvidenceIssuer>>>;

const STEPS = [
  { side: 'b', kind: 'NRO', direction: 'request' },
  { side: 'a', kind: 'NRR', direction: 'request' },
  { side: 'a', kind: 'NRO', direction: 'response' },
  { side: 'b', kind: 'NRR', direction: 'response' },
] as const;
type EvidenceStep = (typeof STEPS)[number];

/** In the order of the events. The same journal entry and seals give the same bytes each time. */
export function evidenceOf(entry: JournalEntry, issuers: Issuers): string[] {
  return STEPS.flatMap((step) => {
    const [issuer, side, message] = [issuers[step.side], entry[step.side], entry[step.direction]];
    if (!issuer || !side || !message || !tookPlace(step, entry, message)) return [];
    const xml = serialise(evidence(step, { entry, issuers, issuer, side, message }));
    return signXml(`<?xml version="1.0" encoding="UTF-8"?>\n${xml}`, issuer.seal, { wholeDocument: true });
  });
}

/** Nobody vouches for a part of a message, nor country B for one that is not known to have crossed the wire. */
function tookPlace({ side: gateway, kind }: EvidenceStep, { a, b }: JournalEntry, message: HttpMessage): boolean {
  const { length } = message.body;
  const isWhole = length > 0 && length === Number(header(message, 'Content-Length') ?? length);
  if (gateway === 'a' || !isWhole) return isWhole;
  return b?.httpStatus !== undefined || (kind === 'NRO' && a !== undefined);
}

interface EvidenceFacts {
  readonly entry: JournalEntry;
  readonly issuers: Issuers;
  readonly issuer: EvidenceIssuer;
  readonly side: Side;
  readonly message: HttpMessage;
}

function evidence(step: EvidenceStep, { entry, issuers, issuer, side, message }: EvidenceFacts): XmlNode {
  const { root, version, policy } = EVIDENCE_KINDS[step.kind];
  const isRequest = step.direction === 'request';
  const [sender, recipient] = isRequest ? (['b', 'a'] as const) : (['a', 'b'] as const);
  const timeAt = ({ startedAt, durationMs }: Side): string =>
    new Date(Date.parse(startedAt) + (isRequest ? 0 : durationMs)).toISOString();
  const sent = timeAt(entry[sender] ?? side);
  const messageId =
    unlessBroken(() => new SoapMessage(entityOf(message)))?.envelope.value('Header/wsa:MessageID') ??
    `urn:uuid:${uuidOf(entry.id, step.direction)}`;
  const subject = entry.transaction ? (SUBJECTS[entry.transaction] ?? entry.transaction) : 'UNKNOWN';
  return el(
    root,
    { xmlns: 'http://uri.etsi.org/02640/v1#', 'xmlns:ds': NS.ds, version },
    // It is about the transport, so a request that is refused has been accepted too.
    el('EventCode', 'Acceptance'),
    el('EvidenceIdentifier', uuidOf(entry.id, step.direction, step.kind)),
    el('EvidenceIssuerPolicyID', el('PolicyID', policy)),
    el('EvidenceIssuerDetails', certificateDetails(issuer.seal.certificate.raw.toString('base64'))),
    el(
      'SenderAuthenticationDetails',
      el('AuthenticationTime', sent),
      el('AuthenticationMethod', 'http://uri.etsi.org/REM/AuthMethod#Strong'),
    ),
    el('EventTime', timeAt(side)),
    el('SubmissionTime', sent),
    el('SenderDetails', certificateDetails(tlsCertificate(sender, entry, issuers))),
    el('RecipientsDetails', el('EntityDetails', certificateDetails(tlsCertificate(recipient, entry, issuers)))),
    el(
      'SenderMessageDetails',
      { isNotification: false },
      el('MessageSubject', `NI_${subject}_${isRequest ? 'REQ' : 'RES'}`),
      el('UAMessageIdentifier', messageId),
      el('MessageIdentifierByREMMD', messageId),
      el('ds:DigestMethod', { Algorithm: 'SHA256' }),
      el('ds:DigestValue', createHash('sha256').update(message.body).digest('base64')),
    ),
  );
}

function certificateDetails(base64: string | undefined): Content {
  return base64 && el('CertificateDetails', el('X509Certificate', base64));
}

/** As the other gateway saw it. Older journals have only its fingerprint, and a lone half has nothing. */
function tlsCertificate(gateway: 'a' | 'b', entry: JournalEntry, issuers: Issuers): string | undefined {
  const seen = entry[gateway === 'a' ? 'b' : 'a']?.tlsPeer;
  const own = entry[gateway] && issuers[gateway]?.tls.certificate;
  return (
    seen?.certificate ??
    (own && (!seen || seen.fingerprint === own.fingerprint256) ? own.raw.toString('base64') : undefined)
  );
}

/** Version 8, from a hash (RFC 9562, B.2). */
function uuidOf(...names: string[]): string {
  const hex = createHash('sha256').update(names.join(' ')).digest('hex');
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-a$4-$5');
}
