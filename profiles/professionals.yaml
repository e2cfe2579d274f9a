# Fictional professionals. An IdA profile says who asks; a TRC profile, who confirms the treatment.
shared:
  doctor: &doctor
    role: 221
    permissions: [PRD-003, PRD-004, PRD-005, PRD-006, PRD-010, PRD-016, PPD-046]
    facilityType: Hospital
    organisation: Test Hospital
    locality: Emergency department
  pharmacist: &pharmacist
    role: 2262
    permissions: [PRD-004, PRD-006, PRD-010, PPD-046]
    facilityType: Pharmacy
    organisation: Test Pharmacy
    locality: Dispensary

ida:
  # Without a country, a profile serves any of them.
  idaPharmacist: { <<: *pharmacist, name: Pia Pharmacist-Example }
  idaDoctor: { <<: *doctor, name: Dr. Dana Doctor-Example }

  # `idaDefault` stands for the calling country's profile of these, or else for `idaDoctor`.
  idaAT: { <<: *doctor, country: AT, name: Dr. Anna Beispiel, locality: Wien }
  idaBE: { <<: *doctor, country: BE, name: Dr. Bram Voorbeeld, locality: Gent }
  idaBG: { <<: *doctor, country: BG, name: Dr. Мария Примерова, locality: София }
  idaCY: { <<: *doctor, country: CY, name: Dr. Ανδρέας Παράδειγμα, locality: Λευκωσία }
  idaCZ: { <<: *doctor, country: CZ, name: Dr. Jana Vzorová, locality: Brno }
  idaDE: { <<: *doctor, country: DE, name: Dr. Doris Probe, locality: Berlin }
  idaDK: { <<: *doctor, country: DK, name: Dr. Søren Eksempel, locality: Aarhus }
  idaEE: { <<: *doctor, country: EE, name: Dr. Mari Näidis, locality: Tartu }
  idaES: { <<: *doctor, country: ES, name: Dr. Lucía Ejemplo, locality: Sevilla }
  idaFI: { <<: *doctor, country: FI, name: Dr. Aino Esimerkki, locality: Tampere }
  idaFR: { <<: *doctor, country: FR, name: Dr. Camille Exemple, locality: Lyon }
  idaGR: { <<: *doctor, country: GR, name: Dr. Σοφία Παράδειγμα, locality: Αθήνα }
  idaHR: { <<: *doctor, country: HR, name: Dr. Ivana Primjer, locality: Split }
  idaHU: { <<: *doctor, country: HU, name: Dr. Eszter Példa, locality: Szeged }
  idaIE: { <<: *doctor, country: IE, name: Dr. Aoife Sample, locality: Cork }
  idaIS: { <<: *doctor, country: IS, name: Dr. Sigríður Dæmi, locality: Akureyri }
  idaIT: { <<: *doctor, country: IT, name: Dr. Giulia Esempio, locality: Bologna }
  idaLT: { <<: *doctor, country: LT, name: Dr. Rūta Pavyzdys, locality: Kaunas }
  idaLU: { <<: *doctor, country: LU, name: Dr. Luc Exemple, locality: Esch }
  idaLV: { <<: *doctor, country: LV, name: Dr. Līga Piemērs, locality: Rīga }
  idaMT: { <<: *doctor, country: MT, name: Dr. Marija Eżempju, locality: Valletta }
  idaNL: { <<: *doctor, country: NL, name: Dr. Sanne Voorbeeld, locality: Utrecht }
  idaNO: { <<: *doctor, country: NO, name: Dr. Solveig Eksempel, locality: Bergen }
  idaPL: { <<: *doctor, country: PL, name: Dr. Łucja Przykład, locality: Kraków }
  idaPT: { <<: *doctor, country: PT, name: Dr. Inês Exemplo, locality: Porto }
  idaRO: { <<: *doctor, country: RO, name: Dr. Ioana Exemplu, locality: Cluj }
  idaSE: { <<: *doctor, country: SE, name: Dr. Åsa Exempel, locality: Malmö }
  idaSI: { <<: *doctor, country: SI, name: Dr. Nika Primer, locality: Maribor }
  idaSK: { <<: *doctor, country: SK, name: Dr. Zuzana Príklad, locality: Košice }

  # The names that gematik's suite uses.
  idaVanDerMeer: { <<: *doctor, country: NL, name: Dr. Sem van der Meer, nameId: vandermeer@nl.example }
  idaBaumgartner: { <<: *doctor, country: AT, name: Dr. Lena Baumgartner, nameId: baumgartner@at.example }
  idaChevalier: { <<: *doctor, country: FR, name: Prof. Jules Chevalier, nameId: chevalier@fr.example }
  idaPauwels: { <<: *pharmacist, country: BE, name: Elisabeth Pauwels, nameId: pauwels@be.example }
  idaMichailow: { <<: *pharmacist, country: BG, name: Asparuh Michailow, nameId: michailow@bg.example }
  idaGrundtvig: { <<: *pharmacist, country: DK, name: Smilla Grundtvig, nameId: grundtvig@dk.example }
  idaLiepins: { <<: *pharmacist, country: LV, name: Janis Liepins, nameId: liepins@lv.example }
  idaZilute: { <<: *pharmacist, country: LT, name: Urte Zilute, nameId: zilute@lt.example }
  idaLeitner: { <<: *pharmacist, country: AT, name: Hannah Leitner, nameId: leitner@at.example }
  idaMorales: { <<: *pharmacist, country: ES, name: Marjan Morales, nameId: morales@es.example }
  idaKaminska: { <<: *pharmacist, country: PL, name: Bozena Kaminska, nameId: kaminska@pl.example }
  idaVries: { <<: *pharmacist, country: NL, name: Mees Vries, nameId: vries@nl.example }

trc:
  # Takes its NameID from the IdA of the call, and its seal from the calling country.
  trcDefault: {}

  trcVanDerMeer: { country: NL, nameId: vandermeer@nl.example }
  trcBaumgartner: { country: AT, nameId: baumgartner@at.example }
  trcChevalier: { country: FR, nameId: chevalier@fr.example }
  trcPauwels: { country: BE, nameId: pauwels@be.example }
  trcMichailow: { country: BG, nameId: michailow@bg.example }
  trcGrundtvig: { country: DK, nameId: grundtvig@dk.example }
  trcLiepins: { country: LV, nameId: liepins@lv.example }
  trcZilute: { country: LT, nameId: zilute@lt.example }
  trcLeitner: { country: AT, nameId: leitner@at.example }
  trcMorales: { country: ES, nameId: morales@es.example }
  trcKaminska: { country: PL, nameId: kaminska@pl.example }
  trcVries: { country: NL, nameId: vries@nl.example }
