@network
Feature: Denmark: opt-out for each service, and document ids without a root

  Background:
    Given a patient in Denmark
    And the patient has a summary
    And the patient has a prescription

  Scenario: One id finds the patient, and the format code tells the level
    Then the search mask asks for:
      | label      | root            |
      | CPR number | 1.2.208.176.1.2 |
    When the doctor fetches the summary as CDA and PDF
    Then the CDA satisfies XPath "substring(/*/hl7:id/@extension, 16) = 'L3'"
    And the PDF satisfies XPath "substring(/*/hl7:id/@extension, 16) = 'L1'"

  Scenario: Who has opted out of the summary is found, and can still redeem a prescription
    Given the patient opts out of the summary
    And the doctor has identified the patient
    When the doctor searches for the summary
    Then the request is refused with ERROR_GENERIC
    And the error says "^The patient has opted out of this service."
    And the journal gives the cause "has opted out of the service patient-summary"
    Given a pharmacist in Sweden
    And the pharmacist has fetched the prescription as CDA and PDF
    Then the answer delivers the prescription as CDA and PDF

  Scenario: Who has opted out of everything is still found
    Given the patient does not consent
    And the doctor has identified the patient
    When the doctor searches for original documents
    Then the request is refused with ERROR_GENERIC
    And the journal gives the cause "has opted out of all services"

  Scenario: An opt-out stops a dispensation, but not a discard
    Given a pharmacist in Sweden
    And the pharmacist has fetched the prescription as CDA
    And the list describes the prescription as CDA and PDF with:
      | repository | 1.2.208.176.7.2.3 |
    When the pharmacist dispenses the prescription
    Then the submission is accepted
    When the patient opts out of prescriptions
    And the pharmacist discards the dispensation of the prescription
    Then the submission is accepted
    And the prescription is in progress
    When the pharmacist dispenses the prescription
    Then the request is refused with ERROR_ED_GENERIC
    And the error says "^The patient has opted out of this service."
    And the journal gives the cause "has opted out of the service prescription"
