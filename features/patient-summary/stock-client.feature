@patient-summary @stock-client
Feature: Country A serves a client that we did not write

  Background:
    Given a patient
    And the practice stores an ePKA
    And the patient grants Austria access
    And the doctor uses a stock SOAP client

  Scenario: A client built from the WSDL fetches the summary
    When the doctor fetches the summary as CDA and PDF
    Then the CDA names the patient
    And the PDF names the patient

  Scenario: It reads a SOAP fault as one
    Given the IdA is signed by France
    When the doctor identifies the patient
    Then the answer is the SOAP fault "Invalid Security Token"
    And country A answers with HTTP status 400
    And the journal gives the cause "the IdA is signed by FR"
