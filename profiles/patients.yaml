# Germany's fictional patients, created on first start and on every reset. The other countries' are in demo/.
patients:
  - id: X990000010
    country: DE
    name: { given: Erika, family: Musterfrau }
    birthDate: 1948-08-12
    gender: female
    demo: true
    summary: documents/erika-musterfrau.xml
  - id: X990000022
    country: DE
    name: { given: [Eleni, Ελένη], family: Beispiel }
    birthDate: 1994-03-25
    gender: female
    recordSystem: rise
    demo: true
    summary: documents/eleni-beispiel.json
  - id: X990000034
    country: DE
    name: { title: Prof. Dr., prefix: Freiherr, given: Max, family: von Mustermann }
    birthDate: 1941-02-03
    gender: male
    demo: true
    summary: documents/max-mustermann.xml

  # The accounts of gematik's suite, which expects to find them empty.
  - id: X110571344
    country: DE
    name: { prefix: Gräfin, given: [Maude, Adelheid, Lilo, Johanna], family: GõdofskýTEST-ONLY }
    birthDate: 1967-06-30
    gender: female
  - id: X110503481
    country: DE
    name: { title: Prof. Dr., given: [Archibald, T., K.], family: PopówitschTEST-ONLY }
    birthDate: 1949-04-17
    gender: male
    recordSystem: rise
  - id: X114428538
    country: DE
    name: { given: Petra, family: Rot }
    birthDate: 1935-06-22
    gender: female
  - id: X000000000
    country: DE
    name: { given: Franziska, family: Musterfrau }
    birthDate: 1992-08-04
    gender: female
    state: SUSPENDED
