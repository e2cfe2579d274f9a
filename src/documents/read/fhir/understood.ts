import { remembered } from '../../../base/remembered.ts';
import type { FhirNode } from '../../../fhir/node.ts';
import { lookUp } from '../common.ts';
import { statesOf } from './values.ts';

interface Understood {
  /** Elements that cannot turn the entry's meaning around. What the model has no field for becomes a note. */
  plain: string;
  /** Elements that can, with the values that the readers carry over. */
  modifiers: Readonly<Record<string, string>>;
}

const ANY_RESOURCE = 'id meta language text contained extension identifier';
/** What FHIR before R4 has for `encounter`, `note`, `hasMember` and `recordedDate`. */
const BEFORE_R4 = 'context comment related assertedDate';
const BOOLEAN = 'true false';
/** Without a value, these leave open whether the entry holds or its opposite. A missing status is read as unknown. */
const NEGATORS = 'doNotPerform wasNotTaken notTaken taken notGiven';
const REPORTED = 'final amended corrected appended unknown';

/**
 * What the readers understand of each resource of FHIR R4. A resource with any other element or value is not coded.
 * `wasNotTaken` (DSTU2), `notTaken` and `taken` (STU3) are the earlier forms of the status `not-taken`.
 */
export const UNDERSTOOD_RESOURCES: Readonly<Record<string, Understood>> = {
  AllergyIntolerance: {
    plain: `asserter category code criticality encounter lastOccurrence note onset[x] patient reaction recordedDate
      recorder type`,
    modifiers: {
      clinicalStatus: 'active inactive resolved 55561003 73425007 413322009 unknown',
      verificationStatus: 'unconfirmed confirmed refuted unknown',
    },
  },
  Condition: {
    plain: `abatement[x] asserter bodySite category code encounter evidence note onset[x] recordedDate recorder severity
      stage subject`,
    modifiers: {
      clinicalStatus: 'active recurrence relapse inactive remission resolved 55561003 73425007 413322009 unknown',
      verificationStatus: 'unconfirmed provisional differential confirmed refuted unknown',
    },
  },
  Device: {
    plain: `contact definition deviceName distinctIdentifier expirationDate location lotNumber manufactureDate
      manufacturer modelNumber note owner parent partNumber patient property safety serialNumber specialization
      statusReason type udiCarrier url version`,
    modifiers: { status: 'active inactive unknown' },
  },
  DeviceUseStatement: {
    plain: 'basedOn bodySite derivedFrom device note reasonCode reasonReference recordedOn source subject timing[x]',
    modifiers: { status: 'active completed intended stopped not-done' },
  },
  DiagnosticReport: {
    plain: `basedOn category code conclusion conclusionCode effective[x] encounter imagingStudy issued media performer
      presentedForm result resultsInterpreter specimen subject`,
    modifiers: { status: REPORTED },
  },
  Immunization: {
    plain: `doseQuantity education encounter expirationDate fundingSource location lotNumber manufacturer note
      occurrence[x] patient performer primarySource programEligibility protocolApplied reaction reasonCode
      reasonReference recorded reportOrigin route site statusReason subpotentReason vaccineCode`,
    modifiers: { status: 'completed not-done', isSubpotent: 'false', notGiven: 'false' },
  },
  Medication: { plain: 'amount batch code form ingredient manufacturer', modifiers: { status: 'active inactive' } },
  MedicationAdministration: {
    plain: `category context device dosage effective[x] eventHistory instantiates medication[x] note partOf performer
      reasonCode reasonReference request statusReason subject supportingInformation`,
    modifiers: { status: 'in-progress not-done on-hold completed stopped unknown' },
  },
  MedicationDispense: {
    plain: `authorizingPrescription category context daysSupply destination detectedIssue dosageInstruction eventHistory
      location medication[x] note partOf performer quantity receiver statusReason[x] subject substitution
      supportingInformation type whenHandedOver whenPrepared`,
    modifiers: { status: 'in-progress cancelled on-hold completed stopped declined unknown' },
  },
  MedicationRequest: {
    plain: `authoredOn basedOn category courseOfTherapyType detectedIssue dispenseRequest dosageInstruction encounter
      eventHistory groupIdentifier instantiatesCanonical instantiatesUri insurance medication[x] note performer
      performerType priorPrescription priority reasonCode reasonReference recorder reported[x] requester statusReason
      subject substitution supportingInformation`,
    modifiers: {
      status: 'active on-hold cancelled completed stopped ended unknown',
      intent: 'plan order original-order reflex-order filler-order instance-order',
      doNotPerform: BOOLEAN,
    },
  },
  MedicationStatement: {
    plain: `basedOn category context dateAsserted derivedFrom dosage effective[x] informationSource medication[x] note
      partOf reasonCode reasonReference statusReason subject`,
    modifiers: {
      status: 'active completed intended stopped on-hold unknown not-taken cancelled declined',
      wasNotTaken: BOOLEAN,
      notTaken: `${BOOLEAN} y n`,
      taken: 'y n na',
    },
  },
  Observation: {
    plain: `basedOn bodySite category code component dataAbsentReason derivedFrom device effective[x] encounter hasMember
      interpretation issued method note partOf performer referenceRange specimen subject value[x]`,
    // With a focus, the observation is about someone else, such as a foetus or a donor.
    modifiers: { status: REPORTED, focus: '' },
  },
  Procedure: {
    plain: `asserter basedOn bodySite category code complication complicationDetail encounter focalDevice followUp
      instantiatesCanonical instantiatesUri location note outcome partOf performed[x] performer reasonCode
      reasonReference recorder report statusReason subject usedCode usedReference`,
    modifiers: { status: 'preparation in-progress not-done stopped completed unknown' },
  },
};

const namesIn = remembered((list) => list.split(/\s+/));

/** Whether a list such as `code onset[x]` has an element. */
export function listsElement(list: string, name: string): boolean {
  return namesIn(list).some((each) => (each.endsWith('[x]') ? name.startsWith(each.slice(0, -3)) : each === name));
}

/** The Dutch profiles turn an order into one to stop the medicine with a modifier extension. */
export function isStopOrder(modifier: FhirNode): boolean {
  return modifier.extensionName === 'ext-StopType' && /^Medication\w/.test(modifier.parent?.resourceType ?? '');
}

/** Why a resource's codes must not stand alone; undefined if all that can change its meaning is understood. */
export function doubtAboutResource(resource: FhirNode): string | undefined {
  const understood = lookUp(UNDERSTOOD_RESOURCES, resource.resourceType);
  for (const child of resource.children) {
    const doubt = unknownModifier(child, true) ?? (understood && doubtAboutElement(child, understood));
    if (doubt) return doubt;
  }
  return undefined;
}

/** The same for a composition, a section or the patient, whose modifiers bear on every entry below. */
export function doubtAboutHolder(holder: FhirNode): string | undefined {
  if (holder.get('focus')) return 'is about someone or something else (focus)';
  if (holder.value('mode') === 'changes') return 'is a list of changes';
  return holder.children.map((child) => unknownModifier(child, false)).find(Boolean);
}

function doubtAboutElement(element: FhirNode, { plain, modifiers }: Understood): string | undefined {
  const { name } = element;
  if (name === 'modifierExtension' || listsElement(`${ANY_RESOURCE} ${BEFORE_R4} ${plain}`, name)) return undefined;
  const allowed = lookUp(modifiers, name)?.split(' ');
  const isEmpty = element.primitive === undefined && element.children.every((child) => child.name === 'extension');
  if (isEmpty) return element.children.length > 0 && listsElement(NEGATORS, name) ? `leaves ${name} open` : undefined;
  if (!allowed) return `has the unknown element ${name}`;
  const states = statesOf(element);
  if (states.some((state) => allowed.includes(state))) return undefined;
  return states[0] ? `has the ${name} "${states[0]}"` : `has a ${name}`;
}

/** FHIR R4, extensibility §2.5.0.2: data with a modifier extension that is not understood must not be processed. */
function unknownModifier(element: FhirNode, isDeep: boolean): string | undefined {
  if (element.name === 'implicitRules') return 'follows implicit rules';
  if (element.name === 'modifierExtension')
    return isStopOrder(element) ? undefined : `has the modifier extension ${element.extensionName ?? 'without a URL'}`;
  if (!isDeep || element.resourceType) return undefined;
  return element.children.map((child) => unknownModifier(child, true)).find(Boolean);
}
