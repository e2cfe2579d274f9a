@prescriptions
Feature: Identifying a patient who has prescriptions
  Germany takes the patient's identity from a prescription, so it takes one that can be redeemed abroad.

  Background:
    Given a patient
    And the patient has a prescription
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium

  @NCP2_E2E_ePeDA_UC9_001
  Scenario: The patient is named by KVNR and access code
    When the pharmacist identifies the patient
    Then the patient is identified
    And the SOAP request has "${accessCode}" at XPath "//hl7:livingSubjectId/hl7:value[@root='1.2.276.0.76.4.299']/@extension"
    And the SOAP response has "${kvnr}|${accessCode}" at XPath "//hl7:patient/hl7:id[@root='1.2.276.0.76.3.1.580.147']/@extension"
    And the SOAP response satisfies XPath "count(//hl7:patientPerson/hl7:name/hl7:given) = 1"
    And the prescription is ready

  @NCP2_E2E_ePeDA_UC9_010
  Scenario: Without a prescription there is no match
    Given the prescriber deletes the prescription
    When the pharmacist identifies the patient
    Then the request is refused with ERROR_PI_NO_MATCH
    And the answer has one error, with:
      | acknowledgement | AA                                 |
      | query response  | NF                                 |
      | text            | Patient Identification Error       |
      | location        | No match with an existing patient. |
      | reason          | AnswerNotAvailable                 |
      | reason system   | 1.3.6.1.4.1.19376.1.2.27.3         |
      | reason under    | mitigatedBy (MITGT)                |
    And the journal gives the cause "has been deleted"

  @NCP2_IOP_ePeDA_NCP_010
  Scenario: Two digits of the KVNR X110571344 are swapped
    When the pharmacist enters the KVNR "X115071344"
    And the pharmacist identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    And the answer has one error, with:
      | acknowledgement | AA                                                      |
      | query response  | AE                                                      |
      | text            | Patient Identification Error                            |
      | location        | Please make sure the health insurant number is correct. |
      | reason          | DemographicsQueryNotAllowed                             |
      | reason system   | 1.3.6.1.4.1.12559.11.10.1.3.2.2.1                       |
      | reason under    | triggerFor (TRIG)                                       |
    And the journal gives the cause "has a wrong check digit"

  Scenario Outline: Nobody is identified when <flaw>
    Given <flaw>
    When the pharmacist identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    And the answer has one error, with:
      | acknowledgement | AA                                |
      | query response  | AE                                |
      | text            | Patient Identification Error      |
      | location        | <location>                        |
      | reason          | <reason>                          |
      | reason system   | 1.3.6.1.4.1.12559.11.10.1.3.2.2.1 |
      | reason under    | mitigatedBy (MITGT)               |
    And the journal gives the cause "<cause>"

    @NCP2_IOP_ePeDA_ERP_010
    Examples:
      | flaw                                 | reason             | location                                                                                                                     | cause                         |
      | the patient closes the prescriptions | InsufficientRights | The requestor has insufficient rights to query for patient’s identity data. Please ask the patient for access authorisation. | has granted no country access |

    @NCP2_IOP_ePeDA_ERP_011
    Examples:
      | flaw            | reason             | location                                                                                                                     | cause         |
      | 61 minutes pass | InsufficientRights | The requestor has insufficient rights to query for patient’s identity data. Please ask the patient for access authorisation. | grant expired |

    @NCP2_IOP_ePeDA_NCP_014
    Examples:
      | flaw                                          | reason                        | location                                                                                                                                    | cause                        |
      | the pharmacist enters the access code "AB123" | PatientAuthenticationRequired | A respective access code has not been transmitted or has not been transmitted properly. Please ask the patient for an access authorisation. | is not six letters or digits |

    @NCP2_IOP_ePeDA_NCP_020
    Examples:
      | flaw                                                    | reason             | location                                                                                                   | cause                        |
      | the IdA has the permissions "PRD-004, PRD-010, PPD-046" | InsufficientRights | Access is not permitted. Please check the access rights for your health professional role in your country. | lacks the permission PRD-006 |

  @NCP2_IOP_ePeDA_ERP_020
  Scenario: A new grant brings a new code, which works
    Given the pharmacist has identified the patient
    And the SOAP response gives the value "old" at XPath "//hl7:patient/hl7:id/@extension"
    When the patient opens the prescriptions to Belgium
    And the pharmacist identifies the patient
    Then the patient is identified
    And the SOAP response does not contain "${old}"
