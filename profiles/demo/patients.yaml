# A fictional patient for each country besides Germany. Test data, model-labelled: a model wrote every row and
# translation. Each family name means "example" or "sample". Ids come from a test range or the far end of the serial
# numbers, with the check digit, birth date and sex that the country encodes, where its rule is known.
shared:
  amlodipine: &amlodipine { code: C08CA01, strength: 10 mg, form: 10219000, route: 20053000 }
  metoprolol: &metoprolol { code: C07AB02, strength: 47.5 mg, form: 10226000, route: 20053000 }
  ramipril: &ramipril { code: C09AA05, strength: 5 mg, form: 10219000, route: 20053000 }

patients:
  - country: AT
    id: 9996090552
    name: { given: Leopold, family: Exempel }
    birthDate: 1952-05-09
    gender: male
    address: { street: Exempelgasse 1, postalCode: 8010, city: Graz }
    demo: true
    summary:
      problems: [{ text: Bluthochdruck, code: I10, date: 2008 }, { text: Gicht, code: M10, date: 2013 }]
      medication: [{ <<: *amlodipine, text: Amlodipin, dosage: 1 Tablette in der Früh }]
      allergies: [{ text: Penicilline, code: J01C }]
    prescriptions: [{ product: AT-0101, dosage: 1 Tablette in der Früh }]
  - country: BE
    id: 61112399858
    name: { given: Lotte, family: Voorbeeld }
    birthDate: 1961-11-23
    gender: female
    address: { street: Voorbeeldstraat 2, postalCode: 9000, city: Gent }
    demo: true
    summary:
      problems: [{ text: Hoge bloeddruk, code: I10, date: 2011 }, { text: Migraine, code: G43, date: 2016 }]
      medication:
        - { <<: *metoprolol, text: Metoprolol, dosage: 1 tablet per dag }
        - { <<: *amlodipine, text: Amlodipine, dosage: 1 tablet per dag }
      allergies: [{ text: Latex, code: 111088007 }]
    prescriptions:
      - { product: BE-0201, dosage: 1 tablet per dag }
      - { product: BE-0101, dosage: 1 tablet per dag }
  - country: BG
    id: 5502179989
    name: { given: Георги, family: Примеров }
    birthDate: 1955-02-17
    gender: male
    address: { street: ул. Примерна 3, postalCode: 4000, city: Пловдив }
    demo: true
    summary:
      problems: [{ text: Сърдечна недостатъчност, code: I50, date: 2014 }, { text: Захарен диабет тип 2, code: E11, date: 2019 }]
      medication: [{ <<: *ramipril, text: Рамиприл, dosage: 1 таблетка сутрин }]
      allergies: [{ text: Метамизол, code: N02BB02 }]
    prescriptions: [{ product: BG-0301, dosage: 1 таблетка сутрин }]
  - country: CY
    id: 9990000001
    name: { given: Χριστίνα, family: Παράδειγμα }
    birthDate: 1968-07-04
    gender: female
    address: { street: Οδός Παραδείγματος 4, postalCode: 3025, city: Λεμεσός }
    demo: true
    summary:
      problems: [{ text: Αρτηριακή υπέρταση, code: I10, date: 2017 }, { text: Σιδηροπενική αναιμία, code: D50, date: 2022 }]
      medication: [{ <<: *amlodipine, text: Αμλοδιπίνη, form: 10210000, dosage: 1 καψάκιο το πρωί }]
      allergies: [{ text: Ψάρι, code: 735971005 }]
    prescriptions: [{ product: CY-0101, dosage: 1 καψάκιο το πρωί }]
  - country: CZ
    id: 999000001
    name: { given: Jiří, family: Příklad }
    birthDate: 1959-09-28
    gender: male
    address: { street: Vzorová 5, postalCode: 602 00, city: Brno }
    demo: true
    summary:
      problems: [{ text: Ischemická choroba srdeční, code: I25, date: 2020 }]
      medication:
        - { <<: *metoprolol, text: Metoprolol, dosage: 1 tableta ráno }
        - { <<: *ramipril, text: Ramipril, dosage: 1 tableta ráno }
      allergies: [{ text: Včelí jed, code: 288328004 }]
    prescriptions:
      - { product: CZ-0201, dosage: 1 tableta ráno, id: PRKLAD000001 }
      - { product: CZ-0301, dosage: 1 tableta ráno, id: PRKLAD000002 }
  - country: DK
    id: 0204549995
    name: { given: Bjørn, family: Eksempel }
    birthDate: 1954-04-02
    gender: male
    address: { street: Eksempelvej 6, postalCode: 5000, city: Odense }
    demo: true
    summary:
      problems: [{ text: Atrieflimren, code: I48, date: 2008 }, { text: Forhøjet blodtryk, code: I10, date: 2013 }]
      medication:
        - { <<: *metoprolol, text: Metoprolol, dosage: 1 tablet om morgenen }
        - { <<: *amlodipine, text: Amlodipin, dosage: 1 tablet om morgenen }
      allergies: [{ text: Penicilliner, code: J01C }]
    prescriptions:
      - { product: DK-0201, dosage: 1 tablet om morgenen }
      - { product: DK-0101, dosage: 1 tablet om morgenen }
  - country: EE
    id: 36301199997
    name: { given: Tõnu, family: Näidis }
    birthDate: 1963-01-19
    gender: male
    address: { street: Näidise tänav 7, postalCode: 51003, city: Tartu }
    demo: true
    summary:
      problems: [{ text: Kõrgvererõhktõbi, code: I10, date: 2011 }, { text: Psoriaas, code: L40, date: 2016 }]
      medication: [{ <<: *ramipril, text: Ramipriil, dosage: 1 tablett hommikul }]
      allergies: [{ text: Õietolm, code: 256259004 }]
    prescriptions: [{ product: EE-0301, dosage: 1 tablett hommikul }]
  - country: ES
    id: BBBBBBBBZZ999001
    ids: { 2.16.724.4.41: EJEM570314999001, 2.16.724.4.42: 999999 }
    name: { given: Begoña, family: Ejemplo }
    birthDate: 1957-03-14
    gender: female
    address: { street: Calle del Ejemplo 8, postalCode: 41001, city: Sevilla }
    demo: true
    summary:
      problems: [{ text: Hipertensión arterial, code: I10, date: 2014 }, { text: Osteoporosis, code: M81, date: 2019 }]
      medication:
        - { <<: *amlodipine, text: Amlodipino, dosage: 1 comprimido por la mañana }
        - { <<: *ramipril, text: Ramipril, dosage: 1 comprimido por la mañana }
      allergies: [{ text: Metamizol, code: N02BB02 }]
    prescriptions:
      - { product: ES-0101, dosage: 1 comprimido por la mañana }
      - { product: ES-0301, dosage: 1 comprimido por la mañana, substitutionAllowed: false }
  - country: FI
    id: 061249-999D
    name: { given: Väinö, family: Esimerkki }
    birthDate: 1949-12-06
    gender: male
    address: { street: Esimerkkikatu 9, postalCode: 33100, city: Tampere }
    demo: true
    summary:
      problems: [{ text: Sepelvaltimotauti, code: I25, date: 2017 }, { text: Glaukooma, code: H40, date: 2022 }]
      medication: [{ <<: *metoprolol, text: Metoprololi, dosage: 1 tabletti aamulla }]
      allergies: [{ text: Maapähkinä, code: 762952008 }]
    prescriptions: [{ product: FI-0201, dosage: 1 tabletti aamulla }]
  - country: FR
    id: 266069999999977
    name: { given: Hélène, family: Exemple }
    birthDate: 1966-06-21
    gender: female
    address: { street: 10 rue de l'Exemple, postalCode: 69001, city: Lyon }
    demo: true
    summary:
      problems: [{ text: Hypertension artérielle, code: I10, date: 2020 }, { text: Reflux gastro-œsophagien, code: K21, date: 2010 }]
      medication: [{ <<: *ramipril, text: Ramipril, dosage: 1 comprimé le matin }]
      allergies: [{ text: Amoxicilline, code: J01CA04 }]
    prescriptions: [{ product: FR-0301, dosage: 1 comprimé le matin }]
  - country: GR
    id: 28105199997
    name: { given: Νικόλαος, family: Παράδειγμα }
    birthDate: 1951-10-28
    gender: male
    address: { street: Οδός Παραδείγματος 11, postalCode: 546 21, city: Θεσσαλονίκη }
    demo: true
    summary:
      problems: [{ text: Αρτηριακή υπέρταση, code: I10, date: 2008 }, { text: Κολπική μαρμαρυγή, code: I48, date: 2013 }]
      medication:
        - { <<: *amlodipine, text: Αμλοδιπίνη, form: 10210000, dosage: 1 καψάκιο το πρωί }
        - { <<: *metoprolol, text: Μετοπρολόλη, dosage: 1 δισκίο το πρωί }
      allergies: [{ text: Πενικιλίνες, code: J01C }]
    prescriptions:
      - { product: GR-0101, dosage: 1 καψάκιο το πρωί }
      - { product: GR-0201, dosage: 1 δισκίο το πρωί }
  - country: HR
    id: 999000001
    name: { given: Đurđica, family: Primjer }
    birthDate: 1960-08-05
    gender: female
    address: { street: Ulica primjera 12, postalCode: 21000, city: Split }
    demo: true
    summary:
      problems: [{ text: Arterijska hipertenzija, code: I10, date: 2011 }, { text: Artroza koljena, code: M17, date: 2016 }]
      medication: [{ <<: *amlodipine, text: Amlodipin, dosage: 1 tableta ujutro }]
      allergies: [{ text: Ibuprofen, code: M01AE01 }]
    prescriptions: [{ product: HR-0101, dosage: 1 tableta ujutro }]
  - country: HU
    id: 999000014
    ids: { 0.2.216.1.200.2100.10.2.1.1.2: 999001ZZ }
    name: { given: Győző, family: Példa }
    birthDate: 1956-10-11
    gender: male
    address: { street: Példa utca 13., postalCode: 6720, city: Szeged }
    demo: true
    summary:
      problems: [{ text: Szívelégtelenség, code: I50, date: 2014 }]
      medication:
        - { <<: *ramipril, text: Ramipril, dosage: Reggel 1 tabletta }
        - { <<: *metoprolol, text: Metoprolol, dosage: Reggel 1 tabletta }
      allergies: [{ text: Darázsméreg, code: 256440004 }]
    prescriptions:
      - { product: HU-0301, dosage: Reggel 1 tabletta }
      - { product: HU-0201, dosage: Reggel 1 tabletta }
  - country: IE
    id: 539305499900000185
    name: { given: Seán, family: Sample }
    birthDate: 1964-03-17
    gender: male
    address: { street: 14 Sample Street, postalCode: T12 XXXX, city: Cork }
    demo: true
    summary:
      problems: [{ text: High blood pressure, code: I10, date: 2017 }, { text: Asthma, code: J45, date: 2022 }]
      medication: [{ <<: *amlodipine, text: Amlodipine, dosage: One tablet in the morning }]
      allergies: [{ text: Grass pollen, code: 256277009 }]
    prescriptions: [{ product: IE-0101, dosage: One tablet in the morning }]
  - country: IS
    id: 1706580199
    name: { given: Þórunn, family: Dæmi }
    birthDate: 1958-06-17
    gender: female
    address: { street: Dæmagata 15, postalCode: 600, city: Akureyri }
    demo: true
    summary:
      problems: [{ text: Háþrýstingur, code: I10, date: 2020 }, { text: Slitgigt í mjöðm, code: M16, date: 2010 }]
      medication: [{ <<: *ramipril, text: Ramipríl, dosage: 1 tafla að morgni }]
      allergies: [{ text: Egg, code: 102263004 }]
    prescriptions: [{ product: IS-0301, dosage: 1 tafla að morgni }]
  - country: IT
    id: SMPNCL53D25Z999O
    name: { given: Niccolò, family: Esempio }
    birthDate: 1953-04-25
    gender: male
    address: { street: Via dell'Esempio 16, postalCode: 40121, city: Bologna }
    demo: true
    summary:
      problems: [{ text: Angina pectoris, code: I20, date: 2008 }, { text: Ipercolesterolemia, code: E78.0, date: 2013 }]
      medication:
        - { <<: *metoprolol, text: Metoprololo, dosage: 1 compressa al mattino }
        - { <<: *amlodipine, text: Amlodipina, dosage: 1 compressa al mattino }
      allergies: [{ text: Codeina, code: R05DA04 }]
    prescriptions:
      - { product: IT-0201, dosage: 1 compressa al mattino }
      - { product: IT-0101, dosage: 1 compressa al mattino }
  - country: LT
    id: 36202169998
    name: { given: Žydrūnas, family: Pavyzdys }
    birthDate: 1962-02-16
    gender: male
    address: { street: Pavyzdžio g. 17, postalCode: 44240, city: Kaunas }
    demo: true
    summary:
      problems: [{ text: Arterinė hipertenzija, code: I10, date: 2011 }, { text: Podagra, code: M10, date: 2016 }]
      medication: [{ <<: *ramipril, text: Ramiprilis, dosage: 1 tabletė ryte }]
      allergies: [{ text: Nikelis, code: 33396006 }]
    prescriptions: [{ product: LT-0301, dosage: 1 tabletė ryte }]
  - country: LU
    id: 1965062399836
    ids: { 1.3.182.2.4.2: 9990000001 }
    name: { given: Françoise, family: Exemple }
    birthDate: 1965-06-23
    gender: female
    address: { street: 18 rue de l'Exemple, postalCode: 4011, city: Esch-sur-Alzette }
    demo: true
    summary:
      problems: [{ text: Hypertension artérielle, code: I10, date: 2014 }, { text: Migraine, code: G43, date: 2019 }]
      medication:
        - { <<: *amlodipine, text: Amlodipine, dosage: 1 comprimé le matin }
        - { <<: *metoprolol, text: Métoprolol, dosage: 1 comprimé le matin }
      allergies: [{ text: Kiwi, code: 260176001 }]
    prescriptions:
      - { product: LU-0101, dosage: 1 comprimé le matin, id: EXEMPLE0001 }
      - { product: LU-0201, dosage: 1 comprimé le matin, id: EXEMPLE0002 }
  - country: LV
    id: 181150-19998
    name: { given: Jānis, family: Paraugs }
    birthDate: 1950-11-18
    gender: male
    address: { street: Parauga iela 19, postalCode: LV-3401, city: Liepāja }
    demo: true
    summary:
      problems: [{ text: Priekškambaru mirdzēšana, code: I48, date: 2017 }]
      medication: [{ <<: *metoprolol, text: Metoprolols, dosage: 1 tablete no rīta }]
      allergies: [{ text: Penicilīni, code: J01C }]
    prescriptions: [{ product: LV-0201, dosage: 1 tablete no rīta }]
  - country: MT
    id: 9999957M
    name: { given: Ġużeppi, family: Eżempju }
    birthDate: 1957-09-21
    gender: male
    address: { street: 20 Triq l-Eżempju, postalCode: VLT 1000, city: Il-Belt Valletta }
    demo: true
    summary:
      problems: [{ text: Pressjoni għolja, code: I10, date: 2020 }, { text: Dijabete tat-tip 2, code: E11, date: 2010 }]
      medication: [{ <<: *ramipril, text: Ramipril, dosage: Pillola waħda filgħodu }]
      allergies: [{ text: Ħut, code: 735971005 }]
    prescriptions: [{ product: MT-0301, dosage: Pillola waħda filgħodu }]
  - country: NL
    id: 999999011
    name: { given: Daniël, family: Voorbeeld }
    birthDate: 1967-04-27
    gender: male
    address: { street: Voorbeeldlaan 21, postalCode: 3511 AA, city: Utrecht }
    demo: true
    summary:
      problems: [{ text: Hoge bloeddruk, code: I10, date: 2008 }, { text: COPD, code: J44, date: 2013 }]
      medication: [{ <<: *amlodipine, text: Amlodipine, dosage: 1 tablet per dag }]
      allergies: [{ text: Pinda, code: 762952008 }]
    prescriptions: [{ product: NL-0101, dosage: 1 tablet per dag }]
  - country: NO
    id: 17455549639
    name: { given: Åse, family: Eksempel }
    birthDate: 1955-05-17
    gender: female
    address: { street: Eksempelveien 22, postalCode: 5003, city: Bergen }
    demo: true
    summary:
      problems: [{ text: Atrieflimmer, code: I48, date: 2011 }, { text: Benskjørhet, code: M81, date: 2016 }]
      medication: [{ <<: *metoprolol, text: Metoprolol, dosage: 1 tablett om morgenen }]
      allergies: [{ text: Vepsegift, code: 256440004 }]
    prescriptions: [{ product: NO-0201, dosage: 1 tablett om morgenen }]
  - country: PL
    id: 59050399987
    name: { given: Małgorzata, family: Przykład }
    birthDate: 1959-05-03
    gender: female
    address: { street: ul. Przykładowa 23, postalCode: 31-001, city: Kraków }
    demo: true
    summary:
      problems: [{ text: Nadciśnienie tętnicze, code: I10, date: 2014 }, { text: Przewlekła choroba nerek, code: N18, date: 2019 }]
      medication:
        - { <<: *ramipril, text: Ramipryl, dosage: 1 tabletka rano }
        - { <<: *amlodipine, text: Amlodypina, dosage: 1 tabletka rano }
      allergies: [{ text: Kwas acetylosalicylowy, code: N02BA01 }]
    prescriptions:
      - { product: PL-0301, dosage: 1 tabletka rano }
      - { product: PL-0101, dosage: 1 tabletka rano, substitutionAllowed: false }
  - country: PT
    id: 999000001
    name: { given: João, family: Exemplo }
    birthDate: 1954-06-10
    gender: male
    address: { street: Rua do Exemplo 24, postalCode: 4000-001, city: Porto }
    demo: true
    summary:
      problems: [{ text: Hipertensão arterial, code: I10, date: 2017 }, { text: Diabetes mellitus tipo 2, code: E11, date: 2022 }]
      medication:
        - { <<: *amlodipine, text: Amlodipina, dosage: 1 comprimido de manhã }
        - { <<: *ramipril, text: Ramipril, dosage: 1 comprimido de manhã }
      allergies: [{ text: Penicilinas, code: J01C }]
    prescriptions:
      - { product: PT-0101, dosage: 1 comprimido de manhã, id: 9990000000000000001, pin: 123456 }
      - { product: PT-0301, dosage: 1 comprimido de manhã, id: 9990000000000000002, pin: 123457 }
  - country: RO
    id: 1611201129996
    name: { given: Ștefan, family: Exemplu }
    birthDate: 1961-12-01
    gender: male
    address: { street: Strada Exemplului 25, postalCode: 400001, city: Cluj-Napoca }
    demo: true
    summary:
      problems: [{ text: Cardiopatie ischemică, code: I25, date: 2020 }, { text: Litiază biliară, code: K80, date: 2010 }]
      medication: [{ <<: *metoprolol, text: Metoprolol, dosage: 1 comprimat dimineața }]
      allergies: [{ text: Venin de albine, code: 288328004 }]
    prescriptions: [{ product: RO-0201, dosage: 1 comprimat dimineața }]
  - country: SE
    id: 195606062395
    name: { given: Göran, family: Exempel }
    birthDate: 1956-06-06
    gender: male
    address: { street: Exempelgatan 26, postalCode: 211 11, city: Malmö }
    demo: true
    summary:
      problems: [{ text: Hjärtsvikt, code: I50, date: 2008 }, { text: Höftartros, code: M16, date: 2013 }]
      medication: [{ <<: *ramipril, text: Ramipril, dosage: 1 tablett på morgonen }]
      allergies: [{ text: Gräspollen, code: 256277009 }]
    prescriptions: [{ product: SE-0301, dosage: 1 tablett på morgonen }]
  - country: SI
    id: 2506969509995
    name: { given: Špela, family: Primer }
    birthDate: 1969-06-25
    gender: female
    address: { street: Vzorčna ulica 27, postalCode: 2000, city: Maribor }
    demo: true
    summary:
      problems: [{ text: Arterijska hipertenzija, code: I10, date: 2011 }, { text: Crohnova bolezen, code: K50, date: 2016 }]
      medication: [{ <<: *amlodipine, text: Amlodipin, dosage: 1 tableta zjutraj }]
      allergies: [{ text: Lateks, code: 111088007 }]
    prescriptions: [{ product: SI-0101, dosage: 1 tableta zjutraj }]
  - country: SK
    id: 5809019997
    name: { given: Ľubomír, family: Príklad }
    birthDate: 1958-09-01
    gender: male
    address: { street: Príkladná 28, postalCode: 040 01, city: Košice }
    demo: true
    summary:
      problems: [{ text: Artériová hypertenzia, code: I10, date: 2014 }, { text: Epilepsia, code: G40, date: 2019 }]
      medication: [{ <<: *ramipril, text: Ramipril, dosage: 1 tableta ráno }]
      allergies: [{ text: Amoxicilín, code: J01CA04 }]
    prescriptions: [{ product: SK-0301, dosage: 1 tableta ráno }]
