@documents
Feature: What the record holds arrives in country B

  Scenario: An ePKA made from tables
    Given a patient
    And the ePKA lists these diagnoses:
      | text              | code   | date    |
      | Asthma bronchiale | J45.99 | 2009-04 |
      | Vorhofflimmern    | I48.0  |         |
    And the ePKA lists these medicines:
      | text          | ingredient | ATC     | strength | dosage  |
      | Apixaban 5 mg | Apixaban   | B01AF02 | 5 mg     | 1-0-1-0 |
    And the ePKA lists these allergies:
      | text    | reaction |
      | Erdnuss | Atemnot  |
    And the ePKA lists these procedures:
      | text          | code     | date |
      | Appendektomie | 5-470.11 | 1998 |
    And the ePKA lists these implants:
      | text              | model    |
      | Herzschrittmacher | Takt 300 |
    And the patient grants Portugal access
    When the doctor fetches the summary as CDA and PDF
    Then the CDA is valid
    And the CDA has "2" at XPath "count(//hl7:section[hl7:code/@code='11450-4']/hl7:entry)"
    And the CDA satisfies XPath "//hl7:substanceAdministration//*[@code='B01AF02']"
    And the CDA contains "Erdnuss"
    And the CDA contains "Appendektomie"
    And the CDA contains "Herzschrittmacher"
    And the PDF contains "Vorhofflimmern"
    And the PDF is valid

  Scenario: An ePKA made from a template, for a patient of the test data
    Given a patient like "Wilma Vorlage"
    And the practice stores an ePKA from the template "default"
    And the patient grants Austria access
    And the professional "Dr. Baumgartner"
    When the doctor fetches the summary as CDA
    Then the CDA names the patient
    And the CDA does not contain "Erika"
    And the SOAP request has "baumgartner@at.example" at XPath "//saml:NameID"

  Scenario: A demo patient comes with an ePKA
    Given the patient "X990000010"
    And the patient grants Finland access
    When the doctor fetches the summary as CDA
    Then the CDA names the patient
    And the CDA is valid

  Scenario: A stored International Patient Summary is converted
    Given a patient named "Ines" "Amostra"
    And the patient's summary is the file "../data/ips.json"
    And the patient grants Spain access
    When the doctor searches for the summary
    And the doctor retrieves the summary as CDA and PDF
    Then the requested documents are delivered
    And the CDA is valid
    And the CDA satisfies XPath "//hl7:section[hl7:code/@code='11450-4']//*[@code='195967001']"
    And the CDA satisfies XPath "//hl7:substanceAdministration//*[@code='R03AC02']"
    And the PDF contains "Salbutamol"
