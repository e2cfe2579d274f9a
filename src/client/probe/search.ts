/** Fills in country A's search mask with what is known of a test patient. */

import { InputError } from '../../base/errors.ts';
import type { PatientSearch } from '../../gateway/initiating/flow/channel.ts';
import {
  maskFor,
  type PrescriptionKeys,
  prescriptionKeys,
  searchedPatient,
} from '../../gateway/initiating/flow/mask.ts';
import type { DocumentService } from '../../gateway/initiating/flow/services.ts';
import type { SearchField, SearchMask } from '../../ihe/smp/search-mask.ts';
import type { SearchTrait, Traits } from '../../ihe/xcpd/traits.ts';

export interface TestPatient extends PrescriptionKeys {
  readonly id: string;
  /** Of `id`. Where the mask has a choice of ids, it selects the group. */
  readonly root?: string;
  /** Further ids, by their root. */
  readonly ids?: Readonly<Record<string, string>>;
  readonly traits?: Traits;
  /** Germany's patients give one for each service. */
  readonly accessCodes: Readonly<Partial<Record<DocumentService['name'], string>>>;
}

/** The flag that gives each field of a mask. */
export const FIELD_FLAGS = {
  family: '--family-name',
  given: '--given-name',
  birthDate: '--birth-date',
  gender: '--gender',
  street: '--street',
  postalCode: '--postal-code',
  city: '--city',
  country: '--address-country',
  prescriptionId: '--prescription-id',
  pin: '--pin',
} as const satisfies Record<SearchTrait | keyof PrescriptionKeys, string>;

export function idFieldsOf({ fields }: SearchMask): SearchField[] {
  return fields.filter(({ isAccessCode }) => !isAccessCode);
}

export function inOneGroup({ group: one }: SearchField, { group: other }: SearchField): boolean {
  return one !== undefined && one.choice === other?.choice && one.label === other.label;
}

/** Whether the two belong to different groups of one choice. */
export function areAlternatives(one: SearchField, other: SearchField): boolean {
  return one.group !== undefined && one.group.choice === other.group?.choice && !inOneGroup(one, other);
}

/** The root of an id that was given without one: the gap in a group that is begun, else the usual or a sole id. */
export function rootOf(mask: SearchMask, { root, ids = {} }: TestPatient, usual?: string): string | undefined {
  const all = idFieldsOf(mask);
  const open = all.filter(({ domain }) => !ids[domain]);
  const field =
    open.find((one) => all.some((other) => ids[other.domain] && inOneGroup(one, other))) ??
    open.find(({ domain }) => domain === usual) ??
    open.find((one) => !all.some((other) => other !== one && inOneGroup(one, other))) ??
    open[0];
  return root ?? field?.domain;
}

/** A mask that has no search for the service is taken whole, so that country A gets to answer. */
export function serviceMask(mask: SearchMask, { name }: DocumentService): SearchMask {
  const scoped = maskFor(mask, name === 'prescription' ? 'EP' : 'PS');
  return idFieldsOf(scoped).length > 0 ? scoped : { ...scoped, fields: mask.fields, traits: mask.traits };
}

/** Throws an `InputError` that names each empty mandatory field with its flag. */
export function searchFor(
  { country, mask: whole }: { readonly country: string; readonly mask: SearchMask },
  service: DocumentService,
  patient: TestPatient,
): PatientSearch {
  const mask = withFlags(serviceMask(whole, service));
  const root = rootOf(mask, patient);
  const own = mask.fields.find(({ domain }) => domain === root);
  const accessCode = patient.accessCodes[service.name];
  const given = ({ domain, isAccessCode }: SearchField): string | undefined => {
    if (isAccessCode) return accessCode;
    return domain === root ? patient.id : patient.ids?.[domain];
  };
  const fields = mask.fields.filter((field) => !own || !areAlternatives(own, field));
  const ids = Object.fromEntries(fields.map((field) => [field.domain, given(field)]));
  try {
    const searched = searchedPatient({ ...mask, fields }, { ids, traits: patient.traits });
    const trc = service.name === 'prescription' ? prescriptionKeys(mask, patient) : {};
    return { call: { country, patient: { ...searched, accessCode }, ida: { profile: service.idaProfile }, trc } };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${mask.country}: ${error.message}`) : error;
  }
}

function withFlags(mask: SearchMask): SearchMask {
  const flagged = <Field extends { label: string }>(field: Field, flag: string): Field => ({
    ...field,
    label: `${field.label} (${flag})`,
  });
  return {
    ...mask,
    fields: mask.fields.map((field) =>
      flagged(field, field.isAccessCode ? '--access-code' : `--patient-ids ${field.domain}=VALUE`),
    ),
    traits: mask.traits.map((field) => flagged(field, FIELD_FLAGS[field.trait])),
    documentFields: mask.documentFields.map((field) => flagged(field, FIELD_FLAGS[field.key])),
  };
}
