# Test data, model-labelled: a model wrote every row. Never use it to treat anyone.
#
# The PZNs outside 999..... are those that gematik's suite prescribes; their strengths, forms and packs
# were not checked against a drug database. All other codes, and the brands Exempla and Fictiva, are made up.
#
# One row is one composition. `strength` refers to `substance`; a product may hold that substance as a `salt`.
# A product with a list of countries is sold in each, under the country and its code: `ES-0101`.
medicines:
  - atc: { code: C08CA01, name: amlodipine }
    route: Oral use
    ingredients: [{ substance: amlodipine, strength: 10 mg }]
    products:
      - { country: DE, code: 99900016, brand: Amlodipin Exempla, form: Tablet, pack: 100, salt: amlodipine besilate }
      - { country: AT, code: AT-0101, brand: Amlodipin Exempla, form: Tablet, pack: 30, salt: amlodipine besilate }
      - { country: BE, code: BE-0101, brand: Amlodipine Fictiva, form: Tablet, pack: 98, salt: amlodipine besilate }
      - { country: BE, code: BE-0102, brand: Amlodipine Exempla, form: 'Capsule, hard', pack: 30, salt: amlodipine besilate }
      - { country: BE, code: BE-0103, brand: Amlomal Fictiva, form: Tablet, pack: 100, salt: amlodipine maleate }
      - { country: FR, code: FR-0101, brand: Amlodipine Fictiva, form: 'Capsule, hard', pack: 90, salt: amlodipine besilate }
      - { country: LT, code: LT-0101, brand: Amlodipine Fictiva, form: Tablet, pack: 30, salt: amlodipine besilate }
      - { country: LV, code: LV-0101, brand: Amlodipine Fictiva, form: Tablet, pack: 30, salt: amlodipine besilate }
      - { country: NL, code: NL-0101, brand: Amlodipine Fictiva, form: Tablet, pack: 90, salt: amlodipine maleate }
      - { country: &others [BG, CZ, DK, EE, ES, FI, HR, HU, IE, IS, IT, LU, MT, NO, PL, PT, RO, SE, SI, SK],
          code: 0101, brand: Amlodipine Fictiva, form: Tablet, pack: 30, salt: amlodipine besilate }
      - { country: [CY, GR], code: 0101, brand: Αμλοδιπίνη Fictiva, form: 'Capsule, hard', pack: 28, salt: amlodipine besilate }
  - atc: { code: C08CA01, name: amlodipine }
    route: Oral use
    ingredients: [{ substance: amlodipine, strength: 5 mg }]
    products:
      - { country: DE, code: 99900022, brand: Amlodipin Exempla, form: Tablet, pack: 100, salt: amlodipine besilate }
      - { country: BE, code: BE-0104, brand: Amlodipine Fictiva, form: Tablet, pack: 98, salt: amlodipine besilate }
      - { country: FR, code: FR-0102, brand: Amlodipine Fictiva, form: 'Capsule, hard', pack: 90, salt: amlodipine besilate }
      - { country: NL, code: NL-0102, brand: Amlodipine Fictiva, form: Tablet, pack: 90, salt: amlodipine besilate }
  - atc: { code: C07AB02, name: metoprolol }
    route: Oral use
    ingredients: [{ substance: metoprolol succinate, strength: 47.5 mg }]
    products:
      - { country: DE, code: 07097020, brand: Metoprolol-Succinat AL, form: Prolonged-release tablet, pack: 100 }
      - { country: AT, code: AT-0201, brand: Metoprolol Fictiva, form: Prolonged-release tablet, pack: 50 }
      - { country: BE, code: BE-0201, brand: Metoprolol Fictiva, form: Prolonged-release tablet, pack: 100 }
      - { country: BE, code: BE-0202, brand: Metoprolol Exempla, form: Prolonged-release tablet, pack: 30 }
      - { country: FR, code: FR-0201, brand: Métoprolol Fictiva, form: Prolonged-release tablet, pack: 90 }
      - { country: LT, code: LT-0201, brand: Metoprolol Fictiva, form: Prolonged-release tablet, pack: 30 }
      - { country: LV, code: LV-0201, brand: Metoprolol Fictiva, form: Prolonged-release tablet, pack: 30 }
      - { country: NL, code: NL-0201, brand: Metoprololsuccinaat Fictiva, form: Prolonged-release tablet, pack: 90 }
      - { country: *others, code: 0201, brand: Metoprolol Fictiva, form: Prolonged-release tablet, pack: 30 }
      - { country: [CY, GR], code: 0201, brand: Μετοπρολόλη Fictiva, form: Prolonged-release tablet, pack: 28 }
  - atc: { code: C09AA05, name: ramipril }
    route: Oral use
    ingredients: [{ substance: ramipril, strength: 5 mg }]
    products:
      - { country: DE, code: 99900039, brand: Ramipril Exempla, form: Tablet, pack: 100 }
      - { country: AT, code: AT-0301, brand: Ramipril Exempla, form: Tablet, pack: 30 }
      - { country: BE, code: BE-0301, brand: Ramipril Exempla, form: Tablet, pack: 56 }
      - { country: BE, code: BE-0302, brand: Ramipril Fictiva, form: Tablet, pack: 98 }
      - { country: FR, code: FR-0301, brand: Ramipril Exempla, form: Tablet, pack: 90 }
      - { country: LT, code: LT-0301, brand: Ramipril Exempla, form: Tablet, pack: 28 }
      - { country: LV, code: LV-0301, brand: Ramipril Exempla, form: Tablet, pack: 28 }
      - { country: NL, code: NL-0301, brand: Ramipril Exempla, form: Tablet, pack: 90 }
      - { country: NL, code: NL-0302, brand: Ramipril Fictiva, form: 'Capsule, hard', pack: 30 }
      - { country: *others, code: 0301, brand: Ramipril Exempla, form: Tablet, pack: 28 }
      - { country: [CY, GR], code: 0301, brand: Ραμιπρίλη Exempla, form: Tablet, pack: 28 }
  - atc: { code: M01AE01, name: ibuprofen }
    route: Oral use
    ingredients: [{ substance: ibuprofen, strength: 600 mg }]
    products:
      - { country: DE, code: 06313390, brand: Ibuflam, form: Film-coated tablet, pack: 20 }
      - { country: AT, code: AT-0401, brand: Ibuprofen Fictiva, form: Film-coated tablet, pack: 30 }
      - { country: BE, code: BE-0401, brand: Ibuprofen Fictiva, form: Coated tablet, pack: 30 }
      - { country: LT, code: LT-0401, brand: Ibuprofen Fictiva, form: Film-coated tablet, pack: 20 }
      - { country: LV, code: LV-0401, brand: Ibuprofen Fictiva, form: Film-coated tablet, pack: 10 }
      - { country: NL, code: NL-0401, brand: Ibuprofen Fictiva, form: Film-coated tablet, pack: 20 }
  - atc: { code: M01AE01, name: ibuprofen }
    route: Oral use
    ingredients: [{ substance: ibuprofen, strength: 400 mg }]
    products:
      - { country: BE, code: BE-0402, brand: Ibuprofen Fictiva, form: Film-coated tablet, pack: 30 }
      - { country: FR, code: FR-0401, brand: Ibuprofène Fictiva, form: Film-coated tablet, pack: 20 }
  - atc: { code: M01AH05, name: etoricoxib }
    route: Oral use
    ingredients: [{ substance: etoricoxib, strength: 90 mg }]
    products:
      - { country: DE, code: 12444251, brand: Etoricoxib beta, form: Film-coated tablet, pack: 20 }
      - { country: BE, code: BE-0501, brand: Etoricoxib Fictiva, form: Film-coated tablet, pack: 28 }
      - { country: LV, code: LV-0501, brand: Etoricoxib Fictiva, form: Film-coated tablet, pack: 14 }
      - { country: NL, code: NL-0501, brand: Etoricoxib Fictiva, form: Film-coated tablet, pack: 28 }
  - atc: { code: N02BE01, name: paracetamol }
    route: Oral use
    ingredients: [{ substance: paracetamol, strength: 500 mg }]
    products:
      - { country: DE, code: 12747135, brand: Paracetamol IPA, form: Tablet, pack: 20 }
      - { country: AT, code: AT-0601, brand: Paracetamol Fictiva, form: Tablet, pack: 20 }
      - { country: BE, code: BE-0601, brand: Paracetamol Fictiva, form: Tablet, pack: 30 }
      - { country: BE, code: BE-0602, brand: Paracetamol Exempla, form: Effervescent tablet, pack: 20 }
      - { country: FR, code: FR-0601, brand: Paracétamol Fictiva, form: 'Capsule, hard', pack: 16 }
      - { country: LT, code: LT-0601, brand: Paracetamol Fictiva, form: Tablet, pack: 20 }
      - { country: LV, code: LV-0601, brand: Paracetamol Fictiva, form: Tablet, pack: 20 }
      - { country: NL, code: NL-0601, brand: Paracetamol Fictiva, form: Tablet, pack: 50 }
  - atc: { code: B01AC06, name: acetylsalicylic acid }
    route: Oral use
    ingredients: [{ substance: acetylsalicylic acid, strength: 100 mg }]
    products:
      - { country: DE, code: 05387239, brand: Aspirin N, form: Tablet, pack: 98 }
      - { country: BE, code: BE-0701, brand: ASA Fictiva, form: Tablet, pack: 84 }
      - { country: LT, code: LT-0701, brand: ASA Fictiva, form: Tablet, pack: 50 }
      - { country: LV, code: LV-0701, brand: ASA Fictiva, form: Tablet, pack: 50 }
  - atc: { code: D06BB03, name: aciclovir }
    route: Cutaneous use
    ingredients: [{ substance: aciclovir, strength: 50 mg/g }]
    products:
      - { country: DE, code: 06977954, brand: Aciclovir HEUMANN, form: Cream, pack: 2 g, container: Tube }
      - { country: BE, code: BE-0801, brand: Aciclovir Fictiva, form: Cream, pack: 3 g, container: Tube }
      - { country: LT, code: LT-0801, brand: Aciclovir Fictiva, form: Cream, pack: 5 g, container: Tube }
  - atc: { code: A12CE02, name: sodium selenite }
    route: Oral use
    ingredients: [{ substance: selenium, strength: 200 ug }]
    products:
      - { country: DE, code: 17150382, brand: selen-Loges, form: Tablet, pack: 50, salt: sodium selenite }
      - { country: LV, code: LV-0901, brand: Selenium Fictiva, form: Tablet, pack: 60, salt: sodium selenite }
  - atc: { code: A06AB02, name: bisacodyl }
    route: Oral use
    ingredients: [{ substance: bisacodyl, strength: 5 mg }]
    products:
      - { country: DE, code: 10916154, brand: Laxans AL, form: Gastro-resistant tablet, pack: 100 }
      - { country: BE, code: BE-1001, brand: Bisacodyl Fictiva, form: Gastro-resistant tablet, pack: 40 }
  - atc: { code: N02BE51, name: 'paracetamol, combinations excl. psycholeptics' }
    route: Oral use
    ingredients:
      - { substance: paracetamol, strength: 200 mg, atc: { code: N02BE01, name: paracetamol } }
      - { substance: ascorbic acid, strength: 150 mg, atc: { code: A11GA01, name: ascorbic acid (vit C) } }
      - { substance: caffeine, strength: 25 mg, atc: { code: N06BC01, name: caffeine } }
      - { substance: chlorphenamine maleate, strength: 2.5 mg, atc: { code: R06AB04, name: chlorphenamine } }
    products:
      - { country: DE, code: 00571748, brand: Grippostad C, form: 'Capsule, hard', pack: 24 }
      - { country: LT, code: LT-1101, brand: Gripo Fictiva, form: 'Capsule, hard', pack: 20 }
  - atc: { code: D08AX01, name: hydrogen peroxide }
    route: Cutaneous use
    ingredients: [{ substance: hydrogen peroxide, strength: 30 mg/g }]
    products:
      - { country: DE, code: 07284644, brand: Wasserstoffperoxid-Lösung, form: Cutaneous solution, pack: 100 g, container: Bottle }
  - atc: { code: A07DA03, name: loperamide }
    route: Oral use
    ingredients: [{ substance: loperamide hydrochloride, strength: 2 mg }]
    products:
      - { country: DE, code: 01689854, brand: Imodium akut lingual, form: Oral lyophilisate, pack: 12 }
      - { country: BE, code: BE-1201, brand: Loperamide Fictiva, form: Orodispersible tablet, pack: 20 }
      - { country: NL, code: NL-1201, brand: Loperamide Fictiva, form: 'Capsule, hard', pack: 10 }
  # A device: it has no substance, dose form or ATC code.
  - products:
      - { country: DE, code: 04400127, brand: BD Micro-Fine+ U 40 Insulinspritzen, pack: 100, container: Box }
