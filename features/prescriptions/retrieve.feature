@prescriptions
Feature: Retrieving prescriptions
  A retrieval, at either level, puts a prescription in progress. Where gematik's cases have a person judge the PDF,
  "the answer delivers" reads its text: the patient, the prescription id, the product and the rule on substitution.

  Background:
    Given a patient
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium

  @NCP2_E2E_ePeDA_UC11_001
  Scenario: The coded document
    Given the patient has a prescription
    And the pharmacist has found the prescription
    When the pharmacist retrieves the prescription as CDA
    Then the requested document is delivered
    And the answer delivers the prescription as CDA
    And the CDA has "57833-6" at XPath "/hl7:ClinicalDocument/hl7:code/@code"
    And the CDA has "1.3.6.1.4.1.12559.11.10.1.3.1.1.1" at XPath "/hl7:ClinicalDocument/hl7:templateId/@root"
    And the CDA has "G" at XPath "//hl7:observation[hl7:code[@code='SUBST'][@codeSystem='2.16.840.1.113883.5.6']]/hl7:value/@code"
    And the CDA satisfies XPath "count(//hl7:patient/hl7:name/hl7:given) = 1"
    And the prescription is in progress

  @NCP2_E2E_ePeDA_UC11_002
  Scenario: The PDF
    Given the patient has these prescriptions:
      | PZN      | name               | packages | dosage          | note                   |
      | 07097020 | Metoprolol 47,5 mg | 2        | 1 Tablette früh | Puls prüfen & notieren |
    And the pharmacist has found the prescription
    When the pharmacist retrieves the prescription as PDF
    Then the requested document is delivered
    And the answer delivers the prescription as PDF
    And the PDF has "1.3.6.1.4.1.12559.11.10.1.3.1.1.6" at XPath "/hl7:ClinicalDocument/hl7:templateId/@root"
    And the PDF contains "Medicine Metoprolol 47,5 mg"
    And the PDF contains "Number of packs 2"
    And the PDF contains "For the patient 1 Tablette früh"
    And the PDF contains "For the pharmacist Puls prüfen & notieren"
    And the PDF contains "Adelheid Ulmenwald"
    And the prescription is in progress

  Scenario Outline: Both levels of <count> in one request
    Given the patient has <count>
    And the pharmacist has found the prescriptions
    When the pharmacist retrieves all prescriptions as CDA and PDF
    Then the requested documents are delivered
    And the answer delivers all prescriptions as CDA and PDF
    And all prescriptions are in progress

    @NCP2_E2E_ePeDA_UC11_003
    Examples:
      | count          |
      | 1 prescription |

    @NCP2_E2E_ePeDA_UC11_012
    Examples:
      | count           |
      | 2 prescriptions |

  @NCP2_E2E_ePeDA_UC11_004
  Scenario: The PDF first, and the coded document afterwards
    Given the patient has a prescription
    When the pharmacist has fetched the prescription as PDF
    Then the answer delivers the prescription as PDF
    And the prescription is in progress
    When the pharmacist retrieves the prescription as CDA
    Then the requested document is delivered
    And the answer delivers the prescription as CDA
    And the prescription is in progress

  Scenario Outline: Two prescriptions as <level>, of which one forbids substitution
    Given the patient has these prescriptions:
      | PZN      | substitution |
      | 07097020 | allowed      |
      | 01689854 | forbidden    |
    And the pharmacist has found the prescriptions
    When the pharmacist retrieves both prescriptions as <level>
    Then the requested documents are delivered
    And the answer delivers both prescriptions as <level>
    And both prescriptions are in progress

    @NCP2_E2E_ePeDA_UC11_010
    Examples:
      | level |
      | CDA   |

    @NCP2_E2E_ePeDA_UC11_011
    Examples:
      | level |
      | PDF   |

  @NCP2_E2E_ePeDA_UC11_013
  Scenario: The latest five of ten
    Given the patient has these prescriptions:
      | PZN      | substitution |
      | 07097020 | allowed      |
      | 06313390 | allowed      |
      | 12444251 | forbidden    |
      | 12747135 | allowed      |
      | 05387239 | allowed      |
      | 06977954 | allowed      |
      | 17150382 | allowed      |
      | 10916154 | forbidden    |
      | 00571748 | allowed      |
      | 07284644 | allowed      |
    And the pharmacist has found the prescriptions
    When the pharmacist retrieves prescriptions 6 to 10 as CDA
    Then the requested documents are delivered
    And the answer delivers prescriptions 6 to 10 as CDA
    And prescriptions 6 to 10 are in progress
    And prescriptions 1 to 5 are ready

  Scenario Outline: One of two is withheld when <change>
    Given the patient has 2 prescriptions
    And the pharmacist has found the prescriptions
    And <change>
    When the pharmacist retrieves both prescriptions as CDA
    Then the answer delivers prescription 1 as CDA
    And the answer has one error, with:
      | status   | urn:ihe:iti:2007:ResponseStatusType:PartialSuccess                                          |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error                                     |
      | code     | ERROR_EP_NOT_FOUND                                                                          |
      | text     | No prescription found for the ePrescription ID= ${prescription2}                            |
      | location | The german ePrescription service could not find a prescription for the ID= ${prescription2} |
    And the journal gives the cause "<cause>"
    And prescription 1 is in progress
    And prescription 2 is <state>

    @NCP2_E2E_ePeDA_UC11_020
    Examples:
      | change                                | state     | cause            |
      | the prescriber deletes prescription 2 | cancelled | has been deleted |

    @NCP2_E2E_ePeDA_UC11_021
    Examples:
      | change                                              | state | cause          |
      | the patient removes the EU mark from prescription 2 | ready | has not marked |

  @NCP2_E2E_ePeDA_UC11_022
  Scenario: The only prescription is deleted after the search
    gematik's case deletes the prescription and then expects it to be ready. We take the deletion to stand.

    Given the patient has a prescription
    And the pharmacist has found the prescription
    And the prescriber deletes the prescription
    When the pharmacist retrieves the prescription as CDA
    Then the request is refused with WARNING_EP_GENERIC
    And the answer has one error, with:
      | status   | urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure                   |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error                      |
      | text     | No ePrescription for the patient found, which is dispensable in EU-countries |
      | location | The german ePrescription service did respond with HTTP status code 404.      |
    And the journal gives the cause "has been deleted"
    And the prescription is cancelled
