const ISO = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?)?)?$/;
const HL7 = /^(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:\.\d+)?([+-]\d{4})?$/;

/** `yyyyMMddHHmmss` in UTC, as XDS metadata wants it. */
export function hl7Timestamp(instant: Date): string {
  return instant.toISOString().replace(/\D/g, '').slice(0, 14);
}

/** ISO 8601 to HL7 TS, keeping the precision: `2007` stays `2007`. Undefined if the text is no date. */
export function isoToHl7(iso: string): string | undefined {
  const match = ISO.exec(iso.trim());
  if (!match) return undefined;
  return match.slice(1, 7).join('') + (match[7]?.replace('Z', '+0000').replace(':', '') ?? '');
}

/** HL7 TS to ISO 8601, keeping the precision. Undefined if the text is no date. */
export function hl7ToIso(ts: string): string | undefined {
  const match = HL7.exec(ts.trim());
  if (!match) return undefined;
  const [, year, month, day, hour, minute = '00', second = '00', zone] = match;
  const date = [year, month, day].filter(Boolean).join('-');
  if (!hour) return date;
  return `${date}T${hour}:${minute}:${second}${zone ? `${zone.slice(0, 3)}:${zone.slice(3)}` : ''}`;
}
