import type { FhirNode } from '../../../fhir/node.ts';
import { fullName } from '../../model/parties.ts';
import type { NarrativeBlock, PatientSummary, SectionKey, Sections } from '../../model/summary.ts';
import { byCode, conceptWords, labelled, lookUp, oneOf, present } from '../common.ts';
import { Describer } from '../fhir/describe.ts';
import { asNarrative, doubtAboutEntry, doubtAboutPlace, finish, header, listedResources } from '../fhir/document.ts';
import type { DocumentBundle } from '../fhir/document-bundle.ts';
import { allergies, device, immunisation, problem, procedure } from '../fhir/entries.ts';
import { Fields } from '../fhir/fields.ts';
import { medication } from '../fhir/medication.ts';
import { memberReferences, observation } from '../fhir/observation.ts';
import { nameOf } from '../fhir/parties.ts';
import { codeOf, concept, narrative } from '../fhir/values.ts';
import {
  addEntry,
  addProblem,
  NONE_KNOWN,
  OBSERVATION_SECTIONS,
  type SummaryReading,
  sectionKeyOf,
} from '../sections.ts';
import { UnusableDocument } from '../unusable.ts';

/** LOINC: patient summary, antepartum summary, and the summary of episode note. */
const SUMMARY_TYPES = ['60591-5', '57055-6', '34133-9'];
const CORE_SECTIONS: readonly SectionKey[] = ['problems', 'allergies', 'medications'];

/** National derivatives have profiles of their own, so type and sections tell a summary. */
function isSummary(composition: FhirNode): boolean {
  const keys = composition.all('section').map((section) => sectionKeyOf(concept(section.get('code'))));
  const types = composition.values('type.coding.code');
  return types.some((code) => SUMMARY_TYPES.includes(code)) || CORE_SECTIONS.every((key) => keys.includes(key));
}

export function readIps(bundle: DocumentBundle): SummaryReading {
  const compositions = bundle.ofType('Composition');
  const composition = compositions.find(isSummary);
  if (!composition) {
    const kind = conceptWords(concept(compositions[0]?.get('type'))) ?? 'of no stated type';
    throw new UnusableDocument('no-summary', `the FHIR document (${kind}) is no patient summary`);
  }
  if (composition.value('status') === 'entered-in-error') {
    throw new UnusableDocument('no-summary', 'the FHIR document is marked as entered in error');
  }
  const patients = bundle.ofType('Patient');
  const subject = bundle.resolve(composition.get('subject')) ?? (patients.length === 1 ? patients[0] : undefined);
  if (subject?.resourceType !== 'Patient') {
    throw new UnusableDocument('no-summary', 'the subject of the FHIR document is no Patient in its bundle');
  }
  const summary = header(bundle, composition, subject, 'ips');
  const done = new Set<FhirNode>();
  const doubt = doubtAboutPlace(bundle.root, composition, subject);
  for (const section of composition.all('section')) readSection({ bundle, summary, subject, done, doubt }, section);
  const describer = new Describer(bundle);
  const death = subject.all('deceased[x]').filter(({ primitive }) => primitive !== 'false');
  if (death.length > 0)
    summary.otherSections.push({ title: 'Patient', narrative: present(death.map((each) => describer.detail(each))) });
  return finish(bundle, summary);
}

interface Context {
  bundle: DocumentBundle;
  summary: PatientSummary;
  subject: FhirNode;
  /** The resources that are entries already: two sections may list the same one. */
  done: Set<FhirNode>;
  /** Why nothing here may be coded. */
  doubt?: string;
}

function readSection(
  context: Context,
  section: FhirNode,
  parent?: { key?: SectionKey; blocks: NarrativeBlock[] },
): void {
  const { bundle, summary, done } = context;
  const inherited = context.doubt ?? doubtAboutPlace(section);
  const code = concept(section.get('code'));
  const title = section.value('title') ?? conceptWords(code) ?? 'Untitled section';
  const ownKey = sectionKeyOf(code);
  const key = ownKey ?? parent?.key;
  const blocks = ownKey ? summary.sections[ownKey].narrative : (parent?.blocks ?? []);
  if (!ownKey && parent) blocks.push(title);
  if (!ownKey && !parent) summary.otherSections.push({ title, code: code?.codings[0], narrative: blocks });
  for (const block of narrative(section)) blocks.push(block);

  const emptyReason = section.get('emptyReason');
  const none = key && !inherited && codeOf(emptyReason) === 'nilknown' ? NONE_KNOWN[key] : undefined;
  const reason = conceptWords(concept(emptyReason));
  const isSaidAlready = reason === 'unavailable' && blocks.at(-1) === 'No information.';
  if (key && none) summary.sections[key].knownAbsent = none;
  else if (!isSaidAlready) blocks.push(...present([labelled('No entries', reason)]));

  for (const resource of withoutParts(bundle, listedResources(bundle, section, blocks))) {
    const other = otherPatient(context, resource);
    const home = other ? undefined : (key ?? (code ? undefined : usualSection(resource)));
    if (home && done.has(resource)) continue;
    const doubt = home && (inherited ?? doubtAboutEntry(bundle, resource));
    if (doubt) blocks.push(asNarrative(bundle, resource, doubt));
    else if (home && addResource(summary.sections, home, new Fields(bundle, resource))) done.add(resource);
    else if (other) blocks.push(`About ${other}: ${asNarrative(bundle, resource, 'is about another patient')}`);
    else blocks.push(asNarrative(bundle, resource, `has no coded form in the section "${title}"`));
  }
  for (const subsection of section.all('section'))
    readSection({ ...context, doubt: inherited }, subsection, { key, blocks });
}

/** The name of the entry's subject, if that is someone else: a newborn, say. */
function otherPatient({ bundle, subject }: Context, resource: FhirNode): string | undefined {
  const about = bundle.resolve(resource.get('subject') ?? resource.get('patient'));
  if (about?.resourceType !== 'Patient' || about === subject) return undefined;
  const name = fullName(nameOf(about) ?? { given: [] });
  // Some producers repeat the patient in the bundle.
  const isRepeat =
    name === fullName(nameOf(subject) ?? { given: [] }) && about.value('birthDate') === subject.value('birthDate');
  return isRepeat ? undefined : name || 'another patient';
}

/** By resource type or observation category, for the entries of a section that has no code. */
const USUAL_SECTIONS: Readonly<Record<string, SectionKey>> = {
  AllergyIntolerance: 'allergies',
  Condition: 'problems',
  DeviceUseStatement: 'devices',
  DiagnosticReport: 'results',
  Immunization: 'immunisations',
  MedicationRequest: 'medications',
  MedicationStatement: 'medications',
  Procedure: 'procedures',
  imaging: 'results',
  laboratory: 'results',
  'social-history': 'socialHistory',
  'vital-signs': 'vitalSigns',
};

function usualSection(resource: FhirNode): SectionKey | undefined {
  return lookUp(USUAL_SECTIONS, resource.resourceType) ?? byCode(USUAL_SECTIONS, concept(resource.get('category')));
}

/** Leaves out a result, device or medicine that is listed beside the panel or statement that holds it. */
function withoutParts(bundle: DocumentBundle, listed: FhirNode[]): FhirNode[] {
  const references = listed.flatMap((each) => [
    ...(doubtAboutEntry(bundle, each) ? [] : memberReferences(each)),
    ...each.all('medicationReference'),
    ...(each.resourceType === 'DeviceUseStatement' ? each.all('device') : []),
  ]);
  const parts = new Set(references.map((reference) => bundle.resolve(reference)));
  return listed.filter((each) => !parts.has(each) || memberReferences(each).length > 0);
}

/** False if the section has no entry for this type of resource. */
function addResource(sections: Sections, key: SectionKey, fields: Fields): boolean {
  const type = fields.node.resourceType ?? '';
  const observations = oneOf(OBSERVATION_SECTIONS, key);
  if (observations && (type === 'Observation' || type === 'DiagnosticReport')) {
    sections[observations].entries.push(observation(fields));
  } else if ((key === 'problems' || key === 'pastIllnesses') && type === 'Condition') {
    addProblem(sections, key, problem(fields));
  } else if (key === 'allergies' && type === 'AllergyIntolerance') {
    for (const entry of allergies(fields)) addEntry(sections.allergies, entry, entry.agent);
  } else if (key === 'medications' && /^Medication(Statement|Request|Administration|Dispense)?$/.test(type)) {
    const entry = medication(fields);
    addEntry(sections.medications, entry, entry.product.code);
  } else if (key === 'procedures' && type === 'Procedure') {
    const entry = procedure(fields);
    addEntry(sections.procedures, entry, entry.procedure);
  } else if (key === 'devices' && (type === 'Device' || type === 'DeviceUseStatement')) {
    const entry = device(fields.bundle, fields.node);
    addEntry(sections.devices, entry, entry.type);
  } else if (key === 'immunisations' && type === 'Immunization') {
    const entry = immunisation(fields);
    addEntry(sections.immunisations, entry, entry.vaccine);
  } else {
    return false;
  }
  return true;
}
