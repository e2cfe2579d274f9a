<?xml version="1.0" encoding="UTF-8"?>
<Bundle xmlns="http://hl7.org/fhir">
  <id value="976d7fd4-6d6e-4c80-b74c-22a1d1c16f1d"/>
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
    <value value="urn:uuid:976d7fd4-6d6e-4c80-b74c-22a1d1c16f1d"/>
  </identifier>
  <type value="document"/>
  <timestamp value="2026-11-02T09:30:00.000Z"/>
  <entry>
    <fullUrl value="urn:uuid:4e0e0582-5dc5-4bfe-848a-d2c9e79da6bf"/>
    <resource>
      <Composition>
        <id value="4e0e0582-5dc5-4bfe-848a-d2c9e79da6bf"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <date value="2026-11-02"/>
        <author>
          <reference value="urn:uuid:1c3e2d28-0ea4-427c-baa9-6065261f2a50"/>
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
            <reference value="urn:uuid:cea55e01-4532-4ab3-84c4-5279fb14c4cf"/>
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
            <reference value="urn:uuid:badc41af-c7d5-46f8-b3a9-d488aa82f2ce"/>
          </entry>
          <entry>
            <reference value="urn:uuid:b854c596-2cb8-4e67-ac42-55984e1cc93f"/>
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
            <reference value="urn:uuid:765ee0b0-7c3d-4d50-a813-65b481cb3429"/>
          </entry>
          <entry>
            <reference value="urn:uuid:2a1c30ff-e5ed-4aee-bca4-251e0f386ddc"/>
          </entry>
          <entry>
            <reference value="urn:uuid:d4d39f05-3f7f-4870-8033-d3e8e8523797"/>
          </entry>
          <entry>
            <reference value="urn:uuid:e00a108c-5fd2-47c6-a3f6-d90002e292cd"/>
          </entry>
          <entry>
            <reference value="urn:uuid:c7082a17-19a7-4731-bc32-24fb1a805381"/>
          </entry>
          <entry>
            <reference value="urn:uuid:9c4cec71-ea95-4855-a2ff-d606ed17671a"/>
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
            <reference value="urn:uuid:aafab450-ad13-48dc-984a-fd57a7fea7cb"/>
          </entry>
          <entry>
            <reference value="urn:uuid:645fce90-5e4c-4544-afea-b8148a083a9a"/>
          </entry>
          <entry>
            <reference value="urn:uuid:8330bab9-263a-4e00-ac72-985f60090e5a"/>
          </entry>
          <entry>
            <reference value="urn:uuid:95906025-6191-4a52-9f1b-7a0eed7392df"/>
          </entry>
          <entry>
            <reference value="urn:uuid:fcddedbf-cbb2-4245-acdb-3884f565f0c4"/>
          </entry>
          <entry>
            <reference value="urn:uuid:a749f5ef-5d08-4c69-824d-78cb5976eb8d"/>
          </entry>
          <entry>
            <reference value="urn:uuid:34a9cadf-f97f-44bc-a77e-cbbde4e566c7"/>
          </entry>
          <entry>
            <reference value="urn:uuid:010dcb41-b24d-44e1-b24b-d5f548677fe0"/>
          </entry>
          <entry>
            <reference value="urn:uuid:ef28f345-e76d-4134-bb28-7ec7292d101d"/>
          </entry>
          <entry>
            <reference value="urn:uuid:de36ca62-c059-4342-98f7-06fd6aee8ee8"/>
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
            <reference value="urn:uuid:9c17e6ef-6ad1-45d3-b20d-840f24c448c7"/>
          </entry>
          <entry>
            <reference value="urn:uuid:131ae00e-fa72-4bf3-9311-e0a7f6cb22b5"/>
          </entry>
          <entry>
            <reference value="urn:uuid:beedd2f1-b0de-441e-8954-1afa23ff0987"/>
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
            <reference value="urn:uuid:f3cf32a6-369e-490f-b5ea-796fd71c0eef"/>
          </entry>
          <entry>
            <reference value="urn:uuid:fb99a47a-1ac6-46d7-b719-4498ed10b3e8"/>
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
            <reference value="urn:uuid:3ed18b52-c320-4fad-8a3d-44f8fd775d1e"/>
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
            <reference value="urn:uuid:aa870fbb-3487-44d1-8651-c165987b3341"/>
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
            <reference value="urn:uuid:4d351988-0fc9-44c1-89dd-d45781a0ef1c"/>
          </entry>
        </section>
      </Composition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
    <resource>
      <Patient>
        <id value="ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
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
    <fullUrl value="urn:uuid:1c3e2d28-0ea4-427c-baa9-6065261f2a50"/>
    <resource>
      <Practitioner>
        <id value="1c3e2d28-0ea4-427c-baa9-6065261f2a50"/>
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
    <fullUrl value="urn:uuid:cea55e01-4532-4ab3-84c4-5279fb14c4cf"/>
    <resource>
      <Consent>
        <id value="cea55e01-4532-4ab3-84c4-5279fb14c4cf"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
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
    <fullUrl value="urn:uuid:badc41af-c7d5-46f8-b3a9-d488aa82f2ce"/>
    <resource>
      <AllergyIntolerance>
        <id value="badc41af-c7d5-46f8-b3a9-d488aa82f2ce"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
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
    <fullUrl value="urn:uuid:b854c596-2cb8-4e67-ac42-55984e1cc93f"/>
    <resource>
      <AllergyIntolerance>
        <id value="b854c596-2cb8-4e67-ac42-55984e1cc93f"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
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
    <fullUrl value="urn:uuid:765ee0b0-7c3d-4d50-a813-65b481cb3429"/>
    <resource>
      <MedicationStatement>
        <id value="765ee0b0-7c3d-4d50-a813-65b481cb3429"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:cca9848c-f354-47f2-93ab-7a842b9e4f7a"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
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
    <fullUrl value="urn:uuid:cca9848c-f354-47f2-93ab-7a842b9e4f7a"/>
    <resource>
      <Medication>
        <id value="cca9848c-f354-47f2-93ab-7a842b9e4f7a"/>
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
    <fullUrl value="urn:uuid:2a1c30ff-e5ed-4aee-bca4-251e0f386ddc"/>
    <resource>
      <MedicationStatement>
        <id value="2a1c30ff-e5ed-4aee-bca4-251e0f386ddc"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:156d1e59-db04-4c56-a153-acb228939d69"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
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
    <fullUrl value="urn:uuid:156d1e59-db04-4c56-a153-acb228939d69"/>
    <resource>
      <Medication>
        <id value="156d1e59-db04-4c56-a153-acb228939d69"/>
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
    <fullUrl value="urn:uuid:d4d39f05-3f7f-4870-8033-d3e8e8523797"/>
    <resource>
      <MedicationStatement>
        <id value="d4d39f05-3f7f-4870-8033-d3e8e8523797"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:8d3596b7-5f9a-4626-989c-72d0654290fb"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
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
              <unit value="1"/>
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
    <fullUrl value="urn:uuid:8d3596b7-5f9a-4626-989c-72d0654290fb"/>
    <resource>
      <Medication>
        <id value="8d3596b7-5f9a-4626-989c-72d0654290fb"/>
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
    <fullUrl value="urn:uuid:e00a108c-5fd2-47c6-a3f6-d90002e292cd"/>
    <resource>
      <MedicationStatement>
        <id value="e00a108c-5fd2-47c6-a3f6-d90002e292cd"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:84c6f92c-e616-4185-92e8-10cc75929b9d"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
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
              <unit value="1"/>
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
    <fullUrl value="urn:uuid:84c6f92c-e616-4185-92e8-10cc75929b9d"/>
    <resource>
      <Medication>
        <id value="84c6f92c-e616-4185-92e8-10cc75929b9d"/>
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
    <fullUrl value="urn:uuid:c7082a17-19a7-4731-bc32-24fb1a805381"/>
    <resource>
      <MedicationStatement>
        <id value="c7082a17-19a7-4731-bc32-24fb1a805381"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:b9180f3f-15ea-4a41-9b33-082ba7025a1c"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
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
    <fullUrl value="urn:uuid:b9180f3f-15ea-4a41-9b33-082ba7025a1c"/>
    <resource>
      <Medication>
        <id value="b9180f3f-15ea-4a41-9b33-082ba7025a1c"/>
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
    <fullUrl value="urn:uuid:9c4cec71-ea95-4855-a2ff-d606ed17671a"/>
    <resource>
      <MedicationStatement>
        <id value="9c4cec71-ea95-4855-a2ff-d606ed17671a"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:b6f2cd11-f3b3-4e03-936e-cc722a9b2255"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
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
    <fullUrl value="urn:uuid:b6f2cd11-f3b3-4e03-936e-cc722a9b2255"/>
    <resource>
      <Medication>
        <id value="b6f2cd11-f3b3-4e03-936e-cc722a9b2255"/>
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
    <fullUrl value="urn:uuid:aafab450-ad13-48dc-984a-fd57a7fea7cb"/>
    <resource>
      <Condition>
        <id value="aafab450-ad13-48dc-984a-fd57a7fea7cb"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <onsetDateTime value="2004"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:645fce90-5e4c-4544-afea-b8148a083a9a"/>
    <resource>
      <Condition>
        <id value="645fce90-5e4c-4544-afea-b8148a083a9a"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <onsetDateTime value="2011-05"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:8330bab9-263a-4e00-ac72-985f60090e5a"/>
    <resource>
      <Condition>
        <id value="8330bab9-263a-4e00-ac72-985f60090e5a"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <onsetDateTime value="2018-02-19"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:95906025-6191-4a52-9f1b-7a0eed7392df"/>
    <resource>
      <Condition>
        <id value="95906025-6191-4a52-9f1b-7a0eed7392df"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <onsetDateTime value="2021-10-04"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:fcddedbf-cbb2-4245-acdb-3884f565f0c4"/>
    <resource>
      <Condition>
        <id value="fcddedbf-cbb2-4245-acdb-3884f565f0c4"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <onsetDateTime value="1999"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:a749f5ef-5d08-4c69-824d-78cb5976eb8d"/>
    <resource>
      <Condition>
        <id value="a749f5ef-5d08-4c69-824d-78cb5976eb8d"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <onsetDateTime value="2009"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:34a9cadf-f97f-44bc-a77e-cbbde4e566c7"/>
    <resource>
      <Condition>
        <id value="34a9cadf-f97f-44bc-a77e-cbbde4e566c7"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <onsetDateTime value="2022-03"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:010dcb41-b24d-44e1-b24b-d5f548677fe0"/>
    <resource>
      <Condition>
        <id value="010dcb41-b24d-44e1-b24b-d5f548677fe0"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <onsetDateTime value="2026-09-14"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:ef28f345-e76d-4134-bb28-7ec7292d101d"/>
    <resource>
      <Condition>
        <id value="ef28f345-e76d-4134-bb28-7ec7292d101d"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <onsetDateTime value="2019-01-21"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:de36ca62-c059-4342-98f7-06fd6aee8ee8"/>
    <resource>
      <Condition>
        <id value="de36ca62-c059-4342-98f7-06fd6aee8ee8"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <onsetDateTime value="1996"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:9c17e6ef-6ad1-45d3-b20d-840f24c448c7"/>
    <resource>
      <Procedure>
        <id value="9c17e6ef-6ad1-45d3-b20d-840f24c448c7"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <performedDateTime value="1996-11"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:131ae00e-fa72-4bf3-9311-e0a7f6cb22b5"/>
    <resource>
      <Procedure>
        <id value="131ae00e-fa72-4bf3-9311-e0a7f6cb22b5"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <performedDateTime value="2019-01-22"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:beedd2f1-b0de-441e-8954-1afa23ff0987"/>
    <resource>
      <Procedure>
        <id value="beedd2f1-b0de-441e-8954-1afa23ff0987"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <performedDateTime value="2021-10-07"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:f3cf32a6-369e-490f-b5ea-796fd71c0eef"/>
    <resource>
      <Device>
        <id value="f3cf32a6-369e-490f-b5ea-796fd71c0eef"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </patient>
      </Device>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:4ff52cb8-0b09-4d30-a163-98a2b5112d53"/>
    <resource>
      <DeviceUseStatement>
        <id value="4ff52cb8-0b09-4d30-a163-98a2b5112d53"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Use_Statement_Implant|1.0.0"/>
        </meta>
        <status value="active"/>
        <subject>
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <timingPeriod>
          <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Date_Implantation">
            <valueString value="2021-10-07"/>
          </extension>
          <start value="2021-10-07"/>
        </timingPeriod>
        <device>
          <reference value="urn:uuid:f3cf32a6-369e-490f-b5ea-796fd71c0eef"/>
        </device>
      </DeviceUseStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:fb99a47a-1ac6-46d7-b719-4498ed10b3e8"/>
    <resource>
      <Device>
        <id value="fb99a47a-1ac6-46d7-b719-4498ed10b3e8"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </patient>
      </Device>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:8f683e6f-bdbd-4c97-a436-d212e44467ba"/>
    <resource>
      <DeviceUseStatement>
        <id value="8f683e6f-bdbd-4c97-a436-d212e44467ba"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Use_Statement_Implant|1.0.0"/>
        </meta>
        <status value="active"/>
        <subject>
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <timingPeriod>
          <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Date_Implantation">
            <valueString value="2019-01-22"/>
          </extension>
          <start value="2019-01-22"/>
        </timingPeriod>
        <device>
          <reference value="urn:uuid:fb99a47a-1ac6-46d7-b719-4498ed10b3e8"/>
        </device>
      </DeviceUseStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:3ed18b52-c320-4fad-8a3d-44f8fd775d1e"/>
    <resource>
      <Observation>
        <id value="3ed18b52-c320-4fad-8a3d-44f8fd775d1e"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <valueString value="Schrittmacherausweis und Gerinnungsausweis sind in der Handtasche."/>
      </Observation>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:aa870fbb-3487-44d1-8651-c165987b3341"/>
    <resource>
      <PractitionerRole>
        <id value="aa870fbb-3487-44d1-8651-c165987b3341"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Practitioner_Role|1.0.0"/>
        </meta>
        <practitioner>
          <reference value="urn:uuid:1c3e2d28-0ea4-427c-baa9-6065261f2a50"/>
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
    <fullUrl value="urn:uuid:4d351988-0fc9-44c1-89dd-d45781a0ef1c"/>
    <resource>
      <Observation>
        <id value="4d351988-0fc9-44c1-89dd-d45781a0ef1c"/>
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
          <reference value="urn:uuid:ac009fb3-4e85-4c34-bc9e-e0f19d3b80b4"/>
        </subject>
        <effectiveDateTime value="2026-11-02"/>
        <valueString value="Geht mit Rollator. Blutgruppe laut Ausweis A Rh positiv."/>
      </Observation>
    </resource>
  </entry>
</Bundle>
