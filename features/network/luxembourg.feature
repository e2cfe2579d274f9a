@network
Feature: Luxembourg: another id comes back, and prescriptions need their id

  Scenario: Country B goes on with the returned id, and the documents carry both
    Given the demo patient of Luxembourg
    Then the search mask asks for:
      | label           | root         |
      | Matricule       | 1.3.182.4.4  |
      | Prescription id | 1.3.182.11.5 |
    When the doctor identifies the patient
    Then the returned id is "9990000001" with the root "1.3.182.2.4.2"
    When the doctor fetches the summary as CDA
    Then the CDA has "9990000001" at XPath "//hl7:patientRole/hl7:id[1]/@extension"
    And the CDA has "1965062399836" at XPath "//hl7:patientRole/hl7:id[2]/@extension"

  Scenario: The searched id opens nothing
    Given the demo patient of Luxembourg
    And the doctor has found the summary
    When the doctor goes on with the searched id
    And the doctor retrieves the summary as CDA
    Then the request is refused with XDSMissingDocument
    And the error says "ERROR_GENERIC_DOCUMENT_MISSING : The document requested was not found"
    And the journal gives the cause "go on with the id that ITI-55 returns"

  Scenario: A patient whom the scenario knows only by the id
    Given a patient whom Luxembourg knows as "1965062399836"
    And a pharmacist in Belgium
    And the pharmacist enters "EXEMPLE0002" as the prescription id
    When the pharmacist has found the prescription
    Then the SOAP response contains "9990000001"
    And the SOAP response contains "metoprolol"

  Scenario: An original document has a bare OID
    Given a patient in Luxembourg
    And the record holds these original documents:
      | kind              | title | file               |
      | laboratory report | Bilan | ../data/report.pdf |
    When the doctor searches for original documents
    And the doctor retrieves the document "Bilan"
    Then the delivered original is the file "../data/report.pdf"
    And the SOAP response satisfies XPath "translate(//xds:DocumentUniqueId, '0123456789.', '') = ''"

  Scenario: A prescription is dispensed with its id and no PIN, while the patient consents
    Given a patient in Luxembourg
    And the patient has a prescription
    And a pharmacist in France
    And the pharmacist has fetched the prescription as PDF
    Then the answer delivers the prescription as PDF
    When the patient does not consent
    And the pharmacist dispenses the prescription
    Then the request is refused with ERROR_ED_NO_CONSENT
    And the journal gives the cause "has not consented"
    When the patient consents
    And the pharmacist dispenses the prescription
    Then the submission is accepted
    When the pharmacist discards the dispensation of the prescription
    Then the submission is accepted
