import { countryName } from '../../../base/countries.ts';
import { uuidUrn } from '../../../base/oid.ts';
import { SYSTEM } from '../../model/code-systems.ts';
import type { Gateway } from '../../model/gateway.ts';
import type { Remark } from '../../model/remark.ts';
import { type PatientSummary, SECTION_LOINC, type SectionKey, type Sections } from '../../model/summary.ts';
import { narrateSections, narrativeBlocks, type SectionNarrative } from '../narrative/sections.ts';
import { allergy, condition, deviceUse, immunisation, procedure } from './entries.ts';
import { medication } from './medication.ts';
import { narrative } from './narrative.ts';
import { observation } from './observation.ts';
import { addPatient, organisation, party } from './parties.ts';
import { pruned, Resources } from './resources.ts';
import { concept, dateTime, fixedConcept, HL7_CODES, identifier, type Json, languageTag } from './values.ts';

const PROFILES = 'http://hl7.org/fhir/uv/ips/StructureDefinition';

type EntryWriter<K extends SectionKey> = (
  entry: Sections[K]['entries'][number],
  resources: Resources,
) => Json | undefined;

const ENTRY_WRITERS: { readonly [K in SectionKey]?: EntryWriter<K> } = {
  medications: medication,
  allergies: allergy,
  procedures: procedure,
  problems: (entry, resources) => condition(entry, 'active', resources),
  devices: deviceUse,
  pastIllnesses: (entry, resources) => condition(entry, 'inactive', resources),
  immunisations: immunisation,
  pregnancy: (entry, resources) => observation(entry, undefined, resources),
  socialHistory: (entry, resources) => observation(entry, 'social-history', resources),
  vitalSigns: (entry, resources) => observation(entry, 'vital-signs', resources),
  results: (entry, resources) => observation(entry, undefined, resources),
  functionalStatus: (entry, resources) => observation(entry, undefined, resources),
};

/** SNOMED CT for the absences of one kind of allergy, which `emptyReason` cannot express. */
const NO_ALLERGY_OF_A_KIND: Readonly<Record<string, readonly [code: string, display: string]>> = {
  'no-known-medication-allergies': ['409137002', 'No known drug allergy'],
  'no-known-food-allergies': ['429625007', 'No known food allergy'],
  'no-known-environmental-allergies': ['428607008', 'No known environmental allergy'],
};

/**
 * The summary as a FHIR R4 International Patient Summary (2.0), in the source's own codes.
 * `nextUrn` gives the `urn:uuid:` of the bundle and of each resource.
 */
export function writeIps(
  summary: PatientSummary,
  { now, gateway }: { now: Date; gateway: Gateway },
  nextUrn: () => string = uuidUrn,
): { bundle: object; remarks: Remark[] } {
  const resources = new Resources(nextUrn);
  addPatient(summary.patient, summary.contacts, resources);
  const sections = [
    ...narrateSections(summary.sections).map((each) => section(each.key, each, summary.sections, resources)),
    ...summary.otherSections.map(({ title, code, narrative: blocks }) => ({
      title,
      code: concept(code ? { codings: [code] } : { codings: [], text: title }),
      text: narrative(narrativeBlocks(blocks)),
    })),
  ];
  resources.add('Composition', { ...header(summary, now, gateway, resources), section: sections });
  const { entries, remarks } = resources;
  const bundle = {
    resourceType: 'Bundle',
    meta: { profile: [`${PROFILES}/Bundle-uv-ips`] },
    identifier: { system: 'urn:ietf:rfc:3986', value: nextUrn() },
    type: 'document',
    timestamp: now.toISOString(),
    // The composition is written last, and has to stand first.
    entry: [entries.at(-1), ...entries.slice(0, -1)],
  };
  return { bundle: pruned(bundle) as object, remarks };
}

function header(summary: PatientSummary, now: Date, gateway: Gateway, resources: Resources): Json {
  const { id, updated, legalAuthenticator, confidentiality } = summary;
  const name = `National Contact Point for eHealth, ${countryName(gateway.country)}`;
  const own = {
    name,
    ids: [{ root: gateway.homeCommunityId }],
    addresses: [{ lines: [], country: gateway.country }],
    telecoms: [],
  };
  const custodian = organisation(summary.custodian ?? own, resources);
  const authors = summary.authors.map((author) => party(author, resources));
  return {
    meta: { profile: [`${PROFILES}/Composition-uv-ips`] },
    language: languageTag(summary.language) ?? gateway.language,
    status: 'final',
    type: concept({ codings: [{ system: SYSTEM.loinc, code: '60591-5', display: 'Patient summary Document' }] }),
    subject: resources.subject,
    date: dateTime(updated) ?? now.toISOString(),
    author: authors.length > 0 ? authors : [custodian],
    title: summary.title ?? 'International Patient Summary',
    confidentiality: confidentiality?.match(/^[ULMNRV]$/)?.[0],
    attester: [legalAuthenticator && { mode: 'legal', party: party(legalAuthenticator, resources) }],
    custodian,
    relatesTo: [id && { code: 'transforms', targetIdentifier: identifier(id) }],
  };
}

function section<K extends SectionKey>(
  key: K,
  { title, blocks, absence }: SectionNarrative,
  sections: Sections,
  resources: Resources,
): Json {
  const write: EntryWriter<K> | undefined = ENTRY_WRITERS[key];
  const entries: Sections[K]['entries'][number][] = sections[key].entries;
  const entry = entries.flatMap((each) => write?.(each, resources) ?? []);
  const [code, display] = NO_ALLERGY_OF_A_KIND[absence ?? ''] ?? [];
  if (code) {
    const agent = { codings: [{ system: SYSTEM.snomed, code, display }] };
    entry.push(allergy({ agent, status: 'active', period: {}, reactions: [], notes: [] }, resources));
  }
  const reason =
    absence && entry.length === 0 ? (absence.startsWith('no-known') ? 'nilknown' : 'unavailable') : undefined;
  return {
    title,
    code: fixedConcept(SYSTEM.loinc, SECTION_LOINC[key]),
    text: narrative(blocks),
    entry,
    emptyReason: fixedConcept(`${HL7_CODES}/list-empty-reason`, reason),
  };
}
