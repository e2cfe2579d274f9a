import { randomBytes } from 'node:crypto';
import { InputError, NotFoundError } from '../../../base/errors.ts';
import { SYSTEM } from '../../../documents/model/code-systems.ts';
import { KVNR } from '../../../documents/model/kvnr.ts';
import type { Patient } from '../../../documents/model/parties.ts';
import type { ProductCatalogue } from '../../../products/catalogue.ts';
import { GERMANY, hasValidCheckDigit, kvnrCheckDigit } from '../identifiers.ts';
import { addDays, addMonths, germanDate } from './calendar.ts';
import { type IssuedPrescription, MAX_PARTS, type Order } from './records.ts';

export interface PatientRegister {
  find(id: string): Pick<Patient, 'name' | 'birthDate' | 'gender'> | undefined;
}

export interface PrescriptionSources {
  readonly patients: PatientRegister;
  readonly catalogue: ProductCatalogue;
}

const VALID_MONTHS = 3;
const MULTIPLE_VALID_DAYS = 365;

/** Checks an order and completes it from the patient register and the catalogue. */
export function completeOrder(
  order: Order,
  serial: number,
  now: Date,
  sources: PrescriptionSources,
): IssuedPrescription {
  const { name: _, ...stated } = order;
  return {
    ...stated,
    ...validity(order, germanDate(now)),
    ...medicine(order, sources.catalogue),
    id: prescriptionId(order, serial),
    accessCode: randomBytes(32).toString('hex'),
    issuedAt: now.toISOString(),
    patient: patientOf(order, sources.patients),
    packages: order.packages ?? 1,
  };
}

export function checkedKvnr(kvnr: string): string {
  if (!KVNR.test(kvnr)) throw new InputError(`"${kvnr}" is not a KVNR, which is a capital letter and nine digits`);
  if (hasValidCheckDigit(kvnr)) return kvnr;
  throw new InputError(`the KVNR ${kvnr} must end in the check digit ${kvnrCheckDigit(kvnr)} to hold prescriptions`);
}

/** Flow type, twelve digits and two check digits (ISO 7064, MOD 97-10). */
function prescriptionId({ privatelyInsured, direct }: Order, serial: number): string {
  const flowType = (privatelyInsured ? 200 : 160) + (direct ? 9 : 0);
  const digits = `${flowType}${String(serial).padStart(12, '0')}`;
  const check = String(98n - ((BigInt(digits) * 100n) % 97n)).padStart(2, '0');
  return digits.replace(/\d{3}/g, '$&.') + check;
}

function validity({ part }: Order, today: string): Pick<IssuedPrescription, 'validFrom' | 'validUntil'> {
  if (!part) return { validFrom: today, validUntil: addMonths(today, VALID_MONTHS) };
  const { number, of, validFrom = today, validUntil = addDays(today, MULTIPLE_VALID_DAYS) } = part;
  if (of < 2 || of > MAX_PARTS || number < 1 || number > of) {
    throw new InputError(`there is no part ${number} of ${of}: a multiple prescription has 2 to ${MAX_PARTS} parts`);
  }
  if (validUntil < validFrom)
    throw new InputError(`part ${number} ends on ${validUntil}, before its start ${validFrom}`);
  return { validFrom, validUntil };
}

/** The doctor's name for the product stands; an unknown PZN is prescribed by that name alone. */
function medicine(
  { pzn, name: stated }: Order,
  catalogue: ProductCatalogue,
): Pick<IssuedPrescription, 'product' | 'route'> {
  if (!/^\d{8}$/.test(pzn)) throw new InputError(`"${pzn}" is not a PZN, which has eight digits`);
  const known = catalogue.withPzn(pzn);
  const name = stated?.trim() ? stated : known?.name;
  if (!name) throw new InputError(`the catalogue does not know the PZN ${pzn}, so give the product's name too`);
  const others = known?.code.codings.filter(({ system }) => system !== SYSTEM.pzn) ?? [];
  const code = { codings: [{ system: SYSTEM.pzn, code: pzn, display: name }, ...others] };
  const { strengthText, form, ingredients = [], pack = [], phpid, route } = known ?? {};
  return { product: { code, name, strengthText, form, ingredients, pack, phpid }, route };
}

function patientOf({ kvnr, patient: stated = {} }: Order, patients: PatientRegister): Patient {
  const known = patients.find(checkedKvnr(kvnr));
  if (!known && !(stated.given && stated.family)) {
    throw new NotFoundError(`no patient has the KVNR ${kvnr}; register the patient first`);
  }
  return {
    ids: [{ root: GERMANY.kvnrRoot, extension: kvnr }],
    name: {
      ...known?.name,
      given: stated.given ? [stated.given] : (known?.name.given ?? []),
      family: stated.family || known?.name.family,
    },
    birthDate: stated.birthDate ?? known?.birthDate,
    gender: known?.gender,
    addresses: stated.addresses ?? [],
    telecoms: [],
    languages: [],
  };
}
