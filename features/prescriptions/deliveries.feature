@prescriptions @reporting
Feature: Reports on the prescription service, at rest and under load

  @NCP2_Rep_ePeDA_001
  Scenario: Prescribing is no request from abroad, so the reports stay empty
    Given the earlier records have been delivered
    And a patient
    And the patient has a prescription
    When 10 minutes pass
    Then country A has delivered at least 2 raw-data files, all empty

  @NCP2_Rep_ePeDA_002
  Scenario: The gateway describes itself once an hour
    Given the earlier records have been delivered
    When 60 minutes pass
    Then country A has delivered a self-report with:
      | ProductType        | NCPeH_FD |
      | ProductTypeVersion | 2.1.0    |

  @NCP2_Rep_ePeDA_020 @NCP2_Rep_ePeDA_021
  Scenario: Three patients redeem twenty prescriptions in three countries
    gematik's second case reads the records of a Patient Summary case. We take it to mean those of these flows.

    Given the earlier records have been delivered
    And a patient
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium
    When the patient redeems 7 new prescriptions one by one
    Given a patient
    And the patient opens the prescriptions to Latvia
    And a pharmacist in Latvia
    When the patient redeems 7 new prescriptions one by one
    Given a patient
    And the patient opens the prescriptions to Lithuania
    And a pharmacist in Lithuania
    When the patient redeems 6 new prescriptions one by one
    Then all prescriptions are completed
    And country A has recorded 20 requests of NCPeH.UC_9
    And country A has recorded 20 requests of NCPeH.UC_10
    And country A has recorded 20 requests of NCPeH.UC_11
    And country A has recorded 20 requests of NCPeH.UC_12
    And the recorded error rate is at most 0 %
    And the recorded times are consistent
    And the data warehouse shows each request
    When 5 minutes pass
    Then the raw-data files hold each record once
