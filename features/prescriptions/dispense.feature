@prescriptions
Feature: Dispensing
  Country B reports what was handed over in an eDispensation, which completes the prescription.

  Background:
    Given a patient
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium

  Scenario Outline: A prescription is retrieved and dispensed as <level>
    Given the patient has a prescription
    And the pharmacist has fetched the prescription as <level>
    And the answer delivers the prescription as <level>
    When the pharmacist dispenses the prescription by the id of the <level>
    Then the submission is accepted
    And the prescription is completed
    And the dispense record of the prescription has:
      | country     | BE                             |
      | product     | Metoprolol-Succinat AL 47.5 mg |
      | substituted | false                          |
      | pharmacist  | Pia Pharmacist-Example         |

    @NCP2_E2E_ePeDA_UC12_001
    Examples:
      | level |
      | CDA   |

    @NCP2_E2E_ePeDA_UC12_002
    Examples:
      | level |
      | PDF   |

  @NCP2_E2E_ePeDA_UC12_010
  Scenario: Two in one request, of which one forbids substitution
    Given the patient has these prescriptions:
      | PZN      | substitution |
      | 07097020 | allowed      |
      | 01689854 | forbidden    |
    And the pharmacist has fetched both prescriptions as CDA
    When the pharmacist dispenses both prescriptions
    Then the submission is accepted
    And both prescriptions are completed

  @NCP2_E2E_ePeDA_UC12_011
  Scenario: Five of ten in one request
    Given the patient has 10 prescriptions
    And the pharmacist has fetched prescriptions 6 to 10 as CDA
    When the pharmacist dispenses prescriptions 6 to 10
    Then the submission is accepted
    And prescriptions 6 to 10 are completed
    And prescriptions 1 to 5 are ready

  @NCP2_IOP_ePeDA_UC12_020
  Scenario: After the retrieval, the EU mark no longer matters
    Given the patient has 2 prescriptions
    And the pharmacist has fetched both prescriptions as CDA
    And the patient removes the EU mark from prescription 2
    When the pharmacist dispenses both prescriptions
    Then the submission is accepted
    And both prescriptions are completed

  @NCP2_IOP_ePeDA_UC12_021
  Scenario: A prescription is not dispensed a second time
    Given the patient has a prescription
    And the pharmacist has fetched the prescription as CDA and PDF
    When the pharmacist dispenses the prescription
    Then the submission is accepted
    When the pharmacist dispenses the prescription
    Then the request is refused with ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE
    And the answer has one error, with:
      | status   | urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error |
      | text     | An ePrescription is not available anymore for the patient. Affected ePrescription ID=${prescription} |
      | location | The german eDispensation service did respond with HTTP status code 404. Affected ePrescription ID= ${prescription} |
    And the journal gives the cause "has been dispensed"
    And the prescription is completed

  @NCP2_IOP_ePeDA_UC12_022
  Scenario: The ids of both levels name one prescription
    Given the patient has a prescription
    And the pharmacist has fetched the prescription as CDA and PDF
    When the pharmacist dispenses the prescription by the ids of the CDA and PDF
    Then the answer has one error, with:
      | status   | urn:ihe:iti:2007:ResponseStatusType:PartialSuccess |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error |
      | code     | ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE |
      | text     | An ePrescription is not available anymore for the patient. Affected ePrescription ID= ${prescription} |
      | location | The german eDispensation service did respond with HTTP status code 404. Affected ePrescription ID= ${prescription} |
    And the journal gives the cause "has been dispensed"
    And the prescription is completed

  Scenario Outline: Nothing is dispensed <when>
    Given the patient has a prescription
    And the pharmacist has <before>
    And <change>
    When the pharmacist dispenses the prescription
    Then the request is refused with ERROR_NO_CONSENT
    And the answer has one error, with:
      | status   | urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error |
      | text     | There is no valid access authorisation for the requesting country in the german eDispensation service or the prescription was not retrieved by a health professional before dispensing. Please ask the patient for access authorisation or retrieve the prescription before dispensing. |
      | location | The german eDispensation service did respond with HTTP status code 403. |
    And the journal gives the cause "<cause>"
    And the prescription is <state>

    @NCP2_IOP_ePeDA_UC12_023
    Examples:
      | when                | before                 | change                                    | state | cause                |
      | without a retrieval | identified the patient | the pharmacist searches for prescriptions | ready | BE has not retrieved |

    @NCP2_IOP_ePeDA_ERP_023
    Examples:
      | when                 | before                          | change                                                                   | state       | cause                                   |
      | with a replaced code | fetched the prescription as CDA | the patient opens the prescriptions to Belgium but keeps the code secret | in progress | not that of the patient's current grant |

  Scenario: Of two pharmacies that race for a prescription, one dispenses it
    Given the patient has a prescription
    And the pharmacist has fetched the prescription as CDA
    # The delay has both requests inside country A before either reaches the prescription service.
    And the national system delays every submission by 100 ms
    When 2 pharmacies dispense the prescription at once
    Then one pharmacy succeeds, and any other is refused with ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE
    And the journal shows a failed submission with the cause "has been dispensed"
    And the prescription is completed
