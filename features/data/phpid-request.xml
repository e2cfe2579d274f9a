<?xml version="1.0" encoding="UTF-8"?>
<Task xmlns="http://hl7.org/fhir">
  <meta>
    <profile value="http://umcterminologies.org/StructureDefinition/Task-phpid-req"/>
  </meta>
  <contained>
    <MedicinalProductDefinition>
      <id value="product"/>
      <identifier>
        <system value="urn:ncpeh-sim:catalogue"/>
        <value value="BE-0301"/>
      </identifier>
      <domain>
        <coding>
          <system value="http://hl7.org/fhir/medicinal-product-domain"/>
          <code value="Human"/>
        </coding>
      </domain>
      <combinedPharmaceuticalDoseForm>
        <coding>
          <system value="http://standardterms.edqm.eu"/>
          <code value="10219000"/>
          <display value="Tablet"/>
        </coding>
        <text value="Tablet"/>
      </combinedPharmaceuticalDoseForm>
      <attachedDocument>
        <display value="Fictional summary of product characteristics"/>
      </attachedDocument>
      <name>
        <productName value="Ramipril Exempla 5 mg"/>
        <usage>
          <country>
            <coding>
              <system value="urn:iso:std:iso:3166"/>
              <code value="BEL"/>
            </coding>
          </country>
          <language>
            <coding>
              <system value="urn:ietf:bcp:47"/>
              <code value="nl"/>
            </coding>
          </language>
        </usage>
      </name>
    </MedicinalProductDefinition>
  </contained>
  <contained>
    <Ingredient>
      <id value="ingredient-1"/>
      <status value="active"/>
      <for>
        <reference value="#product"/>
      </for>
      <role>
        <coding>
          <system value="http://hl7.org/fhir/ingredient-role"/>
          <code value="100000072072"/>
        </coding>
      </role>
      <substance>
        <code>
          <concept>
            <text value="ramipril"/>
          </concept>
        </code>
        <strength>
          <presentationQuantity>
            <value value="5"/>
            <unit value="mg"/>
            <system value="http://unitsofmeasure.org"/>
            <code value="mg"/>
          </presentationQuantity>
          <textPresentation value="5 mg"/>
        </strength>
      </substance>
    </Ingredient>
  </contained>
  <contained>
    <Organization>
      <id value="holder"/>
      <name value="Fictional holder, for tests"/>
    </Organization>
  </contained>
  <contained>
    <RegulatedAuthorization>
      <id value="authorisation"/>
      <identifier>
        <value value="FICTIONAL"/>
      </identifier>
      <subject>
        <reference value="#product"/>
      </subject>
      <holder>
        <reference value="#holder"/>
      </holder>
    </RegulatedAuthorization>
  </contained>
  <status value="requested"/>
  <intent value="proposal"/>
  <code>
    <coding>
      <system value="http://umcterminologies.org/CodeSystem/task-request-code"/>
      <code value="phpid-request"/>
    </coding>
  </code>
  <input>
    <type>
      <coding>
        <system value="http://umcterminologies.org/CodeSystem/task-input-type"/>
        <code value="mpd-request-resource"/>
      </coding>
    </type>
    <valueReference>
      <reference value="#product"/>
    </valueReference>
  </input>
  <input>
    <type>
      <coding>
        <system value="http://umcterminologies.org/CodeSystem/task-input-type"/>
        <code value="ingredient-request-resource"/>
      </coding>
    </type>
    <valueReference>
      <reference value="#ingredient-1"/>
    </valueReference>
  </input>
  <input>
    <type>
      <coding>
        <system value="http://umcterminologies.org/CodeSystem/task-input-type"/>
        <code value="organization-request-resource"/>
      </coding>
    </type>
    <valueReference>
      <reference value="#holder"/>
    </valueReference>
  </input>
  <input>
    <type>
      <coding>
        <system value="http://umcterminologies.org/CodeSystem/task-input-type"/>
        <code value="regauth-request-resource"/>
      </coding>
    </type>
    <valueReference>
      <reference value="#authorisation"/>
    </valueReference>
  </input>
</Task>
