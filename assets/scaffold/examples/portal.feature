# Drives a portal of your own, whose country B asks the simulator. Put in your address, labels and texts, then:
#
#   npm install --save-dev playwright && npx playwright install chromium
#   npx ncpeh-sim serve
#   npx ncpeh-sim test examples/portal.feature --url http://localhost:8082
#
# A failure leaves a screenshot in reports/screenshots/ and in reports/cucumber.html.
# Move this file into features/ to run it with the others.
Feature: Our portal finds a patient from abroad

  Background:
    Given the portal is at "http://localhost:3000"
    And a patient named "Toni" "Testfall"
    And the patient has a summary
    And the patient grants Austria access

  Scenario: The doctor finds the patient
    When I open the page "/"
    And I fill in:
      | Patient id  | ${patientId}  |
      | Access code | ${accessCode} |
    And I click "Search"
    Then the page shows "Testfall"
    And the journal shows a successful identification

  Scenario: Without access, the portal shows no name
    Given the patient revokes the access
    When I open the page "/"
    And I fill in "Patient id" with "${patientId}"
    And I fill in "Access code" with "${accessCode}"
    And I click "Search"
    Then the page shows "not found"
    And the page does not show "Testfall"
