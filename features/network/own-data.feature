@network
Feature: A tester's own documents and codes

  Scenario Outline: <country> serves an invalid summary byte for byte
    Given a patient in <country>
    And the record holds the file "../data/bare-cda.xml" verbatim, with:
      | kind | summary   |
      | id   | 2.999.7^1 |
    And the patient grants Ireland access
    When the doctor fetches the summary as CDA
    Then the delivered document is the file "../data/bare-cda.xml", byte for byte

    Examples:
      | country |
      | Germany |
      | Norway  |

  Scenario: A verbatim prescription is opened by a chosen id and PIN, and dispensed
    Given a patient in Portugal
    And the record holds the file "../data/bare-prescription.xml" verbatim, with:
      | prescription id | 9990000000000000777 |
      | PIN             | 000777              |
    And a pharmacist in Finland
    And the pharmacist enters "000777" as the PIN
    When the pharmacist has fetched the prescription as CDA
    Then the list holds the prescription
    And the delivered document is the file "../data/bare-prescription.xml", byte for byte
    When the pharmacist dispenses the prescription
    Then the prescription is completed

  Scenario: A chosen access code lasts, for both services
    Given a patient in Germany
    And the practice stores an ePKA
    And the patient grants Austria lasting access with the code "Test42"
    When 30 days pass
    And the patient has a prescription
    And the doctor enters the access code "Test42"
    Then the doctor has found the summary
    Given a pharmacist in Austria
    Then the pharmacist has found the prescription
    And the clock is reset

  Scenario: Resetting the clock brings an expired access back
    Given a patient in Germany
    And the practice stores an ePKA
    And the clock is reset
    And the patient grants Austria access
    When 2 hours pass
    And the doctor searches for the summary
    Then the request is refused with ERROR_NO_CONSENT
    And the journal gives the cause "expired"
    When the clock is reset
    Then the doctor has found the summary
