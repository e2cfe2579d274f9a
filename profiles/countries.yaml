# The member states, Norway and Iceland.
#
# Germany's identifiers are those of its specification. The others are values of the eHDSI test environments of 2023 to
# 2025, from OpenNCP's list of communities and from published search masks; a profile or an SMP overrides them.
# A country without `patientId` has published no mask: its root is made up, and it takes any id.
# The labels are model-labelled.
countries:
  DE:
    homeCommunityId: 1.2.276.0.76.4.291
    language: de-DE
    patientId: { root: 1.2.276.0.76.3.1.580.147, label: KVNR, format: '[A-Z][0-9]{9}', accessCode: true }
    accessCodeRoots: { patient-summary: 1.2.276.0.76.4.298, prescription: 1.2.276.0.76.4.299 }
    repositories: { prescription: 1.2.276.0.76.4.299 }
    # As gematik's cases expect.
    agreements: { BE: [prescription], BG: [patient-summary, original-document] }
  AT:
    homeCommunityId: 2.16.17.710.780.1000.990.1
    language: de-AT
    patientId: { root: 2.16.17.710.780.1000.990.1, label: Social security number, kind: nationalSocialSecurityNumber }
    traits: { family: optional, given: optional, birthDate: optional }
  BE:
    homeCommunityId: 1.3.6.1.4.1.48336
    language: nl-BE
    patientId: { root: 1.3.6.1.4.1.48336, label: National number }
  BG: { homeCommunityId: 2.16.17.710.812.1000.990.1, language: bg-BG }
  CY:
    homeCommunityId: 2.16.840.1.113883.3.9143.1.1
    language: el-CY
    patientId: { root: 2.16.840.1.113883.3.9143.1.1, label: Identity card number, format: '[0-9]+', kind: nationalIdentityCardNumber }
    traits: { birthDate: mandatory }
  CZ:
    homeCommunityId: 2.16.17.710.804.1000.990.1
    language: cs-CZ
    patientId: { root: 2.16.17.710.804.1000.990.1, label: Identity card number, format: '[a-zA-Z\d]{7,12}', kind: nationalIdentityCardNumber }
    prescriptionId: { root: 2.16.17.710.804.1000.990.2, format: '[a-zA-Z\d]{12}' }
  DK:
    homeCommunityId: 1.2.208
    language: da-DK
    patientId: { root: 1.2.208.176.1.2, label: CPR number, format: '\d{6}-?\d{4}', kind: nationalIdentityCardNumber }
    consent: opt-out
    documentIds: { level3: '{serial}L3', level1: '{serial}L1' }
    repositories: { prescription: 1.2.208.176.7.2.3 }
  EE:
    homeCommunityId: 1.3.6.1.4.1.28284.6.2.2.1
    language: et-EE
    patientId: { root: 1.3.6.1.4.1.28284.6.2.2.1, label: Personal identification code, format: '[0-9]{11}' }
  ES:
    homeCommunityId: 2.16.724.4
    language: es-ES
    patientId: { root: 2.16.724.4.40, label: National id (CIP-SNS), format: '[A-Z0-9]+' }
    alternativeIds:
      - label: Regional ids
        ids:
          - { root: 2.16.724.4.41, label: Regional id (CIP), format: '[A-Z0-9]+', kind: regionalPatientIdentifier }
          - { root: 2.16.724.4.42, label: Region (CITE), format: '\d{6}', kind: regionIdentifier }
  FI:
    homeCommunityId: 1.2.246.556.12001.4.1000.990.1
    language: fi-FI
    patientId: { root: 1.2.246.21, label: Personal identity code, format: '\d{6}[-+A]\d{3}[\dA-Z]', kind: nationalSocialSecurityNumber }
  FR:
    homeCommunityId: 2.16.17.710.790.1000.990.1
    language: fr-FR
    patientId: { root: 2.16.17.710.790.1000.990.1, label: Social security number, kind: nationalSocialSecurityNumber }
  GR:
    homeCommunityId: 2.16.840.1.113883.2.25.3.4.1
    language: el-GR
    patientId: { root: 2.16.840.1.113883.2.25.3.4.1.1.2, label: AMKA, format: '\d{11}', kind: nationalSocialSecurityNumber }
  HR:
    homeCommunityId: 2.16.17.710.840.1000.990.1
    language: hr-HR
    patientId: { root: 2.16.840.1.113883.2.7.2.2, label: Insurance number (MBO), format: '\d{9}', kind: nationalSocialSecurityNumber }
  HU:
    homeCommunityId: 2.16.17.710.818.1000.990.1
    language: hu-HU
    patientId: { root: 0.2.216.1.200.2100.10.2.1.1.1, label: TAJ number, format: '\d{9}', kind: nationalSocialSecurityNumber }
    moreIds:
      - { root: 0.2.216.1.200.2100.10.2.1.1.2, label: Identity card number, format: '\d{6}[A-Z]{2}', kind: nationalIdentityCardNumber }
  IE:
    homeCommunityId: 2.16.17.710.813.1000.990.1
    language: en-IE
    patientId: { root: 1.2.372.980010.1.2, label: Individual health identifier, format: '\d{18}' }
    documentIds: { level3: '{oid}^{date}.1', level1: '{oid}^{date}.2' }
    confidentiality: R
  IS: { homeCommunityId: 2.16.17.710.860.1000.990.1, language: is-IS }
  IT:
    homeCommunityId: 2.16.840.1.113883.2.9.2.380
    language: it-IT
    patientId: { root: 2.16.840.1.113883.2.9.4.3.2, label: Fiscal code, format: '[A-Z]{6}\d{2}[A-Z]\d{2}[A-Z]\d{3}[A-Z]' }
    documentIds: { level3: '{oid}^{serial}.3', level1: '{oid}^{serial}.1' }
  LT: { homeCommunityId: 2.16.840.1.113883.2.11, language: lt-LT }
  LU:
    homeCommunityId: 1.3.182.2.12.10000734.6.1
    language: fr-LU
    patientId: { root: 1.3.182.4.4, label: Matricule, format: '\d{13}', kind: nationalSocialSecurityNumber }
    returnedRoot: 1.3.182.2.4.2
    prescriptionId: { root: 1.3.182.11.5, format: '[a-zA-Z0-9]{4,}' }
  LV:
    homeCommunityId: 2.16.17.710.816.1000.990.1
    language: lv-LV
    patientId: { root: 1.3.6.1.4.1.38760.3.1.1, label: Personal code, format: '\d{6}-\d{5}' }
    documentIds: { level3: '{oid}^{patient}.xml', level1: '{oid}^{patient}.pdf' }
  MT:
    homeCommunityId: 2.16.470.1.100.1.2.1000.990.1
    language: mt-MT
    patientId: { root: 2.16.470.1.100.1.1.1000.990.1, label: Identity card number, format: '[0-9]{7}[A-Z]', kind: nationalIdentityCardNumber }
    returnedRoot: 2.16.470.1.100.1.1.1000.990.1.1
    documentIds: { level3: '{oid}^{patient}.1', level1: '{oid}^{patient}.2' }
  NL:
    homeCommunityId: 2.16.17.710.810.1000.990.1
    language: nl-NL
    patientId: { root: 2.16.17.710.810.1000.990.1, label: Citizen service number }
  NO: { homeCommunityId: 2.16.578.1.12.4.5.10.1, language: nb-NO }
  PL:
    homeCommunityId: 2.16.17.710.819.1000.990.1
    language: pl-PL
    patientId: { root: 2.16.840.1.113883.3.4424.1.1.616, label: PESEL, format: '[0-9]{11}' }
  PT:
    homeCommunityId: 2.16.17.710.820.1000.990.1
    language: pt-PT
    patientId: { root: 2.16.620.1.101.10.1.1, label: Health card number, format: '[0-9]{9}', kind: healthCardNumber }
    prescriptionId: { root: 2.16.620.1.101.10.5.2.5, format: '[a-zA-Z0-9]{19}' }
    pin: { root: 2.16.620.1.101.10.5.2.6, format: '[0-9]{6}' }
  RO: { homeCommunityId: 2.16.17.710.821.1000.990.1, language: ro-RO }
  SE:
    homeCommunityId: 1.2.752.221.3.1.1
    language: sv-SE
    patientId: { root: 1.2.752.129.2.1.3.1, label: Personal identity number, format: '[0-9]{12}', kind: nationalSocialSecurityNumber }
  SI:
    homeCommunityId: 2.16.17.710.822.1000.990.1
    language: sl-SI
    patientId: { root: 2.16.17.710.822.1000.990.1, label: EMŠO, format: '\d{13}', kind: nationalSocialSecurityNumber }
  SK:
    homeCommunityId: 2.16.17.710.823.1000.990.1
    language: sk-SK
    patientId: { root: 2.16.17.710.805.1000.990.1, label: Birth number }
