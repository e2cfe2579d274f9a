@browser
Feature: The clinician's portal
  Every browser scenario also fails if a request leaves the simulator's origin, a script throws,
  a dialog opens, or the Content-Security-Policy has to block something.

  @exclusive
  Scenario: A newcomer reads a summary after three clicks
    Given I open the page "/"
    When I go to "Portal" in the menu
    And I click "Erika Musterfrau"
    Then the page shows "has granted your country access for one hour, as the patient would"
    When I click "Confirm"
    Then the rendered document shows "Erika Musterfrau"
    And the rendered document shows "Medicatieoverzicht"
    And the browser has asked the simulator for "/assets/style.css"

  Rule: The patient hands over a KVNR and an access code

    Background:
      Given a patient named "Thea" "Prüfstein"
      And the practice stores an ePKA
      And the patient grants France access
      And I open the page "/portal"
      And I fill in:
        | Country     | France        |
        | KVNR        | ${kvnr}       |
        | Access code | ${accessCode} |

    Scenario: The summary comes translated, as received, and as a PDF
      When I click "Identify patient"
      Then the section "Germany answers" shows "Thea Prüfstein"
      When I click "Confirm"
      Then the page shows "translated into French"
      When I click "Show as received"
      Then the rendered document shows "Patient Summary"
      When I click "Open the PDF"
      Then the page embeds a PDF

    Scenario: The keyboard is enough
      When I reach "Identify patient" with the Tab key and press Enter
      And I reach "Confirm" with the Tab key and press Enter
      Then the rendered document shows "Thea Prüfstein"

    Scenario: A wrong access code is explained, and leads to its exchange
      When I fill in:
        | Access code | WRONG1 |
      And I click "Identify patient"
      Then the top of the page says "Failed check: Country entitled"
      And the top of the page says "The access code is not that of the entitlement"
      And the field "KVNR" still holds "${kvnr}"
      When I click "Inspect the exchange"
      Then the heading is "ITI-55 Identify patient refused"
      And the top of the page says "The access code is not that of the entitlement"

    Scenario: An access that is revoked after the identification is explained
      When I click "Identify patient"
      And the patient revokes the access
      And I click "Confirm"
      Then the top of the page says "Failed check: Country entitled"

    Scenario: A connection that breaks is explained
      Given country A answers the next identification with a connection reset
      When I click "Identify patient"
      Then the top of the page says "No usable answer arrived"
      When I click "Inspect the exchange"
      Then the section "Response" shows "No response arrived."

  Rule: What people write stays text

    Scenario: A name that contains markup
      Given a patient named "<b>Bold</b>" "<img/src=x/onerror=alert(1)>&amp;"
      And the practice stores an ePKA
      And the patient grants the Netherlands access
      And I open the page "/patients/${kvnr}"
      Then the heading is "<b>Bold</b> <img/src=x/onerror=alert(1)>&amp; activated"
      And no frame has an element "b, img[src^=x]"
      When I go to "Portal" in the menu
      And I fill in:
        | KVNR        | ${kvnr}       |
        | Access code | ${accessCode} |
      And I click "Identify patient"
      Then the section "Germany answers" shows "<b>Bold</b> <img/src=x/onerror=alert(1)>&amp;"
      When I click "Confirm"
      Then the rendered document shows "<b>Bold</b> <img/src=x/onerror=alert(1)>&amp;"
      And no frame has an element "b, img[src^=x]"
      When I click "ITI-55"
      Then the section "Response" shows "<b>Bold</b>"
      And no frame has an element "b, img[src^=x]"
