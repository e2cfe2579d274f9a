import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { Exchange } from '../../exchange/exchange.ts';
import { type AuditCode, DESTINATION_ROLE, SOURCE_ROLE } from '../../ihe/atna/events.ts';
import { nameValues } from '../../pki/certificate.ts';
import { header } from '../../soap/http-message.ts';
import type { SoapMessage } from '../../soap/read.ts';
import { type Attributes, type Content, el } from '../../xml/build.ts';
import { NS } from '../../xml/namespaces.ts';
import { auditCode } from './codes.ts';

/** IHE names the asking gateway by its `wsa:ReplyTo` and the answering one by its endpoint; eHDSI adds the names. */
export function activeParticipants(exchange: Exchange, request: SoapMessage | undefined, ownName: string): Content {
  const { side, professional, tlsPeer, transaction } = exchange;
  const endpoint = endpointOf(exchange);
  const self = { AlternativeUserID: process.pid, UserName: ownName };
  const peer = { UserName: nameValues(tlsPeer?.subject, 'CN')[0] };
  const replyTo = request?.envelope.value('Header/wsa:ReplyTo/Address') ?? `${NS.wsa}/anonymous`;
  const consumer = {
    // Without a request there is only the connection to go by.
    UserID: exchange.request ? replyTo : (peer.UserName ?? tlsPeer?.address ?? 'unknown'),
    ...(side === 'A' ? peer : self),
    // A message has one requestor: the professional, if known.
    UserIsRequestor: !professional?.nameId,
    ...accessPoint(side === 'A' ? tlsPeer?.address : hostname()),
  };
  const provider = {
    UserID: endpoint?.href ?? (side === 'A' ? ownName : 'unknown'),
    ...(side === 'A' ? self : peer),
    UserIsRequestor: false,
    ...accessPoint(endpoint?.hostname.replace(/^\[|\]$/g, '') ?? (side === 'A' ? hostname() : tlsPeer?.address)),
  };
  // DICOM's roles follow the data: in a retrieval it flows from the provider to the consumer.
  const [consumerRole, providerRole] =
    transaction === 'ITI-39' ? [DESTINATION_ROLE, SOURCE_ROLE] : [SOURCE_ROLE, DESTINATION_ROLE];
  const { nameId, issuer, name, role, pointOfCare } = professional ?? {};
  const human = { UserID: nameId, UserName: `<${nameId}@${issuer}>`, AlternativeUserID: name, UserIsRequestor: true };
  return [
    nameId && participant(human, role ? [[role, 'ISCO', role]] : []),
    pointOfCare &&
      participant({ UserID: pointOfCare, UserIsRequestor: false }, [['PointOfCare', 'eHDSI', 'Point of care']]),
    participant(consumer, [consumerRole, ['ServiceConsumer', 'eHDSI', 'Service consumer']]),
    participant(provider, [providerRole, ['ServiceProvider', 'eHDSI', 'Service provider']]),
  ];
}

function participant(attributes: Attributes, roles: readonly AuditCode[]): Content {
  return el(
    'ActiveParticipant',
    attributes,
    roles.map((role) => auditCode('RoleIDCode', role)),
  );
}

/** Country A knows its endpoint as the request addressed it (RFC 9112, 3.3). */
function endpointOf({ url, request }: Exchange): URL | undefined {
  const host = request && header(request, 'Host');
  const target = url ?? request?.startLine.split(' ')[1] ?? '';
  const base = url ?? `https://${host ?? hostname()}`;
  return (url ?? request) && URL.canParse(target, base) ? new URL(target, base) : undefined;
}

function accessPoint(address: string | undefined): Attributes {
  return address ? { NetworkAccessPointID: address, NetworkAccessPointTypeCode: isIP(address) ? '2' : '1' } : {};
}
