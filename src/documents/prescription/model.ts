import { SYSTEM } from '../model/code-systems.ts';
import type { MedicationUse, Product } from '../model/medication.ts';
import type { Party, Patient } from '../model/parties.ts';
import type { NarrativeBlock } from '../model/summary.ts';
import type { Coding, Identifier, Time } from '../model/values.ts';

export const PRESCRIPTION_LOINC = '57833-6';
export const DISPENSATION_LOINC = '60593-1';

/** In a list of prescriptions, the event code of this scheme is the strength in words. */
export const STRENGTH_SCHEME = 'eHDSI_Strength_CodeSystem';

/** The template demands a pack with a number. One of unknown size holds "1 pack", which is no size. */
export const UNSIZED_PACK = 'pack';

/** The one medicine of a prescription. */
export interface PrescribedItem extends MedicationUse {
  id?: Identifier;
  /** The number of packs. */
  packages?: string;
  /** False lets only the pack size change. */
  substitutionAllowed: boolean;
  patientInstructions?: string;
  pharmacistInstructions?: string;
}

export interface Prescription {
  /** What a dispensation names as its order. */
  id: Identifier;
  /** The national original. */
  source?: Identifier;
  issued?: Time;
  language?: string;
  patient: Patient;
  prescriber: Party;
  item: PrescribedItem;
  /** What has no coded place, such as the period in which it can be redeemed. */
  narrative: NarrativeBlock[];
}

export interface Dispensation {
  patient: Patient;
  pharmacist: Party;
  prescriptionId: Identifier;
  prescribed: Pick<PrescribedItem, 'id' | 'product'>;
  /** What was handed over. */
  product: Product;
  packages?: string;
  substituted: boolean;
}

export function unknownProduct(): Product {
  return { code: { codings: [] }, ingredients: [], pack: [] };
}

export function substitutionCode(allowed: boolean): Coding {
  return {
    system: SYSTEM.substitution,
    ...(allowed ? { code: 'G', display: 'generic' } : { code: 'N', display: 'none' }),
  };
}
