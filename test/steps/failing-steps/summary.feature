Feature: Steps about the Patient Summary and country A's answers

  Background:
    Given a patient with these details:
      | record system | RISE |
    And the account holds no ePKA
    And the practice stores an ePKA
    And the patient grants the Netherlands access

  Scenario: A successful identification
    When the doctor identifies the patient
    Then the request succeeds
    And the patient is identified
    And country A answers with HTTP status 200
    But country A answers with HTTP status 400
    But the account holds no ePKA
    But no usable answer arrives
    But the request is refused with ERROR_PI_GENERIC
    But the error says "Error"
    But the journal gives the cause "e"
    But the requested document is delivered
    But the submission is accepted
    And the answer takes at least 1 ms
    But the answer takes at least 1 hour
    And the journal shows the passed check "Country entitled"
    But the journal shows the passed check "Country"
    And the journal shows a call to the record system RISE
    But the journal shows a call to the record system IBM
    But the journal shows a call to the record system R
    And the journal shows a successful identification
    But the journal shows a successful search
    When the doctor searches for the summary
    Then the summary is listed as CDA and PDF
    But the patient is identified
    But the journal shows a new channel to the ePA
    When 20 minutes pass
    And the doctor searches for the summary
    Then the journal shows a new channel to the ePA

  Scenario: A refusal
    Given the doctor has identified the patient
    And the doctor has found the summary
    And the doctor fetches the summary as CDA
    And the doctor fetches the summary as CDA 1 times
    When the patient revokes the access
    And the doctor identifies the patient
    Then the request is refused with ERROR_PI_GENERIC
    But the request is refused with ERROR_PI
    But the request succeeds
    But the patient is identified
    But the summary is listed as CDA and PDF
    But the answer is empty, with the warning ERROR_PI_GENERIC
    But the answer is the SOAP fault "ERROR_PI_GENERIC"
    But the journal shows the passed check "Country entitled"
    And the reason is InsufficientRights
    But the reason is Insufficient
    And the error says "insufficient rights"
    But the error says "No match"
    And the journal gives the cause "has entitled no country"
    But the journal gives the cause "expired"
    And the journal shows a failed identification with the cause "has entitled no country"
    But the journal shows a failed search with the cause "has entitled no country"
    But the journal shows a failed identification with the cause "expired"
    And the answer has one error, with:
      | reason  | InsufficientRights |
      | subcode |                    |
    But the answer has one error, with:
      | reason | Insufficient |
    But the answer has one error, with:
      | reason |  |
    But the doctor has identified the patient
    But the doctor has found the summary
    But the doctor fetches the summary as CDA
    But the doctor fetches the summary as CDA 1 times

  Scenario: A refusal drops the documents of an earlier request
    When the doctor fetches the summary as CDA and PDF
    Then the CDA names the patient
    And the PDF names the patient
    And the requested documents are delivered
    When the patient revokes the access
    And the doctor searches for the summary
    But the CDA names the patient
    But the PDF names the patient
    But the CDA does not contain "Insulin"
    When the patient grants the Netherlands access
    And the doctor identifies the patient
    But the requested documents are delivered
    But the summary is listed as CDA and PDF

  Scenario: The documents of another patient
    When the doctor fetches the summary as CDA and PDF
    And a patient
    But the CDA names the patient
    But the PDF names the patient

  Scenario: A SOAP fault, a warning and a broken connection
    Given country A answers the next request with the SOAP fault "On fire"
    When the doctor searches for the summary
    Then the answer is the SOAP fault "Receiver"
    But the answer is the SOAP fault "Sender"
    But the request is refused with Receiver
    And the journal marks the fault "soap-fault" as injected
    But the journal marks the fault "fault" as injected
    But the journal marks the fault "soap" as injected
    When the doctor searches for original documents
    Then the answer is empty, with the warning 1104
    But the answer is empty, with the warning 1102
    But the request is refused with 1104
    But the journal marks the fault "soap-fault" as injected
    Given country A answers the next request with a connection reset
    When the doctor searches for the summary
    Then no usable answer arrives
    But the SOAP response does not contain "Ramipril"

  Scenario: The latest request never reaches the journal
    When the doctor identifies the patient
    Then the journal shows the passed check "Country entitled"
    Given the simulator cannot send requests
    When the doctor identifies the patient
    But the journal shows the passed check "Country entitled"

  Scenario: Original documents
    Given the record holds these original documents:
      | kind  | title | file                            |
      | image | Scan  | ../../../features/data/scan.png |
    When the doctor searches for original documents
    Then the search lists "Scan"
    But the search lists "Sca"
    But the search lists "Scan, Scan"
    But the search lists ""
    When the doctor retrieves the document "Scan"
    Then the delivered original is the file "../../../features/data/scan.png"
    But the delivered original is the file "../../../features/data/report.pdf"
