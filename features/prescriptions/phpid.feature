@prescriptions
Feature: A PhPID's way from request to prescription

  Scenario: The PhPID of a completed request is prescribed, and is a reason for a match
    Given a PhPID is requested for the product "DE-99900016"
    And the PhPID request is requested
    When the reviewers mark the PhPID request as completed
    And the catalogue takes the completed PhPID request
    And a patient
    And the patient has these prescriptions:
      | PZN      |
      | 99900016 |
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium
    And the pharmacist has fetched the prescription as CDA
    Then the CDA has the requested PhPID
    And the CDA is valid
    And country B proposes these products for the prescription:
      | product | reason             |
      | BE-0101 | same PhPID: LOCAL- |
      | BE-0102 | same PhPID: LOCAL- |
      | BE-0103 | same PhPID: LOCAL- |

  Scenario: An issued PhPID replaces the local one, and bars no product that lacks it
    Given the catalogue takes the completed PhPID request in the file "../data/phpid-completed.json"
    And a patient
    And the patient has these prescriptions:
      | PZN      |
      | 99900016 |
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium
    When the pharmacist has fetched the prescription as CDA
    Then the CDA has "FICTIONAL-PHPID-1" at XPath "//*[local-name()='generalizedMaterialKind']/*/@code"
    And country B proposes these products for the prescription:
      | product |
      | BE-0101 |
      | BE-0102 |
      | BE-0103 |

  Scenario: The clock moves a request on
    Given a PhPID is requested with the file "../data/phpid-request.xml"
    When 8 hours pass
    Then the PhPID request is accepted
    When 16 hours pass
    Then the PhPID request is completed
