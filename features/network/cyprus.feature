@network
Feature: Cyprus: an id and the birth date

  Background:
    Given a patient with these details:
      | country     | Cyprus     |
      | given name  | Ελένη      |
      | family name | Δοκιμή     |
      | birth date  | 1980-02-29 |

  Scenario: The birth date travels in the search, and the name comes back in Greek
    Given the summary lists these diagnoses:
      | text   | code |
      | Άσθμα  | J45  |
    Then the search mask asks for:
      | label                | root                         |
      | Identity card number | 2.16.840.1.113883.3.9143.1.1 |
      | Date of birth        |                              |
    When the doctor identifies the patient
    Then the SOAP request has "19800229" at XPath "//hl7:livingSubjectBirthTime/hl7:value/@value"
    When the doctor fetches the summary as CDA and PDF
    Then the CDA names the patient
    And the PDF names the patient
    And the PDF contains "Άσθμα"

  Scenario: A missing or wrong birth date
    When the doctor leaves out the birth date
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_MISSING_REQUIRED_FIELDS
    And the journal gives the cause "the search lacks the birthDate"
    When the doctor enters "1980-03-01" as the birth date
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_NO_MATCH
    And the journal gives the cause 'is not "1980-03-01"'
    When the doctor fills in the search mask correctly
    Then the doctor has identified the patient

  Scenario: The right birth date does not make up for a wrong id
    When the doctor enters "A12" as the patient id
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_NO_MATCH
    And the journal gives the cause "which does not have the form [0-9]+"

  Scenario: Consent that is withdrawn after the search stops the retrieval
    Given the record holds these original documents:
      | kind  | title | file             |
      | image | Scan  | ../data/scan.png |
    When the doctor searches for original documents
    And the doctor retrieves the document "Scan"
    Then the delivered original is the file "../data/scan.png"
    When the patient revokes the access
    And the doctor retrieves the document "Scan"
    Then the request is refused with ERROR_PS_NO_CONSENT
    And the error says "The patient has not given consent to the service."
    And the journal gives the cause "has not consented"

  Scenario: A stock SOAP client sends the birth date too
    Given the patient has a summary
    And the doctor uses a stock SOAP client
    Then the doctor fetches the summary as CDA
    And the journal names Cyprus as country A
