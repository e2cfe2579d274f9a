/** How a scenario's professional fills in country A's search mask. */

import { countryName } from '../base/countries.ts';
import { InputError } from '../base/errors.ts';
import type { Call } from '../gateway/initiating/call.ts';
import { maskFor, type PrescriptionKeys, searchedPatient } from '../gateway/initiating/flow/mask.ts';
import { unlessNotFound } from '../http/control-port.ts';
import type { DocumentField, MaskScope, SearchField, SearchMask, TraitField } from '../ihe/smp/search-mask.ts';
import { HL7_GENDER_OF } from '../national/identity.ts';
import { Profiles } from '../profiles/profiles.ts';
import { searchMaskOf } from '../profiles/search-mask.ts';
import { isGerman } from './country-a.ts';
import type { World } from './world.ts';

export type FormField = SearchField | TraitField | DocumentField;

/** The key of whichever field holds the patient's main id. */
export const MAIN_ID = 'patient id';

/** How the professional departs from what the patient would tell them. */
export class MaskForm {
  mask?: SearchMask;
  /** By {@link keyOf}; undefined for a field that is left out. */
  readonly entered = new Map<string, string | undefined>();
  /** The label of the group of ids to search by. */
  group?: string;

  clear(): void {
    this.entered.clear();
    this.group = undefined;
  }
}

export function keyOf(field: FormField): string {
  if ('trait' in field) return field.trait;
  return 'key' in field ? field.key : field.domain;
}

export async function maskOf(world: World): Promise<SearchMask> {
  const [form, { code }] = [world.state(MaskForm), world.countryA];
  if (form.mask?.country === code) return form.mask;
  // A simulator in the role a has no country B to tell the mask, and is asked by the stock client.
  form.mask =
    (await unlessNotFound(world.client.searchMask(code))) ??
    searchMaskOf(new Profiles(world.worker.parameters.profiles).country(code));
  return form.mask;
}

function mainField(world: World, { fields }: SearchMask): SearchField | undefined {
  return fields.find(({ domain, isAccessCode }) => !isAccessCode && !world.patient.ids?.[domain]);
}

/** `name` is a label in any letter case, or a key. */
export async function fieldNamed(world: World, name: string): Promise<FormField> {
  const mask = await maskOf(world);
  const all = [...mask.fields.filter(({ isAccessCode }) => !isAccessCode), ...mask.traits, ...mask.documentFields];
  const isMeant = (field: FormField): boolean =>
    keyOf(field) === name || field.label.toLowerCase() === name.toLowerCase();
  const found = name === MAIN_ID ? mainField(world, mask) : all.find(isMeant);
  if (found) return found;
  const labels = all.map(({ label }) => `"${label}"`).join(', ');
  throw new InputError(`the search mask of ${countryName(mask.country)} has no field "${name}"; it has ${labels}`);
}

/** What the patient would say, if the scenario knows it. */
export function trueValue(world: World, mask: SearchMask, field: SearchField | TraitField): string | undefined {
  const { id, ids, name, birthDate, gender = 'unknown', search } = world.patient;
  if (!('trait' in field)) return field.domain === mainField(world, mask)?.domain ? id : ids?.[field.domain];
  const told: Record<string, string | undefined> = {
    family: name?.family,
    given: name?.given.join(' '),
    birthDate,
    gender: HL7_GENDER_OF[gender],
  };
  return search?.traits?.[field.trait] ?? told[field.trait];
}

/** The call for ITI-55: the mandatory fields of one group of ids, and whatever else was entered. */
export async function searchCall(world: World, scope: MaskScope): Promise<Call> {
  const { call } = world;
  const { entered, group } = world.state(MaskForm);
  if (isGerman(world.countryA) && entered.size === 0) return call;
  const mask = maskFor(await maskOf(world), scope);
  const touched = mask.fields.find((field) => field.group && entered.has(field.domain));
  const chosen = group ?? (touched ?? mainField(world, mask))?.group?.label;
  const choice = mask.fields.find((field) => field.group?.label === chosen)?.group?.choice;
  const isSent = (field: FormField): boolean => !entered.has(keyOf(field)) || entered.get(keyOf(field)) !== undefined;
  const isRuledOut = ({ group: own }: SearchField): boolean => own?.choice === choice && own?.label !== chosen;
  const fields = mask.fields.filter((field) => !field.isAccessCode && !isRuledOut(field) && isSent(field));
  const traits = mask.traits.filter((field) => (field.mandatory || entered.has(field.trait)) && isSent(field));
  const values = (list: readonly (SearchField | TraitField)[]): Record<string, string | undefined> =>
    Object.fromEntries(list.map((field) => [keyOf(field), entered.get(keyOf(field)) ?? trueValue(world, mask, field)]));

  if (fields.length === 0) throw new InputError('country B sends no search without any id; enter a wrong one instead');
  const patient = searchedPatient({ ...mask, fields, traits }, { ids: values(fields), traits: values(traits) });
  return { ...call, patient: { ...patient, accessCode: call.patient.accessCode, ...world.choices.patient } };
}

/** A call about prescriptions. Its TRC names what the patient has handed over, where the mask asks for that. */
export async function callWithKeys(world: World, handedOver: PrescriptionKeys = {}): Promise<Call> {
  const { call } = world;
  if (isGerman(world.countryA)) return call;
  const { entered } = world.state(MaskForm);
  const { documentFields } = maskFor(await maskOf(world), 'EP');
  const keys = documentFields.map(({ key }) => [key, entered.has(key) ? entered.get(key) : handedOver[key]]);
  return { ...call, trc: { ...Object.fromEntries(keys), ...call.trc } };
}
