Feature: Steps judge the requests of someone else's country B
  A stock SOAP client stands in for it here.

  Background:
    Given a patient
    And the practice stores an ePKA
    And the patient grants the Netherlands access
    And the doctor uses a stock SOAP client

  Scenario: The transactions of a flow are adopted in any order
    When the doctor fetches the summary as CDA
    Then country B has sent an identification for the patient
    And the patient is identified
    And the journal shows the passed check "Query by identifier"
    And country B has sent a retrieval for the patient
    And the requested document is delivered
    And country B has sent a search for the patient
    And the summary is listed as CDA and PDF

  Scenario: A refusal is adopted with its cause
    Given the patient's account is SUSPENDED
    When the doctor searches for the summary
    Then country B has sent a request for the patient
    And the request is refused with ERROR_GENERIC_DOCUMENT_MISSING
    And the journal gives the cause "SUSPENDED"
