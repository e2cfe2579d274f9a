import { unknownProduct } from '../documents/prescription/model.ts';
import { type ProductView, productView } from '../products/routes.ts';
import { repositoryOf } from '../profiles/country.ts';
import type { StoredDocument } from './documents.ts';
import { type StoredPrescription, whyNotDispensable } from './prescriptions.ts';
import type { NationalRecords } from './system.ts';

/** A prescription that is held as documents, in the words that the API has for any prescription. */
export interface StoredPrescriptionView
  extends Omit<StoredPrescription, 'item' | 'references'>,
    Pick<StoredDocument, 'level3Id' | 'level1Id'> {
  /** With it and an id of a level, ITI-39 needs no listing. */
  readonly repositoryUniqueId: string;
  readonly verbatim: boolean;
  readonly product: ProductView;
  readonly substitutionAllowed?: boolean;
  readonly packages?: number;
  readonly dosage?: string;
  readonly note?: string;
  readonly offeredAbroad: boolean;
  readonly whyNotOffered?: string;
}

export function storedPrescriptionView(
  { documents, country }: NationalRecords,
  held: StoredPrescription,
): StoredPrescriptionView {
  const { item, references: _, ...shown } = held;
  const own = documents.list(held.patientId).filter(({ prescriptionId }) => prescriptionId === held.id);
  const whyNotOffered = whyNotDispensable(held);
  return {
    ...shown,
    level3Id: own.find(({ level3Id }) => level3Id)?.level3Id,
    level1Id: own.find(({ level1Id }) => level1Id)?.level1Id,
    repositoryUniqueId: repositoryOf(country, 'prescription'),
    verbatim: own.some(({ verbatim }) => verbatim),
    product: productView(item?.product ?? unknownProduct()),
    substitutionAllowed: item?.substitutionAllowed,
    packages: item?.packages === undefined ? undefined : Number(item.packages),
    dosage: item?.patientInstructions,
    note: item?.pharmacistInstructions,
    offeredAbroad: !whyNotOffered,
    whyNotOffered,
  };
}
