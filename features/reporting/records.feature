@reporting @patient-summary
Feature: Country A records each request
  A record names the use case, the asking country, the HTTP status, the first error code and two durations.
  It can be read as soon as the answer has arrived.

  Background:
    Given a patient
    And the patient grants the Netherlands access

  Rule: A request that succeeds has no error code

    Background:
      Given the practice stores an ePKA

    Scenario Outline: Fetching the <level> leaves three records
      When the doctor fetches the summary as <level>
      Then country A has recorded:
        | use case    | country | status |
        | NCPeH.UC_1  | NL      | 200    |
        | NCPeH.UC_2  | NL      | 200    |
        | <retrieval> | NL      | 200    |
      And the recorded times are consistent
      And the data warehouse shows each request

      @NCP1_IOP_PSA_PerfRep_020
      Examples:
        | level | retrieval  |
        | CDA   | NCPeH.UC_3 |

      @NCP1_IOP_PSA_PerfRep_021
      Examples: The PDF alone is a use case of its own
        | level | retrieval  |
        | PDF   | NCPeH.UC_4 |

      Examples:
        | level       | retrieval  |
        | CDA and PDF | NCPeH.UC_3 |

    @NCP1_IOP_PSA_PerfRep_022
    Scenario: Reopening the channel to the ePA has a record of its own
      Given the doctor has identified the patient
      When 20 minutes pass
      And the doctor searches for the summary
      Then country A has recorded:
        | use case      | country | status |
        | NCPeH.UC_1    | NL      | 200    |
        | NCPeH.UC_VAU1 | NL      | 200    |
        | NCPeH.UC_2    | NL      | 200    |
      And the recorded times are consistent

    @NCP1_E2E_PSA_PerfRep_030 @NCP1_E2E_PSA_PerfRep_031
    Scenario: Twenty consultations in a row all succeed and are all counted
      gematik's case expects UC_3 twenty times, although half of its retrievals ask for the PDF. We count those as UC_4.

      When the doctor fetches the summary as CDA 10 times
      And the doctor fetches the summary as PDF 10 times
      Then country A has recorded 20 requests of NCPeH.UC_1
      And country A has recorded 20 requests of NCPeH.UC_2
      And country A has recorded 10 requests of NCPeH.UC_3
      And country A has recorded 10 requests of NCPeH.UC_4
      And the recorded error rate is at most 0 %
      And the recorded times are consistent
      And the data warehouse shows each request

    Scenario: A slow national system shows as back-end time
      Given the national system delays the next request by 200 ms
      When the doctor fetches the summary as CDA
      Then the p95 of the recorded back-end time is at least 200 ms
      And the p50 of the recorded duration of NCPeH.UC_1 is at least 200 ms

    Scenario: A slow gateway shows as gateway time
      Given country A delays the next request by 200 ms
      When the doctor fetches the summary as CDA
      Then the maximum of the recorded gateway time is at least 200 ms

  Rule: A refusal is recorded with the status 200 and its error code

    @NCP1_IOP_PSA_PerfRep_040
    Scenario: The ePKA is defective
      Given the practice stores an ePKA without emergency data
      When the doctor identifies the patient
      Then country A has recorded:
        | use case   | country | status | error            |
        | NCPeH.UC_1 | NL      | 200    | ERROR_PI_GENERIC |
      And the journal gives the cause "no emergency data"
      And the recorded times are consistent
      And the data warehouse shows each request

    @NCP1_IOP_PSA_PerfRep_041
    Scenario: There is no ePKA
      When the doctor identifies the patient
      Then country A has recorded:
        | use case   | country | status | error             |
        | NCPeH.UC_1 | NL      | 200    | ERROR_PI_NO_MATCH |
      And the journal gives the cause "has no ePKA"
      And the recorded times are consistent
      And the data warehouse shows each request

    Scenario Outline: Before the search, <change>
      Given the practice stores an ePKA
      And the doctor has identified the patient
      When <change>
      And the doctor searches for the summary
      Then country A has recorded:
        | use case   | country | status | error   |
        | NCPeH.UC_1 | NL      | 200    |         |
        | NCPeH.UC_2 | NL      | 200    | <error> |
      And the journal gives the cause "<cause>"
      And the recorded error rate is at least 50 %
      And the recorded times are consistent
      And the data warehouse shows each request

      @NCP1_IOP_PSA_PerfRep_042
      Examples:
        | change                        | error                          | cause       |
        | the practice deletes the ePKA | ERROR_GENERIC_DOCUMENT_MISSING | has no ePKA |

      @NCP1_IOP_PSA_PerfRep_043
      Examples:
        | change                         | error            | cause                   |
        | the patient revokes the access | ERROR_NO_CONSENT | has entitled no country |

    @NCP1_IOP_PSA_PerfRep_044
    Scenario: The document is replaced before the retrieval
      Given the practice stores an ePKA
      And the doctor has found the summary
      When the practice deletes the ePKA and stores it again
      And the doctor retrieves the summary as CDA
      Then country A has recorded:
        | use case   | country | status | error                          |
        | NCPeH.UC_1 | NL      | 200    |                                |
        | NCPeH.UC_2 | NL      | 200    |                                |
        | NCPeH.UC_3 | NL      | 200    | ERROR_GENERIC_DOCUMENT_MISSING |
      And the journal gives the cause "has no document"
      And the recorded times are consistent
      And the data warehouse shows each request
