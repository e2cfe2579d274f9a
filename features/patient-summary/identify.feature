@patient-summary
Feature: Identifying a patient
  Germany reads the patient's identity from the stored ePKA, so a missing or defective one ends the request.

  Background:
    Given a patient
    And the patient grants the Netherlands access
    And a doctor in the Netherlands

  @NCP1_E2E_PSA_UC1_001
  Scenario: The patient is named by KVNR and access code
    Given the practice stores an ePKA
    When the doctor identifies the patient
    Then the patient is identified

  @NCP1_E2E_PSA_UC1_010
  Scenario: An account without an ePKA yields no match
    When the doctor identifies the patient
    Then the request is refused with ERROR_PI_NO_MATCH
    And the reason is AnswerNotAvailable
    And the error says "Patient Identification Error"
    And the error says "No match with an existing patient."
    And the journal gives the cause "has no ePKA"

  Scenario Outline: An ePKA without <part> identifies nobody
    Given the practice stores an ePKA without <part>
    When the doctor identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    And the reason is AnswerNotAvailable
    And the error says "Patient Identification Error"
    And the error says "<explanation>"
    And the journal gives the cause "<cause>"

    @NCP1_IOP_PSA_UC1_011
    Examples: It holds only personal declarations
      | part           | explanation                                                             | cause             |
      | emergency data | The patient identity information in Germany is incomplete or defective. | no emergency data |

    @NCP1_IOP_PSA_UC1_012
    Examples: Its profile allows the gap, but identification does not
      | part         | explanation                                                                      | cause                |
      | a birth date | The patient's health record data ist not complete, the date of birth is missing. | has no date of birth |

    @NCP1_IOP_PSA_UC1_020
    Examples: It breaks its profile
      | part     | explanation                                               | cause                     |
      | a gender | The patient identity information in Germany is defective. | Patient.gender is missing |

  Scenario: The doctor needs no more than the id and the code
    Given the practice stores an ePKA
    And a patient whom country A knows as "${kvnr}"
    When the doctor enters the access code "${accessCode}"
    And the doctor identifies the patient
    Then the patient is identified
    And the SOAP response contains "Prüfstein"
