@prescriptions
Feature: Substituting a local product
  Country B proposes products with the same base substance, strength and kind of dose form.

  Background:
    Given a patient
    And the patient opens the prescriptions to Belgium
    And a pharmacist in Belgium

  Scenario: German amlodipine 10 mg is dispensed as a Belgian product
    Given the patient has these prescriptions:
      | PZN      |
      | 99900016 |
    When the pharmacist has fetched the prescription as CDA
    # BE-0104 has 5 mg, so it is not among them.
    Then country B proposes these products for the prescription:
      | product | reason            | warning           |
      | BE-0101 | same dose form    | another pack size |
      | BE-0102 | similar dose form | another pack size |
      | BE-0103 | same pack size    | maleate           |
    When the pharmacist hands over the product "BE-0102" for the prescription
    Then the submission is accepted
    And the eDispensation satisfies XPath "//hl7:supply/hl7:entryRelationship/hl7:act/hl7:code[@code='SUBST']"
    And the eDispensation contains "In place of Amlodipin Exempla 10 mg"
    And the dispense record of the prescription has:
      | product     | Amlodipine Exempla 10 mg |
      | substituted | true                     |
    And the prescription is completed

  Scenario Outline: A ban, read from the <level>, leaves only the same brand
    Given the patient has these prescriptions:
      | PZN      | substitution |
      | 99900039 | forbidden    |
    When the pharmacist has fetched the prescription as <level>
    Then country B proposes these products for the prescription:
      | product | reason     |
      | BE-0301 | same brand |
    And the product "BE-0302" is barred for the prescription
    And the prescription is in progress
    When the pharmacist hands over the product "BE-0301" for the prescription
    Then the submission is accepted
    And the eDispensation satisfies XPath "not(//hl7:supply/hl7:entryRelationship/hl7:act/hl7:code[@code='SUBST'])"
    And the dispense record of the prescription has:
      | product     | Ramipril Exempla 5 mg |
      | substituted | false                 |

    Examples:
      | level |
      | CDA   |
      | PDF   |

  Scenario: Country A takes a report that breaks the ban, since the medicine has been handed over
    Given the patient has these prescriptions:
      | PZN      | substitution |
      | 99900039 | forbidden    |
    And the pharmacist has fetched the prescription as CDA
    When the pharmacist dispenses a substitute for the prescription
    Then the submission is accepted
    And the dispense record of the prescription has:
      | product     | Ramipril Fictiva 5 mg |
      | substituted | true                  |
