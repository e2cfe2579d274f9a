import { type Command, InvalidArgumentError, Option } from 'commander';
import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { bareOid, OID } from '../base/oid.ts';
import { FIELD_FLAGS, idFieldsOf, rootOf, type TestPatient } from '../client/probe/search.ts';
import type { SearchField, SearchMask } from '../ihe/smp/search-mask.ts';
import { filledText, word } from '../profiles/values.ts';
import { parsedBy } from './setting-options.ts';

type FieldName = keyof typeof FIELD_FLAGS;

export interface PatientOptions {
  readonly patient?: string;
  readonly patientRoot?: string;
  readonly patientIds?: readonly (readonly [root: string, value: string])[];
  readonly accessCode?: string;
  readonly prescriptionAccessCode?: string;
}

const GENDER_CODES = { f: 'F', female: 'F', m: 'M', male: 'M', un: 'UN', other: 'UN' } as const;
const gender = word(['f', 'm', 'un', 'female', 'male', 'other']).transform((given) => GENDER_CODES[given]);
const date = filledText.pipe(z.iso.date('expected a date such as 1967-06-30'));

const FIELD_OPTIONS: Readonly<Record<FieldName, readonly [argument: string, what: string, z.ZodType<string>?]>> = {
  birthDate: ['YYYY-MM-DD', "the patient's date of birth", date],
  family: ['NAME', 'their family name'],
  given: ['NAME', 'their given name'],
  gender: ['F|M|UN', 'their gender', gender],
  street: ['TEXT', 'their street'],
  postalCode: ['TEXT', 'their postal code'],
  city: ['TEXT', 'their city'],
  country: ['TEXT', 'the country of their address'],
  prescriptionId: ['ID', 'the id of their prescription'],
  pin: ['PIN', "the prescription's PIN"],
};
const KEYS: readonly FieldName[] = ['prescriptionId', 'pin'];

/** Adds the flags for the fields of a search mask besides `--patient`. */
export function withMaskFields(command: Command, { prescriptions }: { prescriptions: boolean }): Command {
  const group = "Where country A's search mask asks for it (filled in for a hosted patient):";
  const ids = new Option('--patient-ids <ROOT=VALUE...>', 'further ids, or the ids of one group of a choice');
  // Flags replace the list of a variable or a configuration file, which is the default.
  ids.argParser<PatientOptions['patientIds']>((text, earlier) =>
    rootedId(text, earlier === ids.defaultValue ? [] : earlier),
  );
  command.addOption(ids.helpGroup(group));
  for (const [name, [argument, what, schema = filledText]] of Object.entries(FIELD_OPTIONS)) {
    if (!prescriptions && KEYS.includes(name as FieldName)) continue;
    const option = new Option(`${FIELD_FLAGS[name as FieldName]} <${argument}>`, what);
    command.addOption(option.argParser(parsedBy(schema)).helpGroup(group));
  }
  return command;
}

export function oidArgument(value: string): string {
  if (OID.test(bareOid(value))) return bareOid(value);
  throw new InvalidArgumentError('expected an OID such as 1.2.276.0.76.4.291');
}

function rootedId(text: string, earlier: PatientOptions['patientIds'] = []): PatientOptions['patientIds'] {
  const [, root, value] = /^\s*([^=]+?)\s*=\s*(\S.*?)\s*$/.exec(text) ?? [];
  if (!root || !value) throw new InvalidArgumentError('expected a root and an id, such as 2.16.724.4.42=999999');
  return [...earlier, [oidArgument(root), value]];
}

/** `--patient-root` selects one of the mask's ids. Any other root stands for another scheme, with that one id. */
export function maskWithRoot(mask: SearchMask, root: string | undefined): SearchMask {
  if (root === undefined || idFieldsOf(mask).some(({ domain }) => domain === root)) return mask;
  const id: SearchField = {
    label: 'Patient id',
    domain: root,
    format: '.+',
    mandatory: true,
    scope: 'ALL',
    isAccessCode: false,
  };
  return {
    ...mask,
    fields: [id, ...mask.fields.filter(({ isAccessCode }) => isAccessCode)],
    traits: mask.traits.map((trait) => ({ ...trait, mandatory: false })),
  };
}

/**
 * The patient that the options name, if any. A variable or a configuration key may be meant for another country, so
 * only a flag on the command line is refused for not fitting this mask.
 */
export function namedPatient(
  command: Command,
  options: PatientOptions,
  mask: SearchMask,
  usualRoot?: string,
): TestPatient | undefined {
  const ids = Object.fromEntries(fittingIds(command, options, mask));
  const first = idFieldsOf(mask).find(({ domain }) => ids[domain]);
  const id = options.patient ?? (first && ids[first.domain]);
  const { accessCode, prescriptionAccessCode = accessCode } = options;
  const values = fittingValues(command, mask, id !== undefined);
  if (id === undefined) {
    if (prescriptionAccessCode) throw new InputError('an access code goes with --patient');
    return undefined;
  }
  const { prescriptionId, pin, ...traits } = values;
  const accessCodes = { 'patient-summary': accessCode, prescription: prescriptionAccessCode };
  const patient = { id, ids, traits, prescriptionId, pin, accessCodes };
  const root =
    options.patient === undefined ? first?.domain : (options.patientRoot ?? rootOf(mask, patient, usualRoot));
  if (root === undefined || (ids[root] ?? id) !== id) {
    throw new InputError('--patient and --patient-ids give the same id of the search mask; leave one out');
  }
  return { ...patient, root };
}

export function isOnCommandLine(command: Command, attribute: string): boolean {
  return command.getOptionValueSource(attribute) === 'cli';
}

function fittingIds(
  command: Command,
  { patientIds = [] }: PatientOptions,
  mask: SearchMask,
): NonNullable<PatientOptions['patientIds']> {
  const fields = idFieldsOf(mask);
  const fits = ([root]: readonly [string, string]): boolean => fields.some(({ domain }) => domain === root);
  const [foreign] = patientIds.find((id) => !fits(id)) ?? [];
  if (foreign && isOnCommandLine(command, 'patientIds')) {
    const known = fields.map(({ domain, label }) => `${domain} (${label})`).join(', ');
    throw new InputError(`--patient-ids: the search mask of ${mask.country} has no id ${foreign}, only ${known}`);
  }
  return patientIds.filter(fits);
}

function fittingValues(command: Command, mask: SearchMask, hasPatient: boolean): Partial<Record<FieldName, string>> {
  const asked: string[] = [...mask.traits.map(({ trait }) => trait), ...mask.documentFields.map(({ key }) => key)];
  const entries = Object.entries(FIELD_FLAGS).flatMap(([name, flag]) => {
    const attribute = new Option(flag).attributeName();
    const value = command.getOptionValue(attribute);
    if (isOnCommandLine(command, attribute)) {
      if (!asked.includes(name))
        throw new InputError(`${flag}: the search mask of ${mask.country} does not ask for it`);
      if (!hasPatient) throw new InputError(`${flag} goes with --patient`);
    }
    return value !== undefined && asked.includes(name) ? [[name, value]] : [];
  });
  return Object.fromEntries(entries);
}
