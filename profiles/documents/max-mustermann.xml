<?xml version="1.0" encoding="UTF-8"?>
<Bundle xmlns="http://hl7.org/fhir">
  <id value="5127938c-3051-4e61-bdbb-25e68b970d5a"/>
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
    <value value="urn:uuid:5127938c-3051-4e61-bdbb-25e68b970d5a"/>
  </identifier>
  <type value="document"/>
  <timestamp value="2026-11-02T09:30:00.000Z"/>
  <entry>
    <fullUrl value="urn:uuid:d9af55a1-a216-4c64-807f-31e6a9ffb1b2"/>
    <resource>
      <Composition>
        <id value="d9af55a1-a216-4c64-807f-31e6a9ffb1b2"/>
        <meta>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
        </subject>
        <date value="2026-11-02"/>
        <author>
          <reference value="urn:uuid:b8f0d737-e607-4ebd-ab0d-1358fd75dd59"/>
        </author>
        <title value="Notfalldatensatz"/>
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
            <reference value="urn:uuid:65fbe18b-8232-447a-93f0-dd5fe6b62f81"/>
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
            <reference value="urn:uuid:83264772-22b3-44b1-8c0b-dd4dee7803ac"/>
          </entry>
          <entry>
            <reference value="urn:uuid:05dc1a7d-fa3d-40c2-9d06-6b63415938f4"/>
          </entry>
          <entry>
            <reference value="urn:uuid:5bc3d128-4a87-4281-b111-dd02be44671c"/>
          </entry>
          <entry>
            <reference value="urn:uuid:09612269-d5af-4f1f-97d1-39d93de0e487"/>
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
            <reference value="urn:uuid:5eca214a-3c3c-4469-acda-af8676032b2c"/>
          </entry>
          <entry>
            <reference value="urn:uuid:60d27905-fdd2-4327-8e15-5a8d434bc056"/>
          </entry>
          <entry>
            <reference value="urn:uuid:26e96e4b-9800-4672-bbbd-4bc23e2fb9be"/>
          </entry>
          <entry>
            <reference value="urn:uuid:d40e6676-74a2-4d97-99db-45df167f8861"/>
          </entry>
          <entry>
            <reference value="urn:uuid:3fad1857-7f1a-4242-b297-5b8d858a6068"/>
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
            <reference value="urn:uuid:31e03c17-8ede-4560-afad-bd93f73de364"/>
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
            <reference value="urn:uuid:0bb509d2-c31a-45ca-8e1b-5730c63eab63"/>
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
            <reference value="urn:uuid:079b798d-2da1-4e05-a598-2075cddb2b38"/>
          </entry>
        </section>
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
            <reference value="urn:uuid:d5efe5b8-d80e-4e22-bfc3-5ad4fd185245"/>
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
            <reference value="urn:uuid:9cf4d16f-605a-4877-b4eb-46babe7288af"/>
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
            <reference value="urn:uuid:5fc7756b-5f9b-4859-ba5d-95205ac81d1f"/>
          </entry>
        </section>
      </Composition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
    <resource>
      <Patient>
        <id value="856426d8-ce00-49c7-bd35-77e5763b23a0"/>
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
    <fullUrl value="urn:uuid:b8f0d737-e607-4ebd-ab0d-1358fd75dd59"/>
    <resource>
      <Practitioner>
        <id value="b8f0d737-e607-4ebd-ab0d-1358fd75dd59"/>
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
    <fullUrl value="urn:uuid:65fbe18b-8232-447a-93f0-dd5fe6b62f81"/>
    <resource>
      <AllergyIntolerance>
        <id value="65fbe18b-8232-447a-93f0-dd5fe6b62f81"/>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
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
    <fullUrl value="urn:uuid:83264772-22b3-44b1-8c0b-dd4dee7803ac"/>
    <resource>
      <MedicationStatement>
        <id value="83264772-22b3-44b1-8c0b-dd4dee7803ac"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:a8a32e55-00f2-487f-a400-2838f1d65a86"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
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
    <fullUrl value="urn:uuid:a8a32e55-00f2-487f-a400-2838f1d65a86"/>
    <resource>
      <Medication>
        <id value="a8a32e55-00f2-487f-a400-2838f1d65a86"/>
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
    <fullUrl value="urn:uuid:05dc1a7d-fa3d-40c2-9d06-6b63415938f4"/>
    <resource>
      <MedicationStatement>
        <id value="05dc1a7d-fa3d-40c2-9d06-6b63415938f4"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:323abeb7-c135-4c60-83c0-eb172b81331e"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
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
    <fullUrl value="urn:uuid:323abeb7-c135-4c60-83c0-eb172b81331e"/>
    <resource>
      <Medication>
        <id value="323abeb7-c135-4c60-83c0-eb172b81331e"/>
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
    <fullUrl value="urn:uuid:5bc3d128-4a87-4281-b111-dd02be44671c"/>
    <resource>
      <MedicationStatement>
        <id value="5bc3d128-4a87-4281-b111-dd02be44671c"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:b599f280-ef8f-493a-a670-c8f88bd5fd64"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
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
    <fullUrl value="urn:uuid:b599f280-ef8f-493a-a670-c8f88bd5fd64"/>
    <resource>
      <Medication>
        <id value="b599f280-ef8f-493a-a670-c8f88bd5fd64"/>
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
    <fullUrl value="urn:uuid:09612269-d5af-4f1f-97d1-39d93de0e487"/>
    <resource>
      <Medication>
        <id value="09612269-d5af-4f1f-97d1-39d93de0e487"/>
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
    <fullUrl value="urn:uuid:5eca214a-3c3c-4469-acda-af8676032b2c"/>
    <resource>
      <Condition>
        <id value="5eca214a-3c3c-4469-acda-af8676032b2c"/>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
        </subject>
        <onsetDateTime value="2022-06"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:60d27905-fdd2-4327-8e15-5a8d434bc056"/>
    <resource>
      <Condition>
        <id value="60d27905-fdd2-4327-8e15-5a8d434bc056"/>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
        </subject>
        <onsetDateTime value="2020-11-17"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:26e96e4b-9800-4672-bbbd-4bc23e2fb9be"/>
    <resource>
      <Condition>
        <id value="26e96e4b-9800-4672-bbbd-4bc23e2fb9be"/>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
        </subject>
        <onsetDateTime value="2020-11-17"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:d40e6676-74a2-4d97-99db-45df167f8861"/>
    <resource>
      <Condition>
        <id value="d40e6676-74a2-4d97-99db-45df167f8861"/>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
        </subject>
        <onsetDateTime value="1998"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:3fad1857-7f1a-4242-b297-5b8d858a6068"/>
    <resource>
      <Condition>
        <id value="3fad1857-7f1a-4242-b297-5b8d858a6068"/>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
        </subject>
        <onsetString value="seit der Jugend"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:31e03c17-8ede-4560-afad-bd93f73de364"/>
    <resource>
      <Procedure>
        <id value="31e03c17-8ede-4560-afad-bd93f73de364"/>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
        </subject>
        <performedDateTime value="2016-04"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:0bb509d2-c31a-45ca-8e1b-5730c63eab63"/>
    <resource>
      <Device>
        <id value="0bb509d2-c31a-45ca-8e1b-5730c63eab63"/>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
        </patient>
      </Device>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:94f072c0-92dc-4678-859e-1a803d7097de"/>
    <resource>
      <DeviceUseStatement>
        <id value="94f072c0-92dc-4678-859e-1a803d7097de"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Use_Statement_Implant|1.0.0"/>
        </meta>
        <status value="active"/>
        <subject>
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
        </subject>
        <timingPeriod>
          <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Date_Implantation">
            <valueString value="2016-04"/>
          </extension>
          <start value="2016-04"/>
        </timingPeriod>
        <device>
          <reference value="urn:uuid:0bb509d2-c31a-45ca-8e1b-5730c63eab63"/>
        </device>
      </DeviceUseStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:079b798d-2da1-4e05-a598-2075cddb2b38"/>
    <resource>
      <PractitionerRole>
        <id value="079b798d-2da1-4e05-a598-2075cddb2b38"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Practitioner_Role|1.0.0"/>
        </meta>
        <practitioner>
          <reference value="urn:uuid:b8f0d737-e607-4ebd-ab0d-1358fd75dd59"/>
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
    <fullUrl value="urn:uuid:d5efe5b8-d80e-4e22-bfc3-5ad4fd185245"/>
    <resource>
      <Consent>
        <id value="d5efe5b8-d80e-4e22-bfc3-5ad4fd185245"/>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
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
            <display value="Patient Consent">
              <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_Base_Terminology_German">
                <extension url="content">
                  <valueString value="Einwilligung"/>
                </extension>
              </extension>
            </display>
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
    <fullUrl value="urn:uuid:9cf4d16f-605a-4877-b4eb-46babe7288af"/>
    <resource>
      <Condition>
        <id value="9cf4d16f-605a-4877-b4eb-46babe7288af"/>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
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
    <fullUrl value="urn:uuid:5fc7756b-5f9b-4859-ba5d-95205ac81d1f"/>
    <resource>
      <Condition>
        <id value="5fc7756b-5f9b-4859-ba5d-95205ac81d1f"/>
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
          <reference value="urn:uuid:856426d8-ce00-49c7-bd35-77e5763b23a0"/>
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
