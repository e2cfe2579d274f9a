import { OID } from '../../../base/oid.ts';
import { SYSTEM, systemUri } from '../../model/code-systems.ts';
import type { Coding, Concept, Identifier, Period, Quantity, Range, Ratio, Time } from '../../model/values.ts';
import { UUID } from '../../model/values.ts';
import { ucumCode, ucumForWords } from '../../terminology/ucum.ts';
import { conceptText, periodText } from '../narrative/words.ts';
import { Decimal } from './json.ts';

/** A resource or element. Members that are undefined or empty are removed when the bundle is finished. */
export type Json = Record<string, unknown>;

export const HL7_CODES = 'http://terminology.hl7.org/CodeSystem';
export const ABSENT: Json = {
  extension: [{ url: 'http://hl7.org/fhir/StructureDefinition/data-absent-reason', valueCode: 'unknown' }],
};

function isUri(text: string | undefined): text is string {
  return /^[a-z][a-z\d+.-]*:\S+$/i.test(text ?? '');
}

export function fixedConcept(system: string, code: string | undefined): Json | undefined {
  return code ? { coding: [{ system: systemUri(system), code }] } : undefined;
}

function coding({ system, code, display, version }: Coding): Json {
  const uri = systemUri(system);
  // FHIR names a SNOMED CT version by a URI, where CDA has a date.
  const fits = system !== SYSTEM.snomed || isUri(version);
  return { system: isUri(uri) ? uri : undefined, version: fits ? version : undefined, code, display };
}

export function concept(source: Concept | undefined): Json | undefined {
  return source && (source.text || source.codings.length > 0)
    ? { coding: source.codings.map(coding), text: source.text }
    : undefined;
}

export function identifier({ root, system, extension }: Identifier): Json {
  const urn =
    root && (OID.test(root) ? `urn:oid:${root}` : UUID.test(root) ? `urn:uuid:${root.toLowerCase()}` : undefined);
  if (!extension) return urn ? { system: 'urn:ietf:rfc:3986', value: urn } : { value: root };
  return { system: isUri(system) ? system : urn, value: extension };
}

/** FHIR allows a time of day only with seconds and a zone. One without a zone is cut to its date. */
export function dateTime(time: Time | undefined): string | undefined {
  const [, date, clock, seconds = ':00', hours, minutes] =
    /^([\d-]+)(?:[T ](\d\d:\d\d)(:[\d.]+)?(Z|[+-]\d\d)?:?(\d\d)?)?$/.exec(time ?? '') ?? [];
  return hours ? `${date}T${clock}${seconds}${hours}${minutes ? `:${minutes}` : ''}` : date;
}

/** An end before the start is invalid in FHIR, and stays in the narrative alone. */
export function period({ low, high }: Period): Json | undefined {
  const [start, end] = [dateTime(low), dateTime(high)];
  const isBackwards = start && end && Date.parse(end) < Date.parse(start);
  return start || end ? { start, end: isBackwards ? undefined : end } : undefined;
}

/** A mandatory choice such as `performed[x]`: a time, a period, or the statement that it is unknown. */
export function when(name: string, source: Period): Json {
  if (source.low && (!source.high || source.high === source.low)) return { [`${name}DateTime`]: dateTime(source.low) };
  return source.high ? { [`${name}Period`]: period(source) } : { [`_${name}DateTime`]: ABSENT };
}

/** A time in words, for the notes of a resource whose times can only be dates. */
export function timeNote({ text }: Period): string | undefined {
  return text && `Time: ${periodText({ text })}`;
}

export function quantity(source: Quantity | undefined): Json | undefined {
  if (!source) return undefined;
  const { value, unit, sourceUnit } = source;
  const own = sourceUnit?.codings.find(({ system }) => system !== SYSTEM.ucum && isUri(systemUri(system)));
  const claimed = unit ?? sourceUnit?.codings.find(({ system }) => system === SYSTEM.ucum)?.code;
  const ucum = claimed ? ucumCode(claimed) : sourceUnit && !own && ucumForWords(conceptText(sourceUnit));
  const code = ucum
    ? { system: systemUri(SYSTEM.ucum), code: ucum }
    : own && { system: systemUri(own.system), code: own.code };
  return { value: new Decimal(value), unit: sourceUnit ? conceptText(sourceUnit) : unit, ...code };
}

export function range({ low, high }: Range): Json {
  return { low: quantity(low), high: quantity(high) };
}

export function ratio(source: Ratio | undefined): Json | undefined {
  return (
    source && { numerator: quantity(source.numerator), denominator: quantity(source.denominator ?? { value: '1' }) }
  );
}

/** BCP 47 wants the shortest code for a language (RFC 5646 §2.2.1): `en`, never `eng`. */
export function languageTag(written: string | undefined): string | undefined {
  try {
    return written && Intl.getCanonicalLocales(written.trim().replace('_', '-'))[0];
  } catch {
    return undefined;
  }
}

export function notes(...texts: (string | false | undefined)[]): Json[] {
  return texts.filter(Boolean).map((text) => ({ text }));
}
