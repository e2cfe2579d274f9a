@network
Feature: Spain: a choice of ids

  Scenario: The mask offers the national id, or two regional ones
    Given a patient in Spain
    Then the search mask asks for:
      | label                 | root          | group                 |
      | National id (CIP-SNS) | 2.16.724.4.40 | National id (CIP-SNS) |
      | Regional id (CIP)     | 2.16.724.4.41 | Regional ids          |
      | Region (CITE)         | 2.16.724.4.42 | Regional ids          |

  Scenario Outline: A search by "<group>" returns the national id
    Given the demo patient of Spain
    When the doctor searches by "<group>"
    And the doctor identifies the patient
    Then the SOAP request contains "<sent>"
    And the SOAP request does not contain "<not sent>"
    And the returned id is "BBBBBBBBZZ999001" with the root "2.16.724.4.40"
    When the doctor fetches the summary as CDA
    Then the CDA contains "Hipertensión arterial"

    Examples:
      | group                 | sent             | not sent         |
      | National id (CIP-SNS) | BBBBBBBBZZ999001 | EJEM570314999001 |
      | Regional ids          | EJEM570314999001 | BBBBBBBBZZ999001 |

  Scenario: A regional id needs its region
    Given a patient in Spain
    When the doctor leaves out the "Region (CITE)"
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_MISSING_REQUIRED_FIELDS
    And the journal gives the cause "the search lacks the Region (CITE)"
    When the doctor enters a wrong "Region (CITE)"
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_NO_MATCH
    And the journal gives the cause "does not have the id"

  Scenario: The regional id is for the search only
    Given a patient in Spain
    And the patient has a summary
    And the doctor searches by "Regional ids"
    And the doctor has identified the patient
    When the doctor goes on with the searched id
    And the doctor searches for the summary
    Then the answer is empty, with the warning ERROR_PS_NOT_FOUND
    And the journal gives the cause "go on with the id that ITI-55 returns"

  Scenario: A fault follows the patient from one id to the other, and counts both
    Given a patient in Spain
    And the patient has a summary
    And the doctor searches by "Regional ids"
    And country A answers the next 2 requests with HTTP status 503
    When the doctor identifies the patient
    Then country A answers with HTTP status 503
    When the doctor searches for the summary
    Then country A answers with HTTP status 503
    And the journal marks the fault "http-status" as injected
    And the doctor has found the summary

  Scenario: Without consent, the patient is not identified and nothing is listed
    Given a patient in Spain
    And the patient has a summary
    And the patient does not consent
    When the doctor identifies the patient
    Then the answer has one error, with:
      | code            | WARNING_PI_NO_CONSENT                             |
      | text            | The patient has not given consent to the service. |
      | reason          | InsufficientRights                                |
      | acknowledgement | AE                                                |
    And the journal gives the cause "has not consented"
    When the doctor searches for the summary
    Then the request is refused with ERROR_PS_NO_CONSENT
    When the patient consents
    Then the doctor has found the summary

  Scenario: A pharmacist abroad hands over a local product, once
    Given a patient in Spain
    And the patient has these prescriptions:
      | product | substitution |
      | ES-0101 | allowed      |
      | ES-0301 | forbidden    |
    And a pharmacist in Belgium
    When the pharmacist has found the prescriptions
    Then the list holds both prescriptions
    When the pharmacist retrieves both prescriptions as CDA and PDF
    Then the answer delivers both prescriptions as CDA and PDF
    And the product "BE-0302" is barred for prescription 2
    When the pharmacist hands over the product "BE-0102" for prescription 1
    Then the submission is accepted
    And the dispense record of prescription 1 has:
      | country     | BE   |
      | substituted | true |
    When 2 pharmacies dispense prescription 2 at once
    Then one pharmacy succeeds, and any other is refused with 4106
    And the journal shows a failed submission with the cause "has been dispensed"
