<?xml version="1.0" encoding="UTF-8"?>
<Bundle xmlns="http://hl7.org/fhir">
  <id value="846d265f-8d1e-42e4-aefc-1fa2a6fbe921"/>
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
    <value value="urn:uuid:846d265f-8d1e-42e4-aefc-1fa2a6fbe921"/>
  </identifier>
  <type value="document"/>
  <timestamp value="2026-11-02T09:30:00.000Z"/>
  <entry>
    <fullUrl value="urn:uuid:83b9b526-2ef2-4ae9-baec-2997761e6f66"/>
    <resource>
      <Composition>
        <id value="83b9b526-2ef2-4ae9-baec-2997761e6f66"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
        </subject>
        <date value="2026-11-02"/>
        <author>
          <reference value="urn:uuid:2adef304-4836-4071-b026-47876362d155"/>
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
            <reference value="urn:uuid:64d31950-c38c-449c-b783-c56471667b48"/>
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
            <reference value="urn:uuid:8539e970-297b-49d3-9a7d-a8c897d6ef47"/>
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
            <reference value="urn:uuid:375ba757-8f2a-4e97-a6d3-91a3ade75138"/>
          </entry>
          <entry>
            <reference value="urn:uuid:aefa7d64-b4fd-42bf-b3fd-30b9a8d70e97"/>
          </entry>
          <entry>
            <reference value="urn:uuid:7e26e5f4-b398-4c44-9eb4-d1bd0cd37108"/>
          </entry>
          <entry>
            <reference value="urn:uuid:d1cf786f-7a84-4981-9709-f96c3978d583"/>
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
            <reference value="urn:uuid:1c98bba1-e1ec-4210-a114-64a1eb2e8041"/>
          </entry>
          <entry>
            <reference value="urn:uuid:d449167a-20da-4c96-b5db-52d69a76d4e0"/>
          </entry>
          <entry>
            <reference value="urn:uuid:8a6de1ce-4fe8-41b3-9ae4-a1bd29aac50d"/>
          </entry>
          <entry>
            <reference value="urn:uuid:909f01e5-ca75-4530-8540-7cfd6ab59f9c"/>
          </entry>
          <entry>
            <reference value="urn:uuid:32058cbb-deb5-43f9-a96c-3f517563bb3d"/>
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
            <reference value="urn:uuid:63d7bf9d-0369-48b4-972f-01620d416c23"/>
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
            <reference value="urn:uuid:2aebbd2a-7026-4d54-92b7-716c49b06a2d"/>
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
            <reference value="urn:uuid:d36c763a-28de-4908-a15c-595b4d3e3ed2"/>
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
            <reference value="urn:uuid:ee815e67-7377-45af-ad5a-9a75ce998bee"/>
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
            <reference value="urn:uuid:e97d9b41-38b0-4182-bb1b-541600d597fc"/>
          </entry>
        </section>
      </Composition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
    <resource>
      <Patient>
        <id value="a22868c5-f976-4a7e-8138-708973cfd676"/>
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
    <fullUrl value="urn:uuid:2adef304-4836-4071-b026-47876362d155"/>
    <resource>
      <Practitioner>
        <id value="2adef304-4836-4071-b026-47876362d155"/>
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
    <fullUrl value="urn:uuid:64d31950-c38c-449c-b783-c56471667b48"/>
    <resource>
      <Consent>
        <id value="64d31950-c38c-449c-b783-c56471667b48"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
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
    <fullUrl value="urn:uuid:8539e970-297b-49d3-9a7d-a8c897d6ef47"/>
    <resource>
      <AllergyIntolerance>
        <id value="8539e970-297b-49d3-9a7d-a8c897d6ef47"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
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
    <fullUrl value="urn:uuid:375ba757-8f2a-4e97-a6d3-91a3ade75138"/>
    <resource>
      <MedicationStatement>
        <id value="375ba757-8f2a-4e97-a6d3-91a3ade75138"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:23bdd9d4-a04f-474a-9500-32709841ecb9"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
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
              <unit value="1"/>
              <system value="https://fhir.kbv.de/CodeSystem/KBV_CS_SFHIR_BMP_DOSIEREINHEIT"/>
              <code value="1"/>
            </doseQuantity>
          </doseAndRate>
        </dosage>
      </MedicationStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:23bdd9d4-a04f-474a-9500-32709841ecb9"/>
    <resource>
      <Medication>
        <id value="23bdd9d4-a04f-474a-9500-32709841ecb9"/>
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
    <fullUrl value="urn:uuid:aefa7d64-b4fd-42bf-b3fd-30b9a8d70e97"/>
    <resource>
      <MedicationStatement>
        <id value="aefa7d64-b4fd-42bf-b3fd-30b9a8d70e97"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:9630b288-71ee-4740-9e59-79ad957aff3b"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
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
              <unit value="1"/>
              <system value="https://fhir.kbv.de/CodeSystem/KBV_CS_SFHIR_BMP_DOSIEREINHEIT"/>
              <code value="1"/>
            </doseQuantity>
          </doseAndRate>
        </dosage>
      </MedicationStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:9630b288-71ee-4740-9e59-79ad957aff3b"/>
    <resource>
      <Medication>
        <id value="9630b288-71ee-4740-9e59-79ad957aff3b"/>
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
    <fullUrl value="urn:uuid:7e26e5f4-b398-4c44-9eb4-d1bd0cd37108"/>
    <resource>
      <MedicationStatement>
        <id value="7e26e5f4-b398-4c44-9eb4-d1bd0cd37108"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:9da6dfc2-3606-4e06-b8b5-bf794dd1b2c0"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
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
              <unit value="1"/>
              <system value="https://fhir.kbv.de/CodeSystem/KBV_CS_SFHIR_BMP_DOSIEREINHEIT"/>
              <code value="1"/>
            </doseQuantity>
          </doseAndRate>
        </dosage>
      </MedicationStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:9da6dfc2-3606-4e06-b8b5-bf794dd1b2c0"/>
    <resource>
      <Medication>
        <id value="9da6dfc2-3606-4e06-b8b5-bf794dd1b2c0"/>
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
    <fullUrl value="urn:uuid:d1cf786f-7a84-4981-9709-f96c3978d583"/>
    <resource>
      <Medication>
        <id value="d1cf786f-7a84-4981-9709-f96c3978d583"/>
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
    <fullUrl value="urn:uuid:1c98bba1-e1ec-4210-a114-64a1eb2e8041"/>
    <resource>
      <Condition>
        <id value="1c98bba1-e1ec-4210-a114-64a1eb2e8041"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
        </subject>
        <onsetDateTime value="2022-06"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:d449167a-20da-4c96-b5db-52d69a76d4e0"/>
    <resource>
      <Condition>
        <id value="d449167a-20da-4c96-b5db-52d69a76d4e0"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
        </subject>
        <onsetDateTime value="2020-11-17"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:8a6de1ce-4fe8-41b3-9ae4-a1bd29aac50d"/>
    <resource>
      <Condition>
        <id value="8a6de1ce-4fe8-41b3-9ae4-a1bd29aac50d"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
        </subject>
        <onsetDateTime value="2020-11-17"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:909f01e5-ca75-4530-8540-7cfd6ab59f9c"/>
    <resource>
      <Condition>
        <id value="909f01e5-ca75-4530-8540-7cfd6ab59f9c"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
        </subject>
        <onsetDateTime value="1998"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:32058cbb-deb5-43f9-a96c-3f517563bb3d"/>
    <resource>
      <Condition>
        <id value="32058cbb-deb5-43f9-a96c-3f517563bb3d"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
        </subject>
        <onsetString value="seit der Jugend"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:63d7bf9d-0369-48b4-972f-01620d416c23"/>
    <resource>
      <Procedure>
        <id value="63d7bf9d-0369-48b4-972f-01620d416c23"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
        </subject>
        <performedDateTime value="2016-04"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:2aebbd2a-7026-4d54-92b7-716c49b06a2d"/>
    <resource>
      <Device>
        <id value="2aebbd2a-7026-4d54-92b7-716c49b06a2d"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
        </patient>
      </Device>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:9a9c631e-0157-41a1-9454-a659f65d2756"/>
    <resource>
      <DeviceUseStatement>
        <id value="9a9c631e-0157-41a1-9454-a659f65d2756"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Use_Statement_Implant|1.0.0"/>
        </meta>
        <status value="active"/>
        <subject>
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
        </subject>
        <timingPeriod>
          <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Date_Implantation">
            <valueString value="2016-04"/>
          </extension>
          <start value="2016-04"/>
        </timingPeriod>
        <device>
          <reference value="urn:uuid:2aebbd2a-7026-4d54-92b7-716c49b06a2d"/>
        </device>
      </DeviceUseStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:d36c763a-28de-4908-a15c-595b4d3e3ed2"/>
    <resource>
      <PractitionerRole>
        <id value="d36c763a-28de-4908-a15c-595b4d3e3ed2"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Practitioner_Role|1.0.0"/>
        </meta>
        <practitioner>
          <reference value="urn:uuid:2adef304-4836-4071-b026-47876362d155"/>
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
    <fullUrl value="urn:uuid:ee815e67-7377-45af-ad5a-9a75ce998bee"/>
    <resource>
      <Condition>
        <id value="ee815e67-7377-45af-ad5a-9a75ce998bee"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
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
    <fullUrl value="urn:uuid:e97d9b41-38b0-4182-bb1b-541600d597fc"/>
    <resource>
      <Condition>
        <id value="e97d9b41-38b0-4182-bb1b-541600d597fc"/>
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
          <reference value="urn:uuid:a22868c5-f976-4a7e-8138-708973cfd676"/>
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
