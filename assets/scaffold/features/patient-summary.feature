Feature: A Patient Summary crosses the border

  Background:
    Given a patient like "Toni Testfall"
    And the summary lists these diagnoses:
      | text              | code   | date |
      | Asthma bronchiale | J45.99 | 2009 |
    And the patient grants Austria access

  Scenario: A doctor reads the summary
    Given a doctor in Austria
    When the doctor fetches the summary as CDA and PDF
    Then the CDA names the patient
    And the CDA is valid
    And the PDF contains "Asthma bronchiale"

  Scenario: A professional from the test data asks
    Given the professional "Nora Beispiel"
    When the doctor identifies the patient
    Then the patient is identified
    And country A knows that "Nora Beispiel" asked

  Scenario: In Germany, access ends after one hour
    Given a patient in Germany
    And the patient has a summary
    And the patient grants Austria access
    When 1 hour passes
    And the doctor searches for the summary
    Then the request is refused with ERROR_NO_CONSENT

  @faults
  Scenario: Country A is out of order
    Given country A answers the next identification with HTTP status 503
    When the doctor identifies the patient
    Then country A answers with HTTP status 503
