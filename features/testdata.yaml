patients:
  - name: { titles: Dr. Freifrau, givenNames: Wilma, lastNames: Vorlage }
    kvnr: X990000046
    birthDate: 1972-11-03
practitioners:
  eu:
    - { name: Dr. Baumgartner, countryName: AUSTRIA, profileName: baumgartner }
profiles:
  baumgartner: { idaProfileName: idaBaumgartner, trcProfileName: trcBaumgartner }
recordsystems:
  rise: [X990000046]
epka:
  templates:
    default: ../profiles/documents/erika-musterfrau.xml
config:
  names:
    prefixes: [Freifrau]
