@network
Feature: Hungary: two ids

  Background:
    Given a patient in Hungary

  Scenario: Both ids travel in the search
    Given the patient has a summary
    Then the search mask asks for:
      | label                | root                          |
      | TAJ number           | 0.2.216.1.200.2100.10.2.1.1.1 |
      | Identity card number | 0.2.216.1.200.2100.10.2.1.1.2 |
    When the doctor identifies the patient
    Then the SOAP request satisfies XPath "count(//hl7:livingSubjectId) = 2"
    And the returned id is "${patientId}" with the root "0.2.216.1.200.2100.10.2.1.1.1"
    And the doctor fetches the summary as CDA

  Scenario Outline: A search without the <id> is incomplete, and one with a wrong one finds nobody
    When the doctor leaves out the "<id>"
    And the doctor identifies the patient
    Then the answer has one error, with:
      | code   | ERROR_PI_MISSING_REQUIRED_FIELDS                    |
      | text   | Some fields of the patient search mask are missing. |
      | reason | AdditionalDemographicsRequested                     |
    And the journal gives the cause "the search lacks the <id>"
    When the doctor enters a wrong "<id>"
    And the doctor identifies the patient
    Then the answer has one error, with:
      | code            | ERROR_PI_NO_MATCH |
      | acknowledgement | AA                |
    And the error says "The identification and authentication used"
    And the journal gives the cause "<cause>"

    Examples:
      | id                   | cause                         |
      | TAJ number           | no patient has the TAJ number |
      | Identity card number | does not have the id          |

  Scenario: An empty record gives a warning in each service
    When the doctor searches for the summary
    Then the answer is empty, with the warning ERROR_PS_NOT_FOUND
    And the error says "No patient summary is registered for the given patient."
    And the journal gives the cause "has no summary"
    When the doctor searches for original documents
    Then the answer is empty, with the warning 1104
    And the journal gives the cause "has no original document"
    Given a pharmacist in Austria
    When the pharmacist searches for prescriptions
    Then the request is refused with ERROR_EP_NOT_FOUND
    And the error says "No ePrescription is registered for the given patient."
    And the journal gives the cause "has no prescription to dispense"

  Scenario: A professional without the permission has insufficient rights
    Given the IdA has the permissions "PRD-006"
    When the doctor searches for the summary
    Then the request is refused with 4703
    And the journal gives the cause "the IdA lacks the permission"

  Scenario: A deleted prescription cannot be dispensed
    Given the patient has a prescription
    And a pharmacist in Austria
    And the pharmacist has fetched the prescription as CDA
    When the prescriber deletes the prescription
    And the pharmacist dispenses the prescription
    Then the request is refused with 4105
    And the journal gives the cause "has been deleted"
    And the prescription is cancelled
