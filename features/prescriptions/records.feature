@prescriptions @reporting
Feature: Country A records each request to the prescription service
  Identifying, listing, retrieving and dispensing are the use cases 9 to 12. A refusal has the status 200, and a SOAP
  fault 400. A request that is refused before the prescription service is called needs no back-end time, although
  gematik's cases ask for some in every record.

  Background:
    Given a patient
    And the patient has a prescription
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium

  Scenario Outline: A whole flow with the <level> leaves four records
    Given the pharmacist has fetched the prescription as <level>
    When the pharmacist dispenses the prescription by the id of the <level>
    Then country A has recorded:
      | use case    | country | status | error |
      | NCPeH.UC_9  | BE      | 200    |       |
      | NCPeH.UC_10 | BE      | 200    |       |
      | NCPeH.UC_11 | BE      | 200    |       |
      | NCPeH.UC_12 | BE      | 200    |       |
    And the recorded times are consistent
    And the data warehouse shows each request

    @NCP2_Rep_ePeDA_010
    Examples:
      | level |
      | CDA   |

    @NCP2_Rep_ePeDA_011
    Examples:
      | level |
      | PDF   |

  Scenario Outline: Before the identification, <change>
    Given <change>
    When the pharmacist identifies the patient
    Then country A has recorded:
      | use case   | country | status   | error   |
      | NCPeH.UC_9 | BE      | <status> | <error> |
    And the journal gives the cause "<cause>"
    And the recorded times are consistent
    And the data warehouse shows each request

    @NCP2_Rep_ePeDA_030
    Examples:
      | change                                  | status | error             | cause            |
      | the prescriber deletes the prescription | 200    | ERROR_PI_NO_MATCH | has been deleted |

    @NCP2_Rep_ePeDA_031
    Examples:
      | change                               | status | error            | cause                         |
      | the patient closes the prescriptions | 200    | ERROR_PI_GENERIC | has granted no country access |

    @NCP2_Rep_ePeDA_032
    Examples:
      | change                               | status | error                  | cause                   |
      | the IdA is signed by the Netherlands | 400    | Invalid Security Token | the IdA is signed by NL |

  Scenario Outline: Before the search, <change>
    Given the pharmacist has identified the patient
    And <change>
    When the pharmacist searches for prescriptions
    Then country A has recorded:
      | use case    | country | status   | error   |
      | NCPeH.UC_9  | BE      | 200      |         |
      | NCPeH.UC_10 | BE      | <status> | <error> |
    And the journal gives the cause '<cause>'
    And the recorded times are consistent
    And the data warehouse shows each request

    @NCP2_Rep_ePeDA_040
    Examples:
      | change                                  | status | error              | cause            |
      | the prescriber deletes the prescription | 200    | ERROR_EP_NOT_FOUND | has been deleted |

    @NCP2_Rep_ePeDA_041
    Examples:
      | change                                                                   | status | error            | cause                                   |
      | the patient opens the prescriptions to Belgium but keeps the code secret | 200    | ERROR_NO_CONSENT | access code is not that of the patient  |

    @NCP2_Rep_ePeDA_042
    Examples:
      | change                                         | status | error            | cause                                 |
      | the IdA has the permissions "PRD-006, PPD-046" | 200    | ERROR_EP_GENERIC | lacks the permission PRD-004, PRD-010 |

    @NCP2_Rep_ePeDA_043
    Examples: gematik's case asks for 4xx in both records; we take it of the search alone, as the identification succeeds
      | change                                   | status | error                 | cause                           |
      | the TRC has the NameID "paul@be.example" | 400    | HP Missing Attributes | the TRC names "paul@be.example" |

  @NCP2_Rep_ePeDA_050
  Scenario: One of two prescriptions is deleted before the retrieval
    Given the patient has a prescription
    And the pharmacist has found the prescriptions
    And the prescriber deletes prescription 2
    When the pharmacist retrieves both prescriptions as CDA
    Then country A has recorded:
      | use case    | country | status | error              |
      | NCPeH.UC_9  | BE      | 200    |                    |
      | NCPeH.UC_10 | BE      | 200    |                    |
      | NCPeH.UC_11 | BE      | 200    | ERROR_EP_NOT_FOUND |
    And the journal gives the cause "has been deleted"
    And the recorded times are consistent
    And the data warehouse shows each request

  @NCP2_Rep_ePeDA_060
  Scenario: One prescription is dispensed under both of its ids
    Given the pharmacist has fetched the prescription as CDA and PDF
    When the pharmacist dispenses the prescription by the ids of the CDA and PDF
    Then country A has recorded:
      | use case    | country | status | error                                   |
      | NCPeH.UC_9  | BE      | 200    |                                         |
      | NCPeH.UC_10 | BE      | 200    |                                         |
      | NCPeH.UC_11 | BE      | 200    |                                         |
      | NCPeH.UC_12 | BE      | 200    | ERROR_ED_EPRESCRIPTION_NOT_IDENTIFIABLE |
    And the journal gives the cause "has been dispensed"
    And the recorded times are consistent
    And the data warehouse shows each request

  @NCP2_Rep_ePeDA_061
  Scenario: The TRC of the dispensation has a wrong check digit
    gematik's case expects Bulgaria in the records of requests from Belgium. We expect Belgium.

    Given the pharmacist has fetched the prescription as CDA
    And the TRC has the patient id "X110571345|${accessCode}^^^&1.2.276.0.76.3.1.580.147&ISO"
    When the pharmacist dispenses the prescription
    Then country A has recorded:
      | use case    | country | status | error            |
      | NCPeH.UC_9  | BE      | 200    |                  |
      | NCPeH.UC_10 | BE      | 200    |                  |
      | NCPeH.UC_11 | BE      | 200    |                  |
      | NCPeH.UC_12 | BE      | 200    | ERROR_ED_GENERIC |
    And the journal gives the cause "has a wrong check digit"
    And the recorded times are consistent
    And the data warehouse shows each request
