# Fictional people for your scenarios, in the layout of gematik's testdata.yaml.
patients:
  - name:
      titles: Dr.
      givenNames: Toni
      lastNames: Testfall
    kvnr: X990000046
    birthDate: 1972-11-03

practitioners:
  eu:
    - name: Nora Beispiel
      countryName: Austria
      profileName: nurse

# The assertion profiles of each practitioner: bundled ones, or those in ../profiles.
profiles:
  nurse:
    idaProfileName: idaNurse
    trcProfileName: trcDefault
