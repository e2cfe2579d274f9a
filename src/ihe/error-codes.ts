/** eHDSI's codes whose name is their value on the wire (OpenNCP's `OpenNCPErrorCode`). */
const EHDSI = [
  'ERROR_ED_DISCARD_FAILED',
  'ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE',
  'ERROR_ED_GENERIC',
  'ERROR_ED_INCORRECT_FORMATTING',
  'ERROR_ED_MISSING_REQUIRED_FIELDS',
  'ERROR_ED_NOT_DISPENSABLE_EPRESCRIPTION',
  'ERROR_ED_NO_CONSENT',
  'ERROR_ED_REGISTRY_NOT_AVAILABLE',
  'ERROR_EP_GENERIC',
  'ERROR_EP_INCORRECT_FORMATTING',
  'ERROR_EP_MISSING_REQUIRED_FIELDS',
  'ERROR_EP_NOT_FOUND',
  'ERROR_EP_NO_CONSENT',
  'ERROR_EP_REGISTRY_NOT_AVAILABLE',
  'ERROR_GENERIC',
  'ERROR_GENERIC_DOCUMENT_MISSING',
  'ERROR_GENERIC_SERVICE_SIGNIFIER_UNKNOWN',
  'ERROR_HPI_AUTHENTICATION_NOT_RECEIVED',
  'ERROR_HPI_GENERIC',
  'ERROR_NO_CONSENT',
  'ERROR_ORCD_GENERIC',
  'ERROR_ORCD_SERVICE_NOT_AVAILABLE',
  'ERROR_PI_GENERIC',
  'ERROR_PI_INCORRECT_FORMATTING',
  'ERROR_PI_MISSING_REQUIRED_FIELDS',
  'ERROR_PI_MULTIPLE_MATCHES',
  'ERROR_PI_NO_MATCH',
  'ERROR_PI_REGISTRY_NOT_AVAILABLE',
  'ERROR_PS_GENERIC',
  'ERROR_PS_INCORRECT_FORMATTING',
  'ERROR_PS_MISSING_REQUIRED_FIELDS',
  'ERROR_PS_NOT_FOUND',
  'ERROR_PS_NO_CONSENT',
  'ERROR_PS_REGISTRY_NOT_AVAILABLE',
  'ERROR_SEC_DATA_INTEGRITY_NOT_ENSURED',
  'ERROR_SEC_GENERIC',
  'WARNING_EP_GENERIC',
  'WARNING_PI_NO_CONSENT',
] as const;

/** ITI TF-3, table 4.2.4.1-2. */
const XDS = [
  'XDSDocumentUniqueIdError',
  'XDSMissingDocument',
  'XDSMissingDocumentMetadata',
  'XDSPatientIdDoesNotMatch',
  'XDSRegistryError',
  'XDSRegistryMetadataError',
  'XDSRepositoryDuplicateUniqueIdInMessage',
  'XDSRepositoryError',
  'XDSRepositoryMetadataError',
  'XDSRepositoryOutOfResources',
  'XDSStoredQueryMissingParam',
  'XDSStoredQueryParamNumber',
  'XDSUnknownCommunity',
  'XDSUnknownPatientId',
  'XDSUnknownStoredQuery',
] as const;

function byName<const Name extends string>(names: readonly Name[]): { readonly [Key in Name]: Key } {
  return Object.fromEntries(names.map((name) => [name, name])) as { [Key in Name]: Key };
}

/** Every error code that the simulator sends or looks for. A peer may send any other. */
export const ERROR_CODE = {
  ...byName(EHDSI),
  ...byName(XDS),

  // The numbers that eHDSI has kept from epSOS.
  badAssertion: '1001',
  trcDoesNotFitIda: '1002',
  noDocuments: '1100',
  noOriginalDocument: '1104',
  registryUnreachable: '4103',
  noMatchingPrescription: '4105',
  alreadyDispensed: '4106',
  unknownClass: '4202',
  transcodingFailed: '4203',
  unknownFilter: '4204',
  unknownOption: '4205',
  patientDiffersFromTrc: '4206',
  documentDiffersFromTrc: '4207',
  consentMissing: '4701',
  weakAuthentication: '4702',
  insufficientRights: '4703',

  /** HL7 v3 AcknowledgementDetailCode. */
  unsupportedProcessingMode: 'NS250',
} as const;
