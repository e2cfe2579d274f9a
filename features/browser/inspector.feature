@browser
Feature: The inspector

  Background:
    Given a patient
    And the practice stores an ePKA
    And the patient grants the Netherlands access

  Scenario: The list follows the traffic, filters it and exports it
    Given I open the page "/?patientId=${kvnr}"
    Then the page shows "No exchange matches"
    When the doctor identifies the patient
    Then the list has 1 row
    When the doctor enters the access code "WRONG1"
    And the doctor identifies the patient
    Then the list has 2 rows
    And the first row shows "ERROR_PI_GENERIC"
    When I fill in:
      | Outcome    | Success          |
      | From (UTC) | 2020-01-01T00:00 |
    And I click "Filter"
    Then the list has 1 row
    And "Export as HAR" saves a HAR file with 1 entry

  Scenario: An exchange shows all that both gateways saw
    Given the doctor fetches the summary as CDA
    And I open the page "/?patientId=${kvnr}"
    When I click "ITI-39"
    Then the section "Sequence" shows "check entitlement"
    And the section "Checks" shows "TRC bound to the IdA"
    And the section "Request" shows "<xds:DocumentUniqueId>"
    And the section "Assertions" shows "Dr. Sanne Voorbeeld"
    And the section "TLS peers" shows "C=NL"
    And the section "TLS peers" shows "C=DE"
    And the section "Audit messages" shows "Country A"
    And the rendered document shows "Prüfstein"
    When I unfold "Raw bytes" in "Response"
    Then the section "Response" shows "--MIMEBoundary"
    When I click "Source and findings"
    Then the page shows "eHDSI Patient Summary, level 3"

  Scenario: A retrieved PDF is shown
    Given the doctor fetches the summary as PDF
    And I open the page "/?patientId=${kvnr}"
    When I click "ITI-39"
    Then the page embeds a PDF

  Scenario: A fault that is set on the page is marked as injected
    Given I open the page "/controls"
    When I fill in:
      | What goes wrong     | A answers with an HTTP status |
      | HTTP status         | 502                           |
      | Only for patient id | ${kvnr}                       |
    And I click "Inject"
    Then the section "Waiting faults" shows "${kvnr}"
    When the doctor identifies the patient
    Then country A answers with HTTP status 502
    When I open the page "/?patientId=${kvnr}"
    Then the first row shows "injected"
    When I click "ITI-55"
    Then the top of the page says "http-status 502"

  Scenario: An image is uploaded, opened to a country, and read there
    Given I open the page "/patients/${kvnr}"
    When I choose the file "scan.png"
    And I fill in:
      | Kind  | Medical image |
      | Title | Left wrist    |
    And I click "Upload"
    And I fill in:
      | Open the record to | Austria |
    And I click "Grant: access to the record"
    And I note the access code in "Entitlement"
    And I go to "Portal" in the menu
    And I fill in:
      | Country     | Austria       |
      | KVNR        | ${kvnr}       |
      | Access code | ${accessCode} |
    And I click "Identify patient"
    And I click "Confirm"
    And I click "List original documents"
    And I click "Open: Left wrist"
    Then the page shows the image "Left wrist"

  Scenario: An entitlement is revoked on the page
    Given I open the page "/patients/${kvnr}"
    When I click "Revoke"
    Then the section "Entitlement" shows "No country may read the record."
    When the doctor identifies the patient
    Then the request is refused with ERROR_PI_GENERIC

  Scenario: A pasted document is validated
    Given I open the page "/validate"
    When I fill in:
      | Paste the text | <ClinicalDocument xmlns="urn:hl7-org:v3"><title> |
    And I click "Validate"
    Then the top of the page says "Malformed XML"
    And the field "Paste the text" still holds '<ClinicalDocument xmlns="urn:hl7-org:v3"><title>'

  Scenario Outline: The performance report in a <theme> theme
    Given the doctor identifies the patient
    And my system prefers a <theme> theme
    When I open the page "/performance"
    Then the rendered document shows "Identify patient"
    And the page is <theme> and fits the window

    Examples:
      | theme |
      | light |
      | dark  |
