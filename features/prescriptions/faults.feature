@prescriptions @faults
Feature: Faults in the prescription service

  Background:
    Given a patient
    And the patient has a prescription
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium

  Scenario Outline: The prescription service is down when the pharmacist <request>
    Given the pharmacist has <before>
    And the national system is down for the next request
    When the pharmacist <request>
    Then the request is refused with <code>
    And the journal marks the fault "backend-down" as injected
    And the prescription is <state>
    When the pharmacist <request>
    Then the request succeeds

    Examples:
      | before                          | request                           | code                            | state       |
      | identified the patient          | identifies the patient            | ERROR_PI_REGISTRY_NOT_AVAILABLE | ready       |
      | identified the patient          | searches for prescriptions        | ERROR_EP_REGISTRY_NOT_AVAILABLE | ready       |
      | found the prescription          | retrieves the prescription as CDA | ERROR_EP_REGISTRY_NOT_AVAILABLE | ready       |
      | fetched the prescription as CDA | dispenses the prescription        | ERROR_ED_REGISTRY_NOT_AVAILABLE | in progress |

  Scenario Outline: A dispensation that the fault <kind> stops can be sent again
    Given <fault>
    And the pharmacist has fetched the prescription as CDA
    When the pharmacist dispenses the prescription
    Then <effect>
    And the journal marks the fault "<kind>" as injected
    And the journal gives the cause "<cause>"
    And the prescription is in progress
    When the pharmacist dispenses the prescription
    Then the submission is accepted

    Examples:
      | kind              | fault                                                                 | effect                                                       | cause                         |
      | http-status       | country A answers the next submission with HTTP status 503            | country A answers with HTTP status 503                       | 503 was injected              |
      | soap-fault        | country A answers the next submission with the SOAP fault "Closed"    | the answer is the SOAP fault "Receiver"                      | fault was injected            |
      | error-code        | country A answers the next submission with the error ERROR_ED_GENERIC | the request is refused with ERROR_ED_GENERIC                 | ERROR_ED_GENERIC was injected |
      | missing-assertion | country B sends the next submission without the TRC                   | the request is refused with ERROR_ED_MISSING_REQUIRED_FIELDS | has no TRC                    |
      | altered-assertion | country B sends the next submission with an altered IdA               | the request is refused with ERROR_SEC_GENERIC                | IdA is not validly signed     |
      | certificate       | country B sends the next submission with an expired TLS certificate   | no usable answer arrives                                     | certificate                   |

  Scenario Outline: A dispensation stands although its answer is lost to <mishap>
    Given country A answers the next submission with <mishap>
    And the pharmacist has fetched the prescription as CDA
    When the pharmacist dispenses the prescription
    Then no usable answer arrives
    And the journal gives the cause "<cause>"
    And the prescription is completed
    When the pharmacist dispenses the prescription
    Then the request is refused with ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE
    And the journal gives the cause "has been dispensed"

    Examples:
      | mishap             | cause                |
      | a connection reset | connection was reset |
      | a cut-off body     | cut off              |
      | a malformed body   | made malformed       |

  Scenario: A retrieval whose answer is lost can be repeated
    Given country A answers the next retrieval with a cut-off body
    When the pharmacist retrieves the prescription as CDA
    Then no usable answer arrives
    And the journal gives the cause "cut off half way"
    When the pharmacist retrieves the prescription as CDA
    Then the answer delivers the prescription as CDA
