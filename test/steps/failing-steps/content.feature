Feature: Steps that look into documents and messages

  Scenario: A retrieved summary
    Given a patient
    And the practice stores an ePKA
    And the patient grants the Netherlands access
    When the doctor fetches the summary as CDA
    Then the SOAP response contains "Ramipril"
    But the SOAP request contains "Ramipril"
    But the SOAP response contains "Insulin"
    And the SOAP response does not contain "Insulin"
    But the SOAP response does not contain "Ramipril"
    And the SOAP request does not contain "Ramipril"
    But the SOAP response does not contain "RegistryResponse"
    And the CDA has "Prüfstein" at XPath "//hl7:family"
    But the CDA has "Prüf" at XPath "//hl7:family"
    But the CDA has "Prüfstein" at XPath "//hl7:given"
    But the SOAP request has "Prüfstein" at XPath "//hl7:family"
    And the CDA satisfies XPath "count(//hl7:family)"
    But the SOAP request satisfies XPath "count(//hl7:family)"
    But the CDA satisfies XPath "count(//hl7:noSuchElement)"
    But the CDA satisfies XPath "string(//hl7:noSuchElement)"
    But the CDA satisfies XPath "number(//hl7:family)"
    But the CDA satisfies XPath "//hl7:noSuchElement"
    But the CDA satisfies XPath "count(//hl7:family) = 0"
    And the CDA gives the value "name" at XPath "//hl7:family"
    But the SOAP request gives the value "name" at XPath "//hl7:family"
    But the CDA gives the value "name" at XPath "string(//hl7:noSuchElement)"
    Given the file "../../../features/data/patient.json"
    Then the file conforms to the FHIR package "../../../features/data/fhir-package"
    But the CDA conforms to the FHIR package "../../../features/data/fhir-package"
    But the file conforms to the FHIR package "fhir-package"
    Given the file "../../../features/data/bare-cda.xml"
    Then the CDA is valid
    But the file is valid
    And the file breaks the rule "CDA-02"
    But the file breaks the rule "CDA-0"
    But the CDA breaks the rule "CDA-02"
    When the doctor retrieves the summary as PDF
    Then the PDF contains "Ramipril"
    But the PDF contains "1.3.6.1.4.1.12559.11.10.1.3.1.1.7"
    But the PDF does not contain "1.3.6.1.4.1.12559.11.10.1.3.1.1.7"
    But the PDF does not contain "Ramipril"
    But the SOAP response does not contain "Ramipril"
    But the CDA contains "Ramipril"

  Scenario: JSON and FHIR
    Given the file "../../../features/data/ips.json"
    Then the file has "document" at FHIRPath "Bundle.type"
    But the file has "document" at JSONPath "Bundle.type"
    And the file satisfies FHIRPath "Bundle.type"
    But the file satisfies JSONPath "Bundle.type"
    But the file satisfies FHIRPath "entry.resource.ofType(Device).count()"
    But the file satisfies FHIRPath "entry.select(resource is Patient)"
    And the file gives the value "type" at FHIRPath "Bundle.type"
    But the file gives the value "type" at JSONPath "Bundle.type"

  Scenario: An HTTP answer
    When GET "/health" is sent to "simulator"
    Then the response has the status 200
    But the response has the status 201
    And the response header "Content-Type" contains "json"
    But the response header "Content-Type" contains "xml"
    But the response header "Location" contains "json"
