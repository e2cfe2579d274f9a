import type { FhirNode } from '../../../fhir/node.ts';
import { SYSTEM } from '../../model/code-systems.ts';
import type { Observation } from '../../model/entries.ts';
import { KVNR, KVNR_ROOT } from '../../model/kvnr.ts';
import type { PatientSummary, SectionKey } from '../../model/summary.ts';
import type { Concept } from '../../model/values.ts';
import { periodText } from '../../write/narrative/words.ts';
import { byCode, conceptWords, joined, labelled, lookUp } from '../common.ts';
import { Describer } from '../fhir/describe.ts';
import { asNarrative, doubtAboutEntry, doubtAboutPlace, finish, header, listedResources } from '../fhir/document.ts';
import type { DocumentBundle } from '../fhir/document-bundle.ts';
import { allergies, device, procedure } from '../fhir/entries.ts';
import { Fields } from '../fhir/fields.ts';
import { medication } from '../fhir/medication.ts';
import { observation } from '../fhir/observation.ts';
import { preferredProfessional } from '../fhir/parties.ts';
import { codeOf, narrative } from '../fhir/values.ts';
import { addEntry, addProblem, type SummaryReading } from '../sections.ts';
import { diagnosis, side, warning, withoutMarkers } from './diagnosis.ts';
import { emergencyData } from './profile.ts';

const CARERS = 'behandelnde_person_einrichtung';

/** Where the narrative of each NFD section goes, by its code. That of any other joins the care plan. */
const SECTION_HOMES: Readonly<Record<string, SectionKey>> = {
  '722446000': 'allergies',
  '736378000': 'medications',
  '29548-5': 'problems',
  '1003640003': 'procedures',
  '40388003': 'devices',
  '90767-5': 'pregnancy',
  '57016-8': 'advanceDirectives',
};

const WARNINGS: Readonly<Record<string, string>> = {
  '386053000:363702006=278919001': 'Kommunikationsstörung',
  '225338004:363702006=248046000': 'Weglaufgefährdung',
};

export function readEpka(bundle: DocumentBundle): SummaryReading {
  const { composition, subject } = emergencyData(bundle);
  const summary = header(bundle, composition, subject, 'epka');
  summary.language = 'de-DE';
  // The privately insured have a KVNR too, under no fixed system.
  const [first] = summary.patient.ids;
  if (first && !first.root && KVNR.test(first.extension ?? '')) first.root = KVNR_ROOT;

  const done = new Set<FhirNode>();
  for (const section of composition.all('section')) {
    const code = codeOf(section.get('code'))?.replace(/\s/g, '');
    const home = summary.sections[lookUp(SECTION_HOMES, code) ?? 'carePlan'];
    if (section.value('text.status') !== 'generated') home.narrative.push(...narrative(section));
    if (code === CARERS) {
      summary.contacts.push(...section.all('entry').flatMap((entry) => preferredProfessional(bundle, entry) ?? []));
      continue;
    }
    for (const listed of listedResources(bundle, section, home.narrative)) {
      // A section may list a device, its statement, or both.
      const resource = (listed.resourceType === 'Device' && bundle.useOf(listed)) || listed;
      if (done.has(resource)) continue;
      done.add(resource);
      const doubt = doubtAboutPlace(bundle.root, composition, subject, section) ?? doubtAboutEntry(bundle, resource);
      if (doubt || !addResource(summary, new Fields(bundle, resource), code)) {
        home.narrative.push(asNarrative(bundle, resource, doubt ?? 'is no entry of an ePKA'));
      }
    }
  }
  return finish(bundle, summary);
}

function addResource({ sections }: PatientSummary, fields: Fields, sectionCode: string | undefined): boolean {
  switch (fields.node.resourceType) {
    case 'AllergyIntolerance':
      for (const entry of allergies(fields)) addEntry(sections.allergies, entry, entry.agent);
      return true;
    case 'MedicationStatement':
    case 'Medication':
      sections.medications.entries.push(medication(fields));
      return true;
    case 'Condition': {
      const title = lookUp(WARNINGS, sectionCode);
      const { problem, isPast } = title ? { problem: warning(fields, title), isPast: false } : diagnosis(fields);
      addProblem(sections, isPast ? 'pastIllnesses' : 'problems', problem);
      return true;
    }
    case 'Procedure': {
      const entry = procedure(fields);
      const { concept, markers } = withoutMarkers(entry.procedure, fields.node);
      sections.procedures.entries.push({ ...entry, procedure: concept, bodySite: side(entry.bodySite, markers) });
      return true;
    }
    case 'Device':
    case 'DeviceUseStatement':
      sections.devices.entries.push(device(fields.bundle, fields.node));
      return true;
    case 'Observation':
      if (lookUp(SECTION_HOMES, sectionCode) === 'pregnancy') sections.pregnancy.entries.push(pregnancy(fields));
      else sections.carePlan.narrative.push(note(fields));
      return true;
    case 'Consent':
      sections.advanceDirectives.narrative.push(consent(fields));
      return true;
    default:
      return false;
  }
}

const PREGNANCY_STATES: Readonly<Record<string, Concept>> = {
  'LA15173-0': { codings: [{ system: SYSTEM.loinc, code: 'LA15173-0', display: 'Pregnant' }], text: 'schwanger' },
  'LA4489-6': { codings: [{ system: SYSTEM.loinc, code: 'LA4489-6', display: 'Unknown' }], text: 'unbekannt' },
};

/** The profile allows only these two answers, so the code is enough where its system is wrong. */
function pregnancy(fields: Fields): Observation {
  const entry = observation(fields);
  const state = entry.value?.kind === 'concept' ? byCode(PREGNANCY_STATES, entry.value.concept) : undefined;
  return state ? { ...entry, value: { kind: 'concept', concept: structuredClone(state) } } : entry;
}

function note(fields: Fields): string {
  const words = fields.take('value[x]', (node) => new Describer(fields.bundle).words(node));
  const { code, period, notes } = observation(fields);
  const date = periodText(period);
  const heading = joined([conceptWords(code) ?? 'Hinweis', date && `(${date})`], ' ');
  return joined([joined([heading, words], ': '), ...notes], '; ') ?? '';
}

function consent(fields: Fields): string {
  fields.code('status', ['active']);
  fields.skip('scope', 'category');
  const policy = fields.concept('policyRule');
  const title = policy?.codings[0]?.code === '57016-8' ? 'Einwilligung' : conceptWords(policy);
  const proxies = fields.take('provision', (node) => joined(node.values('actor.reference.display'), ', '));
  return [
    joined([title ?? 'Erklärung', fields.text('dateTime')], ' vom '),
    labelled(
      'Ablageort',
      fields.take('sourceReference', (node) => node.value('display')),
    ),
    labelled('Vertretung', proxies),
    ...fields.rest(),
  ]
    .filter(Boolean)
    .join('. ');
}
