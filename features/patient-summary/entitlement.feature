@patient-summary
Feature: The patient decides who may read
  An account has one entitlement at most: for one country, with one access code, for one hour.
  Country A checks it on every request.

  Background:
    Given a patient
    And the practice stores an ePKA
    And a doctor in the Netherlands

  @NCP1_IOP_PSA_EPA_030
  Scenario: Without an entitlement, a guessed code does not help
    When the doctor enters the access code "111111"
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    And the reason is InsufficientRights
    And the error says "The requestor has insufficient rights to query for patient’s identity data. Please ask the patient for access rights."
    And the journal gives the cause "has entitled no country"

  Scenario: An entitled country still needs the right code
    Given the patient grants the Netherlands access
    When the doctor enters the access code "222222"
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    And the reason is InsufficientRights
    And the journal gives the cause "not that of the entitlement"

  Scenario: A code works only in the country it was made for
    Given the patient grants France access
    When the doctor enters the access code meant for France
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    And the reason is InsufficientRights
    And the journal gives the cause "has entitled FR, not NL"

  @NCP1_IOP_PSA_EPA_031
  Scenario: Revoking stops the search
    Given the patient grants the Netherlands access
    And the doctor has identified the patient
    When the patient revokes the access
    And the doctor searches for the summary
    Then the request is refused with ERROR_NO_CONSENT
    And the journal gives the cause "has entitled no country"

  @NCP1_IOP_PSA_EPA_032
  Scenario: Revoking stops the retrieval
    Given the patient grants the Netherlands access
    And the doctor has found the summary
    When the patient revokes the access
    And the doctor retrieves the summary as CDA
    Then the request is refused with ERROR_NO_CONSENT
    And the journal gives the cause "has entitled no country"

  @NCP1_IOP_PSA_EPA_033
  Scenario: Entitling another country ends the first one's access
    Given the patient grants the Netherlands access
    And the doctor has identified the patient
    When the patient grants France access
    And the doctor searches for the summary
    Then the request is refused with ERROR_NO_CONSENT
    And the journal gives the cause "has entitled FR, not NL"
    When a doctor in France
    And the doctor identifies the patient
    Then the patient is identified

  Scenario: The entitlement ends after one hour, and can be granted anew
    Given the patient grants the Netherlands access
    When 59 minutes pass
    Then the doctor has found the summary
    When 1 minute passes
    And the doctor retrieves the summary as CDA
    Then the request is refused with ERROR_NO_CONSENT
    And the journal gives the cause "entitlement for NL expired"
    When the patient grants the Netherlands access
    And the doctor retrieves the summary as CDA
    Then the requested document is delivered
