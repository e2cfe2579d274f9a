import type { XmlElement } from '../../../xml/element.ts';
import type {
  Device,
  Entry,
  Immunisation,
  Medication,
  Observation,
  ObservedValue,
  Procedure,
} from '../../model/entries.ts';
import { conceptWords, joined, labelled, lookUp, oneOf, present, wholeNumber } from '../common.ts';
import { absenceConcept, isAbsence } from '../sections.ts';
import { ANY_MEDICINE } from './concerns.ts';
import { inWords } from './describe.ts';
import { all, type CdaDocument, first, inlineWords } from './document.ts';
import { medicationUse } from './medication.ts';
import { material, named } from './product.ts';
import { isUnderstood, Statement } from './statement.ts';
import { statusOf } from './understood.ts';
import { concept, quantity, range, ratio, time } from './values.ts';

const NO_MEDICATION = { code: 'no-known-medications', generic: ANY_MEDICINE };
const NO_PROCEDURE = { code: 'no-known-procedures', generic: ['71388002', '387713003'] };
const NO_DEVICE = {
  code: 'no-known-devices',
  generic: ['40388003', '49062001', '260787004', '63653004', ...NO_PROCEDURE.generic],
};

/** What the first epSOS release had in `code` before the IPS codes. */
const EPSOS_ABSENCES: Readonly<Record<string, string>> = {
  '182849000': 'no-known-medications',
  '182904002': 'no-medication-info',
};

export function medication(statement: Statement): Medication {
  const { document, element } = statement;
  const absence = statement.take('code', (code) => {
    const old = lookUp(EPSOS_ABSENCES, code.value('@code'));
    return old ? absenceConcept(old) : [concept(document, code)].find(isAbsence);
  });
  const use = medicationUse(statement);
  const { product } = use;
  const isNameless = !product.name && product.ingredients.length === 0;
  const code = first(element, 'consumable/manufacturedProduct/manufacturedMaterial/code');
  if (absence) product.code = absence;
  else if (isNameless)
    product.code = statement.about(conceptWords(product.code) ? product.code : undefined, code, NO_MEDICATION);
  return { ...use, ...statement.entry() };
}

/** Finishes an entry. An act that its status calls off or puts off has not happened. */
function doneOrNot(statement: Statement, ...alsoNotDone: string[]): Entry {
  const entry = statement.entry();
  const notDone = oneOf(['cancelled', 'new', 'held', ...alsoNotDone], statusOf(statement.element));
  return notDone ? { ...entry, negated: true } : entry;
}

export function procedure(statement: Statement): Procedure {
  return {
    procedure: statement.about(statement.concept('code'), first(statement.element, 'code'), NO_PROCEDURE),
    status:
      statement.take('statusCode', (each) =>
        oneOf(['completed', 'active', 'aborted', 'cancelled'], each.value('@code')?.toLowerCase()),
      ) ?? 'unknown',
    period: statement.period(),
    bodySite: statement.concept('targetSiteCode'),
    ...doneOrNot(statement),
  };
}

/** The devices of a supply, or of the procedure that implanted them. */
export function devices(statement: Statement): Device[] {
  const { document } = statement;
  const roles = statement.takeAll('participant', (each) => first(each, 'participantRole/playingDevice')?.parent);
  statement.take('statusCode', (each) => oneOf(['active'], each.value('@code')));
  const period = statement.period();
  const bodySite = statement.concept('targetSiteCode');
  const things = (roles.length > 0 ? roles : [undefined]).map((role) => {
    const device = first(role, 'playingDevice');
    const name = inlineWords(first(device, 'manufacturerModelName'));
    const stated = named(document, device) ?? (name ? { codings: [], text: name } : statement.concept('code'));
    const notes = [
      labelled(
        'Identifier',
        joined(
          all(role, 'id').map((id) => id.value('@extension')),
          ', ',
        ),
      ),
      labelled('Manufacturer', inWords(document, first(role, 'scopingEntity'))),
    ];
    const type = statement.about(stated, first(device, 'code'), NO_DEVICE);
    return { type, name, notes: present(notes) };
  });
  const entry = doneOrNot(statement, 'aborted');
  return things.map((thing) => ({ ...entry, ...thing, period, bodySite, notes: [...thing.notes, ...entry.notes] }));
}

export function immunisation(statement: Statement): Immunisation {
  const { document, element } = statement;
  statement.take('code', (code) => oneOf(['IMMUNIZ'], code.value('@code')));
  const vaccine = material(statement);
  const productName = vaccine?.take('name', inlineWords);
  const uncoded = first(vaccine?.element, 'code') ?? element;
  return {
    vaccine:
      vaccine?.concept('code') ?? (productName ? { codings: [], text: productName } : statement.fallback(uncoded)),
    productName,
    lotNumber: vaccine?.take('lotNumberText', inlineWords),
    time: statement.take('effectiveTime', (each) => time(each) ?? time(first(each, 'low|center'))),
    targetDiseases: statement.takeAll('participant', (each) =>
      each.value('@typeCode') === 'IND' ? concept(document, first(each, 'participantRole/code')) : undefined,
    ),
    doseNumber: wholeNumber(
      statement.qualifier(['30973-2'], (value) => value?.value('@value')) ??
        statement.take('repeatNumber', (each) => each.value('@value')),
    ),
    ...doneOrNot(statement, 'aborted', 'suspended', 'obsolete'),
  };
}

/** An observation, or an organizer with its members. */
export function observation(statement: Statement): Observation {
  const { document, element } = statement;
  const isGroup = element.name === 'organizer';
  const ranges = statement.takeAll('referenceRange', (each) => inWords(document, each));
  return {
    code: statement.concept('code') ?? statement.fallback(first(element, 'code')),
    period: statement.period(),
    value: statement.take('value', (value) => observedValue(document, value)),
    interpretation: statement.concept('interpretationCode'),
    referenceRange: joined(ranges, '; '),
    members: statement.related((each, typeCode) =>
      (isGroup || typeCode === 'COMP') && isResult(document, each)
        ? observation(new Statement(document, each))
        : undefined,
    ),
    ...statement.entry(),
  };
}

/** A goal or an order is no result, and neither is a value that is not final. */
export function isResult(document: CdaDocument, element: XmlElement): boolean {
  if (!/^(observation|organizer)$/.test(element.name) || !hasHappened(element)) return false;
  const isPending =
    element.name === 'observation' &&
    statusOf(element) === 'active' &&
    Boolean(inWords(document, first(element, 'value')));
  return isUnderstood(document, element, isPending ? 'is not final (status "active")' : undefined);
}

export function hasHappened(element: XmlElement): boolean {
  return (element.value('@moodCode') ?? 'EVN') === 'EVN';
}

function observedValue(document: CdaDocument, value: XmlElement): ObservedValue | undefined {
  const text = value.xsiType === 'ED' ? document.words(value) : inWords(document, value);
  return typedValue(document, value) ?? (text ? { kind: 'text', text } : undefined);
}

function typedValue(document: CdaDocument, value: XmlElement): ObservedValue | undefined {
  const when = <T>(read: T | undefined, wrap: (read: T) => ObservedValue): ObservedValue | undefined =>
    read === undefined ? undefined : wrap(read);
  const type = value.xsiType ?? '';
  if (/^(PQ|REAL)$/.test(type)) return when(quantity(value), (quantity) => ({ kind: 'quantity', quantity }));
  if (/^C[DEVO]$/.test(type)) return when(concept(document, value), (concept) => ({ kind: 'concept', concept }));
  if (type === 'TS') return when(time(value), (time) => ({ kind: 'time', time }));
  if (type === 'INT')
    return when(value.value('@value')?.match(/^-?\d+$/)?.[0], (integer) => ({ kind: 'integer', integer }));
  if (type.startsWith('RTO')) return when(ratio(value), (ratio) => ({ kind: 'ratio', ratio }));
  return type === 'IVL_PQ' ? interval(value) : undefined;
}

/** An interval with one end is a result such as "< 5". */
function interval(value: XmlElement): ObservedValue | undefined {
  const limits = range(value);
  if (!limits) return undefined;
  const { low, high } = limits;
  const isOpen = (end: string): boolean => first(value, end)?.value('@inclusive') === 'false';
  if (low && !high) return { kind: 'quantity', quantity: low, comparator: isOpen('low') ? '>' : '>=' };
  if (high && !low) return { kind: 'quantity', quantity: high, comparator: isOpen('high') ? '<' : '<=' };
  return { kind: 'range', range: limits };
}
