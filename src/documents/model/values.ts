/** ISO 8601 at the precision the source gave: `2007`, `2007-03`, `2007-03-01` or `2007-03-01T12:30:00+01:00`. */
export type Time = string;

export interface Period {
  low?: Time;
  high?: Time;
  /** A time given only in words, such as "since childhood". */
  text?: string;
}

export interface Coding {
  /** The code system's OID. A system without a known OID keeps the source's URI. Empty if the source names none. */
  system: string;
  code: string;
  display?: string;
  version?: string;
}

/** What the source said, in its own codes (the main one first) and words. Transcoding happens on writing. */
export interface Concept {
  codings: Coding[];
  text?: string;
}

export interface Quantity {
  /** A decimal, kept as text so that `1.50` stays `1.50`. */
  value: string;
  /** A UCUM code, if the source has one. */
  unit?: string;
  /** The unit in the source's own code or words, if that is not UCUM. */
  sourceUnit?: Concept;
}

export interface Range {
  low?: Quantity;
  high?: Quantity;
}

export interface Ratio {
  numerator: Quantity;
  denominator?: Quantity;
}

export interface Identifier {
  /** An OID or UUID. Absent if the source's `system` has no known OID. */
  root?: string;
  system?: string;
  extension?: string;
}

export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
