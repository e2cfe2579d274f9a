@prescriptions
Feature: The service must be agreed with the country that asks
  Belgium has agreed prescriptions only, Latvia every service, and Bulgaria every service but prescriptions.

  Background:
    Given a patient
    And the patient has a prescription

  Scenario Outline: A pharmacist in <country> identifies the patient
    Given the patient opens the prescriptions to <country>
    And a pharmacist in <country>
    When the pharmacist identifies the patient
    Then the patient is identified

    @NCP2_IOP_ePeDA_NCP_050
    Examples:
      | country |
      | Belgium |

    @NCP2_IOP_ePeDA_NCP_051
    Examples:
      | country |
      | Latvia  |

  @NCP2_IOP_ePeDA_NCP_052
  Scenario: A pharmacist in Bulgaria identifies nobody
    Given a pharmacist in Bulgaria
    When the pharmacist enters the access code "ABC123"
    And the pharmacist identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    And the answer has one error, with:
      | acknowledgement | AA |
      | query response  | AE |
      | text            | The german patient identification service is not agreed with the requesting country. Please contact your service provider or administrator. |
      | location        | The requesting country is not approved to access the patient identification service. Received country code= BG |
      | reason          | PolicyViolation |
      | reason system   | 1.3.6.1.4.1.12559.11.10.1.3.2.2.1 |
      | reason under    | mitigatedBy (MITGT) |
    And the journal gives the cause "not agreed with BG"

  Scenario Outline: A pharmacist in Bulgaria <request> in vain
    Given a pharmacist in Bulgaria
    When the pharmacist enters the access code "ABC123"
    And the pharmacist <request>
    Then the request is refused with <code>
    And the answer has one error, with:
      | status   | urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error |
      | text     | The german <service> service is not agreed with the requesting country. Please contact your service provider or administrator. |
      | location | <location> |
    And the journal gives the cause "not agreed with BG"
    And the prescription is ready

    @NCP2_IOP_ePeDA_NCP_053
    Examples:
      | request                    | service       | code             | location                                                                                              |
      | searches for prescriptions | ePrescription | ERROR_EP_GENERIC | The requesting country is not approved to access the ePrescription service. Received country code= BG |

    @NCP2_IOP_ePeDA_NCP_054
    Examples: gematik's case gives a Failure in IHE's namespace, which has none; we expect the ordinary one
      | request                           | service       | code             | location                                                                                              |
      | retrieves the prescription as CDA | ePrescription | ERROR_EP_GENERIC | The requesting country is not approved to access the ePrescription service. Received country code= BG |

    @NCP2_IOP_ePeDA_NCP_055
    Examples: gematik's case expects "in progress", but retrieves nothing; we take it that the prescription stays ready
      | request                    | service       | code             | location                                                                                                                                                                                                              |
      | dispenses the prescription | eDispensation | ERROR_ED_GENERIC | The DN structure in the subject of the received TLS certificate does not contain a valid EU country code or the addressed service is not agreed between the requesting country and germany. Received country code= BG |

  Scenario Outline: Belgium sends the <assertion> under the seal of the Netherlands
    Given the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium
    And the pharmacist has identified the patient
    And the <assertion> is signed by the Netherlands
    When the pharmacist <request>
    Then country A answers with HTTP status 400
    And the answer has one error, with:
      | code    | Sender |
      | subcode | Invalid Security Token |
      | text    | The country of origin in the request is inconsistent. Please contact your service provider or administrator. |
      | detail  | Country code received from the public TLS key=BE.Country code received from the public key of <signer> |
    And the journal gives the cause "<cause>"

    @NCP2_IOP_ePeDA_NCP_060
    Examples:
      | assertion | request                | signer                    | cause                   |
      | IdA       | identifies the patient | HP Identity Assurance= NL | the IdA is signed by NL |

    @NCP2_IOP_ePeDA_NCP_061
    Examples:
      | assertion | request                    | signer           | cause                   |
      | TRC       | searches for prescriptions | TRC Assurance=NL | the TRC is signed by NL |
