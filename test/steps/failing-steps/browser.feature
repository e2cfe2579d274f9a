@browser
Feature: Steps about pages

  Background:
    Given a patient named "Thea" "Prüfstein"
    And the practice stores an ePKA
    And the patient grants the Netherlands access

  Scenario: The journal and an exchange
    Given the doctor fetches the summary as CDA
    And I open the page "/?patientId=${kvnr}"
    Then the list has 3 rows
    But the list has 2 rows
    But the list has 4 rows
    And the first row shows "ITI-39"
    But the first row shows "ITI-55"
    And the row of "ITI-38" shows "ITI-38"
    But the row of "ITI-39" shows "ITI-38"
    But the row of "ITI-38" shows "ITI-39"
    And the page does not show "Nobody's words"
    But the page does not show "ITI-38"
    And "Export as HAR" saves a HAR file with 3 entries
    But "Export as HAR" saves a HAR file with 2 entries
    But "Export as PDF" saves a HAR file with 3 entries
    And the browser has asked the simulator for "/assets/style.css"
    But the browser has asked the simulator for "/assets"
    And the page is light and fits the window
    But the page is dark and fits the window
    When I click "ITI-39"
    Then the section "Checks" shows "TRC bound to the IdA"
    But the section "Sequence" shows "TRC bound to the IdA"
    But the section "Checks" shows "NoK bound to the IdA"
    And the page shows "TRC bound to the IdA"
    But the page shows "trc bound to the ida"
    # The raw bytes are folded away.
    But the page shows "--MIMEBoundary"
    And the rendered document shows "Prüfstein"
    But the rendered document shows "TRC bound to the IdA"
    And no frame has an element "marquee"
    But no frame has an element "td"
    But the page embeds a PDF
    Given the doctor retrieves the summary as PDF
    And I open the page "/?patientId=${kvnr}"
    When I click "ITI-39"
    Then the page embeds a PDF

  Scenario: A form and its notice
    Given I open the page "/patients/${kvnr}"
    Then the heading is "Thea Prüfstein activated"
    But the heading is "Thea"
    Given I open the page "/validate"
    When I fill in:
      | Paste the text | <a> |
    And I click "Validate"
    Then the top of the page says "Malformed XML"
    But the top of the page says "Paste the text"
    And the field "Paste the text" still holds "<a>"
    But the field "Paste the text" still holds "<a"
    But the field "KVNR" still holds "<a>"

  Scenario: An image
    Given the record holds these original documents:
      | kind  | title | file                               |
      | image | Wrist | ../../../features/browser/scan.png |
    And I open the page "/portal"
    And I fill in:
      | Country     | Netherlands   |
      | KVNR        | ${kvnr}       |
      | Access code | ${accessCode} |
    And I click "Identify patient"
    And I click "Confirm"
    And I click "List original documents"
    And I click "Open: Wrist"
    Then the page shows the image "Wrist"
    But the page shows the image "Wri"

  Scenario: Products
    Given the patient has these prescriptions:
      | PZN      | substitution |
      | 99900039 | forbidden    |
    And the patient opens the prescriptions to Belgium
    And I open the page "/portal"
    And I click "Pharmacist"
    And I fill in:
      | Country     | Belgium       |
      | KVNR        | ${kvnr}       |
      | Access code | ${accessCode} |
    And I click "Identify patient"
    And I click "Confirm"
    And I click "Open: Ramipril Exempla"
    Then the product "Ramipril Fictiva 5 mg" cannot be picked
    But the product "same brand" cannot be picked
