import { type DocumentService, PRESCRIPTIONS, SUMMARY } from '../../gateway/initiating/flow/services.ts';
import type { SearchField } from '../../ihe/smp/search-mask.ts';
import { DOCUMENT_CLASS, type XdsCode } from '../../ihe/xds/codes.ts';
import { DEFAULT_IDA } from '../../profiles/profiles.ts';
import { type AccessKind, ENTITLEMENT, PRESCRIPTION_ACCESS } from '../patients/access.ts';

/** What differs between the clinician's and the pharmacist's way through the portal. */
export interface PortalRole {
  readonly path: string;
  readonly name: string;
  readonly goal: string;
  readonly service: DocumentService;
  readonly scope: SearchField['scope'];
  readonly documentClass: XdsCode;
  readonly professional: string;
  readonly access: AccessKind;
}

export const CLINIC: PortalRole = {
  path: '/portal',
  name: 'Clinician',
  goal: 'read the summary',
  service: SUMMARY,
  scope: 'PS',
  documentClass: DOCUMENT_CLASS.patientSummary,
  professional: DEFAULT_IDA,
  access: ENTITLEMENT,
};

export const PHARMACY: PortalRole = {
  path: '/portal/pharmacy',
  name: 'Pharmacist',
  goal: 'list the prescriptions',
  service: PRESCRIPTIONS,
  scope: 'EP',
  documentClass: DOCUMENT_CLASS.prescription,
  professional: 'idaPharmacist',
  access: PRESCRIPTION_ACCESS,
};

export const PORTAL_ROLES = [CLINIC, PHARMACY];
