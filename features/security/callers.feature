@security
Feature: Country A checks who calls, and for whom

  Background:
    Given a patient
    And the practice stores an ePKA

  Scenario Outline: No request gets through with <certificate>
    Given the patient grants the Netherlands access
    And country B sends the next request with <certificate>
    When the doctor identifies the patient
    Then no usable answer arrives
    And the journal marks the fault "certificate" as injected

    Examples:
      | certificate                  |
      | an expired TLS certificate   |
      | an untrusted TLS certificate |

  Scenario: The service is not agreed with every country
    Given the patient grants Belgium access
    When the doctor identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    And the reason is PolicyViolation
    And the journal gives the cause "not agreed with BE"
    When the doctor searches for the summary
    Then the request is refused with ERROR_PS_GENERIC
    And the error says "Received country code= BE"
    And the journal gives the cause "not agreed with BE"

  Scenario Outline: The <field> "<value>" is malformed
    Given the patient grants the Netherlands access
    When the doctor enters the <field> "<value>"
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    And the reason is <reason>
    And the journal gives the cause "<cause>"
    When the doctor searches for the summary
    Then the request is refused with ERROR_PS_GENERIC
    And the journal gives the cause "<cause>"

    Examples:
      | field       | value      | reason                        | cause                        |
      | KVNR        | 1234567890 | DemographicsQueryNotAllowed   | does not have the form       |
      | KVNR        | X12345     | DemographicsQueryNotAllowed   | does not have the form       |
      | access code | AB12       | PatientAuthenticationRequired | is not six letters or digits |
      | access code | AB-123     | PatientAuthenticationRequired | is not six letters or digits |
