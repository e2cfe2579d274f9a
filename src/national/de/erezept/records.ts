import type { Product } from '../../../documents/model/medication.ts';
import type { Patient } from '../../../documents/model/parties.ts';
import type { Concept } from '../../../documents/model/values.ts';
import type { DispensationRecord, PrescriptionStatus } from '../../prescriptions.ts';

export const MAX_PARTS = 4;

/** One of the parts of a multiple prescription, each with its own period. Dates are `yyyy-MM-dd`. */
export interface PrescriptionPart {
  number: number;
  of: number;
  validFrom?: string;
  validUntil?: string;
}

/** What a doctor asks for. */
export interface Order {
  kvnr: string;
  /** What the doctor states about the patient. The register supplies the rest. */
  patient?: Partial<Pick<Patient, 'birthDate' | 'addresses'>> & { given?: string; family?: string };
  privatelyInsured?: boolean;
  /** The doctor sends it straight to a pharmacy, so the patient cannot take it abroad. */
  direct?: boolean;
  pzn: string;
  /** Needed where the catalogue does not know the PZN. */
  name?: string;
  vaccine?: boolean;
  substitutionAllowed: boolean;
  packages?: number;
  dosage?: string;
  /** For the pharmacist. */
  note?: string;
  part?: PrescriptionPart;
  /** The practice system's own request, which it expects to get back unchanged. */
  request?: object;
}

/** What never changes after issuing. */
export interface IssuedPrescription extends Omit<Order, 'patient' | 'name'> {
  id: string;
  /** The prescription's own secret, unrelated to the code that a patient gives a foreign pharmacist. */
  accessCode: string;
  issuedAt: string;
  validFrom: string;
  validUntil: string;
  patient: Patient;
  product: Product & { name: string };
  route?: Concept;
  packages: number;
}

export interface PrescriptionRecord extends IssuedPrescription {
  status: PrescriptionStatus;
  /** The patient lets pharmacies in other EU countries see it. */
  euMarked: boolean;
  /** The country that last retrieved it: only that one may dispense. */
  retrievedBy?: string;
  dispensation?: DispensationRecord;
}
