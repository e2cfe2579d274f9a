Feature: Steps about other countries

  Scenario: The mask and the returned id
    Given the demo patient of Luxembourg
    Then the search mask asks for:
      | label           | root         |
      | Matricule       | 1.3.182.4.4  |
      | Prescription id | 1.3.182.11.5 |
    But the search mask asks for:
      | label     | root        |
      | Matricule | 1.3.182.4.4 |
    But the search mask asks for:
      | label           | root         |
      | Matricule       | 1.3.182.4.4  |
      | Prescription id | 1.3.182.11.6 |
    When the doctor identifies the patient
    Then the returned id is "9990000001" with the root "1.3.182.2.4.2"
    But the returned id is "1965062399836" with the root "1.3.182.2.4.2"
    But the returned id is "9990000001" with the root "1.3.182.4.4"
    And the journal names Luxembourg as country A
    But the journal names the Netherlands as country A
    When the doctor enters a wrong patient id
    And the doctor identifies the patient
    But the returned id is "9990000001" with the root "1.3.182.2.4.2"

  Scenario: Country A returns another id than the patient's
    Given the answers from "/patients" have "2.999.1" for "1.3.182.2.4.2"
    And a patient in Luxembourg
    But the doctor has identified the patient

  Scenario: Byte for byte
    Given a patient in Iceland
    And the record holds the file "../../../features/data/bare-prescription.xml" verbatim
    And a pharmacist in Norway
    And the pharmacist has found the prescription
    But the delivered document is the file "../../../features/data/bare-prescription.xml", byte for byte
    When the pharmacist retrieves the prescription as CDA
    Then the delivered document is the file "../../../features/data/bare-prescription.xml", byte for byte
    But the delivered document is the file "../../../features/data/bare-cda.xml", byte for byte
    And the prescription is in progress
    But the prescription is completed
    But the dispense record of the prescription has:
      | country | NO |

  Scenario: A request is adopted once
    Given the demo patient of Luxembourg
    When the doctor identifies the patient
    But country B sends a search for the patient within 100 ms
    And country B sends an identification for the patient within 100 ms
    But country B sends an identification for the patient within 100 ms
