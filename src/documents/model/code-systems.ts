/** The OIDs of the code systems that documents use. */
export const SYSTEM = {
  absentUnknown: '2.16.840.1.113883.5.1150.1',
  actClass: '2.16.840.1.113883.5.6',
  actCode: '2.16.840.1.113883.5.4',
  administrativeGender: '2.16.840.1.113883.5.1',
  allergyCertainty: '2.16.840.1.113883.4.642.4.1371',
  allergyCriticality: '2.16.840.1.113883.4.642.4.130',
  allergyStatus: '2.16.840.1.113883.4.642.4.1373',
  /** As with ICD-10-GM, the edition of 2020. */
  alphaId: '1.2.276.0.76.5.488',
  ask: '1.2.276.0.76.5.308',
  atc: '2.16.840.1.113883.6.73',
  bmpDoseUnit: '1.2.276.0.76.3.1.1.5.2.41',
  conditionCertainty: '2.16.840.1.113883.4.642.4.1075',
  confidentiality: '2.16.840.1.113883.5.25',
  cpt: '2.16.840.1.113883.6.12',
  cvx: '2.16.840.1.113883.12.292',
  edqm: '0.4.0.127.0.16.1.1.2.1',
  /** What documents of the epSOS years have for EDQM. */
  edqmEpsos: '1.3.6.1.4.1.12559.11.10.1.3.1.44.1',
  emdn: '1.3.6.1.4.1.12559.11.10.1.3.1.44.6',
  eventTiming: '2.16.840.1.113883.4.642.4.76',
  icd9cm: '2.16.840.1.113883.6.103',
  /** ICD-10 as the WHO registered it. eHDSI documents use `icd10Ehdsi` instead. */
  icd10: '2.16.840.1.113883.6.3',
  icd10cm: '2.16.840.1.113883.6.90',
  icd10Ehdsi: '1.3.6.1.4.1.12559.11.10.1.3.1.44.2',
  /** Each annual edition has an OID of its own; this is that of 2020, and a coding's version names the edition. */
  icd10gm: '1.2.276.0.76.5.486',
  icd10pcs: '2.16.840.1.113883.6.4',
  isco: '2.16.840.1.113883.2.9.6.2.7',
  kbvDoseForm: '1.2.276.0.76.3.1.1.5.2.15',
  loinc: '2.16.840.1.113883.6.1',
  nciThesaurus: '2.16.840.1.113883.3.26.1.1',
  ndc: '2.16.840.1.113883.6.69',
  nullFlavor: '2.16.840.1.113883.5.1008',
  observationInterpretation: '2.16.840.1.113883.5.83',
  /** As with ICD-10-GM, the edition of 2020. */
  ops: '1.2.276.0.76.5.487',
  orphanet: '1.3.6.1.4.1.12559.11.10.1.3.1.44.5',
  participationFunction: '2.16.840.1.113883.5.88',
  providerTaxonomy: '2.16.840.1.113883.6.101',
  pzn: '1.2.276.0.76.4.6',
  roleClass: '2.16.840.1.113883.5.110',
  roleCode: '2.16.840.1.113883.5.111',
  routeOfAdministration: '2.16.840.1.113883.5.112',
  rxNorm: '2.16.840.1.113883.6.88',
  snomed: '2.16.840.1.113883.6.96',
  substitution: '2.16.840.1.113883.5.1070',
  timingEvent: '2.16.840.1.113883.5.139',
  ucum: '2.16.840.1.113883.6.8',
  unii: '2.16.840.1.113883.4.9',
} as const;

const HL7 = 'http://terminology.hl7.org/CodeSystem';
const SID = 'http://hl7.org/fhir/sid';
const DE = 'http://fhir.de/CodeSystem';
const KBV = 'https://fhir.kbv.de/CodeSystem';

/** OID, name and FHIR URIs, the one to write first. Where two OIDs share a URI, the URI is read as the first. */
const CODE_SYSTEMS: readonly (readonly [oid: string, name: string, ...uris: string[]])[] = [
  [SYSTEM.absentUnknown, 'IPS absent and unknown', 'http://hl7.org/fhir/uv/ips/CodeSystem/absent-unknown-uv-ips'],
  [SYSTEM.actClass, 'ActClass', `${HL7}/v3-ActClass`],
  [SYSTEM.actCode, 'ActCode', `${HL7}/v3-ActCode`],
  [SYSTEM.administrativeGender, 'AdministrativeGender', `${HL7}/v3-AdministrativeGender`],
  [SYSTEM.allergyCertainty, 'AllergyIntolerance verification status', `${HL7}/allergyintolerance-verification`],
  [SYSTEM.allergyCriticality, 'AllergyIntolerance criticality', 'http://hl7.org/fhir/allergy-intolerance-criticality'],
  [SYSTEM.allergyStatus, 'AllergyIntolerance clinical status', `${HL7}/allergyintolerance-clinical`],
  [SYSTEM.alphaId, 'Alpha-ID', `${DE}/dimdi/alpha-id`, `${DE}/bfarm/alpha-id`],
  [SYSTEM.ask, 'ASK', `${DE}/ask`],
  [SYSTEM.atc, 'ATC', 'http://www.whocc.no/atc', `${DE}/dimdi/atc`, `${DE}/bfarm/atc`],
  [SYSTEM.bmpDoseUnit, 'BMP dose unit', `${KBV}/KBV_CS_SFHIR_BMP_DOSIEREINHEIT`],
  [SYSTEM.conditionCertainty, 'Condition verification status', `${HL7}/condition-ver-status`],
  [SYSTEM.confidentiality, 'Confidentiality', `${HL7}/v3-Confidentiality`],
  [SYSTEM.cpt, 'CPT', 'http://www.ama-assn.org/go/cpt'],
  [SYSTEM.cvx, 'CVX', `${SID}/cvx`],
  [SYSTEM.edqm, 'EDQM', 'http://standardterms.edqm.eu', 'https://standardterms.edqm.eu'],
  [SYSTEM.edqmEpsos, 'EDQM', 'http://standardterms.edqm.eu'],
  [SYSTEM.emdn, 'EMDN'],
  [SYSTEM.eventTiming, 'EventTiming', 'http://hl7.org/fhir/event-timing'],
  [SYSTEM.icd9cm, 'ICD-9-CM', `${SID}/icd-9-cm`],
  [SYSTEM.icd10, 'ICD-10', `${SID}/icd-10`],
  [SYSTEM.icd10cm, 'ICD-10-CM', `${SID}/icd-10-cm`],
  [SYSTEM.icd10Ehdsi, 'ICD-10', `${SID}/icd-10`],
  [SYSTEM.icd10gm, 'ICD-10-GM', `${DE}/dimdi/icd-10-gm`, `${DE}/bfarm/icd-10-gm`],
  [SYSTEM.icd10pcs, 'ICD-10-PCS', 'http://www.cms.gov/Medicare/Coding/ICD10'],
  [SYSTEM.isco, 'ISCO'],
  [SYSTEM.kbvDoseForm, 'KBV dose form', `${KBV}/KBV_CS_SFHIR_KBV_DARREICHUNGSFORM`],
  [SYSTEM.loinc, 'LOINC', 'http://loinc.org'],
  [SYSTEM.nciThesaurus, 'NCI Thesaurus', 'http://ncicb.nci.nih.gov/xml/owl/EVS/Thesaurus.owl'],
  [SYSTEM.ndc, 'NDC', `${SID}/ndc`],
  [SYSTEM.nullFlavor, 'NullFlavor', `${HL7}/v3-NullFlavor`],
  [SYSTEM.observationInterpretation, 'ObservationInterpretation', `${HL7}/v3-ObservationInterpretation`],
  [SYSTEM.ops, 'OPS', `${DE}/dimdi/ops`, `${DE}/bfarm/ops`],
  [SYSTEM.orphanet, 'Orphanet', 'http://www.orpha.net', 'https://www.orpha.net'],
  [SYSTEM.participationFunction, 'ParticipationFunction', `${HL7}/v3-ParticipationFunction`],
  [SYSTEM.providerTaxonomy, 'NUCC provider taxonomy', 'http://nucc.org/provider-taxonomy'],
  [SYSTEM.pzn, 'PZN', `${DE}/ifa/pzn`],
  [SYSTEM.roleClass, 'RoleClass', `${HL7}/v3-RoleClass`],
  [SYSTEM.roleCode, 'RoleCode', `${HL7}/v3-RoleCode`],
  [SYSTEM.routeOfAdministration, 'RouteOfAdministration', `${HL7}/v3-RouteOfAdministration`],
  [SYSTEM.rxNorm, 'RxNorm', 'http://www.nlm.nih.gov/research/umls/rxnorm'],
  [SYSTEM.snomed, 'SNOMED CT', 'http://snomed.info/sct'],
  [SYSTEM.substitution, 'SubstanceAdminSubstitution', `${HL7}/v3-substanceAdminSubstitution`],
  [SYSTEM.timingEvent, 'TimingEvent', `${HL7}/v3-TimingEvent`],
  [SYSTEM.ucum, 'UCUM', 'http://unitsofmeasure.org'],
  [SYSTEM.unii, 'UNII', 'http://fdasis.nlm.nih.gov'],
];

const BY_OID = new Map(CODE_SYSTEMS.map(([oid, name, uri]) => [oid, { name, uri }]));
const BY_URI = new Map(
  [...CODE_SYSTEMS].reverse().flatMap(([oid, , ...uris]) => uris.map((uri) => [uri, oid] as const)),
);

/** The OID behind a FHIR system URI, if it has a known one. */
export function systemOid(uri: string): string | undefined {
  return BY_URI.get(uri.replace(/\/$/, '')) ?? /^(?:urn:oid:)?([0-2](?:\.\d+)+)$/i.exec(uri)?.[1];
}

/** The FHIR URI for a coding's system, which is an OID or already a URI. */
export function systemUri(system: string): string {
  return BY_OID.get(system)?.uri ?? (/^[0-2](\.\d+)+$/.test(system) ? `urn:oid:${system}` : system);
}

export function systemName(oid: string): string | undefined {
  return BY_OID.get(oid)?.name;
}
