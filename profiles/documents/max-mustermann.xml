<?xml version="1.0" encoding="UTF-8"?>
<Bundle xmlns="http://hl7.org/fhir">
  <id value="b16e7282-2f80-411d-aadf-7d1de4c8a7eb"/>
  <meta>
    <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFDxDPE_Bundle|1.0.0"/>
  </meta>
  <identifier>
    <type>
      <coding>
        <code value="NFD"/>
      </coding>
    </type>
    <system value="urn:ietf:rfc:3986"/>
    <value value="urn:uuid:b16e7282-2f80-411d-aadf-7d1de4c8a7eb"/>
  </identifier>
  <type value="document"/>
  <timestamp value="2026-11-02T09:30:00.000Z"/>
  <entry>
    <fullUrl value="urn:uuid:824f5983-c219-4c28-a9d2-6360268819ce"/>
    <resource>
      <Composition>
        <id value="824f5983-c219-4c28-a9d2-6360268819ce"/>
        <meta>
          <versionId value="1"/>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Composition_NFD|1.0.0"/>
        </meta>
        <status value="final"/>
        <type>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="5491000179105"/>
            <display value="Medical record summary (record artifact)"/>
          </coding>
        </type>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <date value="2026-11-02"/>
        <author>
          <reference value="urn:uuid:031b9c7d-46bb-4694-9386-f1c80272498d"/>
        </author>
        <title value="Notfalldatensatz"/>
        <section>
          <title value="NFD_Versicherter_Einwilligung"/>
          <code>
            <coding>
              <system value="http://loinc.org"/>
              <version value="2.71"/>
              <code value="57016-8"/>
              <display value="Patient Consent"/>
            </coding>
          </code>
          <entry>
            <reference value="urn:uuid:5b53deba-547a-448a-bc34-7d11278c5a41"/>
          </entry>
        </section>
        <section>
          <title value="Allergie/Unverträglichkeit"/>
          <code>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="722446000"/>
              <display value="Allergy record (record artifact)"/>
            </coding>
          </code>
          <entry>
            <reference value="urn:uuid:0114ac02-3d9f-4d42-993a-943afa7ad115"/>
          </entry>
        </section>
        <section>
          <title value="Medikationseinträge"/>
          <code>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="736378000"/>
              <display value="Medication management plan (record artifact)"/>
            </coding>
          </code>
          <entry>
            <reference value="urn:uuid:8545d20a-ca9c-4cf1-823a-33c8246bf2c6"/>
          </entry>
          <entry>
            <reference value="urn:uuid:f347d96e-44c0-4774-9292-2a18304c01d9"/>
          </entry>
          <entry>
            <reference value="urn:uuid:6aff3fef-96b4-4b4d-80c4-ea5b9bca4a3f"/>
          </entry>
          <entry>
            <reference value="urn:uuid:ca5700ca-3a84-4c14-b9ff-2c783e992f3a"/>
          </entry>
        </section>
        <section>
          <title value="Diagnose"/>
          <code>
            <coding>
              <system value="http://loinc.org"/>
              <version value="2.71"/>
              <code value="29548-5"/>
              <display value="Diagnosis Narrative"/>
            </coding>
          </code>
          <entry>
            <reference value="urn:uuid:5b2cc2fc-c0ba-409f-92d4-f55d4ce5673c"/>
          </entry>
          <entry>
            <reference value="urn:uuid:02296175-eea3-4569-9433-2747d9542775"/>
          </entry>
          <entry>
            <reference value="urn:uuid:d340428b-b4f2-4c2d-ab5f-3973939d8ad4"/>
          </entry>
          <entry>
            <reference value="urn:uuid:80c99a73-4820-4073-8acc-da0815d2f910"/>
          </entry>
          <entry>
            <reference value="urn:uuid:5174efae-002b-438d-9835-df71d8b146ff"/>
          </entry>
        </section>
        <section>
          <title value="Prozedur"/>
          <code>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="1003640003"/>
              <display value="History of past procedure section (record artifact)"/>
            </coding>
          </code>
          <entry>
            <reference value="urn:uuid:b1cb41c6-d987-4cde-8f1a-cba3b823010e"/>
          </entry>
        </section>
        <section>
          <title value="Implantat"/>
          <code>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="40388003"/>
              <display value="Implant, device (physical object)"/>
            </coding>
          </code>
          <entry>
            <reference value="urn:uuid:f5fbbbb0-8e63-4bea-814b-3469146fa36b"/>
          </entry>
        </section>
        <section>
          <title value="Behandelnde Person / Einrichtung"/>
          <code>
            <coding>
              <code value="behandelnde_person_einrichtung"/>
              <display value="Behandelnde Person / Einrichtung"/>
            </coding>
          </code>
          <entry>
            <reference value="urn:uuid:a5d59c8a-b488-4285-9847-a4456e61e87a"/>
          </entry>
        </section>
        <section>
          <title value="Kommunikationsstörung"/>
          <code>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="386053000:363702006=278919001"/>
              <display value="Evaluation procedure (procedure) : Has focus (attribute) = Communication disorder (disorder)"/>
            </coding>
          </code>
          <entry>
            <reference value="urn:uuid:2c4a5ebe-d73a-4eec-b656-20786487479a"/>
          </entry>
        </section>
        <section>
          <title value="Weglaufgefährdung/Hinlaufgefährdung"/>
          <code>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="225338004:363702006=248046000"/>
              <display value="Risk assessment (procedure) : Has focus (attribute) = Running away (finding)"/>
            </coding>
          </code>
          <entry>
            <reference value="urn:uuid:9368a819-479b-4866-b194-a757e9e411c2"/>
          </entry>
        </section>
      </Composition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
    <resource>
      <Patient>
        <id value="0488193c-3949-42d7-93d4-5cae48a70e45"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Patient_NFD|1.0.0"/>
        </meta>
        <identifier>
          <use value="official"/>
          <type>
            <coding>
              <system value="http://fhir.de/CodeSystem/identifier-type-de-basis"/>
              <code value="GKV"/>
              <display value="Gesetzliche Krankenversicherung"/>
            </coding>
          </type>
          <system value="http://fhir.de/NamingSystem/gkv/kvid-10"/>
          <value value="X990000034"/>
        </identifier>
        <name>
          <use value="official"/>
          <text value="Prof. Dr. Freiherr Max von Mustermann"/>
          <family value="Freiherr von Mustermann">
            <extension url="http://fhir.de/StructureDefinition/humanname-namenszusatz">
              <valueString value="Freiherr"/>
            </extension>
            <extension url="http://hl7.org/fhir/StructureDefinition/humanname-own-prefix">
              <valueString value="von"/>
            </extension>
            <extension url="http://hl7.org/fhir/StructureDefinition/humanname-own-name">
              <valueString value="Mustermann"/>
            </extension>
          </family>
          <given value="Max"/>
          <prefix value="Prof. Dr.">
            <extension url="http://hl7.org/fhir/StructureDefinition/iso21090-EN-qualifier">
              <valueCode value="AC"/>
            </extension>
          </prefix>
        </name>
        <telecom>
          <system value="phone"/>
          <value value="+49 30 23125005"/>
        </telecom>
        <gender value="male"/>
        <birthDate value="1941-02-03"/>
        <contact>
          <relationship>
            <coding>
              <system value="http://terminology.hl7.org/CodeSystem/v2-0131"/>
              <version value="2.9"/>
              <code value="C"/>
              <display value="Emergency Contact"/>
            </coding>
            <text value="Notfallkontakt"/>
          </relationship>
          <name>
            <family value="von Mustermann"/>
            <given value="Clara"/>
          </name>
          <telecom>
            <system value="phone"/>
            <value value="+49 30 23125006"/>
          </telecom>
        </contact>
      </Patient>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:031b9c7d-46bb-4694-9386-f1c80272498d"/>
    <resource>
      <Practitioner>
        <id value="031b9c7d-46bb-4694-9386-f1c80272498d"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Practitioner|1.0.0"/>
        </meta>
        <name>
          <use value="official"/>
          <text value="Dr. med. Hanna Beispielärztin"/>
          <family value="Beispielärztin">
            <extension url="http://hl7.org/fhir/StructureDefinition/humanname-own-name">
              <valueString value="Beispielärztin"/>
            </extension>
          </family>
          <given value="Hanna"/>
          <prefix value="Dr. med.">
            <extension url="http://hl7.org/fhir/StructureDefinition/iso21090-EN-qualifier">
              <valueCode value="AC"/>
            </extension>
          </prefix>
        </name>
        <telecom>
          <system value="phone"/>
          <value value="+49 30 23125100"/>
        </telecom>
        <address>
          <type value="both"/>
          <line value="Beispielweg 1"/>
          <city value="Musterstadt"/>
          <postalCode value="12345"/>
          <country value="D"/>
        </address>
      </Practitioner>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:5b53deba-547a-448a-bc34-7d11278c5a41"/>
    <resource>
      <Consent>
        <id value="5b53deba-547a-448a-bc34-7d11278c5a41"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFDxDPE_Consent_Active_Advance_Directive|1.0.0"/>
        </meta>
        <status value="active"/>
        <scope>
          <coding>
            <system value="http://terminology.hl7.org/CodeSystem/consentscope"/>
            <version value="4.0.1"/>
            <code value="patient-privacy"/>
            <display value="Privacy Consent"/>
          </coding>
        </scope>
        <category>
          <coding>
            <system value="http://loinc.org"/>
            <version value="2.71"/>
            <code value="59284-0"/>
            <display value="Consent Document"/>
          </coding>
        </category>
        <patient>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </patient>
        <dateTime value="2022-08-09"/>
        <sourceReference>
          <display value="Seniorenhaus Musterstadt, Büro der Pflegedienstleitung"/>
        </sourceReference>
        <policyRule>
          <coding>
            <system value="http://loinc.org"/>
            <version value="2.71"/>
            <code value="57016-8"/>
            <display value="Patient Consent"/>
          </coding>
        </policyRule>
        <provision>
          <actor>
            <role>
              <coding>
                <system value="http://terminology.hl7.org/CodeSystem/v3-RoleClass"/>
                <version value="2018-08-12"/>
                <code value="AGNT"/>
                <display value="agent"/>
              </coding>
            </role>
            <reference>
              <display value="Clara von Mustermann"/>
            </reference>
          </actor>
        </provision>
      </Consent>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:0114ac02-3d9f-4d42-993a-943afa7ad115"/>
    <resource>
      <AllergyIntolerance>
        <id value="0114ac02-3d9f-4d42-993a-943afa7ad115"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Allergy_Intolerance|1.0.0"/>
        </meta>
        <clinicalStatus>
          <coding>
            <system value="http://terminology.hl7.org/CodeSystem/allergyintolerance-clinical"/>
            <version value="4.0.1"/>
            <code value="active"/>
            <display value="Active"/>
          </coding>
        </clinicalStatus>
        <patient>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </patient>
        <reaction>
          <substance>
            <coding>
              <system value="http://www.whocc.no/atc"/>
              <version value="2021"/>
              <code value="N02BB02"/>
              <display value="Metamizol"/>
            </coding>
            <text value="Metamizol"/>
          </substance>
          <manifestation>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="41291007"/>
              <display value="Angioödem"/>
            </coding>
            <text value="Angioödem"/>
          </manifestation>
        </reaction>
      </AllergyIntolerance>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:8545d20a-ca9c-4cf1-823a-33c8246bf2c6"/>
    <resource>
      <MedicationStatement>
        <id value="8545d20a-ca9c-4cf1-823a-33c8246bf2c6"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:01b71d75-6520-4feb-a089-ec7878fc5039"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <effectivePeriod>
          <start value="2022-07-01"/>
        </effectivePeriod>
        <dosage>
          <timing>
            <code>
              <coding>
                <system value="http://hl7.org/fhir/event-timing"/>
                <version value="4.0.1"/>
                <code value="NIGHT"/>
                <display value="Night"/>
              </coding>
            </code>
          </timing>
          <doseAndRate>
            <doseQuantity>
              <value value="1"/>
              <unit value="Stück"/>
              <system value="https://fhir.kbv.de/CodeSystem/KBV_CS_SFHIR_BMP_DOSIEREINHEIT"/>
              <code value="1"/>
            </doseQuantity>
          </doseAndRate>
        </dosage>
      </MedicationStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:01b71d75-6520-4feb-a089-ec7878fc5039"/>
    <resource>
      <Medication>
        <id value="01b71d75-6520-4feb-a089-ec7878fc5039"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication|1.0.0"/>
        </meta>
        <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Medication_Name">
          <valueString value="Donepezil 10 mg"/>
        </extension>
        <code>
          <extension url="http://hl7.org/fhir/StructureDefinition/data-absent-reason">
            <valueCode value="unknown"/>
          </extension>
        </code>
        <form>
          <coding>
            <system value="https://fhir.kbv.de/CodeSystem/KBV_CS_SFHIR_KBV_DARREICHUNGSFORM"/>
            <version value="1.08"/>
            <code value="FTA"/>
            <display value="Filmtabletten"/>
          </coding>
        </form>
        <ingredient>
          <itemCodeableConcept>
            <coding>
              <system value="http://www.whocc.no/atc"/>
              <version value="2021"/>
              <code value="N06DA02"/>
              <display value="Donepezil"/>
            </coding>
            <text value="Donepezil"/>
          </itemCodeableConcept>
          <strength>
            <numerator>
              <value value="10"/>
              <unit value="mg"/>
              <system value="http://unitsofmeasure.org"/>
              <code value="mg"/>
            </numerator>
            <denominator>
              <value value="1"/>
              <unit value="Stück"/>
              <system value="http://unitsofmeasure.org"/>
              <code value="1"/>
            </denominator>
          </strength>
        </ingredient>
      </Medication>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:f347d96e-44c0-4774-9292-2a18304c01d9"/>
    <resource>
      <MedicationStatement>
        <id value="f347d96e-44c0-4774-9292-2a18304c01d9"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:0b3d2482-b92d-4d28-a0e3-9d54a0530c63"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <effectivePeriod>
          <start value="2020-11-18"/>
        </effectivePeriod>
        <dosage>
          <timing>
            <code>
              <coding>
                <system value="http://hl7.org/fhir/event-timing"/>
                <version value="4.0.1"/>
                <code value="NOON"/>
                <display value="Noon"/>
              </coding>
            </code>
          </timing>
          <doseAndRate>
            <doseQuantity>
              <value value="1"/>
              <unit value="Stück"/>
              <system value="https://fhir.kbv.de/CodeSystem/KBV_CS_SFHIR_BMP_DOSIEREINHEIT"/>
              <code value="1"/>
            </doseQuantity>
          </doseAndRate>
        </dosage>
      </MedicationStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:0b3d2482-b92d-4d28-a0e3-9d54a0530c63"/>
    <resource>
      <Medication>
        <id value="0b3d2482-b92d-4d28-a0e3-9d54a0530c63"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication|1.0.0"/>
        </meta>
        <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Medication_Name">
          <valueString value="ASS 100 mg"/>
        </extension>
        <code>
          <extension url="http://hl7.org/fhir/StructureDefinition/data-absent-reason">
            <valueCode value="unknown"/>
          </extension>
        </code>
        <form>
          <coding>
            <system value="https://fhir.kbv.de/CodeSystem/KBV_CS_SFHIR_KBV_DARREICHUNGSFORM"/>
            <version value="1.08"/>
            <code value="TAB"/>
            <display value="Tabletten"/>
          </coding>
        </form>
        <ingredient>
          <itemCodeableConcept>
            <coding>
              <system value="http://www.whocc.no/atc"/>
              <version value="2021"/>
              <code value="B01AC06"/>
              <display value="Acetylsalicylsäure"/>
            </coding>
            <text value="Acetylsalicylsäure"/>
          </itemCodeableConcept>
          <strength>
            <numerator>
              <value value="100"/>
              <unit value="mg"/>
              <system value="http://unitsofmeasure.org"/>
              <code value="mg"/>
            </numerator>
            <denominator>
              <value value="1"/>
              <unit value="Stück"/>
              <system value="http://unitsofmeasure.org"/>
              <code value="1"/>
            </denominator>
          </strength>
        </ingredient>
      </Medication>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:6aff3fef-96b4-4b4d-80c4-ea5b9bca4a3f"/>
    <resource>
      <MedicationStatement>
        <id value="6aff3fef-96b4-4b4d-80c4-ea5b9bca4a3f"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:ec6c1c59-5c48-4093-99a7-507ae1935752"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <effectivePeriod>
          <start value="2015-02-01"/>
        </effectivePeriod>
        <dosage>
          <timing>
            <code>
              <coding>
                <system value="http://hl7.org/fhir/event-timing"/>
                <version value="4.0.1"/>
                <code value="MORN"/>
                <display value="Morning"/>
              </coding>
            </code>
          </timing>
          <doseAndRate>
            <doseQuantity>
              <value value="1"/>
              <unit value="Stück"/>
              <system value="https://fhir.kbv.de/CodeSystem/KBV_CS_SFHIR_BMP_DOSIEREINHEIT"/>
              <code value="1"/>
            </doseQuantity>
          </doseAndRate>
        </dosage>
      </MedicationStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:ec6c1c59-5c48-4093-99a7-507ae1935752"/>
    <resource>
      <Medication>
        <id value="ec6c1c59-5c48-4093-99a7-507ae1935752"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication|1.0.0"/>
        </meta>
        <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Medication_Name">
          <valueString value="Amlodipin 5 mg"/>
        </extension>
        <code>
          <extension url="http://hl7.org/fhir/StructureDefinition/data-absent-reason">
            <valueCode value="unknown"/>
          </extension>
        </code>
        <form>
          <coding>
            <system value="https://fhir.kbv.de/CodeSystem/KBV_CS_SFHIR_KBV_DARREICHUNGSFORM"/>
            <version value="1.08"/>
            <code value="TAB"/>
            <display value="Tabletten"/>
          </coding>
        </form>
        <ingredient>
          <itemCodeableConcept>
            <coding>
              <system value="http://www.whocc.no/atc"/>
              <version value="2021"/>
              <code value="C08CA01"/>
              <display value="Amlodipin"/>
            </coding>
            <text value="Amlodipin"/>
          </itemCodeableConcept>
          <strength>
            <numerator>
              <value value="5"/>
              <unit value="mg"/>
              <system value="http://unitsofmeasure.org"/>
              <code value="mg"/>
            </numerator>
            <denominator>
              <value value="1"/>
              <unit value="Stück"/>
              <system value="http://unitsofmeasure.org"/>
              <code value="1"/>
            </denominator>
          </strength>
        </ingredient>
      </Medication>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:ca5700ca-3a84-4c14-b9ff-2c783e992f3a"/>
    <resource>
      <Medication>
        <id value="ca5700ca-3a84-4c14-b9ff-2c783e992f3a"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Recipe|1.0.0"/>
        </meta>
        <code>
          <coding>
            <system value="https://fhir.kbv.de/CodeSystem/KBV_CS_ERP_Medication_Type"/>
            <code value="freitext"/>
          </coding>
          <text value="Salicylsäure 5 % in weißer Vaseline, 100 g; abends dünn auf die Ellenbogen auftragen"/>
        </code>
      </Medication>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:5b2cc2fc-c0ba-409f-92d4-f55d4ce5673c"/>
    <resource>
      <Condition>
        <id value="5b2cc2fc-c0ba-409f-92d4-f55d4ce5673c"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Condition|1.0.0"/>
        </meta>
        <category>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="439401001"/>
            <display value="Diagnosis (observable entity)"/>
          </coding>
        </category>
        <code>
          <coding>
            <system value="http://fhir.de/CodeSystem/dimdi/icd-10-gm"/>
            <version value="2021"/>
            <code value="G30.1 G"/>
            <display value="Alzheimer-Krankheit mit spätem Beginn"/>
          </coding>
          <text value="Alzheimer-Krankheit mit spätem Beginn"/>
        </code>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <onsetDateTime value="2022-06"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:02296175-eea3-4569-9433-2747d9542775"/>
    <resource>
      <Condition>
        <id value="02296175-eea3-4569-9433-2747d9542775"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Condition|1.0.0"/>
        </meta>
        <category>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="439401001"/>
            <display value="Diagnosis (observable entity)"/>
          </coding>
        </category>
        <code>
          <coding>
            <system value="http://fhir.de/CodeSystem/dimdi/icd-10-gm"/>
            <version value="2021"/>
            <code value="I63.9 Z L"/>
            <display value="Hirninfarkt"/>
          </coding>
          <text value="Hirninfarkt"/>
        </code>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <onsetDateTime value="2020-11-17"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:d340428b-b4f2-4c2d-ab5f-3973939d8ad4"/>
    <resource>
      <Condition>
        <id value="d340428b-b4f2-4c2d-ab5f-3973939d8ad4"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Condition|1.0.0"/>
        </meta>
        <category>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="439401001"/>
            <display value="Diagnosis (observable entity)"/>
          </coding>
        </category>
        <code>
          <coding>
            <system value="http://fhir.de/CodeSystem/dimdi/icd-10-gm"/>
            <version value="2021"/>
            <code value="R47.0 G"/>
            <display value="Aphasie"/>
          </coding>
          <text value="Aphasie"/>
        </code>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <onsetDateTime value="2020-11-17"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:80c99a73-4820-4073-8acc-da0815d2f910"/>
    <resource>
      <Condition>
        <id value="80c99a73-4820-4073-8acc-da0815d2f910"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Condition|1.0.0"/>
        </meta>
        <category>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="439401001"/>
            <display value="Diagnosis (observable entity)"/>
          </coding>
        </category>
        <code>
          <coding>
            <system value="http://fhir.de/CodeSystem/dimdi/icd-10-gm"/>
            <version value="2021"/>
            <code value="I10.90 G"/>
            <display value="Essentielle Hypertonie"/>
          </coding>
          <text value="Essentielle Hypertonie"/>
        </code>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <onsetDateTime value="1998"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:5174efae-002b-438d-9835-df71d8b146ff"/>
    <resource>
      <Condition>
        <id value="5174efae-002b-438d-9835-df71d8b146ff"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Condition|1.0.0"/>
        </meta>
        <category>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="439401001"/>
            <display value="Diagnosis (observable entity)"/>
          </coding>
        </category>
        <code>
          <coding>
            <system value="http://fhir.de/CodeSystem/dimdi/icd-10-gm"/>
            <version value="2021"/>
            <code value="L40.0 G"/>
            <display value="Psoriasis vulgaris"/>
          </coding>
          <text value="Psoriasis vulgaris"/>
        </code>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <onsetString value="seit der Jugend"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:b1cb41c6-d987-4cde-8f1a-cba3b823010e"/>
    <resource>
      <Procedure>
        <id value="b1cb41c6-d987-4cde-8f1a-cba3b823010e"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Procedure|1.0.0"/>
        </meta>
        <status value="completed"/>
        <code>
          <coding>
            <system value="http://fhir.de/CodeSystem/dimdi/ops"/>
            <version value="2021"/>
            <code value="5-144.5a B"/>
            <display value="Kataraktoperation mit Einsetzen einer Kunstlinse"/>
          </coding>
          <text value="Kataraktoperation mit Einsetzen einer Kunstlinse"/>
        </code>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <performedDateTime value="2016-04"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:f5fbbbb0-8e63-4bea-814b-3469146fa36b"/>
    <resource>
      <Device>
        <id value="f5fbbbb0-8e63-4bea-814b-3469146fa36b"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Implant|1.0.0"/>
        </meta>
        <type>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="313002008"/>
            <display value="Intraokularlinsen, beidseits"/>
          </coding>
          <text value="Intraokularlinsen, beidseits"/>
        </type>
        <patient>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </patient>
      </Device>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:5e25bfed-2bc9-4755-bfd5-ea3afb779fbb"/>
    <resource>
      <DeviceUseStatement>
        <id value="5e25bfed-2bc9-4755-bfd5-ea3afb779fbb"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Use_Statement_Implant|1.0.0"/>
        </meta>
        <status value="active"/>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <timingPeriod>
          <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Date_Implantation">
            <valueString value="2016-04"/>
          </extension>
          <start value="2016-04"/>
        </timingPeriod>
        <device>
          <reference value="urn:uuid:f5fbbbb0-8e63-4bea-814b-3469146fa36b"/>
        </device>
      </DeviceUseStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:a5d59c8a-b488-4285-9847-a4456e61e87a"/>
    <resource>
      <PractitionerRole>
        <id value="a5d59c8a-b488-4285-9847-a4456e61e87a"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Practitioner_Role|1.0.0"/>
        </meta>
        <practitioner>
          <reference value="urn:uuid:031b9c7d-46bb-4694-9386-f1c80272498d"/>
        </practitioner>
        <organization>
          <display value="Hausarztpraxis Musterstadt"/>
        </organization>
        <code>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="158965000"/>
            <display value="Medical practitioner (occupation)">
              <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_Base_Terminology_German">
                <extension url="content">
                  <valueString value="Ärztin"/>
                </extension>
              </extension>
            </display>
          </coding>
        </code>
      </PractitionerRole>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:2c4a5ebe-d73a-4eec-b656-20786487479a"/>
    <resource>
      <Condition>
        <id value="2c4a5ebe-d73a-4eec-b656-20786487479a"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Condition_Communication_Disorder|1.0.0"/>
        </meta>
        <code>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="278919001"/>
            <display value="Communication disorder (disorder)">
              <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_Base_Terminology_German">
                <extension url="content">
                  <valueString value="Kommunikationsstörung"/>
                </extension>
              </extension>
            </display>
          </coding>
        </code>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <evidence>
          <code>
            <text value="Wortfindungsstörung nach Hirninfarkt; versteht kurze Sätze und antwortet mit Ja oder Nein"/>
          </code>
        </evidence>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:9368a819-479b-4866-b194-a757e9e411c2"/>
    <resource>
      <Condition>
        <id value="9368a819-479b-4866-b194-a757e9e411c2"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Condition_Runaway_Risk|1.0.0"/>
        </meta>
        <code>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="50239007 : 363713009 = 723509005"/>
            <display value="Wandering (finding) : Has interpretation (attribute) = High risk (qualifier value)"/>
          </coding>
        </code>
        <subject>
          <reference value="urn:uuid:0488193c-3949-42d7-93d4-5cae48a70e45"/>
        </subject>
        <evidence>
          <code>
            <text value="sucht abends seine frühere Wohnung; trägt ein Armband mit Telefonnummer"/>
          </code>
        </evidence>
      </Condition>
    </resource>
  </entry>
</Bundle>
