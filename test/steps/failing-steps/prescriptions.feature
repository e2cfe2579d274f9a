Feature: Steps about prescriptions

  Background:
    Given a patient
    And the patient has these prescriptions:
      | PZN      | substitution |
      | 99900016 | allowed      |
      | 99900039 | forbidden    |
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium

  Scenario: Listing and retrieving
    When the pharmacist searches for prescriptions
    Then the list holds both prescriptions
    But the list holds prescription 1
    And the list describes prescription 1 as CDA with:
      | format       | urn:epsos:ep:pre:2010 |
      | substitution | G                     |
    But the list describes both prescriptions as CDA with:
      | format       | urn:epsos:ep:pre:2010 |
      | substitution | G                     |
    But the list describes prescription 1 as CDA and PDF with:
      | format       | urn:epsos:ep:pre:2010 |
      | substitution | G                     |
    But the list describes prescription 1 as CDA with:
      | substitution |  |
    When the pharmacist retrieves prescription 1 as CDA
    Then the answer delivers prescription 1 as CDA
    But the answer delivers prescription 2 as CDA
    But the answer delivers prescription 1 as PDF
    And prescription 1 is in progress
    But prescription 1 is ready
    But both prescriptions are in progress
    When the pharmacist dispenses prescription 2
    But the submission is accepted
    But the answer delivers prescription 1 as CDA

  Scenario: Products
    Given the pharmacist has fetched both prescriptions as CDA
    Then country B proposes these products for prescription 2:
      | product | reason     |
      | BE-0301 | same brand |
    But country B proposes these products for prescription 1:
      | product | reason     |
      | BE-0301 | same brand |
    But country B proposes these products for prescription 2:
      | product | reason      |
      | BE-0301 | same colour |
    But country B proposes these products for prescription 2:
      | product | reason |
      | BE-0301 |        |
    But country B proposes these products for prescription 2:
      | product |
    And country B proposes these products for prescription 1:
      | product | warning   |
      | BE-0101 | pack size |
      | BE-0102 | pack size |
      | BE-0103 | maleate   |
    But country B proposes these products for prescription 1:
      | product | warning   |
      | BE-0101 | pack size |
      | BE-0102 |           |
      | BE-0103 | maleate   |
    And the product "BE-0302" is barred for prescription 2
    But the product "BE-0301" is barred for prescription 2
    But the product "BE-0302" is barred for prescription 1

  Scenario: Dispensing
    Given the pharmacist has fetched both prescriptions as CDA
    When the pharmacist dispenses prescription 1
    Then the submission is accepted
    And the dispense record of prescription 1 has:
      | country | BE |
    But the dispense record of both prescriptions has:
      | country | BE |
    But the dispense record of prescription 1 has:
      | country | LV |
    When 2 pharmacies dispense prescription 2 at once
    Then one pharmacy succeeds, and any other is refused with ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE
    But one pharmacy succeeds, and any other is refused with ERROR_ED_GENERIC
    When 2 pharmacies dispense prescription 2 at once
    But one pharmacy succeeds, and any other is refused with ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE

  Scenario: One pharmacy makes no race
    Given the pharmacist has fetched prescription 1 as CDA
    When 1 pharmacies dispense prescription 1 at once
    But one pharmacy succeeds, and any other is refused with ERROR_ED_GENERIC

  Scenario: Steps whose requests have to succeed
    Given the pharmacist has identified the patient
    And the pharmacist has found the prescriptions
    And the pharmacist has fetched prescription 1 as CDA
    And the patient redeems 1 new prescriptions one by one
    When the patient closes the prescriptions
    But the pharmacist has identified the patient
    But the pharmacist has found the prescriptions
    But the pharmacist has fetched prescription 1 as CDA
    But the patient redeems 1 new prescriptions one by one
