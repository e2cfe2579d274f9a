@prescriptions
Feature: The professional needs the permissions, or else the role
  For some of these refusals gematik's cases give the status PartialSuccess although nothing succeeds, or a Failure in
  IHE's namespace, which has none. We take both for slips, and expect the ordinary Failure.

  Background:
    Given a patient
    And the patient has a prescription
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium

  Scenario Outline: A permission is lacking when the pharmacist <request>
    Given the pharmacist has <before>
    And the IdA has the permissions "<permissions>"
    When the pharmacist <request>
    Then the request is refused with <code>
    And the answer has one error, with:
      | status   | urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error |
      | text     | Access denied. Please contact your service provider or administrator and check the access rights for your <professional> role in your country. |
      | location | <location> |
    And the journal gives the cause "<cause>"
    And the prescription is <state>

    @NCP2_IOP_ePeDA_NCP_021
    Examples:
      | permissions      | before                 | request                    | code             | professional             | location                                    | state | cause                                 |
      | PRD-006, PPD-046 | identified the patient | searches for prescriptions | ERROR_EP_GENERIC | health care professional | Received permission codes= PRD-006, PPD-046 | ready | lacks the permission PRD-004, PRD-010 |

    @NCP2_IOP_ePeDA_NCP_022
    Examples:
      | permissions      | before                 | request                           | code             | professional        | location                                   | state | cause                                 |
      | PRD-006, PPD-046 | found the prescription | retrieves the prescription as CDA | ERROR_EP_GENERIC | health professional | Received permission codes=PRD-006, PPD-046 | ready | lacks the permission PRD-004, PRD-010 |

    @NCP2_IOP_ePeDA_NCP_023
    Examples:
      | permissions               | before                          | request                    | code             | professional        | location                                            | state       | cause                        |
      | PRD-004, PRD-006, PRD-010 | fetched the prescription as CDA | dispenses the prescription | ERROR_ED_GENERIC | health professional | Received permission codes=PRD-004, PRD-006, PRD-010 | in progress | lacks the permission PPD-046 |

  Scenario Outline: Without permissions, the role <role> may identify
    Given the IdA has the permissions ""
    And the IdA has the role "<role>"
    When the pharmacist identifies the patient
    Then the patient is identified

    @NCP2_IOP_ePeDA_NCP_030
    Examples: A pharmacist
      | role |
      | 2262 |

    @NCP2_IOP_ePeDA_NCP_031
    Examples: A pharmaceutical assistant
      | role |
      | 3213 |

  @NCP2_IOP_ePeDA_NCP_032
  Scenario: Without permissions, a medical doctor may not identify
    Given the IdA has the permissions ""
    And the IdA has the role "221"
    When the pharmacist identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    And the answer has one error, with:
      | acknowledgement | AA |
      | query response  | AE |
      | text            | Patient Identification Error |
      | location        | No permission codes received and the access cannot be granted for the received practitioner role code in accordance with national regulations. Received practitioner role code=221 |
      | reason          | InsufficientRights |
      | reason system   | 1.3.6.1.4.1.12559.11.10.1.3.2.2.1 |
      | reason under    | mitigatedBy (MITGT) |
    And the journal gives the cause "its role 221 is not one of"

  Scenario Outline: Without permissions, the role <role> is refused
    Given the pharmacist has <before>
    And the IdA has the permissions ""
    And the IdA has the role "<role>"
    When the pharmacist <request>
    Then the request is refused with <code>
    And the answer has one error, with:
      | status   | urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error |
      | text     | Access denied. The information provided about the role of the health professional does not comply with German regulations. |
      | location | No permission codes received and the access cannot be granted for the received practitioner role code in accordance with national regulations. Received practitioner role <ending> |
    And the journal gives the cause "<cause>"
    And the prescription is <state>

    @NCP2_IOP_ePeDA_NCP_033
    Examples: A dentist
      | role | before                 | request                    | code             | ending    | state | cause                       |
      | 2261 | identified the patient | searches for prescriptions | ERROR_EP_GENERIC | code=2261 | ready | its role 2261 is not one of |

    @NCP2_IOP_ePeDA_NCP_034
    Examples: A physiotherapist
      | role | before                 | request                           | code             | ending    | state | cause                       |
      | 2264 | found the prescription | retrieves the prescription as CDA | ERROR_EP_GENERIC | code=2264 | ready | its role 2264 is not one of |

    @NCP2_IOP_ePeDA_NCP_035
    Examples: A nurse
      | role | before                          | request                    | code             | ending     | state       | cause                       |
      | 2221 | fetched the prescription as CDA | dispenses the prescription | ERROR_ED_GENERIC | code= 2221 | in progress | its role 2221 is not one of |

  Scenario Outline: The TRC is for someone else when the pharmacist <request>
    Given the pharmacist has <before>
    And the IdA has the NameID "pia@be.example"
    And the TRC has the <claim>
    When the pharmacist <request>
    Then country A answers with HTTP status 400
    And the answer has one error, with:
      | code    | Sender |
      | subcode | HP Missing Attributes |
      | text    | The identifier of the health professional from the treatment relationship confirmation does not match the equivalent value from the identity assertion. |
      | detail  | none |
    And the journal gives the cause '<cause>'
    And the prescription is <state>

    @NCP2_IOP_ePeDA_NCP_040
    Examples:
      | claim                   | before                 | request                    | state | cause                          |
      | NameID "Pia@be.example" | identified the patient | searches for prescriptions | ready | the TRC names "Pia@be.example" |

    @NCP2_IOP_ePeDA_NCP_041
    Examples:
      | claim                                                                  | before                 | request                           | state | cause                      |
      | NameID format "urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress" | found the prescription | retrieves the prescription as CDA | ready | emailAddress), but the IdA |

    @NCP2_IOP_ePeDA_NCP_042
    Examples:
      | claim                    | before                          | request                    | state       | cause                           |
      | NameID "paul@be.example" | fetched the prescription as CDA | dispenses the prescription | in progress | the TRC names "paul@be.example" |
