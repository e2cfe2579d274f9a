@patient-summary
Feature: Finding the patient's ePA account

  @NCP1_IOP_PSA_EPA_010
  Scenario: No record system knows the KVNR
    Given a patient
    And the practice stores an ePKA
    And the patient grants the Netherlands access
    When the doctor enters the KVNR "Z999999999"
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_NO_MATCH
    And the reason is AnswerNotAvailable
    And the error says "It was not possible to localise the patient's health record account in the national health record system."
    And the journal gives the cause "no record system has an account"

  @NCP1_IOP_PSA_EPA_011
  Scenario: An account that was never activated is not found
    Given a patient
    And the patient's account is INITIALIZED
    When the doctor enters the access code "ABC123"
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_NO_MATCH
    And the reason is AnswerNotAvailable
    And the error says "It was not possible to localise the patient's health record account in the national health record system."
    And the journal gives the cause "is INITIALIZED"

  @NCP1_IOP_PSA_EPA_012
  Scenario: A suspended account is not found, whatever it holds
    Given a patient
    And the practice stores an ePKA
    And the patient grants the Netherlands access
    And the patient's account is SUSPENDED
    When the doctor identifies the patient
    Then the request is refused with ERROR_PI_NO_MATCH
    And the reason is AnswerNotAvailable
    And the error says "It was not possible to localise the patient's health record account in the national health record system."
    And the journal gives the cause "is SUSPENDED"

  Scenario Outline: <country> reaches an account at <system>
    Given a patient with these details:
      | record system | <system> |
    And the practice stores a signed ePKA
    And the patient grants <country> access
    And a doctor in <country>
    When the doctor identifies the patient
    Then the patient is identified
    And the journal shows a call to the record system <system>

    @NCP1_IOP_PSA_EPA_020
    Examples:
      | country | system |
      | Austria | IBM    |
      | France  | IBM    |

    Examples:
      | country | system |
      | Austria | RISE   |

  @NCP1_IOP_PSA_EPA_040
  Scenario: The channel to the ePA reopens after an idle time, unnoticed by the doctor
    Given a patient
    And the practice stores a signed ePKA
    And the patient grants the Netherlands access
    And the doctor has identified the patient
    When 20 minutes pass
    And the doctor searches for the summary
    Then the summary is listed as CDA and PDF
    And the journal shows a new channel to the ePA
