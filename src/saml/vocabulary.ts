const XSPA = 'urn:oasis:names:tc:xspa:1.0:';
const EHDSI = 'urn:ehdsi:names:';

export type AssertionKind = 'IdA' | 'TRC' | 'NoK';

/** `Issuer/@NameQualifier` tells the kind of an assertion. */
export const NAME_QUALIFIER: Readonly<Record<AssertionKind, string>> = {
  IdA: 'urn:ehdsi:assertions:hcp',
  TRC: 'urn:ehdsi:assertions:trc',
  NoK: 'urn:ehdsi:assertions:nok',
};

export const MAX_LIFETIME_HOURS: Readonly<Record<AssertionKind, number>> = { IdA: 4, TRC: 2, NoK: 2 };

export const ATTRIBUTE = {
  /** The professional's name in an IdA, the patient's id in a TRC. */
  subjectId: `${XSPA}subject:subject-id`,
  role: 'urn:oasis:names:tc:xacml:2.0:subject:role',
  purposeOfUse: `${XSPA}subject:purposeofuse`,
  facilityType: `${EHDSI}subject:healthcare-facility-type`,
  locality: `${XSPA}environment:locality`,
  permission: `${XSPA}subject:hl7:permission`,
  organisation: `${XSPA}subject:organization`,
  organisationId: `${XSPA}subject:organization-id`,
  homeCommunityId: 'urn:ihe:iti:xca:2010:homeCommunityId',
  speciality: `${EHDSI}subject:clinical-speciality`,
  onBehalfOf: `${EHDSI}subject:on-behalf-of`,
} as const;

/** In a TRC, where a country shows a prescription only to those who can name it. */
export const PRESCRIPTION_ATTRIBUTE = {
  prescriptionId: `${EHDSI}document:document-id:prescriptionId`,
  pin: `${EHDSI}document:document-id:dispensationPinCode`,
} as const;

export const NEXT_OF_KIN_ATTRIBUTE = {
  id: `${EHDSI}subject:nextofkin:id`,
  given: `${EHDSI}subject:nextofkin:firstname`,
  family: `${EHDSI}subject:nextofkin:familyname`,
  gender: `${EHDSI}subject:nextofkin:gender`,
  birthDate: `${EHDSI}subject:nextofkin:birthdate`,
  street: `${EHDSI}subject:nextofkin:address:street`,
  city: `${EHDSI}subject:nextofkin:address:city`,
  postalCode: `${EHDSI}subject:nextofkin:address:postalcode`,
  country: `${EHDSI}subject:nextofkin:address:country`,
} as const;

export const PERMISSION_PREFIX = `${ATTRIBUTE.permission}:`;
export const AUDIENCE = 'urn:ehdsi:assertions.audience:x-border';
export const SENDER_VOUCHES = 'urn:oasis:names:tc:SAML:2.0:cm:sender-vouches';
export const NAME_ID_UNSPECIFIED = 'urn:oasis:names:tc:SAML:1.1:nameid-format:unspecified';
export const AUTHENTICATION_CLASS_PREFIX = 'urn:oasis:names:tc:SAML:2.0:ac:classes:';

/** The ways of logging in that count as two-factor. */
export const STRONG_AUTHENTICATION = [
  'MobileTwoFactorUnregistered',
  'MobileTwoFactorContract',
  'X509',
  'SPKI',
  'SmartcardPKI',
  'SoftwarePKI',
  'TLSClient',
];

export const PURPOSES = ['TREATMENT', 'EMERGENCY'];
export const PURPOSE_SYSTEM = '3bc18518-d305-46c2-a8d6-94bd59856e9e';
export const FACILITY_TYPES = ['Hospital', 'Resident Physician', 'Pharmacy', 'Other'];

export const ROLE_SYSTEM = '2.16.840.1.113883.2.9.6.2.7';

/** The ISCO-08 professions that eHDSI admits. */
export const ROLES: ReadonlyMap<string, string> = new Map([
  ['221', 'Medical Doctors'],
  ['2221', 'Nursing professionals'],
  ['2222', 'Midwifery professionals'],
  ['2261', 'Dentists'],
  ['2262', 'Pharmacists'],
  ['2264', 'Physiotherapists'],
  ['2265', 'Dieticians and nutritionists'],
  ['2266', 'Audiologists and speech therapists'],
  ['2267', 'Optometrists and ophthalmic opticians'],
  ['2269', 'Health professionals not elsewhere classified'],
  ['3211', 'Medical imaging and therapeutic equipment technicians'],
  ['3213', 'Pharmaceutical technicians and assistants'],
  ['44', 'Other Clerical Support Workers'],
]);
