@browser
Feature: Patients from other member states

  Rule: A Portuguese patient hands over a prescription id and a PIN

    Background:
      Given I open the page "/patients"
      And I click "Portugal"
      And I fill in:
        | Given names | Inês     |
        | Family name | Fictícia |
      And I click "Create patient"
      And I note the patient's id
      And I click "Prescribe"
      And I note the prescription id and PIN
      And I go to "Portal" in the menu
      And I click "Pharmacist"
      And I click "Portugal"
      And I fill in:
        | Country            | Finland      |
        | Health card number | ${patientId} |
      And I click "Identify patient"

    Scenario: A Finnish pharmacist dispenses, and takes it back
      Then the section "Portugal answers" shows "Inês Fictícia"
      When I fill in:
        | Prescription id  | ${prescriptionId} |
        | Dispensation PIN | ${pin}            |
      And I click "Confirm"
      And I click "Open"
      Then the rendered document shows "Inês Fictícia"
      When I click "Dispense"
      Then the page shows "Country A has recorded"
      When I open the page "/countries/PT/patients/${patientId}"
      Then the section "Prescriptions" shows "Finland"
      When I open the page "/portal/pharmacy/dispensations"
      And I fill in:
        | Dispensation PIN | ${pin} |
      And I click "Discard" in the row of "${patientId}"
      Then the page shows "The dispensation has been discarded."

    Scenario: A wrong PIN is explained, and can be corrected
      When I fill in:
        | Prescription id  | ${prescriptionId} |
        | Dispensation PIN | 0                 |
      And I click "Confirm"
      Then the top of the page says "Failed check: Dispensation PIN"
      And the field "Prescription id" still holds "${prescriptionId}"
      When I fill in:
        | Dispensation PIN | ${pin} |
      And I click "Confirm"
      Then the list has 1 row

  Rule: A Spanish patient has a national id and a pair of regional ones

    Background:
      Given I open the page "/portal"
      And I click "Spain"

    Scenario: A doctor finds her by the national id
      When I fill in:
        | National id (CIP-SNS) | BBBBBBBBZZ999001 |
      And I click "Identify patient"
      Then the section "Spain answers" shows "Begoña Ejemplo"
      When I click "Confirm"
      Then the rendered document shows "Begoña Ejemplo"

    Scenario: A doctor finds her by the regional ids, and goes on with the national one
      When I fill in:
        | National id (CIP-SNS) | NOTHERS          |
        | Search by             | Regional ids     |
        | Regional id (CIP)     | EJEM570314999001 |
        | Region (CITE)         | 999999           |
      And I click "Identify patient"
      Then the section "Spain answers" shows "BBBBBBBBZZ999001"
      When I click "Confirm"
      Then the rendered document shows "Begoña Ejemplo"
      When I click "ITI-55"
      Then the section "Sequence" shows "Spain"
