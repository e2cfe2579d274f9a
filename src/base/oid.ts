import { randomUUID } from 'node:crypto';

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
