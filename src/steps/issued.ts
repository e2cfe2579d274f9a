import { InputError } from '../base/errors.ts';
import { oidUrn } from '../base/oid.ts';
import { plural } from '../base/text.ts';
import type { Client } from '../client/client.ts';
import { prescriptionReference } from '../client/prescriptions.ts';
import type { PrescriptionKeys } from '../gateway/initiating/flow/mask.ts';
import type { DocumentReference } from '../ihe/xca/retrieve.ts';
import { FORMAT, sameCode, type XdsCode } from '../ihe/xds/codes.ts';
import { prescriptionDocumentId } from '../national/de/prescriptions/document-ids.ts';
import type { StoredPrescriptionView } from '../national/prescription-view.ts';
import type { Parameter } from './step.ts';
import type { World } from './world.ts';

/** A prescription of the scenario, as it was ordered. */
export interface IssuedOne {
  readonly id: string;
  readonly patientId: string;
  /** For its country. */
  readonly client: Client;
  /** The PZN, or the id in the catalogue; not known of a prescription that the scenario did not order. */
  readonly product?: string;
  readonly name?: string;
  readonly substitutionAllowed?: boolean;
  readonly pin?: string;
  readonly level3?: DocumentReference;
  readonly level1?: DocumentReference;
  /** Absent for one of Germany's prescription service. */
  readonly heldAs?: 'written' | 'verbatim';
}

/** The scenario's prescriptions, in the order of issue. */
export class Issued {
  readonly all: IssuedOne[] = [];
  /** The one that the patient has shown to the pharmacist. */
  handedOver?: IssuedOne;
}

function remember(world: World, one: IssuedOne): void {
  const { all } = world.state(Issued);
  // The two levels of a verbatim prescription arrive one after the other.
  const known = all.findIndex(({ id, patientId }) => id === one.id && patientId === one.patientId);
  const index = known < 0 ? all.length : known;
  all[index] = one;
  world.values.set('prescription', one.id).set(`prescription${index + 1}`, one.id);
  if (one.pin) world.values.set('pin', one.pin).set(`pin${index + 1}`, one.pin);
}

export function rememberGerman(
  world: World,
  one: Pick<IssuedOne, 'id' | 'product' | 'name' | 'substitutionAllowed'>,
): void {
  const { client, patient } = world;
  const [level3, level1] = (['XML', 'PDF'] as const).map((level) =>
    prescriptionReference(prescriptionDocumentId(one.id, level)),
  );
  remember(world, { ...one, client, patientId: patient.id, level3, level1 });
  world.onEnd(() => client.prescriptions.cancel(one.id));
}

/** It goes with the patient's documents, so it needs no cleanup of its own. */
export function rememberStored(world: World, view: StoredPrescriptionView, product?: string): void {
  const { id, patientId, pin, substitutionAllowed, repositoryUniqueId } = view;
  const homeCommunityId = oidUrn(world.countryA.homeCommunityId ?? '');
  const [level3, level1] = [view.level3Id, view.level1Id].map((documentUniqueId) =>
    documentUniqueId ? { homeCommunityId, repositoryUniqueId, documentUniqueId } : undefined,
  );
  const ordered = { product, name: view.product.name, substitutionAllowed };
  const heldAs = view.verbatim ? 'verbatim' : 'written';
  remember(world, { id, patientId, client: world.client, pin, level3, level1, heldAs, ...ordered });
}

/** The state of a prescription that is held as documents. One verbatim id can belong to several patients. */
export async function storedState({ client, patientId, id }: IssuedOne): Promise<StoredPrescriptionView> {
  const held = (await client.prescriptions.stored(patientId)).find((one) => one.id === id);
  if (!held) throw new InputError(`${patientId} has no prescription ${id} any more`);
  return held;
}

/** The numbers of the first and last prescription meant, from 1; none stands for all. */
export type Which = readonly number[];

export const WHICH: Parameter = {
  name: 'prescriptions',
  pattern:
    /(?:the|all|both) prescriptions?|(?:das|die|alle|beide) Rezepte?|(?:prescriptions?|Rezepte?) \d+(?: (?:to|bis) \d+)?/,
  doc: "which of the scenario's, in the order of issue: `the prescription`, `both prescriptions`, `prescription 2`, `Rezepte 6 bis 10`",
  read: (text): Which => text.match(/\d+/g)?.map(Number) ?? [],
};

export function issued(world: World, which: Which = []): IssuedOne[] {
  const { all } = world.state(Issued);
  if (all.length === 0) throw new InputError('no step before this one has given the patient a prescription');
  const [first = 1, last = which[0] ?? all.length] = which;
  if (first >= 1 && first <= last && last <= all.length) return all.slice(first - 1, last);
  throw new InputError(
    `there is no prescription ${which.join(' to ')}; the scenario has ${plural(all.length, 'prescription')}`,
  );
}

export function onlyOne(world: World, which: Which): IssuedOne {
  const [one, ...more] = issued(world, which);
  if (one && more.length === 0) return one;
  throw new InputError('this step is about one prescription; name it by its number, such as "prescription 1"');
}

/** What the pharmacist is told: of the prescription that was handed over, or else the first one meant, or the newest. */
export function keysHandedOver(world: World, which?: Which): PrescriptionKeys {
  const { handedOver, all } = world.state(Issued);
  const one = handedOver ?? (which ? issued(world, which)[0] : all.at(-1));
  return { prescriptionId: one?.id, pin: one?.pin };
}

/** `formats` is what `{level}` yields. By default, level 3, or level 1 of a prescription that has no other. */
export function documentsOf(world: World, which: Which, formats?: readonly XdsCode[]): DocumentReference[] {
  return issued(world, which).flatMap(({ id, level3, level1 }) =>
    (formats ?? [level3 ? FORMAT.prescription : FORMAT.pdfInCda]).map((format) => {
      const isPdf = sameCode(format, FORMAT.pdfInCda);
      const reference = isPdf ? level1 : level3;
      if (!reference) throw new InputError(`the prescription ${id} has no document of level ${isPdf ? 1 : 3}`);
      return reference;
    }),
  );
}

export function documentIds(world: World, which: Which, formats?: readonly XdsCode[]): string[] {
  return documentsOf(world, which, formats).map(({ documentUniqueId }) => documentUniqueId);
}
