@patient-summary
Feature: Retrieving the Patient Summary

  Background:
    Given a patient
    And the patient grants the Netherlands access

  Rule: A sound ePKA arrives as CDA, as PDF, or as both

    Background:
      Given the practice stores an ePKA
      And the doctor has found the summary

    @NCP1_E2E_PSA_UC3_001
    Scenario: The coded summary
      When the doctor retrieves the summary as CDA
      Then the requested document is delivered
      And the CDA names the patient
      And the CDA contains "Ramipril"
      And the CDA is valid

    @NCP1_E2E_PSA_UC4_001
    Scenario: The printable summary
      When the doctor retrieves the summary as PDF
      Then the requested document is delivered
      And the PDF names the patient
      And the PDF contains "Ramipril"

    @NCP1_E2E_PSA_UC4_002
    Scenario: Both in one request
      When the doctor retrieves the summary as CDA and PDF
      Then the requested documents are delivered
      And the CDA names the patient
      And the PDF names the patient

    @NCP1_IOP_PSA_UC3_020
    Scenario: An id does not outlive its upload, even if the same bytes come back
      Given the practice deletes the ePKA and stores it again
      When the doctor retrieves the summary as CDA
      Then the request is refused with ERROR_GENERIC_DOCUMENT_MISSING
      And the journal gives the cause "has no document"

    @NCP1_IOP_PSA_UC3_021
    Scenario: The document is not in another repository
      When the doctor retrieves the summary as CDA from the repository "2.16.620.1.101.10.3.29.123456"
      Then the request is refused with ERROR_GENERIC_DOCUMENT_MISSING
      And the journal gives the cause "2.16.620.1.101.10.3.29.123456"

  Rule: A search ignores the ePKA's content, but a retrieval checks it

    Scenario Outline: An ePKA without <part> is listed but not delivered
      Given the practice stores an ePKA
      And the doctor has identified the patient
      And the practice deletes the ePKA
      And the practice stores an ePKA without <part>
      When the doctor searches for the summary
      Then the summary is listed as CDA and PDF
      When the doctor retrieves the summary as CDA
      Then the request is refused with ERROR_GENERIC_DOCUMENT_MISSING
      And the journal gives the cause "<cause>"

      @NCP1_IOP_PSA_UC3_010
      Examples: It breaks its profile
        | part     | cause                     |
        | a gender | Patient.gender is missing |

      @NCP1_IOP_PSA_UC3_011
      Examples: It holds only personal declarations
        | part           | cause             |
        | emergency data | no emergency data |

  Rule: The ePKA's signature is never checked

    Scenario Outline: <case> is delivered
      Given the account holds no ePKA
      And the practice stores <ePKA>
      And the doctor has found the summary
      When the doctor retrieves the summary as CDA
      Then the requested document is delivered
      And the CDA names the patient

      @NCP1_IOP_PSA_UC3_030
      Examples:
        | case             | ePKA    |
        | An unsigned ePKA | an ePKA |

      @NCP1_IOP_PSA_UC3_031
      Examples:
        | case                  | ePKA                           |
        | A falsely signed ePKA | an ePKA with a false signature |
