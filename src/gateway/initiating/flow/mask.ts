/** Turns what a user has entered for a search mask into the parts of a call. */

import { InputError } from '../../../base/errors.ts';
import type { DocumentField, MaskField, MaskScope, SearchField, SearchMask } from '../../../ihe/smp/search-mask.ts';
import type { Traits } from '../../../ihe/xcpd/traits.ts';
import type { Call } from '../call.ts';

export interface MaskEntries {
  /** By root; an access code too. */
  readonly ids: Readonly<Record<string, string | undefined>>;
  readonly traits?: Traits;
}

export type PrescriptionKeys = Readonly<Partial<Record<DocumentField['key'], string>>>;

/** The part of a mask that applies to one service. */
export function maskFor(mask: SearchMask, scope: MaskScope): SearchMask {
  const applying = <Field extends { scope: MaskScope }>(fields: readonly Field[]): Field[] =>
    fields.filter((field) => field.scope === 'ALL' || field.scope === scope);
  const { fields, traits, documentFields, pictures } = mask;
  return {
    ...mask,
    fields: applying(fields),
    traits: applying(traits),
    documentFields: applying(documentFields),
    pictures: applying(pictures),
  };
}

/**
 * The patient of a call. It throws an `InputError` that names each mandatory field that is empty. Formats are not
 * checked here, since a test may want country A to see a wrong one; {@link formatProblem} does that.
 */
export function searchedPatient(mask: SearchMask, { ids, traits = {} }: MaskEntries): Call['patient'] {
  const isFilled = ({ domain }: SearchField): boolean => Boolean(ids[domain]);
  const fields = withChosenGroups(mask.fields, isFilled);
  requireAll([...fields.filter((field) => !isFilled(field)), ...mask.traits.filter(({ trait }) => !traits[trait])]);
  const filled = fields
    .filter(isFilled)
    .map(({ domain, isAccessCode }) => ({ root: domain, extension: ids[domain] ?? '', isAccessCode }));
  const [first, ...more] = filled.filter(({ isAccessCode }) => !isAccessCode);
  // Some masks mark none of their ids as mandatory.
  if (!first) throw new InputError(`give the patient's ${mask.fields.map(({ label }) => label).join(' or ') || 'id'}`);
  const asked = mask.traits.flatMap(({ trait }) => (traits[trait] ? [[trait, traits[trait]]] : []));
  return {
    id: first.extension,
    root: first.root,
    accessCode: filled.find(({ isAccessCode }) => isAccessCode)?.extension,
    moreIds: more.map(({ root, extension }) => ({ root, extension })),
    traits: Object.fromEntries(asked),
  };
}

/** What the TRC has to carry. It throws an `InputError` if a mandatory one is empty. */
export function prescriptionKeys({ documentFields }: SearchMask, given: PrescriptionKeys): PrescriptionKeys {
  requireAll(documentFields.filter(({ key }) => !given[key]));
  return Object.fromEntries(documentFields.flatMap(({ key }) => (given[key] ? [[key, given[key]]] : [])));
}

export function formatProblem({ label, format }: MaskField, value: string): string | undefined {
  try {
    return new RegExp(`^(?:${format})$`).test(value)
      ? undefined
      : `${label}: "${value}" does not have the form ${format}`;
  } catch {
    // Masks are written for Java, whose patterns JavaScript does not all know. Country A then judges.
    return undefined;
  }
}

/** Of each choice, the group that is filled in; if none is whole, the one that was begun, or else the first. */
function withChosenGroups(fields: readonly SearchField[], isFilled: (field: SearchField) => boolean): SearchField[] {
  const groupOf = ({ group }: SearchField): SearchField[] =>
    fields.filter((other) => other.group?.choice === group?.choice && other.group?.label === group?.label);
  const isWhole = (field: SearchField): boolean => groupOf(field).every((one) => isFilled(one) || !one.mandatory);
  return fields.filter(({ group }) => {
    if (!group) return true;
    const options = fields.filter((other) => other.group?.choice === group.choice);
    const chosen = options.find((one) => isFilled(one) && isWhole(one)) ?? options.find(isFilled) ?? options[0];
    return chosen?.group?.label === group.label;
  });
}

function requireAll(empty: readonly MaskField[]): void {
  const lacking = empty.filter(({ mandatory }) => mandatory).map(({ label }) => label);
  if (lacking.length > 0) throw new InputError(`the search mask needs: ${lacking.join(', ')}`);
}
