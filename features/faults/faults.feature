@faults
Feature: Country A misbehaves on demand
  Country B's own faults, in certificates and assertions, are among the security scenarios.

  Background:
    Given a patient
    And the practice stores an ePKA
    And the patient grants the Netherlands access

  Scenario Outline: The fault <kind> hits one request, and the next is served
    Given <fault>
    When the doctor searches for the summary
    Then <effect>
    And the journal marks the fault "<kind>" as injected
    When the doctor searches for the summary
    Then the summary is listed as CDA and PDF

    Examples:
      | kind             | fault                                                            | effect                                                      |
      | delay            | country A delays the next request by 200 ms                      | the answer takes at least 200 ms                            |
      | connection-reset | country A answers the next request with a connection reset       | no usable answer arrives                                    |
      | cut-off-body     | country A answers the next request with a cut-off body           | no usable answer arrives                                    |
      | malformed-body   | country A answers the next request with a malformed body         | no usable answer arrives                                    |
      | http-status      | country A answers the next request with HTTP status 503          | country A answers with HTTP status 503                      |
      | soap-fault       | country A answers the next request with the SOAP fault "On fire" | the answer is the SOAP fault "Receiver"                     |
      | error-code       | country A answers the next request with the error 4103           | the request is refused with 4103                            |
      | backend-down     | the national system is down for the next request                 | the request is refused with ERROR_PS_REGISTRY_NOT_AVAILABLE |
      | backend-slow     | the national system delays the next request by 200 ms            | the answer takes at least 200 ms                            |

  Scenario: Country B gives up on an answer that never comes
    Given country A leaves the next request unanswered
    And country B waits at most 500 ms
    When the doctor identifies the patient
    Then no usable answer arrives
    And the error says "did not answer within 0.5 s"
    And the journal gives the cause "answer was withheld"

  Scenario: A fault keeps to its transaction and its count
    Given country A answers the next 2 searches with the error 4103
    When the doctor identifies the patient
    Then the patient is identified
    When the doctor searches for the summary
    Then the request is refused with 4103
    And the journal gives the cause "the error 4103 was injected"
    When the doctor searches for the summary
    Then the request is refused with 4103
    And the journal gives the cause "the error 4103 was injected"
    When the doctor searches for the summary
    Then the request succeeds

  Scenario: A fault keeps to its patient
    Given the national system is down for every request
    And a patient
    And the practice stores an ePKA
    And the patient grants the Netherlands access
    When the doctor identifies the patient
    Then the patient is identified
