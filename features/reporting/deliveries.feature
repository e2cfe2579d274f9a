@reporting @patient-summary
Feature: Country A delivers its reports on time
  Raw data is due every 5 minutes and the self-report every hour, both on the simulator's clock.

  Background:
    Given the earlier records have been delivered

  @NCP1_IOP_PSA_PerfRep_010
  Scenario: Without traffic, the files say that they are empty
    When 10 minutes pass
    Then country A has delivered at least 2 raw-data files, all empty

  Scenario: A record is delivered once, however much time passes
    Given a patient
    And the practice stores an ePKA
    And the patient grants Austria access
    When the doctor fetches the summary as CDA
    And 15 minutes pass
    Then the raw-data files hold each record once

  @NCP1_IOP_PSA_PerfRep_011
  Scenario: The gateway says every hour which product it is
    When 1 hour passes
    Then country A has delivered a self-report with:
      | ProductType        | NCPeH_FD |
      | ProductTypeVersion | 2.1.0    |
