@toolkit
Feature: Validating documents and messages

  Scenario: A sound document
    Given the file "../data/ips.json"
    Then the file is valid

  Scenario: A CDA that lacks nearly everything
    Given the file "../data/bare-cda.xml"
    Then the file breaks the rule "CDA-02"

  Scenario: Every message of a whole flow, and a refusal
    Given a patient
    And the practice stores an ePKA
    And the patient grants Denmark access
    When the doctor has identified the patient
    Then the SOAP request is valid
    And the SOAP response is valid
    When the doctor fetches the summary as CDA and PDF
    Then the SOAP request is valid
    And the SOAP response is valid
    And the journal shows a successful retrieval
    When the patient revokes the access
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    And the journal gives the cause "has entitled no country"
    And the SOAP response is valid

  Scenario: A resource that meets the profile of a FHIR package
    Given the file "../data/patient.json"
    Then the file conforms to the FHIR package "../data/fhir-package"
