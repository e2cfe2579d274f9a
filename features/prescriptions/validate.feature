@prescriptions
Feature: Prescriptions and dispensations pass the validator

  Background:
    Given a patient
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium

  Scenario Outline: The documents for <medicine>
    Given the patient has these prescriptions:
      | PZN   | name   | dosage                      |
      | <PZN> | <name> | < 2 täglich & "nach Bedarf" |
    When the pharmacist has fetched the prescription as CDA and PDF
    Then the CDA is valid
    And the PDF is valid
    When the pharmacist dispenses a substitute for the prescription
    Then the eDispensation is valid

    Examples:
      | medicine           | PZN      | name       |
      | one substance      | 07097020 |            |
      | four substances    | 00571748 |            |
      | a device           | 04400127 |            |
      | an unknown product | 99999999 | Hausmittel |

  Scenario: The messages of a whole flow
    Given the patient has a prescription
    When the pharmacist has identified the patient
    Then the SOAP request is valid
    And the SOAP response is valid
    When the pharmacist has found the prescription
    Then the SOAP request is valid
    And the SOAP response is valid
    When the pharmacist retrieves the prescription as CDA and PDF
    Then the SOAP request is valid
    And the SOAP response is valid
    When the pharmacist dispenses the prescription
    Then the SOAP request is valid
    And the SOAP response is valid
    And the eDispensation is valid
    When the pharmacist discards the dispensation of the prescription
    Then the SOAP request is valid
    And the SOAP response is valid
