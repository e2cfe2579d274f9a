import { createHash, randomUUID } from 'node:crypto';

export const OID = /^[0-2](\.(0|[1-9]\d*))+$/;

/** A fresh OID that needs no registration: a UUID under the arc 2.25 (ITU-T X.667). */
export function randomOid(): string {
  return `2.25.${BigInt(`0x${randomUUID().replaceAll('-', '')}`)}`;
}

export function bareOid(oid: string): string {
  return oid.trim().replace(/^urn:oid:/i, '');
}

export function oidUrn(oid: string): string {
  return `urn:oid:${bareOid(oid)}`;
}

export function uuidUrn(): string {
  return `urn:uuid:${randomUUID()}`;
}

const URL_NAMESPACE = Buffer.from('6ba7b8119dad11d180b400c04fd430c8', 'hex');

/** The version 5 UUID of a URI (RFC 9562, 5.5): the same each time. */
export function uuidOfUri(uri: string): string {
  const uuid = createHash('sha1').update(URL_NAMESPACE).update(uri).digest().subarray(0, 16);
  uuid.writeUInt8((uuid.readUInt8(6) & 0x0f) | 0x50, 6);
  uuid.writeUInt8((uuid.readUInt8(8) & 0x3f) | 0x80, 8);
  return uuid.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
