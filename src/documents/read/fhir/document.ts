import { resourceName } from '../../../fhir/bundle.ts';
import type { FhirNode } from '../../../fhir/node.ts';
import type { NarrativeBlock, PatientSummary, SourceFormat } from '../../model/summary.ts';
import { present } from '../common.ts';
import { emptySections, type SummaryReading, withCodes } from '../sections.ts';
import { Describer, PARTY_TYPES } from './describe.ts';
import type { DocumentBundle } from './document-bundle.ts';
import { isEnteredInError } from './observation.ts';
import { contacts, organisation, party, patient } from './parties.ts';
import { doubtAboutHolder, doubtAboutResource } from './understood.ts';
import { concept, identifier, time } from './values.ts';

/** The summary with its header filled and its sections still empty. */
export function header(
  bundle: DocumentBundle,
  composition: FhirNode,
  subject: FhirNode,
  format: SourceFormat,
): PatientSummary {
  const legal = composition.all('attester').find((attester) => attester.value('mode') === 'legal');
  return {
    format,
    id: identifier(bundle.root.get('identifier')) ?? identifier(composition.get('identifier')),
    title: composition.value('title'),
    updated: time(composition.get('date')) ?? time(bundle.root.get('timestamp')),
    language: composition.value('language') ?? bundle.root.value('language'),
    confidentiality: composition.value('confidentiality'),
    patient: patient(subject),
    authors: present(composition.all('author').map((author) => party(bundle, author))),
    custodian: organisation(bundle, composition.get('custodian')),
    legalAuthenticator: party(bundle, legal?.get('party')),
    contacts: contacts(bundle, subject),
    sections: emptySections(),
    otherSections: [],
  };
}

/** The resources that a section lists, without those entered in error. One that is missing is noted in `narrative`. */
export function listedResources(bundle: DocumentBundle, section: FhirNode, narrative: NarrativeBlock[]): FhirNode[] {
  const title = section.value('title') ?? 'untitled';
  const listed = section.all('entry').map((entry) => {
    const resource = bundle.resolve(entry);
    if (resource) return isWithdrawn(bundle, resource) ? undefined : resource;
    const name = entry.value('display') ?? entry.value('reference');
    if (!name) return undefined;
    bundle.remark('missing-data', `the section "${title}" lists ${name}, which is not in the bundle`, entry);
    narrative.push(`Listed, but missing from the source document: ${name}`);
    return undefined;
  });
  return [...new Set(present(listed))];
}

function isWithdrawn(bundle: DocumentBundle, resource: FhirNode): boolean {
  const withdrawn = isEnteredInError(resource);
  if (withdrawn)
    bundle.remark('skipped-resource', `${resourceName(resource)} was entered in error, and is left out`, resource);
  return withdrawn;
}

export function asNarrative(bundle: DocumentBundle, resource: FhirNode, reason: string): string {
  bundle.remark('skipped-resource', `${resourceName(resource)} ${reason}, and is kept as narrative only`, resource);
  const medicine = bundle.resolve(resource.get('medicationReference'));
  const coded = ['code', 'vaccineCode', 'medicationCodeableConcept', 'valueCodeableConcept', 'reaction.substance'];
  const concepts = [...coded.flatMap((path) => resource.all(path)), medicine?.get('code')].map(concept);
  return withCodes(new Describer(bundle).resource(resource), concepts);
}

/** Why a resource, or the medicine or device that it is about, must not be coded. */
export function doubtAboutEntry(bundle: DocumentBundle, resource: FhirNode): string | undefined {
  const isDeviceUse = resource.resourceType === 'DeviceUseStatement';
  const part =
    resource.resourceType === 'Device'
      ? bundle.useOf(resource)
      : bundle.resolve(resource.get(isDeviceUse ? 'device' : 'medicationReference'));
  const doubt = part && doubtAboutResource(part);
  return doubtAboutResource(resource) ?? (doubt && `belongs with a ${part.resourceType} that ${doubt}`);
}

/** Why nothing in these parts of a document may be coded. */
export function doubtAboutPlace(...holders: FhirNode[]): string | undefined {
  const [holder, doubt] =
    holders.map((each) => [each, doubtAboutHolder(each)] as const).find(([, found]) => found) ?? [];
  return holder && `belongs to a ${holder.resourceType ?? holder.name} that ${doubt}`;
}

const BACKGROUND_TYPES = /^(Composition|Encounter|Location|Provenance|Medication|Endpoint|OperationOutcome)$/;

/** Ends the reading. Clinical resources that nothing refers to are kept in a section of their own. */
export function finish(bundle: DocumentBundle, summary: PatientSummary): SummaryReading {
  const strays = bundle.unreached
    .filter(({ resourceType = '' }) => !PARTY_TYPES.test(resourceType) && !BACKGROUND_TYPES.test(resourceType))
    .filter((resource) => !isWithdrawn(bundle, resource));
  const narrative = strays.map((resource) => asNarrative(bundle, resource, 'is listed in no section'));
  if (narrative.length > 0) summary.otherSections.push({ title: 'Entries that no section lists', narrative });
  return { summary, remarks: [...bundle.remarks.keys()] };
}
