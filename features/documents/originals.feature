@documents
Feature: Original clinical documents

  Background:
    Given a patient
    And the record holds these original documents:
      | kind              | title       | created    | file               |
      | laboratory report | Blood count | 2023-03-01 | ../data/report.pdf |
      | discharge report  | Discharge   | 2024-06-15 | ../data/report.pdf |
      | imaging report    | Findings    | 2025-01-10 | ../data/report.pdf |
      | image             | Scan        | 2025-01-09 | ../data/scan.png   |
    And the patient grants Ireland access

  Scenario Outline: "<title>" arrives byte for byte
    When the doctor searches for original documents
    Then the search lists "Blood count, Discharge, Findings, Scan"
    When the doctor retrieves the document "<title>"
    Then the requested document is delivered
    And the delivered original is the file "<file>"

    Examples:
      | title     | file               |
      | Discharge | ../data/report.pdf |
      | Scan      | ../data/scan.png   |

  Scenario Outline: A search by <filter>
    When the doctor searches for original documents with:
      | <filter> | <value> |
    Then the search lists "<titles>"

    Examples:
      | filter         | value             | titles                           |
      | kind           | laboratory report | Blood count                      |
      | maximum size   | 10000             | Blood count, Discharge, Findings |
      | created after  | 2025-01-01        | Findings, Scan                   |
      | created before | 2025-01-01        | Blood count, Discharge           |

  Scenario: Filters that leave nothing give a warning
    When the doctor searches for original documents with:
      | kind         | image |
      | maximum size | 10000 |
    Then the answer is empty, with the warning 1104
    And the journal gives the cause "has no original document that fits"

  Scenario: They need the patient's entitlement too
    Given the patient revokes the access
    When the doctor searches for original documents
    Then the request is refused with ERROR_NO_CONSENT
    And the journal gives the cause "has entitled no country"
