export interface XdsCode {
  readonly code: string;
  readonly scheme: string;
  readonly display?: string;
}

const LOINC = '2.16.840.1.113883.6.1';
const EHDSI_FORMATS = 'eHDSI formatCodes';

/** Class codes, which are the type codes too. In a query they select the service. */
export const DOCUMENT_CLASS = {
  patientSummary: { code: '60591-5', scheme: LOINC, display: 'Patient Summary' },
  prescription: { code: '57833-6', scheme: LOINC, display: 'eHDSI - ePrescription' },
  dispensation: { code: '60593-1', scheme: LOINC, display: 'eHDSI - eDispensation' },
  discard: { code: 'DISCARD-60593-1', scheme: LOINC, display: 'eHDSI - eDispensation discard' },
} as const satisfies Record<string, XdsCode>;

export function loincClass(code: string, display?: string): XdsCode {
  return { code, scheme: LOINC, display };
}

/** The letter case is eHDSI's own; readers ignore it. */
export const FORMAT = {
  patientSummary: { code: 'urn:epSOS:ps:ps:2010', scheme: EHDSI_FORMATS, display: 'Coded Patient Summary' },
  prescription: { code: 'urn:epsos:ep:pre:2010', scheme: EHDSI_FORMATS, display: 'Coded ePrescription' },
  pdfInCda: { code: 'urn:ihe:iti:xds-sd:pdf:2008', scheme: 'IHE PCC', display: 'PDF/A coded document' },
  dispensation: { code: 'urn:epSOS:ep:dis:2010', scheme: EHDSI_FORMATS, display: 'Coded eDispensation' },
  discard: { code: 'urn:eHDSI:ed:discard:2020', scheme: EHDSI_FORMATS, display: 'eDispensation discard' },
  originalPdf: { code: 'urn:eHDSI:orcd:pdf:2021', scheme: EHDSI_FORMATS, display: 'Original document, PDF' },
  originalPng: { code: 'urn:eHDSI:orcd:png:2021', scheme: EHDSI_FORMATS, display: 'Original document, PNG' },
  originalJpeg: { code: 'urn:eHDSI:orcd:jpeg:2021', scheme: EHDSI_FORMATS, display: 'Original document, JPEG' },
} as const satisfies Record<string, XdsCode>;

export const CONFIDENTIALITY = {
  normal: { code: 'N', scheme: '2.16.840.1.113883.5.25', display: 'normal' },
  restricted: { code: 'R', scheme: '2.16.840.1.113883.5.25', display: 'restricted' },
} as const satisfies Record<string, XdsCode>;

export const PRACTICE_NOT_USED: XdsCode = {
  code: 'Not Used',
  scheme: 'eHDSI Practice Setting Codes-Not Used',
  display: 'Not Used',
};

export const COUNTRY_SCHEME = '1.0.3166.1';
export const APPROVED = 'urn:oasis:names:tc:ebxml-regrep:StatusType:Approved';

export function sameCode(one: Pick<XdsCode, 'code'> | undefined, other: Pick<XdsCode, 'code'>): boolean {
  return one?.code.toLowerCase() === other.code.toLowerCase();
}
