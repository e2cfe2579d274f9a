@toolkit
Feature: Steps for any HTTP or FHIR exchange
  The simulator's own API stands in for a system of yours.

  Scenario: A JSON request, and a value kept from its answer
    Given a patient
    And the request body:
      """
      { "country": "NL" }
      """
    And the request body gets "Sweden" at JSONPath "$.country"
    When PUT "/api/patients/${kvnr}/entitlement" is sent to "simulator"
    Then the response has the status 200
    And the response header "Content-Type" contains "application/json"
    And the response has "SE" at JSONPath "$.country"
    And the response gives the value "code" at JSONPath "$.accessCode"
    Given the practice stores an ePKA
    And a doctor in Sweden
    When the doctor enters the access code "${code}"
    And the doctor identifies the patient
    Then the patient is identified

  Scenario: A FHIR document from a file goes to an actor and comes back
    Given a patient
    And the request body is the file "../data/ips.json"
    And the request body gets "Exemplo & Filha" at JSONPath "$.entry[1].resource.name[0].family"
    When POST "/api/patients/${kvnr}/documents" is sent to "simulator"
    Then the response has the status 201
    And the response gives the value "document" at JSONPath "$.uniqueId"
    When GET "/api/patients/${kvnr}/documents/${document}" is sent to "simulator"
    Then the response has "Exemplo & Filha" at FHIRPath "Bundle.entry.resource.ofType(Patient).name.family"
    And the response satisfies FHIRPath "entry.resource.ofType(Condition).count() = 1"
    And the response is valid

  Scenario: FHIR in XML is changed by XPath and read by either language
    Given a patient
    And the request body is the file "../../profiles/documents/erika-musterfrau.xml"
    And the request body gets "1950-05-05" at XPath "//fhir:Patient/fhir:birthDate/@value"
    When POST "/api/patients/${kvnr}/documents" is sent to "simulator"
    And the response gives the value "document" at JSONPath "$.uniqueId"
    And GET "/api/patients/${kvnr}/documents/${document}" is sent to "simulator"
    Then the response has "1950-05-05" at XPath "//fhir:birthDate/@value"
    And the response satisfies FHIRPath "entry.resource.ofType(Patient).birthDate < @1951-01-01"

  Scenario: An actor is named by its URL, and a request has headers
    Given the actor "monitor" at "${simulator}/health"
    When GET "" is sent to "monitor"
    Then the response has "ok" at JSONPath "$.status"
    Given the request header "Origin" is "https://elsewhere.example"
    When GET "" is sent to "monitor"
    Then the response has the status 403
