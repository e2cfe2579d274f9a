import { GERMANY } from '../../base/germany.ts';
import type { SearchField } from '../../ihe/smp/search-mask.ts';
import { type Code, DOCUMENT_CLASS } from '../../ihe/xds/codes.ts';
import { DEFAULT_IDA } from '../../profiles/profiles.ts';
import type { ServiceName } from '../../profiles/schema.ts';
import { type AccessKind, ENTITLEMENT, PRESCRIPTION_ACCESS } from '../patients/access.ts';

/** What differs between the clinician's and the pharmacist's way through the portal. */
export interface Desk {
  readonly path: string;
  readonly name: string;
  readonly goal: string;
  readonly service: ServiceName;
  readonly scope: SearchField['scope'];
  /** Tells country B's record which service an identification is for. */
  readonly accessCodeRoot: string;
  readonly documentClass: Code;
  readonly professional: string;
  readonly access: AccessKind;
}

export const CLINIC: Desk = {
  path: '/portal',
  name: 'Clinician',
  goal: 'read the summary',
  service: 'patient-summary',
  scope: 'PS',
  accessCodeRoot: GERMANY.patientSummaryRoot,
  documentClass: DOCUMENT_CLASS.patientSummary,
  professional: DEFAULT_IDA,
  access: ENTITLEMENT,
};

export const PHARMACY: Desk = {
  path: '/portal/pharmacy',
  name: 'Pharmacist',
  goal: 'list the prescriptions',
  service: 'prescription',
  scope: 'EP',
  accessCodeRoot: GERMANY.prescriptionRoot,
  documentClass: DOCUMENT_CLASS.prescription,
  professional: 'idaPharmacist',
  access: PRESCRIPTION_ACCESS,
};

export const DESKS = [CLINIC, PHARMACY];
