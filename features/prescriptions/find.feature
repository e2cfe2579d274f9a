@prescriptions
Feature: Listing prescriptions
  Each prescription has two entries, one for the coded document and one for the PDF.

  Background:
    Given a patient
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium

  Scenario Outline: The list holds <count> at both levels
    Given the patient has <count>
    And the pharmacist has identified the patient
    When the pharmacist searches for prescriptions
    Then the list holds all prescriptions
    And all prescriptions are ready

    @NCP2_E2E_ePeDA_UC10_001
    Examples:
      | count          |
      | 1 prescription |

    @NCP2_E2E_ePeDA_UC10_010
    Examples:
      | count           |
      | 2 prescriptions |

    @NCP2_E2E_ePeDA_UC10_011
    Examples:
      | count            |
      | 10 prescriptions |

  @NCP2_E2E_ePeDA_UC10_012
  Scenario: The prescription is deleted after the identification
    Given the patient has a prescription
    And the pharmacist has identified the patient
    And the prescriber deletes the prescription
    When the pharmacist searches for prescriptions
    Then the request is refused with ERROR_EP_NOT_FOUND
    And the answer has one error, with:
      | status   | urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure                   |
      | severity | urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:Error                      |
      | text     | No ePrescription for the patient found, which is dispensable in EU-countries |
      | location | The ePrescription service did respond with HTTP status code 404.             |
    And the journal gives the cause "has been deleted"

  @NCP2_E2E_ePeDA_UC10_030
  Scenario: Of a multiple prescription, only the part that is due is listed
    gematik's case describes four parts but issues one ordinary prescription. We issue the four parts.

    Given the patient has a multiple prescription of 4 parts for the PZN "04400127"
    And the pharmacist has identified the patient
    When the pharmacist searches for prescriptions
    Then the list holds prescription 1

  Scenario: The patient decides what is listed
    Given the patient has 2 prescriptions
    And the patient removes the EU mark from prescription 1
    When the pharmacist searches for prescriptions
    Then the list holds prescription 2
    When the patient marks prescription 1 for the EU
    And the pharmacist searches for prescriptions
    Then the list holds both prescriptions

  Scenario Outline: The entries describe a prescription whose substitution is <substitution>
    Given the patient has these prescriptions:
      | PZN   | name   | substitution   |
      | <PZN> | <name> | <substitution> |
    And the pharmacist has identified the patient
    When the pharmacist searches for prescriptions
    Then the list holds the prescription
    And the list describes the prescription as CDA and PDF with:
      | home            | urn:oid:1.2.276.0.76.4.291                               |
      | repository      | 1.2.276.0.76.4.299                                       |
      | patient id      | ${kvnr}\|${accessCode}^^^&1.2.276.0.76.3.1.580.147&ISO   |
      | sourcePatientId | '${kvnr}\|${accessCode}^^^&1.2.276.0.76.3.1.580.147&ISO' |
      | description     | <name>                                                   |
      | class           | 57833-6                                                  |
      | facility        | DE (Germany)                                             |
      | state           | urn:ihe:iti:xdw:2011:eventCode:open (Open)               |
      | ATC             | <ATC>                                                    |
      | substitution    | <flag>                                                   |
      | author          | Adelheid Ulmenwald                                       |
      | institution     | Praxis Münchhausen-BohlenTEST-ONLY                       |
    And the list describes the prescription as CDA with:
      | id     | 1.2.276.0.76.4.299^${prescription}\|eP.XML |
      | format | urn:epsos:ep:pre:2010                      |
    And the list describes the prescription as PDF with:
      | id     | 1.2.276.0.76.4.299^${prescription}\|eP.PDF |
      | format | urn:ihe:iti:xds-sd:pdf:2008                |
    # Once in each of the two entries:
    And the SOAP response satisfies XPath "count(//rim:ExternalIdentifier[rim:Name/*/@value='XDSDocumentEntry.patientId']) = 2"
    And the SOAP response satisfies XPath "count(//rim:Classification[@nodeRepresentation='DE']) = 2"
    And the SOAP response satisfies XPath "count(//rim:Value[. = '2.16.840.1.113883.6.73']) = 2"
    And the SOAP response satisfies XPath "count(//rim:Value[. = '2.16.840.1.113883.5.1070']) = 2"
    And the SOAP response satisfies XPath "count(//rim:Slot[@name='authorPerson']//rim:Value) = 2"
    And the SOAP response satisfies XPath "count(//rim:Slot[@name='authorInstitution']//rim:Value) = 2"
    And the SOAP response satisfies XPath "count(//rim:Slot[@name='size'][. = floor(.)]) = 2"
    And the SOAP response satisfies XPath "count(//rim:Slot[@name='creationTime'][. = floor(.)]) = 2"
    # And nowhere:
    And the SOAP response satisfies XPath "not(//rim:Slot[contains(@name, 'Time')][string-length(normalize-space()) != 14])"
    And the SOAP response satisfies XPath "not(//rim:Classification[not(@classificationScheme)])"

    @NCP2_E2E_ePeDA_UC10_050
    Examples:
      | PZN      | name               | ATC                  | substitution | flag |
      | 07097020 | Metoprolol 47,5 mg | C07AB02 (metoprolol) | allowed      | G    |

    @NCP2_E2E_ePeDA_UC10_051
    Examples:
      | PZN      | name                | ATC                  | substitution | flag |
      | 01689854 | Loperamid akut 2 mg | A07DA03 (loperamide) | forbidden    | N    |
