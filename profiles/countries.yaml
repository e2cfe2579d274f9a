# The 27 countries. Germany's identifiers are the real ones; all others lie under 2.999, the arc for examples.
# A country without `services` has agreed all of them with country A.
countries:
  DE:
    homeCommunityId: 1.2.276.0.76.4.291
    language: de-DE
    patientId: { root: 1.2.276.0.76.3.1.580.147, label: KVNR, format: '[A-Z][0-9]{9}', accessCode: true }
  AT: { homeCommunityId: 2.999.40.1, language: de-AT }
  BE: { homeCommunityId: 2.999.56.1, language: nl-BE, services: [prescription] }
  BG: { homeCommunityId: 2.999.100.1, language: bg-BG, services: [patient-summary, original-document] }
  CY: { homeCommunityId: 2.999.196.1, language: el-CY }
  CZ: { homeCommunityId: 2.999.203.1, language: cs-CZ }
  DK: { homeCommunityId: 2.999.208.1, language: da-DK }
  EE: { homeCommunityId: 2.999.233.1, language: et-EE }
  ES: { homeCommunityId: 2.999.724.1, language: es-ES }
  FI: { homeCommunityId: 2.999.246.1, language: fi-FI }
  FR: { homeCommunityId: 2.999.250.1, language: fr-FR }
  GR: { homeCommunityId: 2.999.300.1, language: el-GR }
  HR: { homeCommunityId: 2.999.191.1, language: hr-HR }
  HU: { homeCommunityId: 2.999.348.1, language: hu-HU }
  IE: { homeCommunityId: 2.999.372.1, language: en-IE }
  IT: { homeCommunityId: 2.999.380.1, language: it-IT }
  LT: { homeCommunityId: 2.999.440.1, language: lt-LT }
  LU: { homeCommunityId: 2.999.442.1, language: fr-LU }
  LV: { homeCommunityId: 2.999.428.1, language: lv-LV }
  MT: { homeCommunityId: 2.999.470.1, language: mt-MT }
  NL: { homeCommunityId: 2.999.528.1, language: nl-NL }
  PL: { homeCommunityId: 2.999.616.1, language: pl-PL }
  PT: { homeCommunityId: 2.999.620.1, language: pt-PT }
  RO: { homeCommunityId: 2.999.642.1, language: ro-RO }
  SE: { homeCommunityId: 2.999.752.1, language: sv-SE }
  SI: { homeCommunityId: 2.999.705.1, language: sl-SI }
  SK: { homeCommunityId: 2.999.703.1, language: sk-SK }
