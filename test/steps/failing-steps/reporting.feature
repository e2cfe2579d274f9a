Feature: Steps about records and deliveries

  Background:
    Given the earlier records have been delivered
    And a patient
    And the practice stores an ePKA
    And the patient grants the Netherlands access

  Scenario: Records
    But country A has recorded 0 requests of NCPeH.UC_1
    When the doctor identifies the patient
    And the patient revokes the access
    And the doctor searches for the summary
    Then country A has recorded:
      | use case   | country | status | error            |
      | NCPeH.UC_1 | NL      | 200    |                  |
      | NCPeH.UC_2 | NL      | 200    | ERROR_NO_CONSENT |
    But country A has recorded:
      | use case   |
      | NCPeH.UC_1 |
      | NCPeH.UC_2 |
    But country A has recorded:
      | use case   | country | error            |
      | NCPeH.UC_1 |         |                  |
      | NCPeH.UC_2 | NL      | ERROR_NO_CONSENT |
    But country A has recorded:
      | use case   | status | error            |
      | NCPeH.UC_1 | 400    |                  |
      | NCPeH.UC_2 | 200    | ERROR_NO_CONSENT |
    But country A has recorded:
      | use case   |
      | NCPeH.UC_1 |
    And country A has recorded 1 request of NCPeH.UC_1
    But country A has recorded 0 requests of NCPeH.UC_1
    But country A has recorded 1 request of NCPeH.UC_3
    And the recorded error rate is at least 40 %
    But the recorded error rate is at most 40 %
    But the recorded error rate is at least 60 %
    And the recorded times are consistent
    And the data warehouse shows each request
    Given the answers from "/NCPeH" have "ERROR_OTHER" for "ERROR_NO_CONSENT"
    But the data warehouse shows each request
    Given the answers from "/performance/records" have '"backendMs":60000' for '"backendMs": ?\d+'
    But the recorded times are consistent

  Scenario: Times
    When the doctor identifies the patient
    And the doctor identifies the patient
    And the doctor searches for the summary
    Given the last identification has taken an hour
    Then the maximum of the recorded duration is at least 1 hour
    But the p50 of the recorded duration is at least 1 hour
    But the maximum of the recorded back-end time is at least 1 hour
    But the maximum of the recorded duration is at least 2 hours
    And the maximum of the recorded duration is at most 2 hours
    And the maximum of the recorded duration of NCPeH.UC_1 is at least 1 hour
    But the p50 of the recorded duration of NCPeH.UC_1 is at least 1 hour
    But the maximum of the recorded back-end time of NCPeH.UC_1 is at least 1 hour
    But the maximum of the recorded duration of NCPeH.UC_2 is at least 1 hour
    But the maximum of the recorded duration of NCPeH.UC_1 is at least 2 hours
    And the maximum of the recorded duration of NCPeH.UC_1 is at most 2 hours
    But the maximum of the recorded duration of NCPeH.UC_3 is at most 2 hours

  Scenario: Deliveries
    But country A has delivered at least 0 raw-data files, all empty
    When 10 minutes pass
    Then country A has delivered at least 2 raw-data files, all empty
    But country A has delivered at least 4 raw-data files, all empty
    When the doctor identifies the patient
    But the raw-data files hold each record once
    When 1 hour passes
    Then the raw-data files hold each record once
    But country A has delivered at least 2 raw-data files, all empty
    And country A has delivered a self-report with:
      | ProductType | NCPeH_FD |
    But country A has delivered a self-report with:
      | ProductType | NCPeH |
    But country A has delivered a self-report with:
      | ProductType |  |
