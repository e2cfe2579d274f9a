@browser
Feature: The pharmacist's desk

  Background:
    Given a patient
    And I open the page "/patients/${kvnr}"
    And I fill in:
      | PZN | 99900016 |
    And I click "Prescribe"
    And I fill in:
      | PZN          | 99900039  |
      | Substitution | Forbidden |
    And I click "Prescribe"
    And I click "Grant: access to the prescriptions"
    And I note the access code in "Prescriptions"
    And I go to "Portal" in the menu
    And I click "Pharmacist"
    And I fill in:
      | KVNR        | ${kvnr}       |
      | Access code | ${accessCode} |
    And I click "Identify patient"
    And I click "Confirm"

  Scenario: A local equivalent is dispensed
    When I click "Open: Amlodipin Exempla"
    Then the rendered document shows "Amlodipin Exempla 10 mg"
    And the page shows "same substance and reference strength: amlodipine 10 mg"
    When I pick the product "Amlodipine Fictiva 10 mg"
    And I click "Dispense"
    Then the page shows "Country A has recorded Amlodipine Fictiva 10 mg, as a substitute."
    When I open the page "/patients/${kvnr}"
    Then the section "Prescriptions" shows "dispensed as Amlodipine Fictiva 10 mg"

  Scenario: The entered number of packs is reported
    When I click "Open: Amlodipin Exempla"
    And I fill in:
      | Packs | 3 |
    And I click "Dispense"
    And I open the page "/patients/${kvnr}"
    Then the section "Prescriptions" shows "packs: 3"

  Scenario: A dispensation is discarded
    When I click "Open: Amlodipin Exempla"
    And I click "Dispense"
    And I click "Discard the dispensation"
    Then the page shows "The dispensation has been discarded."
    When I click "Open: Amlodipin Exempla"
    Then the page shows "What do you hand over?"

  Scenario: The prescriber's ban rules a substitute out
    When I click "Open: Ramipril Exempla"
    Then the page shows "The prescriber forbids substitution."
    And the product "Ramipril Fictiva 5 mg" cannot be picked
