@documents
Feature: Names cross the border unchanged

  Scenario Outline: A name in <script>
    Given a patient named '<given>' '<family>'
    And the practice stores an ePKA
    And the patient grants Greece access
    When the doctor identifies the patient
    Then the patient is identified
    When the doctor fetches the summary as CDA and PDF
    Then the CDA names the patient
    And the PDF names the patient

    Examples:
      | script                   | given           | family              |
      | Latin script             | Łucja Åsa Œnone | Größ-Příkladová     |
      | Greek script             | Ελένη           | Παραδείγματος       |
      | Cyrillic script          | Йордан          | Примеров            |
      | XML's special characters | Ann "Q" <b>     | O\'Test & Söhne ]]> |
