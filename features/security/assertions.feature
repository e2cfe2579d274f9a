@security
Feature: Country A checks the assertions
  The IdA says who asks; the TRC ties that professional to the patient.

  Background:
    Given a patient
    And the practice stores an ePKA
    And the patient grants the Netherlands access
    And the doctor has found the summary

  Scenario Outline: Every request is refused when <flaw>
    Given <flaw>
    When the doctor identifies the patient
    Then the request is refused with <identification>
    And the journal gives the cause "<cause>"
    When the doctor retrieves the summary as CDA
    Then the request is refused with <documents>
    And the journal gives the cause "<cause>"
    When the doctor searches for the summary
    Then the request is refused with <documents>
    And the journal gives the cause "<cause>"

    Examples: Missing or not valid
      | flaw                                                                                      | identification                   | documents                        | cause                   |
      | country B sends every request without the IdA                                             | ERROR_PI_MISSING_REQUIRED_FIELDS | ERROR_PS_MISSING_REQUIRED_FIELDS | the request has no      |
      | the IdA is valid from minute -60 to minute -5                                             | ERROR_PI_INCORRECT_FORMATTING    | ERROR_PS_INCORRECT_FORMATTING    | the IdA expired         |
      | the IdA is valid from minute 5 to minute 60                                               | ERROR_PI_INCORRECT_FORMATTING    | ERROR_PS_INCORRECT_FORMATTING    | not valid before        |
      | the IdA is valid from minute -1 to minute 240                                             | ERROR_PI_INCORRECT_FORMATTING    | ERROR_PS_INCORRECT_FORMATTING    | longer than the 4 hours |
      | the IdA has the role "9999"                                                               | ERROR_PI_INCORRECT_FORMATTING    | ERROR_PS_INCORRECT_FORMATTING    | 9999                    |
      | the IdA has the attribute "urn:ehdsi:names:subject:healthcare-facility-type" set to "Spa" | ERROR_PI_INCORRECT_FORMATTING    | ERROR_PS_INCORRECT_FORMATTING    | Spa                     |

    Examples: Signature
      | flaw                                                 | identification   | documents         | cause                      |
      | the IdA has a false signature                        | ERROR_PI_GENERIC | ERROR_SEC_GENERIC | not validly signed         |
      | country B sends every request with an altered IdA    | ERROR_PI_GENERIC | ERROR_SEC_GENERIC | not validly signed         |
      | country B sends every request with an untrusted seal | ERROR_PI_GENERIC | ERROR_SEC_GENERIC | not issued by a trusted CA |
      | country B sends every request with an expired seal   | ERROR_PI_GENERIC | ERROR_SEC_GENERIC | certificate that expired   |

    Examples: Rights
      | flaw                                            | identification   | documents | cause                |
      | the IdA has the purpose of use "RESEARCH"       | 4703             | 4703      | RESEARCH             |
      | the IdA has the authentication class "Password" | 4702             | 4702      | not two-factor       |
      | the IdA has the permissions "PRD-004"           | ERROR_PI_GENERIC | 4703      | lacks the permission |

  Scenario Outline: The documents are withheld when <flaw>
    Given <flaw>
    When the doctor retrieves the summary as CDA
    Then the request is refused with <error>
    And the journal gives the cause "<cause>"
    When the doctor searches for the summary
    Then the request is refused with <error>
    And the journal gives the cause "<cause>"

    Examples:
      | flaw                                              | error                            | cause                   |
      | country B sends every request without the TRC     | ERROR_PS_MISSING_REQUIRED_FIELDS | has no TRC              |
      | the TRC is valid from minute -60 to minute -5     | ERROR_PS_INCORRECT_FORMATTING    | the TRC expired         |
      | the TRC is valid from minute -1 to minute 120     | ERROR_PS_INCORRECT_FORMATTING    | longer than the 2 hours |
      | the TRC has a false signature                     | ERROR_SEC_GENERIC                | not validly signed      |
      | country B sends every request with an altered TRC | ERROR_SEC_GENERIC                | not validly signed      |
      | the TRC has the purpose of use "RESEARCH"         | 4703                             | RESEARCH                |

  Scenario Outline: It is a SOAP fault when <flaw>
    Given <flaw>
    When the doctor searches for the summary
    Then the answer is the SOAP fault "<subcode>"
    And country A answers with HTTP status 400
    And the error says "<text>"
    And the journal gives the cause '<cause>'

    Examples:
      | flaw                                                                                   | subcode                | text                      | cause                                   |
      | the IdA is signed by France                                                            | Invalid Security Token | HP Identity Assurance= FR | the IdA is signed by FR                 |
      | the TRC is signed by France                                                            | Invalid Security Token | TRC Assurance=FR          | the TRC is signed by FR                 |
      | country B sends every request with another country's TLS certificate                   | Invalid Security Token | public TLS key=MT         | TLS certificate is from MT              |
      | the TRC has the NameID "someone.else@nl.example"                                       | HP Missing Attributes  | does not match            | the TRC names "someone.else@nl.example" |
      | the TRC has the NameID format "urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress" | HP Missing Attributes  | does not match            | emailAddress), but the IdA              |

  Scenario: A TRC for another patient finds nothing
    Given the TRC has the patient id "X990000010|${accessCode}^^^&1.2.276.0.76.3.1.580.147&ISO"
    When the doctor searches for the summary
    Then the answer is empty, with the warning ERROR_PS_NOT_FOUND
    And the journal gives the cause 'the TRC names "X990000010'

  Scenario: Without permissions, the role decides
    Given the IdA has the permissions ""
    When the doctor searches for the summary
    Then the request succeeds
    Given the IdA has the role "2264"
    When the doctor searches for the summary
    Then the request is refused with 4703
    And the error says "Received practitioner role code=2264"
    And the journal gives the cause "its role 2264 is not one of"

  Scenario: An emergency is a purpose of use too
    Given the IdA has the purpose of use "EMERGENCY"
    And the TRC has the purpose of use "EMERGENCY"
    When the doctor retrieves the summary as CDA
    Then the requested document is delivered

  Scenario: A next of kin acts for the patient
    Given "Jonas" "Prüfstein" acts for the patient as next of kin
    When the doctor fetches the summary as CDA
    Then the SOAP request has "Jonas" at XPath "//saml:Attribute[@Name='urn:ehdsi:names:subject:nextofkin:firstname']"
    And the journal shows the passed check "NoK bound to the IdA"
    And the CDA names the patient
