@prescriptions
Feature: The patient's id and access code must be sound
  For some of these refusals gematik's cases give the status PartialSuccess although nothing succeeds, or a Failure in
  IHE's namespace, which has none. We take both for slips, and expect the ordinary Failure.

  Background:
    Given a patient
    And the patient has a prescription
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium

  Scenario Outline: The code has been replaced when the pharmacist <request>
    Given the pharmacist has <before>
    And the patient opens the prescriptions to Belgium but keeps the code secret
    When the pharmacist <request>
    Then the request is refused with ERROR_NO_CONSENT
    And the answer has one error, with:
      | status   | urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error |
      | text     | There is no valid access authorisation for the requesting country in the german ePrescription service. Please ask the patient for access authorisation. |
      | location | <location> |
    And the journal gives the cause "not that of the patient's current grant"
    And the prescription is ready

    @NCP2_IOP_ePeDA_ERP_021
    Examples:
      | before                 | request                    | location                                                         |
      | identified the patient | searches for prescriptions | The ePrescription service did respond with HTTP status code 403. |

    @NCP2_IOP_ePeDA_ERP_022
    Examples:
      | before                 | request                           | location                                                               |
      | found the prescription | retrieves the prescription as CDA | The german ePrescription service did respond with HTTP status code 403 |

  Scenario Outline: The TRC has the bad KVNR <KVNR>
    Given the pharmacist has <before>
    And the TRC has the patient id "<KVNR>|${accessCode}^^^&1.2.276.0.76.3.1.580.147&ISO"
    When the pharmacist <request>
    Then the request is refused with <code>
    And the answer has one error, with:
      | status   | urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error    |
      | text     | <text>                                                     |
      | location | <location>                                                 |
    And the journal gives the cause "<cause>"
    And the prescription is <state>

    @NCP2_IOP_ePeDA_NCP_011
    Examples: All digits
      | KVNR       | before                 | request                    | code             | state | text                                                        | location                                                                                     | cause                  |
      | 1110571344 | identified the patient | searches for prescriptions | ERROR_EP_GENERIC | ready | Please make sure the health insurant identifier is correct. | Received XDSDocumentEntryPatientId= '${kvnr}\|${accessCode}^^^&1.2.276.0.76.3.1.580.147&ISO' | does not have the form |

    @NCP2_IOP_ePeDA_NCP_012
    Examples: One digit too long
      | KVNR        | before                 | request                           | code             | state | text                                                                      | location                                      | cause                  |
      | X1105713440 | identified the patient | retrieves the prescription as CDA | ERROR_EP_GENERIC | ready | Please make sure that the health insurant identifier is given and correct | Health insurant number is missing or invalid. | does not have the form |

    @NCP2_IOP_ePeDA_NCP_013
    Examples: The check digit is 4
      | KVNR       | before                          | request                    | code             | state       | text                                                                       | location                                      | cause                   |
      | X110571345 | fetched the prescription as CDA | dispenses the prescription | ERROR_ED_GENERIC | in progress | Please make sure that the health insurance identifier is given and correct | Health insurant number is missing or invalid. | has a wrong check digit |

  Scenario Outline: The access code in the TRC <flaw>
    Given the pharmacist has <before>
    And the TRC has the patient id "${kvnr}<suffix>^^^&1.2.276.0.76.3.1.580.147&ISO"
    When the pharmacist <request>
    Then the request is refused with <code>
    And the answer has one error, with:
      | status   | urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error |
      | text     | Access denied. The patients access code is missing or malformed. Please ask the patient for access authorisation and the proper access code. |
      | location | none |
    And the journal gives the cause "<cause>"
    And the prescription is ready

    @NCP2_IOP_ePeDA_NCP_015
    Examples:
      | flaw        | suffix           | before                 | request                    | code             | cause                        |
      | is too long | \|${accessCode}A | identified the patient | searches for prescriptions | ERROR_EP_GENERIC | is not six letters or digits |

    @NCP2_IOP_ePeDA_NCP_016
    Examples:
      | flaw                     | suffix   | before                 | request                    | code             | cause              |
      | is not that of the query | \|OTHER0 | identified the patient | searches for prescriptions | ERROR_EP_GENERIC | differ in the code |

    @NCP2_IOP_ePeDA_NCP_017
    Examples:
      | flaw                   | suffix   | before                 | request                           | code             | cause                        |
      | ends in an equals sign | \|ABC12= | identified the patient | retrieves the prescription as CDA | ERROR_EP_GENERIC | is not six letters or digits |

    @NCP2_IOP_ePeDA_NCP_018
    Examples: gematik's case expects "in progress", but retrieves nothing; we take it that the prescription stays ready
      | flaw       | suffix | before                 | request                    | code             | cause              |
      | is missing |        | found the prescription | dispenses the prescription | ERROR_ED_GENERIC | has no access code |
