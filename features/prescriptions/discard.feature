@prescriptions
Feature: Discarding a dispensation
  A pharmacy takes back a report that it sent by mistake.

  Background:
    Given a patient
    And the patient has a prescription
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium
    And the pharmacist has fetched the prescription as CDA

  Scenario: The prescription can be dispensed anew
    Given the pharmacist dispenses the prescription
    And the eDispensation gives the value "report" at XPath "/hl7:ClinicalDocument/hl7:id/@root"
    When the pharmacist discards the dispensation of the prescription
    Then the submission is accepted
    And the SOAP request has "urn:eHDSI:ed:discard:2020" at XPath "//rim:Classification/@nodeRepresentation"
    And the eDispensation has "${report}" at XPath "/hl7:ClinicalDocument/hl7:id/@root"
    And the prescription is in progress
    When the pharmacist dispenses the prescription
    Then the submission is accepted
    And the prescription is completed

  Scenario: A dispensation is discarded only once
    Given the pharmacist dispenses the prescription
    When the pharmacist discards the dispensation of the prescription
    Then the submission is accepted
    When the pharmacist discards the dispensation of the prescription
    Then the request is refused with ERROR_ED_DISCARD_FAILED
    And the error says "${prescription}"
    And the journal gives the cause "not dispensed"
    And the prescription is in progress

  Scenario: Another country cannot discard it
    Given the pharmacist dispenses the prescription
    And the patient opens the prescriptions to Latvia
    And a pharmacist in Latvia
    When the pharmacist discards the dispensation of the prescription
    Then the request is refused with ERROR_ED_DISCARD_FAILED
    And the journal gives the cause "was not dispensed by LV"
    And the prescription is completed

  Scenario: A discard needs the patient's grant too
    Given the pharmacist dispenses the prescription
    And the patient closes the prescriptions
    When the pharmacist discards the dispensation of the prescription
    Then the request is refused with ERROR_NO_CONSENT
    And the journal gives the cause "has granted no country access"
    And the prescription is completed
