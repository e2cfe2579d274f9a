@prescriptions
Feature: gematik's drivers for the practice and the patient's app
  The app has one login for all callers, so on a shared simulator this scenario runs alone.

  Scenario: From prescribing to the dispense record in the app
    Given a patient
    And the patient uses gematik's app
    And the patient has 3 prescriptions
    And the prescriber deletes prescription 1
    And the patient removes the EU mark from prescription 2
    And the patient opens the prescriptions to Lithuania
    And a pharmacist in Lithuania
    When the pharmacist searches for prescriptions
    Then the list holds prescription 3
    When the pharmacist retrieves prescription 3 as CDA
    And the pharmacist dispenses prescription 3
    Then the submission is accepted
    And prescription 1 is cancelled
    And prescription 2 is ready
    And prescription 3 is completed
    When the patient closes the prescriptions
    And the pharmacist searches for prescriptions
    Then the request is refused with ERROR_NO_CONSENT
    And the journal gives the cause "has granted no country access"
