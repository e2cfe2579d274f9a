import { createRequire } from 'node:module';
import type Forge from 'node-forge';

/** A start with PEM files does not need it, and reading them is synchronous. */
export function loadForge(): typeof Forge {
  return createRequire(import.meta.url)('node-forge');
}

export function derOf(value: Forge.asn1.Asn1): Buffer {
  return Buffer.from(loadForge().asn1.toDer(value).getBytes(), 'binary');
}

/** Bit strings stay undecoded, so that what is signed is written back as it was. */
export function asn1Of(der: Buffer): Forge.asn1.Asn1 {
  const options = { strict: false, decodeBitStrings: false, parseAllBytes: false };
  // Its types know only the older second parameter.
  return loadForge().asn1.fromDer(der.toString('binary'), options as unknown as boolean);
}
