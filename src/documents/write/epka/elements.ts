import { isoToHl7 } from '../../../base/hl7-time.ts';
import { uuidUrn } from '../../../base/oid.ts';
import type { FhirJson } from '../../../fhir/write.ts';
import { SYSTEM, systemUri } from '../../model/code-systems.ts';
import { fullName, type PersonName } from '../../model/parties.ts';
import { isOnCalendar, joined } from '../../read/common.ts';
import { CODE_SHAPES } from './content.ts';

export const KBV = 'https://fhir.kbv.de/StructureDefinition';
export const HL7_CODES = 'http://terminology.hl7.org/CodeSystem';
const HL7_EXTENSIONS = 'http://hl7.org/fhir/StructureDefinition';

export const ABSENT: FhirJson = { extension: [{ url: `${HL7_EXTENSIONS}/data-absent-reason`, valueCode: 'unknown' }] };

/** The profiles want a version with every code, and fix those of SNOMED CT and LOINC. */
const VERSIONS = {
  snomed: 'http://snomed.info/sct/900000000000207008/version/20210731',
  loinc: '2.71',
  icd10gm: '2021',
  ops: '2021',
  atc: '2021',
  ask: '2021',
  pzn: '2021',
  kbvDoseForm: '1.08',
  eventTiming: '4.0.1',
  allergyStatus: '4.0.1',
} as const;

export function coded(system: keyof typeof VERSIONS, code: string, display: string): FhirJson {
  return { coding: [{ system: systemUri(SYSTEM[system]), version: VERSIONS[system], code, display }] };
}

/** Words, with their code under the first of `systems` whose shape it has. */
export function concept(text: string, code: string | undefined, ...systems: (keyof typeof CODE_SHAPES)[]): FhirJson {
  const system = systems.find((each) => new RegExp(`^${CODE_SHAPES[each].source}$`).test(code ?? ''));
  // The letters of an OPS code are small, and those of its side marker capital.
  const spelt = system === 'ops' ? code?.replace(/^\S+/, (own) => own.toLowerCase()) : code;
  return { ...(system && spelt ? coded(system, spelt, text) : {}), text };
}

export function isDate(text: string): boolean {
  return /^[\d-]+$/.test(text) && isoToHl7(text) !== undefined && isOnCalendar(text);
}

/** `onsetDateTime` for a date, `onsetString` for words. */
export function dated(name: string, date: string | undefined): FhirJson {
  return date ? { [`${name}${isDate(date) ? 'DateTime' : 'String'}`]: date } : {};
}

export type Entry = { fullUrl: string; resource: FhirJson };

export function entry(resourceType: string, profile: string, elements: FhirJson, fullUrl = uuidUrn()): Entry {
  const meta = {
    versionId: resourceType === 'Composition' ? '1' : undefined,
    profile: [`${KBV}/KBV_PR_MIO_${profile}|1.0.0`],
  };
  return {
    fullUrl,
    resource: { resourceType, id: fullUrl.replace('urn:uuid:', ''), meta, ...elements },
  };
}

export function referenceTo({ fullUrl }: Entry): FhirJson {
  return { reference: fullUrl };
}

const SURNAME_PREFIX = /^((?:(?:von|vom|van|zu|zum|zur|de|den|der|und) )+)(.+)$/;

/** A German name: `family` is the whole surname, and extensions give its parts. */
export function humanName(name: PersonName): FhirJson {
  const [, ownPrefix, ownName = name.family] = SURNAME_PREFIX.exec(name.family ?? '') ?? [];
  const parts = [
    { url: 'http://fhir.de/StructureDefinition/humanname-namenszusatz', valueString: name.prefix },
    { url: `${HL7_EXTENSIONS}/humanname-own-prefix`, valueString: ownPrefix?.trim() },
    { url: `${HL7_EXTENSIONS}/humanname-own-name`, valueString: ownName },
  ].filter(({ valueString }) => valueString);
  const academic = { extension: [{ url: `${HL7_EXTENSIONS}/iso21090-EN-qualifier`, valueCode: 'AC' }] };
  return {
    use: 'official',
    text: fullName(name),
    ...(name.family ? { family: joined([name.prefix, name.family], ' '), _family: { extension: parts } } : {}),
    // The profile has one element for all given names.
    given: name.given.length > 0 ? [name.given.join(' ')] : undefined,
    ...(name.title ? { prefix: [name.title], _prefix: [academic] } : {}),
  };
}

export function kvnrIdentifier(kvnr: string): FhirJson {
  const system = 'http://fhir.de/CodeSystem/identifier-type-de-basis';
  return {
    use: 'official',
    type: { coding: [{ system, code: 'GKV', display: 'Gesetzliche Krankenversicherung' }] },
    system: 'http://fhir.de/NamingSystem/gkv/kvid-10',
    value: kvnr,
  };
}
