@network
Feature: Portugal: a prescription id and a PIN

  Background:
    Given a patient in Portugal
    And the patient has 2 prescriptions
    And a pharmacist in Finland

  Scenario: The id and the PIN open one prescription, which is dispensed, and the dispensation discarded
    Then the search mask asks for:
      | label              | root                    |
      | Health card number | 2.16.620.1.101.10.1.1   |
      | Prescription id    | 2.16.620.1.101.10.5.2.5 |
      | Dispensation PIN   | 2.16.620.1.101.10.5.2.6 |
    When the patient hands over prescription 1
    And the pharmacist has found the prescription
    Then the list holds prescription 1
    And the SOAP request has "${pin1}" at XPath "//saml:Attribute[contains(@Name, ':dispensationPinCode')]/*"
    When the pharmacist retrieves prescription 1 as CDA and PDF
    Then the answer delivers prescription 1 as CDA and PDF
    And the CDA is valid
    When the pharmacist dispenses prescription 1
    Then the submission is accepted
    And prescription 1 is completed
    And prescription 2 is ready
    When the pharmacist dispenses prescription 1
    Then the request is refused with 4106
    And the error says "ePrescription has already been dispensed"
    And the journal gives the cause "has been dispensed"
    When the pharmacist discards the dispensation of prescription 1
    Then the submission is accepted
    And prescription 1 is in progress
    When the pharmacist discards the dispensation of prescription 1
    Then the request is refused with ERROR_ED_DISCARD_FAILED
    And the journal gives the cause "not dispensed"

  Scenario Outline: The pharmacist <mistake>
    Given the pharmacist has fetched prescription 2 as CDA
    When the pharmacist <mistake>
    And the pharmacist searches for prescriptions
    Then the request is refused with <listing>
    And the journal gives the cause "<cause>"
    When the pharmacist dispenses prescription 2
    Then the request is refused with <dispensing>
    And the journal gives the cause "<then>"
    And prescription 2 is in progress

    Examples:
      | mistake                        | listing                          | cause                  | dispensing                       | then                  |
      | leaves out the PIN             | ERROR_EP_MISSING_REQUIRED_FIELDS | :dispensationPinCode   | ERROR_ED_MISSING_REQUIRED_FIELDS | :dispensationPinCode  |
      | leaves out the prescription id | ERROR_EP_MISSING_REQUIRED_FIELDS | :prescriptionId        | ERROR_ED_MISSING_REQUIRED_FIELDS | :prescriptionId       |
      | enters a wrong PIN             | ERROR_EP_NO_CONSENT              | PIN is not that of     | ERROR_ED_NO_CONSENT              | PIN is not that of    |
      | enters a wrong prescription id | ERROR_EP_NOT_FOUND               | with the id in the TRC | 4105                             | the TRC does not name |

  Scenario: One prescription's id does not open another
    Given the patient hands over prescription 1
    When the pharmacist retrieves prescription 2 as CDA
    Then the request is refused with XDSMissingDocument
    And the journal gives the cause "the TRC does not name"

  Scenario: The summary needs neither
    Given the patient has a summary
    And a doctor in Finland
    When the doctor fetches the summary as CDA
    Then the SOAP request does not contain "dispensationPinCode"

  Scenario: The registry is down
    Given the national system is down for the next search
    When the pharmacist searches for prescriptions
    Then the request is refused with 4103
    And the error says "ePrescription registry could not be accessed."
    And the journal marks the fault "backend-down" as injected
