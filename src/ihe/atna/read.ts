/** Finds things in a DICOM `AuditMessage` (PS3.15, A.5.1), whoever wrote it. */
import type { XmlElement } from '../../xml/element.ts';
import { TRANSACTION_NAMES, type TransactionName } from '../transaction.ts';
import { OBJECT_KINDS, type ObjectKind } from './events.ts';

export function isAuditMessage(root: XmlElement): boolean {
  return root.name === 'AuditMessage';
}

/** RFC 3881, which DICOM's schema has replaced, calls the attribute `code`. */
export function codesIn(element: XmlElement, path: string): string[] {
  return element.findAll(path).flatMap((coded) => coded.value('@csd-code') ?? coded.value('@code') ?? []);
}

export function auditedTransaction(message: XmlElement): TransactionName | undefined {
  const types = codesIn(message, 'EventIdentification/EventTypeCode');
  return TRANSACTION_NAMES.find((name) => types.includes(name));
}

export function auditObjects(message: XmlElement, kind: ObjectKind): XmlElement[] {
  const [type, role] = OBJECT_KINDS[kind].map(String);
  return message
    .findAll('ParticipantObjectIdentification')
    .filter((one) => one.value('@ParticipantObjectTypeCode') === type)
    .filter((one) => one.value('@ParticipantObjectTypeCodeRole') === role);
}

/** DICOM's roles of applications and media, and eHDSI's of the gateways and the point of care. */
const ROLE_OF_NO_PERSON = /^(11015[0-5]|ServiceConsumer|ServiceProvider|PointOfCare)$/;
/** `alias<user@issuer>` (ITI TF-2, 3.40.4.2). */
const XUA_NAME = /^([^<]*)<.+@.+>$/s;

/**
 * For each person, the names that the message gives as their id. OpenNCP puts the professional in the role of the
 * source, so a name in XUA's form makes a person whatever the role.
 */
export function auditedPersons(message: XmlElement): string[][] {
  return message.findAll('ActiveParticipant').flatMap((participant) => {
    const [id, name] = [participant.value('@UserID'), participant.value('@UserName')];
    const [xua, alias] = XUA_NAME.exec(name ?? '') ?? XUA_NAME.exec(id ?? '') ?? [];
    const hasOtherRole = codesIn(participant, 'RoleIDCode').some((role) => ROLE_OF_NO_PERSON.test(role));
    const names = [id !== alias && id, xua].filter((one) => typeof one === 'string');
    return names.length > 0 && (xua || !hasOtherRole) ? [[...new Set(names)]] : [];
  });
}
