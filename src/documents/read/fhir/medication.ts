import type { FhirNode } from '../../../fhir/node.ts';
import type { Medication } from '../../model/entries.ts';
import type { Ingredient, Product } from '../../model/medication.ts';
import type { Concept } from '../../model/values.ts';
import { conceptWords, joined, labelled, lookUp, present } from '../common.ts';
import { unknownFrequency } from '../schedule.ts';
import { Describer } from './describe.ts';
import type { DocumentBundle } from './document-bundle.ts';
import { type Course, dosage } from './dosage.ts';
import { Fields } from './fields.ts';
import { doubtAboutResource, isStopOrder } from './understood.ts';
import { concept, period, ratio, statesOf } from './values.ts';

const STATUSES: Readonly<Record<string, Medication['status']>> = {
  active: 'active',
  'in-progress': 'active',
  intended: 'active',
  completed: 'completed',
  stopped: 'stopped',
  'on-hold': 'on-hold',
  unknown: 'unknown',
};

/** Statuses that count as stopped. The word itself stays as a note. */
const CALLED_OFF = /^(cancelled|declined|ended)$/;

/** The elements that say "not taken" or "do not take", with the values that do. */
const NEGATIONS: Readonly<Record<string, readonly string[]>> = {
  doNotPerform: ['true'],
  wasNotTaken: ['true'],
  notTaken: ['true', 'y'],
  taken: ['n'],
};

/** From a statement, request, administration or dispense; or from a Medication alone, as an ePKA lists a recipe. */
export function medication(fields: Fields): Medication {
  const { bundle, node } = fields;
  if (node.resourceType === 'Medication') {
    const use = {
      intended: false,
      status: 'unknown',
      period: {},
      dosages: [],
      reasons: [],
    } satisfies Partial<Medication>;
    return { product: product(fields), ...use, ...fields.entry(productIds(node)) };
  }
  const [status] = statesOf(node.get('status'));
  const referenced = bundle.resolve(node.get('medicationReference'));
  const details = referenced && new Fields(bundle, referenced);
  const course: Course = { period: fields.take('effective[x]', period) };
  const medicine = productOf(fields, details);
  const readings = ['dosage', 'dosageInstruction']
    .flatMap((name) => fields.takeAll(name, (each) => new Fields(bundle, each)))
    .flatMap((each) => dosage(each, course) ?? []);
  // Dosages add up, so one that is not understood leaves the others without a sum.
  const doubt = readings.find((each) => each.doubt)?.doubt;
  if (doubt) bundle.remark('missing-data', unknownFrequency(conceptWords(medicine.code) ?? medicine.name, doubt), node);
  const dosages = readings.map((each) => ({ ...each.dosage, restricted: doubt ? true : undefined }));
  const isNegated = Object.entries(NEGATIONS).some(([name, values]) => fields.code(name, values));
  fields.code('doNotPerform', ['false']);
  // That a dispense is completed says nothing of whether the medicine is still taken.
  const isHandedOver = node.resourceType === 'MedicationDispense' && status === 'completed';
  fields.code('intent', ['order']);
  const isCalledOff = CALLED_OFF.test(status ?? '') || node.all('modifierExtension').some(isStopOrder);
  return {
    product: medicine,
    intended: node.resourceType === 'MedicationRequest' || status === 'intended',
    negated: isNegated || status === 'not-taken' || status === 'not-done' || undefined,
    status: isCalledOff
      ? 'stopped'
      : (fields.take('status', () => (isHandedOver ? undefined : lookUp(STATUSES, status))) ?? 'unknown'),
    ...course,
    period: course.period ?? {},
    dosages,
    reasons: [
      ...fields.takeAll('reasonCode', concept),
      ...fields.takeAll('reasonReference', (each) => named(bundle, each)),
    ],
    ...fields.entry(details && [...details.rest(), ...productIds(details.node)]),
  };
}

/** A medicine's identifier names the product, as an MPID does, and so is no bookkeeping. */
function productIds(medicine: FhirNode): string[] {
  const words = (id: FhirNode): string | undefined =>
    id.value('value') && joined([id.value('system'), id.value('value')], ' ');
  return present(medicine.all('identifier').map((id) => labelled('Product identifier', words(id))));
}

function productOf(use: Fields, details: Fields | undefined): Product {
  const reference = use.take('medicationReference', (node) => node);
  const text = reference?.value('display');
  if (reference && !details) {
    use.bundle.remark(
      'missing-data',
      `the medicine ${reference.value('reference') ?? text} is not in the bundle`,
      reference,
    );
  }
  if (!details)
    return { code: text ? { codings: [], text } : use.subject('medicationCodeableConcept'), ingredients: [], pack: [] };
  const found = product(details);
  return found.code.codings.length > 0 || found.code.text ? found : { ...found, code: { codings: [], text } };
}

function product(fields: Fields): Product {
  const { codings, text } = fields.concept('code') ?? { codings: [] };
  fields.code('status', ['active']);
  const amount = fields.take('amount', (node) => {
    const { numerator, denominator } = ratio(node) ?? {};
    return Number(denominator?.value ?? 1) === 1 ? numerator : undefined;
  });
  return {
    // A recipe's only code says that it is free text.
    code: { codings: codings.filter(({ system }) => !system.endsWith('KBV_CS_ERP_Medication_Type')), text },
    name: fields.extension('KBV_EX_MIO_NFD_Medication_Name'),
    strengthText: fields.extension('KBV_EX_MIO_NFD_Medication_Strength'),
    form: fields.concept('form'),
    ingredients: fields.takeAll('ingredient', (node) => ingredient(fields.bundle, node)),
    pack: amount ? [{ quantity: amount }] : [],
  };
}

/** An excipient is not understood here, and so becomes a note. */
function ingredient(bundle: DocumentBundle, node: FhirNode): Ingredient | undefined {
  const substance = concept(node.get('itemCodeableConcept')) ?? named(bundle, node.get('itemReference'));
  if (!substance || node.value('isActive') === 'false') return undefined;
  const strength = node.get('strength');
  const exact = ratio(strength);
  const loose = !exact && strength?.get('numerator.value') ? new Describer(bundle).words(strength) : undefined;
  return { substance, strength: exact, strengthText: strength?.value('extension.valueString') ?? loose };
}

/** The code of a referenced resource, or the reference's own words. */
function named(bundle: DocumentBundle, reference: FhirNode | undefined): Concept | undefined {
  const target = bundle.resolve(reference);
  const text = reference?.value('display');
  const isRefuted = statesOf(target?.get('verificationStatus')).includes('refuted');
  if (target && (target.get('value[x]') || isRefuted || doubtAboutResource(target))) return undefined;
  return concept(target?.get('code')) ?? (text ? { codings: [], text } : undefined);
}
