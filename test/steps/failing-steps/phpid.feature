Feature: Steps about PhPID requests

  Scenario: The status, and the PhPID in a prescription
    Given a patient
    And the patient has these prescriptions:
      | PZN      |
      | 99900016 |
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium
    And the pharmacist has fetched the prescription as CDA
    When a PhPID is requested for the product "DE-99900016"
    Then the PhPID request is requested
    But the PhPID request is completed
    But the CDA has the requested PhPID
    When the reviewers mark the PhPID request as completed
    Then the CDA has the requested PhPID
    When a PhPID is requested for the product "DE-99900022"
    And the reviewers mark the PhPID request as completed
    But the CDA has the requested PhPID
