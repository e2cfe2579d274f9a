import { hl7Timestamp } from '../../base/hl7-time.ts';
import { type Content, el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { NS, xmlns } from '../../xml/namespaces.ts';
import type { InstanceId } from '../patient-id.ts';

export const HL7_INTERACTIONS = '2.16.840.1.113883.1.6';

/** An OID, a UUID or a reserved name: what the schema allows as a root. */
export const UID = /^([0-2](\.(0|[1-9]\d*))*|[\dA-Za-z]{8}(-[\dA-Za-z]{4}){3}-[\dA-Za-z]{12}|[A-Za-z][A-Za-z\d-]*)$/;

/** The transmission wrapper that request and response share. Gateways are named by their bare home community OID. */
export interface Transmission {
  readonly id: InstanceId;
  /** HL7 TS */
  readonly creationTime?: string;
  readonly sender?: string;
  readonly receiver?: string;
}

export function transmissionTime(now: Date): string {
  return `${hl7Timestamp(now)}+0000`;
}

export function writeTransmission(name: string, acceptAck: string, from: Transmission, ...content: Content[]): XmlNode {
  return el(
    name,
    { xmlns: NS.hl7, ...xmlns('xsi'), ITSVersion: 'XML_1.0' },
    writeId('id', from.id),
    el('creationTime', { value: from.creationTime }),
    el('versionCode', { code: 'V3PR1' }),
    el('interactionId', { root: HL7_INTERACTIONS, extension: name }),
    el('processingCode', { code: 'P' }),
    el('processingModeCode', { code: 'T' }),
    el('acceptAckCode', { code: acceptAck }),
    el('receiver', { typeCode: 'RCV' }, device(from.receiver)),
    el('sender', { typeCode: 'SND' }, device(from.sender)),
    content,
  );
}

function device(root: string | undefined): XmlNode {
  const id = writeId('id', { root });
  const organisation = el('representedOrganization', { classCode: 'ORG', determinerCode: 'INSTANCE' }, id);
  const agent = el('asAgent', { classCode: 'AGNT' }, organisation);
  return el('device', { classCode: 'DEV', determinerCode: 'INSTANCE' }, id, agent);
}

export function readTransmission(message: XmlElement): Transmission {
  // In plain IHE the device has an id of its own, and only the organisation names the community.
  const community = (side: string): string | undefined =>
    message.value(`${side}/device/asAgent/representedOrganization/id/@root`) ??
    message.value(`${side}/device/id/@root`);
  return {
    id: readId(message.find('id')),
    creationTime: message.value('creationTime/@value'),
    sender: community('sender'),
    receiver: community('receiver'),
  };
}

export function writeId(name: string, { root, extension }: InstanceId): XmlNode {
  if (!root && !extension) return el(name, { nullFlavor: 'NI' });
  return el(name, { root: root || undefined, extension: extension || undefined });
}

export function readId(element: XmlElement | undefined): InstanceId {
  return { root: element?.value('@root'), extension: element?.value('@extension') };
}
