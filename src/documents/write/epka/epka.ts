import { uuidUrn } from '../../../base/oid.ts';
import { type FhirJson, fhirElements } from '../../../fhir/write.ts';
import { el, xmlDocument } from '../../../xml/build.ts';
import { NS } from '../../../xml/namespaces.ts';
import type { EpkaContent } from './content.ts';
import { ABSENT, coded, type Entry, entry, HL7_CODES, humanName, kvnrIdentifier, referenceTo } from './elements.ts';
import { allergy, diagnosis, type Entries, implant, medication, note, procedure, recipe } from './entries.ts';

/** The profiles demand a telephone number. Germany reserves those from 030 23125 000 for fiction. */
const PHONE = [{ system: 'phone', value: '+49 30 23125000' }];

const CONSENT_CODE = coded('loinc', '57016-8', 'Patient Consent');

/** An ePKA in FHIR XML: emergency data (NFD) that follow their profiles, unless a `defect` is asked for. */
export function writeEpka(content: EpkaContent, now: Date): string {
  const isDeclaration = content.defect === 'no-summary';
  const fullUrl = uuidUrn();
  const { resource } = entry(
    'Bundle',
    'NFDxDPE_Bundle',
    {
      identifier: {
        type: { coding: [{ code: isDeclaration ? 'DPE_Patientenverfuegung' : 'NFD' }] },
        system: 'urn:ietf:rfc:3986',
        value: fullUrl,
      },
      type: 'document',
      timestamp: now.toISOString(),
      entry: (isDeclaration ? livingWill : emergencyData)(content, now.toISOString().slice(0, 10)),
    },
    fullUrl,
  );
  return `${xmlDocument(el('Bundle', { xmlns: NS.fhir }, fhirElements(resource)), { indent: true })}\n`;
}

function patientEntry({ patient, defect }: EpkaContent): Entry {
  const isDeclaration = defect === 'no-summary';
  const birthDate = defect === 'no-birth-date' ? undefined : patient.birthDate;
  return entry('Patient', isDeclaration ? 'DPE_Patient_DPE' : 'NFD_Patient_NFD', {
    identifier: [kvnrIdentifier(patient.kvnr)],
    name: [humanName(patient.name)],
    telecom: isDeclaration ? undefined : PHONE,
    gender: defect === 'no-gender' ? undefined : (patient.gender ?? 'unknown'),
    ...(birthDate ? { birthDate } : { _birthDate: ABSENT }),
  });
}

function emergencyData(content: EpkaContent, date: string): Entry[] {
  const patient = patientEntry(content);
  const subject = referenceTo(patient);
  const name = [humanName({ title: 'Dr. med.', given: ['Hanna'], family: 'Beispielärztin' })];
  const author = entry('Practitioner', 'NFD_Practitioner', { name, telecom: PHONE });
  const all = <R>(rows: R[] | undefined, write: (row: R, subject: FhirJson) => Entries): Entries[] =>
    (rows ?? []).map((row) => write(row, subject));
  const sections: [title: string, code: FhirJson, entries: Entries[]][] = [
    ['NFD_Versicherter_Einwilligung', CONSENT_CODE, [[patientConsent(subject, date)]]],
    [
      'Allergie/Unverträglichkeit',
      coded('snomed', '722446000', 'Allergy record (record artifact)'),
      all(content.allergies, allergy),
    ],
    [
      'Medikationseinträge',
      coded('snomed', '736378000', 'Medication management plan (record artifact)'),
      [...all(content.medication, medication), ...all(content.recipes, recipe)],
    ],
    ['Diagnose', coded('loinc', '29548-5', 'Diagnosis Narrative'), all(content.diagnoses, diagnosis)],
    [
      'Prozedur',
      coded('snomed', '1003640003', 'History of past procedure section (record artifact)'),
      all(content.procedures, procedure),
    ],
    ['Implantat', coded('snomed', '40388003', 'Implant, device (physical object)'), all(content.implants, implant)],
    ['Sonstiger Hinweis', coded('snomed', '866144008', 'Encounter note (record artifact)'), all(content.notes, note)],
  ];
  const composition = entry('Composition', 'NFD_Composition_NFD', {
    status: 'final',
    type: coded('snomed', '5491000179105', 'Medical record summary (record artifact)'),
    subject,
    date,
    author: [referenceTo(author)],
    title: 'Notfalldatensatz',
    section: sections
      .filter(([, , entries]) => entries.length > 0)
      .map(([title, code, entries]) => ({ title, code, entry: entries.map(([listed]) => referenceTo(listed)) })),
  });
  return [composition, patient, author, ...sections.flatMap(([, , entries]) => entries.flat())];
}

/** A personal declaration (DPE): a valid ePKA, but one without emergency data. */
function livingWill(content: EpkaContent, date: string): Entry[] {
  const patient = patientEntry(content);
  const code = coded('snomed', '371538006', 'Advance directive report (record artifact)');
  const subject = referenceTo(patient);
  const consents = [
    patientConsent(subject, date),
    entry('Consent', 'DPE_Consent_Personal_Consent', consent('adr', code, subject, date)),
  ];
  const composition = entry('Composition', 'DPE_Composition_DPE', {
    status: 'final',
    type: coded('snomed', '408403008', 'Patient held record (record artifact)'),
    subject,
    date,
    author: [ABSENT],
    title: 'DPE',
    section: [{ title: 'Persönliche Erklärungen', code, entry: consents.map(referenceTo) }],
  });
  return [composition, patient, ...consents];
}

/** Every ePKA has to hold the patient's consent to it, and to name someone who acts for them. */
function patientConsent(patient: FhirJson, date: string): Entry {
  const role = {
    coding: [{ system: `${HL7_CODES}/v3-RoleClass`, version: '2018-08-12', code: 'AGNT', display: 'agent' }],
  };
  return entry('Consent', 'NFDxDPE_Consent_Active_Advance_Directive', {
    ...consent('patient-privacy', CONSENT_CODE, patient, date),
    provision: { actor: [{ role, reference: { display: 'Hanna Beispielärztin' } }] },
  });
}

/** The profiles fix the same display for both scopes. */
function consent(code: string, policyRule: FhirJson, patient: FhirJson, dateTime: string): FhirJson {
  return {
    status: 'active',
    scope: { coding: [{ system: `${HL7_CODES}/consentscope`, version: '4.0.1', code, display: 'Privacy Consent' }] },
    category: [coded('loinc', '59284-0', 'Consent Document')],
    patient,
    dateTime,
    sourceReference: { display: 'Hausarztpraxis Musterstadt' },
    policyRule,
  };
}
