<?xml version="1.0" encoding="UTF-8"?>
<Bundle xmlns="http://hl7.org/fhir">
  <id value="776af49b-4ec2-4603-ae0c-7824fb16fc99"/>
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
    <value value="urn:uuid:776af49b-4ec2-4603-ae0c-7824fb16fc99"/>
  </identifier>
  <type value="document"/>
  <timestamp value="2026-11-02T09:30:00.000Z"/>
  <entry>
    <fullUrl value="urn:uuid:c293ed72-5045-4944-bb25-04d7fe180798"/>
    <resource>
      <Composition>
        <id value="c293ed72-5045-4944-bb25-04d7fe180798"/>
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
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <date value="2026-11-02"/>
        <author>
          <reference value="urn:uuid:27b6d14b-dcd6-4386-bfe8-7b179bc8f336"/>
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
            <reference value="urn:uuid:d7b5922e-7d0d-4afc-aee3-beefe4a8a055"/>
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
            <reference value="urn:uuid:2a9e7fff-493c-4036-b15e-d4bfa633e818"/>
          </entry>
          <entry>
            <reference value="urn:uuid:869db255-9548-41c7-807b-af2e9a407d3f"/>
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
            <reference value="urn:uuid:995c7288-4f9f-410c-b045-c1374e167bc1"/>
          </entry>
          <entry>
            <reference value="urn:uuid:20dcbbb7-0bc4-47d7-a0aa-ea03deaf75c9"/>
          </entry>
          <entry>
            <reference value="urn:uuid:f932cb03-2380-4176-9c8e-6ce5ef2c6962"/>
          </entry>
          <entry>
            <reference value="urn:uuid:23b7094c-9ff7-4fce-826d-e3799b5f3164"/>
          </entry>
          <entry>
            <reference value="urn:uuid:3cd2373e-76f7-41b6-8387-e91ab54c4ce2"/>
          </entry>
          <entry>
            <reference value="urn:uuid:b443047e-2dde-4253-9d88-1f6c9dfda50e"/>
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
            <reference value="urn:uuid:71901e5b-d093-4784-aaba-a2409eeaf721"/>
          </entry>
          <entry>
            <reference value="urn:uuid:0b4c8a10-3a07-4784-8a87-e85de3157f37"/>
          </entry>
          <entry>
            <reference value="urn:uuid:e80e8063-b045-4853-8030-63154224f888"/>
          </entry>
          <entry>
            <reference value="urn:uuid:8f400717-fdf0-4473-af17-ff49594c3898"/>
          </entry>
          <entry>
            <reference value="urn:uuid:ecc32326-4cbc-40a0-adb8-aa1158136a0b"/>
          </entry>
          <entry>
            <reference value="urn:uuid:bca5f775-6307-4368-8e82-4574c81d60ce"/>
          </entry>
          <entry>
            <reference value="urn:uuid:c4542e30-d2ec-47c5-b01c-185283ffc560"/>
          </entry>
          <entry>
            <reference value="urn:uuid:b36aa876-8a75-4808-9282-7c8444a7741e"/>
          </entry>
          <entry>
            <reference value="urn:uuid:24e69fd0-4d68-4557-afd0-89a55161d9e4"/>
          </entry>
          <entry>
            <reference value="urn:uuid:beaea264-b6b4-4b24-a438-733f5876490c"/>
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
            <reference value="urn:uuid:26c4ecca-7225-45f8-b106-f1f7af331b64"/>
          </entry>
          <entry>
            <reference value="urn:uuid:9626b171-86a1-47ce-933b-40bf222db749"/>
          </entry>
          <entry>
            <reference value="urn:uuid:c3185dbe-e6f1-4e99-b338-4eb3537da4f1"/>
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
            <reference value="urn:uuid:ecc33d0c-1835-4882-8ae0-dab66854932e"/>
          </entry>
          <entry>
            <reference value="urn:uuid:12144f72-e9a2-4384-8270-a7963357657d"/>
          </entry>
        </section>
        <section>
          <title value="Sonstiger Hinweis"/>
          <code>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="866144008"/>
              <display value="Encounter note (record artifact)"/>
            </coding>
          </code>
          <entry>
            <reference value="urn:uuid:81042175-8a5f-4c5f-bb68-248527fa1638"/>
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
            <reference value="urn:uuid:479fe193-b92e-4c5c-b80a-2f0aa0ca4e1f"/>
          </entry>
        </section>
        <section>
          <title value="Freiwillige Zusatzinformationen"/>
          <code>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="866145009"/>
              <display value="General patient record note (record artifact)"/>
            </coding>
          </code>
          <entry>
            <reference value="urn:uuid:a80f868a-43f3-41c7-9cf4-12d6336b05d1"/>
          </entry>
        </section>
      </Composition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
    <resource>
      <Patient>
        <id value="e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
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
          <value value="X990000010"/>
        </identifier>
        <name>
          <use value="official"/>
          <text value="Erika Musterfrau"/>
          <family value="Musterfrau">
            <extension url="http://hl7.org/fhir/StructureDefinition/humanname-own-name">
              <valueString value="Musterfrau"/>
            </extension>
          </family>
          <given value="Erika"/>
        </name>
        <telecom>
          <system value="phone"/>
          <value value="+49 30 23125001"/>
        </telecom>
        <gender value="female"/>
        <birthDate value="1948-08-12"/>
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
            <family value="Musterfrau"/>
            <given value="Jonas"/>
          </name>
          <telecom>
            <system value="phone"/>
            <value value="+49 30 23125002"/>
          </telecom>
        </contact>
      </Patient>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:27b6d14b-dcd6-4386-bfe8-7b179bc8f336"/>
    <resource>
      <Practitioner>
        <id value="27b6d14b-dcd6-4386-bfe8-7b179bc8f336"/>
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
    <fullUrl value="urn:uuid:d7b5922e-7d0d-4afc-aee3-beefe4a8a055"/>
    <resource>
      <Consent>
        <id value="d7b5922e-7d0d-4afc-aee3-beefe4a8a055"/>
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
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </patient>
        <dateTime value="2024-03-18"/>
        <sourceReference>
          <display value="Hausarztpraxis Musterstadt, Beispielweg 1, 12345 Musterstadt"/>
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
              <display value="Jonas Musterfrau"/>
            </reference>
          </actor>
        </provision>
      </Consent>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:2a9e7fff-493c-4036-b15e-d4bfa633e818"/>
    <resource>
      <AllergyIntolerance>
        <id value="2a9e7fff-493c-4036-b15e-d4bfa633e818"/>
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
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </patient>
        <reaction>
          <substance>
            <coding>
              <system value="http://www.whocc.no/atc"/>
              <version value="2021"/>
              <code value="J01CA04"/>
              <display value="Amoxicillin"/>
            </coding>
            <text value="Amoxicillin"/>
          </substance>
          <manifestation>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="126485001"/>
              <display value="Urtikaria"/>
            </coding>
            <text value="Urtikaria"/>
          </manifestation>
        </reaction>
      </AllergyIntolerance>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:869db255-9548-41c7-807b-af2e9a407d3f"/>
    <resource>
      <AllergyIntolerance>
        <id value="869db255-9548-41c7-807b-af2e9a407d3f"/>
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
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </patient>
        <reaction>
          <substance>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="111088007"/>
              <display value="Latex"/>
            </coding>
            <text value="Latex"/>
          </substance>
          <manifestation>
            <coding>
              <system value="http://snomed.info/sct"/>
              <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
              <code value="43116000"/>
              <display value="Ekzem"/>
            </coding>
            <text value="Ekzem"/>
          </manifestation>
        </reaction>
      </AllergyIntolerance>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:995c7288-4f9f-410c-b045-c1374e167bc1"/>
    <resource>
      <MedicationStatement>
        <id value="995c7288-4f9f-410c-b045-c1374e167bc1"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:8a06ac25-1d30-4aba-8c84-740b59a6cb1a"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <effectivePeriod>
          <start value="2004-06-01"/>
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
    <fullUrl value="urn:uuid:8a06ac25-1d30-4aba-8c84-740b59a6cb1a"/>
    <resource>
      <Medication>
        <id value="8a06ac25-1d30-4aba-8c84-740b59a6cb1a"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication|1.0.0"/>
        </meta>
        <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Medication_Name">
          <valueString value="Delix 5 mg Tabletten"/>
        </extension>
        <code>
          <coding>
            <system value="http://fhir.de/CodeSystem/ifa/pzn"/>
            <version value="2021"/>
            <code value="01097987"/>
            <display value="Delix 5 mg Tabletten"/>
          </coding>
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
              <code value="C09AA05"/>
              <display value="Ramipril"/>
            </coding>
            <text value="Ramipril"/>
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
    <fullUrl value="urn:uuid:20dcbbb7-0bc4-47d7-a0aa-ea03deaf75c9"/>
    <resource>
      <MedicationStatement>
        <id value="20dcbbb7-0bc4-47d7-a0aa-ea03deaf75c9"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:63d831de-a681-4de0-b8c8-c19873785e56"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <effectivePeriod>
          <start value="2018-02-20"/>
        </effectivePeriod>
        <note>
          <text value="Blutungsrisiko: keine intramuskulären Injektionen"/>
        </note>
        <dosage>
          <text value="nach Plan im Gerinnungsausweis, Ziel-INR 2,0 bis 3,0"/>
        </dosage>
      </MedicationStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:63d831de-a681-4de0-b8c8-c19873785e56"/>
    <resource>
      <Medication>
        <id value="63d831de-a681-4de0-b8c8-c19873785e56"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication|1.0.0"/>
        </meta>
        <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Medication_Name">
          <valueString value="Phenprocoumon acis 3 mg Tabletten"/>
        </extension>
        <code>
          <coding>
            <system value="http://fhir.de/CodeSystem/ifa/pzn"/>
            <version value="2021"/>
            <code value="10269542"/>
            <display value="Phenprocoumon acis 3 mg Tabletten"/>
          </coding>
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
              <code value="B01AA04"/>
              <display value="Phenprocoumon"/>
            </coding>
            <text value="Phenprocoumon"/>
          </itemCodeableConcept>
          <strength>
            <numerator>
              <value value="3"/>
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
    <fullUrl value="urn:uuid:f932cb03-2380-4176-9c8e-6ce5ef2c6962"/>
    <resource>
      <MedicationStatement>
        <id value="f932cb03-2380-4176-9c8e-6ce5ef2c6962"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:12ec63ec-03d3-4c58-94b0-5babd74a4dd9"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <effectivePeriod>
          <start value="2011-05-16"/>
        </effectivePeriod>
        <note>
          <text value="vor Gabe von Kontrastmittel pausieren"/>
        </note>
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
        <dosage>
          <timing>
            <code>
              <coding>
                <system value="http://hl7.org/fhir/event-timing"/>
                <version value="4.0.1"/>
                <code value="EVE"/>
                <display value="Evening"/>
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
    <fullUrl value="urn:uuid:12ec63ec-03d3-4c58-94b0-5babd74a4dd9"/>
    <resource>
      <Medication>
        <id value="12ec63ec-03d3-4c58-94b0-5babd74a4dd9"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication|1.0.0"/>
        </meta>
        <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Medication_Name">
          <valueString value="Metformin 1000 mg"/>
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
              <code value="A10BA02"/>
              <display value="Metformin"/>
            </coding>
            <text value="Metformin"/>
          </itemCodeableConcept>
          <strength>
            <numerator>
              <value value="1000"/>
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
    <fullUrl value="urn:uuid:23b7094c-9ff7-4fce-826d-e3799b5f3164"/>
    <resource>
      <MedicationStatement>
        <id value="23b7094c-9ff7-4fce-826d-e3799b5f3164"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:80c54861-7243-4b71-bce0-6630dcadbe30"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <effectivePeriod>
          <start value="2018-02-20"/>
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
        <dosage>
          <timing>
            <code>
              <coding>
                <system value="http://hl7.org/fhir/event-timing"/>
                <version value="4.0.1"/>
                <code value="EVE"/>
                <display value="Evening"/>
              </coding>
            </code>
          </timing>
          <doseAndRate>
            <doseQuantity>
              <value value="0.5"/>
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
    <fullUrl value="urn:uuid:80c54861-7243-4b71-bce0-6630dcadbe30"/>
    <resource>
      <Medication>
        <id value="80c54861-7243-4b71-bce0-6630dcadbe30"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication|1.0.0"/>
        </meta>
        <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Medication_Name">
          <valueString value="Metoprolol 50 mg"/>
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
              <code value="C07AB02"/>
              <display value="Metoprolol"/>
            </coding>
            <text value="Metoprolol"/>
          </itemCodeableConcept>
          <strength>
            <numerator>
              <value value="50"/>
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
    <fullUrl value="urn:uuid:3cd2373e-76f7-41b6-8387-e91ab54c4ce2"/>
    <resource>
      <MedicationStatement>
        <id value="3cd2373e-76f7-41b6-8387-e91ab54c4ce2"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:8ca3c151-6bbf-41cb-8c9f-95b4e4623a89"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <effectivePeriod>
          <start value="1999-09-01"/>
        </effectivePeriod>
        <note>
          <text value="30 Minuten vor dem Frühstück"/>
        </note>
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
    <fullUrl value="urn:uuid:8ca3c151-6bbf-41cb-8c9f-95b4e4623a89"/>
    <resource>
      <Medication>
        <id value="8ca3c151-6bbf-41cb-8c9f-95b4e4623a89"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication|1.0.0"/>
        </meta>
        <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Medication_Name">
          <valueString value="Levothyroxin 75 µg"/>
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
              <code value="H03AA01"/>
              <display value="Levothyroxin-Natrium"/>
            </coding>
            <text value="Levothyroxin-Natrium"/>
          </itemCodeableConcept>
          <strength>
            <numerator>
              <value value="0.075"/>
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
    <fullUrl value="urn:uuid:b443047e-2dde-4253-9d88-1f6c9dfda50e"/>
    <resource>
      <MedicationStatement>
        <id value="b443047e-2dde-4253-9d88-1f6c9dfda50e"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:1b54546a-609e-4d64-9219-8143edb4eb68"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <effectivePeriod>
          <start value="2009-04-01"/>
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
    <fullUrl value="urn:uuid:1b54546a-609e-4d64-9219-8143edb4eb68"/>
    <resource>
      <Medication>
        <id value="1b54546a-609e-4d64-9219-8143edb4eb68"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication|1.0.0"/>
        </meta>
        <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Medication_Name">
          <valueString value="Atorvastatin 20 mg"/>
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
              <code value="C10AA05"/>
              <display value="Atorvastatin"/>
            </coding>
            <text value="Atorvastatin"/>
          </itemCodeableConcept>
          <strength>
            <numerator>
              <value value="20"/>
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
    <fullUrl value="urn:uuid:71901e5b-d093-4784-aaba-a2409eeaf721"/>
    <resource>
      <Condition>
        <id value="71901e5b-d093-4784-aaba-a2409eeaf721"/>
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
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <onsetDateTime value="2004"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:0b4c8a10-3a07-4784-8a87-e85de3157f37"/>
    <resource>
      <Condition>
        <id value="0b4c8a10-3a07-4784-8a87-e85de3157f37"/>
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
            <code value="E11.90 G"/>
            <display value="Diabetes mellitus Typ 2 ohne Komplikationen"/>
          </coding>
          <text value="Diabetes mellitus Typ 2 ohne Komplikationen"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <onsetDateTime value="2011-05"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:e80e8063-b045-4853-8030-63154224f888"/>
    <resource>
      <Condition>
        <id value="e80e8063-b045-4853-8030-63154224f888"/>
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
            <code value="I48.2 G"/>
            <display value="Permanentes Vorhofflimmern"/>
          </coding>
          <text value="Permanentes Vorhofflimmern"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <onsetDateTime value="2018-02-19"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:8f400717-fdf0-4473-af17-ff49594c3898"/>
    <resource>
      <Condition>
        <id value="8f400717-fdf0-4473-af17-ff49594c3898"/>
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
            <code value="I50.12 G"/>
            <display value="Linksherzinsuffizienz, NYHA II"/>
          </coding>
          <text value="Linksherzinsuffizienz, NYHA II"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <onsetDateTime value="2021-10-04"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:ecc32326-4cbc-40a0-adb8-aa1158136a0b"/>
    <resource>
      <Condition>
        <id value="ecc32326-4cbc-40a0-adb8-aa1158136a0b"/>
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
            <code value="E03.9 G"/>
            <display value="Hypothyreose"/>
          </coding>
          <text value="Hypothyreose"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <onsetDateTime value="1999"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:bca5f775-6307-4368-8e82-4574c81d60ce"/>
    <resource>
      <Condition>
        <id value="bca5f775-6307-4368-8e82-4574c81d60ce"/>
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
            <code value="E78.0 G"/>
            <display value="Reine Hypercholesterinämie"/>
          </coding>
          <text value="Reine Hypercholesterinämie"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <onsetDateTime value="2009"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:c4542e30-d2ec-47c5-b01c-185283ffc560"/>
    <resource>
      <Condition>
        <id value="c4542e30-d2ec-47c5-b01c-185283ffc560"/>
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
            <code value="M17.1 G L"/>
            <display value="Primäre Gonarthrose"/>
          </coding>
          <text value="Primäre Gonarthrose"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <onsetDateTime value="2022-03"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:b36aa876-8a75-4808-9282-7c8444a7741e"/>
    <resource>
      <Condition>
        <id value="b36aa876-8a75-4808-9282-7c8444a7741e"/>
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
            <code value="M81.09 V"/>
            <display value="Postmenopausale Osteoporose"/>
          </coding>
          <text value="Postmenopausale Osteoporose"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <onsetDateTime value="2026-09-14"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:24e69fd0-4d68-4557-afd0-89a55161d9e4"/>
    <resource>
      <Condition>
        <id value="24e69fd0-4d68-4557-afd0-89a55161d9e4"/>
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
            <code value="S72.01 Z R"/>
            <display value="Schenkelhalsfraktur"/>
          </coding>
          <text value="Schenkelhalsfraktur"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <onsetDateTime value="2019-01-21"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:beaea264-b6b4-4b24-a438-733f5876490c"/>
    <resource>
      <Condition>
        <id value="beaea264-b6b4-4b24-a438-733f5876490c"/>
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
            <code value="K80.20 Z"/>
            <display value="Gallenblasenstein ohne Cholezystitis"/>
          </coding>
          <text value="Gallenblasenstein ohne Cholezystitis"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <onsetDateTime value="1996"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:26c4ecca-7225-45f8-b106-f1f7af331b64"/>
    <resource>
      <Procedure>
        <id value="26c4ecca-7225-45f8-b106-f1f7af331b64"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Procedure|1.0.0"/>
        </meta>
        <status value="completed"/>
        <code>
          <coding>
            <system value="http://fhir.de/CodeSystem/dimdi/ops"/>
            <version value="2021"/>
            <code value="5-511.11"/>
            <display value="Laparoskopische Cholezystektomie"/>
          </coding>
          <text value="Laparoskopische Cholezystektomie"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <performedDateTime value="1996-11"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:9626b171-86a1-47ce-933b-40bf222db749"/>
    <resource>
      <Procedure>
        <id value="9626b171-86a1-47ce-933b-40bf222db749"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Procedure|1.0.0"/>
        </meta>
        <status value="completed"/>
        <code>
          <coding>
            <system value="http://fhir.de/CodeSystem/dimdi/ops"/>
            <version value="2021"/>
            <code value="5-820.01 R"/>
            <display value="Implantation einer Hüft-Totalendoprothese, zementiert"/>
          </coding>
          <text value="Implantation einer Hüft-Totalendoprothese, zementiert"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <performedDateTime value="2019-01-22"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:c3185dbe-e6f1-4e99-b338-4eb3537da4f1"/>
    <resource>
      <Procedure>
        <id value="c3185dbe-e6f1-4e99-b338-4eb3537da4f1"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Procedure|1.0.0"/>
        </meta>
        <status value="completed"/>
        <code>
          <coding>
            <system value="http://fhir.de/CodeSystem/dimdi/ops"/>
            <version value="2021"/>
            <code value="5-377.1"/>
            <display value="Implantation eines Herzschrittmachers, Ein-Kammer-System"/>
          </coding>
          <text value="Implantation eines Herzschrittmachers, Ein-Kammer-System"/>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <performedDateTime value="2021-10-07"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:ecc33d0c-1835-4882-8ae0-dab66854932e"/>
    <resource>
      <Device>
        <id value="ecc33d0c-1835-4882-8ae0-dab66854932e"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Implant|1.0.0"/>
        </meta>
        <deviceName>
          <name value="Musterpace VVIR 100"/>
          <type value="model-name"/>
        </deviceName>
        <type>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="14106009"/>
            <display value="Herzschrittmacher"/>
          </coding>
          <text value="Herzschrittmacher"/>
        </type>
        <patient>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </patient>
      </Device>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:6ac4f8a5-3274-4592-89e7-98b11f2abd7b"/>
    <resource>
      <DeviceUseStatement>
        <id value="6ac4f8a5-3274-4592-89e7-98b11f2abd7b"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Use_Statement_Implant|1.0.0"/>
        </meta>
        <status value="active"/>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <timingPeriod>
          <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Date_Implantation">
            <valueString value="2021-10-07"/>
          </extension>
          <start value="2021-10-07"/>
        </timingPeriod>
        <device>
          <reference value="urn:uuid:ecc33d0c-1835-4882-8ae0-dab66854932e"/>
        </device>
      </DeviceUseStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:12144f72-e9a2-4384-8270-a7963357657d"/>
    <resource>
      <Device>
        <id value="12144f72-e9a2-4384-8270-a7963357657d"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Implant|1.0.0"/>
        </meta>
        <deviceName>
          <name value="Musterhüfte Typ Z"/>
          <type value="model-name"/>
        </deviceName>
        <type>
          <coding>
            <system value="http://snomed.info/sct"/>
            <version value="http://snomed.info/sct/900000000000207008/version/20210731"/>
            <code value="67270000"/>
            <display value="Hüftendoprothese rechts"/>
          </coding>
          <text value="Hüftendoprothese rechts"/>
        </type>
        <patient>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </patient>
      </Device>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:fe95c465-3fcd-49df-8404-254660b5d44d"/>
    <resource>
      <DeviceUseStatement>
        <id value="fe95c465-3fcd-49df-8404-254660b5d44d"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Use_Statement_Implant|1.0.0"/>
        </meta>
        <status value="active"/>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <timingPeriod>
          <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Date_Implantation">
            <valueString value="2019-01-22"/>
          </extension>
          <start value="2019-01-22"/>
        </timingPeriod>
        <device>
          <reference value="urn:uuid:12144f72-e9a2-4384-8270-a7963357657d"/>
        </device>
      </DeviceUseStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:81042175-8a5f-4c5f-bb68-248527fa1638"/>
    <resource>
      <Observation>
        <id value="81042175-8a5f-4c5f-bb68-248527fa1638"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Observation_Note|1.0.0"/>
        </meta>
        <status value="final"/>
        <code>
          <coding>
            <system value="http://loinc.org"/>
            <version value="2.71"/>
            <code value="34878-9"/>
            <display value="Emergency medicine Note"/>
          </coding>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <valueString value="Schrittmacherausweis und Gerinnungsausweis sind in der Handtasche."/>
      </Observation>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:479fe193-b92e-4c5c-b80a-2f0aa0ca4e1f"/>
    <resource>
      <PractitionerRole>
        <id value="479fe193-b92e-4c5c-b80a-2f0aa0ca4e1f"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Practitioner_Role|1.0.0"/>
        </meta>
        <practitioner>
          <reference value="urn:uuid:27b6d14b-dcd6-4386-bfe8-7b179bc8f336"/>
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
    <fullUrl value="urn:uuid:a80f868a-43f3-41c7-9cf4-12d6336b05d1"/>
    <resource>
      <Observation>
        <id value="a80f868a-43f3-41c7-9cf4-12d6336b05d1"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Observation_Voluntary_Additional_Information|1.0.0"/>
        </meta>
        <status value="final"/>
        <code>
          <coding>
            <system value="http://loinc.org"/>
            <version value="2.71"/>
            <code value="77599-9"/>
            <display value="Additional documentation">
              <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_Base_Terminology_German">
                <extension url="content">
                  <valueString value="Freiwillige Zusatzinformationen"/>
                </extension>
              </extension>
            </display>
          </coding>
        </code>
        <subject>
          <reference value="urn:uuid:e8d4ece7-5b1a-490f-ad94-303cd185e11f"/>
        </subject>
        <effectiveDateTime value="2026-11-02"/>
        <valueString value="Geht mit Rollator. Blutgruppe laut Ausweis A Rh positiv."/>
      </Observation>
    </resource>
  </entry>
</Bundle>
