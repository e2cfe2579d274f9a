/** The certificate extensions that Node does not show, read from the DER that OpenSSL has already accepted. */
import type { X509Certificate } from 'node:crypto';

interface DerValue {
  readonly tag: number;
  readonly content: Buffer;
}

function derValues(bytes: Buffer = Buffer.alloc(0)): DerValue[] {
  const values: DerValue[] = [];
  for (let at = 0; at + 1 < bytes.length; ) {
    const first = bytes.readUInt8(at + 1);
    const start = at + 2 + (first < 0x80 ? 0 : first - 0x80);
    const length = first < 0x80 ? first : numberOf(bytes.subarray(at + 2, start));
    values.push({ tag: bytes.readUInt8(at), content: bytes.subarray(start, start + length) });
    at = start + length;
  }
  return values;
}

const numberOf = (bytes: Buffer): number => bytes.reduce((sum, byte) => sum * 256 + byte, 0);
const inside = (value: DerValue | undefined): DerValue[] => derValues(value?.content);

const [INTEGER, EXTENSIONS] = [0x02, 0xa3];
/** 2.5.29.15, .19 and .30 in DER. */
const EXTENSION_ID = { keyUsage: '551d0f', basicConstraints: '551d13', nameConstraints: '551d1e' } as const;

/** RFC 5280, 4.1. */
function extensionValue({ raw }: X509Certificate, name: keyof typeof EXTENSION_ID): DerValue | undefined {
  const fields = inside(inside(derValues(raw)[0])[0]);
  const all = inside(inside(fields.find(({ tag }) => tag === EXTENSIONS))[0]).map(inside);
  return inside(all.find(([id]) => id?.content.toString('hex') === EXTENSION_ID[name])?.at(-1))[0];
}

/** How many CAs may stand below this one (RFC 5280, 4.2.1.9). */
export function pathLengthOf(ca: X509Certificate): number {
  const limit = inside(extensionValue(ca, 'basicConstraints')).find(({ tag }) => tag === INTEGER);
  return limit ? numberOf(limit.content) : Number.POSITIVE_INFINITY;
}

export function hasNameConstraints(ca: X509Certificate): boolean {
  return extensionValue(ca, 'nameConstraints') !== undefined;
}

/** The first two bits of the key usage, if the certificate states one (RFC 5280, 4.2.1.3). */
export function signingUsagesOf(
  certificate: X509Certificate,
): { digitalSignature: boolean; nonRepudiation: boolean } | undefined {
  const usage = extensionValue(certificate, 'keyUsage');
  const bits = usage?.content[1] ?? 0;
  return usage && { digitalSignature: (bits & 0x80) > 0, nonRepudiation: (bits & 0x40) > 0 };
}
