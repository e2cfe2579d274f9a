@patient-summary
Feature: Searching for the Patient Summary

  Background:
    Given a patient
    And the practice stores an ePKA
    And the patient grants the Netherlands access
    And the doctor has identified the patient

  @NCP1_E2E_PSA_UC2_001
  Scenario: One ePKA is offered at both levels
    When the doctor searches for the summary
    Then the summary is listed as CDA and PDF
    And the SOAP request is valid
    And the SOAP response is valid

  @NCP1_IOP_PSA_UC2_010
  Scenario: An ePKA deleted since the identification is not offered
    Given the practice deletes the ePKA
    When the doctor searches for the summary
    Then the request is refused with ERROR_GENERIC_DOCUMENT_MISSING
    And the journal gives the cause "has no ePKA"
