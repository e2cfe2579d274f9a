import { isoToHl7 } from '../../../base/hl7-time.ts';
import { OID } from '../../../base/oid.ts';
import type { FhirNode } from '../../../fhir/node.ts';
import { parseXml, XmlError } from '../../../xml/parse.ts';
import { SYSTEM, systemOid } from '../../model/code-systems.ts';
import { KVNR_ROOT } from '../../model/kvnr.ts';
import type { NarrativeBlock } from '../../model/summary.ts';
import type { Coding, Concept, Identifier, Period, Quantity, Range, Ratio, Time } from '../../model/values.ts';
import { UUID } from '../../model/values.ts';
import { quantityText, rangeText } from '../../write/narrative/words.ts';
import { isDecimal, isOnCalendar, joined, lookUp, present } from '../common.ts';
import { narrativeBlocks } from '../narrative.ts';
import { BMP_DOSE_UNITS } from './dose-units.ts';

type Node = FhirNode | undefined;

/** These say why a code is missing; they name nothing. */
const NO_CODE = /\/(data-absent-reason|v3-NullFlavor)$/;

/** A CodeableConcept or a Coding. */
export function concept(node: Node): Concept | undefined {
  if (!node) return undefined;
  const sources = (node.get('code') || node.get('display') ? [node] : node.all('coding')).filter(
    (source) => !NO_CODE.test(source.value('system') ?? ''),
  );
  const codings = present(sources.map(coding));
  const german = sources.map((source) => germanLabel(source.get('display'))).find(Boolean);
  const uncoded = sources.filter((source) => !coding(source)).map((each) => each.value('display'));
  const text = node.value('text') ?? node.primitive ?? german ?? joined(uncoded, ', ');
  return codings.length > 0 || text ? { codings, text } : undefined;
}

function coding(node: FhirNode): Coding | undefined {
  const [uri = '', code] = [node.value('system'), node.value('code')];
  if (!code) return undefined;
  const system = systemOid(uri) ?? uri;
  // Spaces in a SNOMED CT expression mean nothing, and CDA allows none in a code.
  const compact = system === SYSTEM.snomed ? code.replace(/\|[^|]*\||\s/g, '') : code;
  return { system, code: compact, display: node.value('display'), version: node.value('version') };
}

function germanLabel(display: Node): string | undefined {
  return display?.extension('KBV_EX_Base_Terminology_German')?.extensionValue('content');
}

/** The value of a `code`, or the first code of a CodeableConcept. */
export function codeOf(node: Node): string | undefined {
  return node?.primitive ?? node?.value('coding.code') ?? node?.value('code');
}

/** All that a status says, in lower case: its codes, or else its words. A reason for no code counts as unknown. */
export function statesOf(node: Node): string[] {
  if (!node) return [];
  const { codings, text = node.get('coding') ? 'unknown' : undefined } = concept(node) ?? { codings: [] };
  return (codings.length > 0 ? codings.map(({ code }) => code) : present([text])).map((state) => state.toLowerCase());
}

export function time(node: Node): Time | undefined {
  const text = node?.primitive;
  return text && isoToHl7(text) && isOnCalendar(text) ? text : undefined;
}

/** Any type of a choice such as `onset[x]`. A single time becomes the period's start. */
export function period(node: Node): Period | undefined {
  if (!node) return undefined;
  if (node.primitive) return time(node) ? { low: node.primitive } : { text: node.primitive };
  const age = quantityText(quantity(node)) || rangeText(range(node));
  if (age) return { text: `at age ${age}` };
  const [start, end] = [period(node.get('start')), period(node.get('end'))];
  const text = joined([start?.text, end?.text && `until ${end.text}`], ' ');
  return start || end ? { low: start?.low, high: end?.low, text } : undefined;
}

/** Symbols that mean the same in everyday writing and in UCUM. */
const PLAIN_UNIT =
  /^((k|m|u|n)?g|(m|d)?[lL]|(c|m)?m|(m|u)?mol|%|h|min|mm\[Hg\]|Cel|\/min)(\/((k|m)?g|(m|d)?[lL]|h|min|d))?$/;

/** A comparator is a modifier: "< 5 mg" is no quantity of 5 mg. */
export function quantity(node: Node): Quantity | undefined {
  return node?.value('comparator') ? undefined : measure(node);
}

/** Value and unit, for a caller that reads the comparator too. */
export function measure(node: Node): Quantity | undefined {
  const value = node?.value('value');
  if (!node || !value || !isDecimal(value)) return undefined;
  const [uri, code] = [node.value('system'), node.value('code')];
  const system = uri && (systemOid(uri) ?? uri);
  const words = (system === SYSTEM.bmpDoseUnit ? lookUp(BMP_DOSE_UNITS, code) : undefined) ?? node.value('unit');
  if (system === SYSTEM.ucum && code && !/\s/.test(code)) {
    const namesThing = code === '1' && words && words !== code;
    return { value, unit: code, sourceUnit: namesThing ? { codings: [], text: words } : undefined };
  }
  const text = words ?? code;
  if (text && PLAIN_UNIT.test(text) && system !== SYSTEM.bmpDoseUnit) return { value, unit: text };
  const codings = system && code && system !== SYSTEM.ucum ? [{ system, code, display: words }] : [];
  return { value, sourceUnit: text ? { codings, text: codings.length > 0 ? words : text } : undefined };
}

export function range(node: Node): Range | undefined {
  const [low, high] = [quantity(node?.get('low')), quantity(node?.get('high'))];
  // Without a limit that cannot be read, "1 to < 5 mg" would become "at least 1 mg".
  if ((!low && node?.value('low.value')) || (!high && node?.value('high.value'))) return undefined;
  return low || high ? { low, high } : undefined;
}

export function ratio(node: Node): Ratio | undefined {
  const numerator = quantity(node?.get('numerator'));
  const denominator = quantity(node?.get('denominator'));
  return numerator && (denominator || !node?.get('denominator.value')) ? { numerator, denominator } : undefined;
}

/** The registered OIDs of identifier systems that FHIR names by URL. */
const IDENTIFIER_ROOTS: Readonly<Record<string, string>> = {
  'http://fhir.de/NamingSystem/gkv/kvid-10': KVNR_ROOT,
  'http://fhir.de/sid/gkv/kvid-10': KVNR_ROOT,
  'http://fhir.de/sid/pkv/kvid-10': KVNR_ROOT,
  'https://fhir.kbv.de/NamingSystem/KBV_NS_Base_ANR': '1.2.276.0.76.4.16',
  'https://fhir.kbv.de/NamingSystem/KBV_NS_Base_BSNR': '1.2.276.0.76.4.17',
  'http://fhir.nl/fhir/NamingSystem/bsn': '2.16.840.1.113883.2.4.6.3',
  'https://fhir.nhs.uk/Id/nhs-number': '2.16.840.1.113883.2.1.4.1',
  'https://standards.digital.health.nz/ns/nhi-id': '2.16.840.1.113883.2.18.2',
  'http://hl7.org/fhir/sid/us-ssn': '2.16.840.1.113883.4.1',
  'http://hl7.org/fhir/sid/us-npi': '2.16.840.1.113883.4.6',
};

export function identifier(node: Node): Identifier | undefined {
  const [system, value] = [node?.value('system'), node?.value('value')];
  if (!value) return undefined;
  const root = lookUp(IDENTIFIER_ROOTS, system) ?? rootIn(system);
  if (root) return { root, system, extension: value };
  const whole = !system || system === 'urn:ietf:rfc:3986' || value.startsWith('urn:') ? rootIn(value) : undefined;
  return whole ? { root: whole } : { system, extension: value };
}

function rootIn(uri: string | undefined): string | undefined {
  const bare = uri?.replace(/^urn:(oid|uuid):/i, '') ?? '';
  return OID.test(bare) || UUID.test(bare) ? bare : undefined;
}

/** The narrative of a resource or a section. */
export function narrative(holder: FhirNode): NarrativeBlock[] {
  const xhtml = holder.get('text')?.xhtml;
  if (typeof xhtml !== 'string') return narrativeBlocks(xhtml);
  try {
    return narrativeBlocks(parseXml(`<text>${xhtml.replaceAll('&nbsp;', ' ')}</text>`));
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // Markup that is HTML but not XML still has its words.
    const lines = xhtml.split(/<\/(?:p|div|tr|li|h\d)>|<br\s*\/?>/i);
    return lines.map((line) => line.replace(/(<\/?[a-z][^<>]*>|\s)+/gi, ' ').trim()).filter(Boolean);
  }
}
