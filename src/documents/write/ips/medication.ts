import type { Medication } from '../../model/entries.ts';
import type { Dosage, Product } from '../../model/medication.ts';
import { dosageText, joined, packText, quantityText } from '../narrative/words.ts';
import type { Resources } from './resources.ts';
import { ABSENT, concept, identifier, type Json, notes, period, quantity, range, ratio, timeNote } from './values.ts';

/** FHIR's timing events. It lacks those between meals. */
const EVENT = /^((MORN|AFT|EVE)(\.(early|late))?|NOON|NIGHT|PHS|HS|WAKE|[AP]?C[MDV]?)$/;
const PERIOD_UNIT = /^(s|min|h|d|wk|mo|a)$/;

/** A MedicationRequest for what is prescribed, and a MedicationStatement for what is taken. */
export function medication(entry: Medication, resources: Resources): Json {
  const { product, negated, status, duration } = entry;
  const shared = {
    identifier: [entry.id && identifier(entry.id)],
    medicationReference: medicine(product, resources),
    subject: resources.subject,
    reasonCode: entry.reasons.map(concept),
    note: notes(
      ...entry.notes,
      timeNote(entry.period),
      duration && `Duration: ${quantityText(duration)}`,
      ...productNotes(product),
    ),
  };
  const dosages = (bounds?: Json): Json[] =>
    (entry.dosages.length > 0 ? entry.dosages : [{ events: [] }]).map((each) => ({
      ...dosage(each, bounds),
      route: concept(entry.route),
    }));
  if (entry.intended) {
    const dosageInstruction = dosages(period(entry.period));
    return resources.add('MedicationRequest', {
      status,
      intent: 'order',
      doNotPerform: negated,
      ...shared,
      dosageInstruction,
    });
  }
  const effective = period(entry.period);
  return resources.add('MedicationStatement', {
    status: negated ? 'not-taken' : status,
    ...shared,
    ...(effective ? { effectivePeriod: effective } : { _effectiveDateTime: ABSENT }),
    dosage: dosages(),
  });
}

function medicine({ code, name, form, ingredients }: Product, resources: Resources): Json {
  return resources.add('Medication', {
    code: concept({ codings: code.codings, text: code.text ?? name }) ?? ABSENT,
    form: concept(form),
    ingredient: ingredients.map(({ substance, strength }) => ({
      itemCodeableConcept: concept(substance) ?? ABSENT,
      isActive: true,
      strength: ratio(strength),
    })),
  });
}

/** What a Medication has no element for. */
function productNotes({ code, name, strengthText, ingredients, pack }: Product): (string | false | undefined)[] {
  return [
    name && code.text && name !== code.text && `Name: ${name}`,
    ...[strengthText, ...ingredients.map((each) => each.strengthText)].map((text) => text && `Strength: ${text}`),
    ...pack.map((layer) => `Pack: ${packText(layer)}`),
  ];
}

function dosage({ dose, frequency, events, asNeeded, restricted, text }: Dosage, boundsPeriod: Json | undefined): Json {
  const isCoded = (event: string): boolean => !restricted && EVENT.test(event);
  const coded = frequency && !restricted && PERIOD_UNIT.test(frequency.period.unit ?? '') ? frequency : undefined;
  const uncoded = dosageText({
    frequency: coded ? undefined : frequency,
    events: events.filter((event) => !isCoded(event)),
  });
  const isFixed = dose?.low && dose.high && quantityText(dose.low) === quantityText(dose.high);
  return {
    text: joined('; ', uncoded, text),
    timing: {
      repeat: {
        boundsPeriod,
        ...(coded && { frequency: coded.times, period: Number(coded.period.value), periodUnit: coded.period.unit }),
        when: events.filter(isCoded),
      },
    },
    asNeededBoolean: asNeeded,
    doseAndRate: [isFixed ? { doseQuantity: quantity(dose.low) } : { doseRange: dose && range(dose) }],
  };
}
