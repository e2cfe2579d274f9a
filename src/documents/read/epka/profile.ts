import { resourceName } from '../../../fhir/bundle.ts';
import type { FhirNode } from '../../../fhir/node.ts';
import { joined, lookUp, oneOf, present } from '../common.ts';
import type { DocumentBundle } from '../fhir/document-bundle.ts';
import { GENDERS } from '../fhir/parties.ts';
import { time } from '../fhir/values.ts';
import { type Flaw, UnusableDocument } from '../unusable.ts';

const NFD_TYPE = '5491000179105';
const DPE_TYPE = '408403008';

/** The mandatory elements of ePKA MIO 1.0.0, by profile. The birth date may be absent; identification checks it. */
const MANDATORY: Readonly<Record<string, readonly string[]>> = {
  NFDxDPE_Bundle: ['identifier', 'type', 'timestamp'],
  NFDxDPE_Consent_Active_Advance_Directive: ['status', 'scope', 'category', 'patient', 'dateTime', 'sourceReference'],
  NFD_Allergy_Intolerance: ['clinicalStatus', 'patient'],
  NFD_Composition_NFD: ['status', 'type', 'subject', 'date', 'author', 'title'],
  NFD_Condition: ['category', 'code', 'subject'],
  NFD_Condition_Communication_Disorder: ['code', 'subject', 'evidence'],
  NFD_Condition_Runaway_Risk: ['code', 'subject', 'evidence'],
  NFD_Device_Implant: ['type', 'patient'],
  NFD_Device_Use_Statement_Implant: ['status', 'subject', 'device'],
  NFD_Medication: ['code'],
  NFD_Medication_Recipe: ['code'],
  NFD_Medication_Statement_Administration_Instruction: ['status', 'medicationReference', 'subject', 'dosage'],
  NFD_Observation_Note: ['status', 'code', 'subject'],
  NFD_Observation_Pregnancy_Calculated_Delivery_Date: [
    'status',
    'code',
    'subject',
    'effectiveDateTime',
    'valueDateTime',
  ],
  NFD_Observation_Pregnancy_Status: ['status', 'code', 'subject', 'effectiveDateTime', 'valueCodeableConcept'],
  NFD_Observation_Voluntary_Additional_Information: ['status', 'code', 'subject', 'effectiveDateTime', 'valueString'],
  NFD_Organization: ['type', 'name', 'address'],
  NFD_Patient_NFD: ['identifier.value', 'name.family', 'name.given', 'telecom', 'gender'],
  NFD_Practitioner: ['name', 'telecom'],
  NFD_Practitioner_Physician: ['name', 'address'],
  NFD_Practitioner_Role: ['practitioner', 'code'],
  NFD_Practitioner_Role_With_Organization: ['code'],
  NFD_Procedure: ['status', 'code', 'subject'],
};

const DECLARATIONS: readonly (readonly [RegExp, string])[] = [
  [/Organspende/, 'an organ and tissue donation declaration'],
  [/Patientenverf/, 'a living will'],
  [/Vorsorgevollmacht/, 'a power of attorney'],
];

/** The name of a resource's ePKA profile, such as `NFD_Condition`. */
function profileOf(resource: FhirNode): string | undefined {
  return present(resource.values('meta.profile').map((url) => /\/KBV_PR_MIO_((?:NFD|DPE)\w+)/.exec(url)?.[1]))[0];
}

export function isEpka(bundle: DocumentBundle): boolean {
  const kind = bundle.root.value('identifier.type.coding.code') ?? '';
  return /^(NFD$|DPE_)/.test(kind) || [bundle.root, ...bundle.ofType('Composition')].some(profileOf);
}

/** The composition and patient of the emergency data. Throws if the ePKA has none, or breaks its profile. */
export function emergencyData(bundle: DocumentBundle): { composition: FhirNode; subject: FhirNode } {
  const composition = bundle
    .ofType('Composition')
    .find((each) => profileOf(each) === 'NFD_Composition_NFD' || each.values('type.coding.code').includes(NFD_TYPE));
  if (!composition) throw new UnusableDocument('no-summary', withoutEmergencyData(bundle));
  const target = bundle.resolve(composition.get('subject'));
  const subject = target?.resourceType === 'Patient' ? target : undefined;
  const roles = new Map([
    [bundle.root, 'NFDxDPE_Bundle'],
    [composition, 'NFD_Composition_NFD'],
    [subject, 'NFD_Patient_NFD'],
  ]);
  const violations = [
    ...[bundle.root, ...bundle.resources].flatMap((each) =>
      missingElements(each, roles.get(each) ?? profileOf(each), roles.has(each)),
    ),
    ...wrongKind(bundle.root),
    ...(subject
      ? wrongValues(subject)
      : [
          {
            at: composition.get('subject') ?? composition,
            message: 'Composition.subject refers to no Patient in the bundle',
          },
        ]),
  ];
  if (subject && violations.length === 0) return { composition, subject };
  const more = violations.length > 5 && `and ${violations.length - 5} more`;
  throw new UnusableDocument(
    'profile-violation',
    `the ePKA breaks its profile: ${joined([...violations.slice(0, 5).map(({ message }) => message), more], '; ')}`,
    violations,
  );
}

function withoutEmergencyData(bundle: DocumentBundle): string {
  const kind = bundle.root.value('identifier.type.coding.code') ?? '';
  const declaration = DECLARATIONS.find(([pattern]) => pattern.test(kind))?.[1];
  if (declaration) return `the ePKA holds only ${declaration} (${kind}), and no emergency data (NFD)`;
  const isDpe = bundle.ofType('Composition').some((each) => each.values('type.coding.code').includes(DPE_TYPE));
  return `the ePKA holds ${isDpe ? 'only personal declarations (DPE), and ' : ''}no emergency data (NFD)`;
}

function missingElements(resource: FhirNode, profile: string | undefined, isTheOnlyOne: boolean): Flaw[] {
  const isFilled = ({ primitive, children }: FhirNode): boolean => primitive !== undefined || children.length > 0;
  const where = isTheOnlyOne ? '' : ` in ${resourceName(resource)}`;
  return (lookUp(MANDATORY, profile) ?? [])
    .filter((path) => !resource.all(path).some(isFilled))
    .map((path) => ({
      at: resource,
      message: `the mandatory element ${resource.resourceType}.${path} is missing${where}`,
    }));
}

/** A bundle without any identifier has that as its violation. */
function wrongKind(bundle: FhirNode): Flaw[] {
  const identifier = bundle.get('identifier');
  const kinds = bundle.values('identifier.type.coding.code');
  if (!identifier || kinds.includes('NFD')) return [];
  const stated = kinds[0] ? `"${kinds[0]}"` : 'missing';
  const message = `Bundle.identifier.type is ${stated}, and has to be NFD for emergency data`;
  return [{ at: identifier.get('type') ?? identifier, message }];
}

function wrongValues(patient: FhirNode): Flaw[] {
  const wrong = (name: string, isRight: (node: FhirNode) => unknown, expected: string): Flaw[] =>
    patient
      .all(name)
      .filter((node) => node.primitive && !isRight(node))
      .map((at) => ({ at, message: `Patient.${name} is "${at.primitive}"${expected}` }));
  return [
    ...wrong('gender', ({ primitive }) => oneOf(GENDERS, primitive), ` and not one of ${GENDERS.join(', ')}`),
    ...wrong('birthDate', time, ', which is no date'),
  ];
}
