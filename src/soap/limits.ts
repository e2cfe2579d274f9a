import { SECOND } from '../base/clock.ts';

const MIB = 1024 * 1024;

/** What a SOAP message may cost. Each lies far above real traffic. */
export const LIMITS = {
  requestBytes: 16 * MIB,
  responseBytes: 128 * MIB,
  xml: { depth: 100, nodes: 200_000 },
  mimeParts: 101,
  documentsPerRequest: 100,
  /** The ids of an ITI-55 or the slot values of an ITI-38. The ebRIM schema allows a value 256 characters. */
  queryValues: { count: 100, length: 4096 },
  /** For receiving one request whole. */
  requestMs: 30 * SECOND,
} as const;
