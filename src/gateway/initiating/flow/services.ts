import { DOCUMENT_CLASS, FORMAT, type XdsCode } from '../../../ihe/xds/codes.ts';

/** What it takes to ask for one kind of document. */
export interface DocumentService {
  readonly name: 'patient-summary' | 'prescription';
  readonly title: string;
  readonly documentClass: XdsCode;
  readonly codedFormat: XdsCode;
  readonly idaProfile?: string;
}

export const SUMMARY: DocumentService = {
  name: 'patient-summary',
  title: 'Patient Summary',
  documentClass: DOCUMENT_CLASS.patientSummary,
  codedFormat: FORMAT.patientSummary,
};

export const PRESCRIPTIONS: DocumentService = {
  name: 'prescription',
  title: 'Prescriptions',
  documentClass: DOCUMENT_CLASS.prescription,
  codedFormat: FORMAT.prescription,
  idaProfile: 'idaPharmacist',
};
