<?xml version="1.0" encoding="UTF-8"?>
<Bundle xmlns="http://hl7.org/fhir">
  <id value="bb4fc213-6195-4f15-afd1-5321ed4fae93"/>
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
    <value value="urn:uuid:bb4fc213-6195-4f15-afd1-5321ed4fae93"/>
  </identifier>
  <type value="document"/>
  <timestamp value="2026-11-02T09:30:00.000Z"/>
  <entry>
    <fullUrl value="urn:uuid:6f4edd61-3189-431e-b06e-8844bd3011ac"/>
    <resource>
      <Composition>
        <id value="6f4edd61-3189-431e-b06e-8844bd3011ac"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <date value="2026-11-02"/>
        <author>
          <reference value="urn:uuid:8d139ef0-e903-4698-b19c-83a85192e288"/>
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
            <reference value="urn:uuid:cd6e9cb8-15b5-4c93-9079-711480ae4ea8"/>
          </entry>
          <entry>
            <reference value="urn:uuid:2de3b200-8425-4221-8976-11a9ea37114d"/>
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
            <reference value="urn:uuid:1773726c-6339-4274-a0e8-b56970d59bbe"/>
          </entry>
          <entry>
            <reference value="urn:uuid:25d1222f-4142-46c6-be90-0ff889d3c72c"/>
          </entry>
          <entry>
            <reference value="urn:uuid:2fa5e0b7-205e-458d-91ba-8148f223f0aa"/>
          </entry>
          <entry>
            <reference value="urn:uuid:27fef3ad-c8d8-4e0b-a358-99659dc81ae3"/>
          </entry>
          <entry>
            <reference value="urn:uuid:699af410-a499-48b4-ab09-2d48ac8767b0"/>
          </entry>
          <entry>
            <reference value="urn:uuid:621948b5-6a44-4a44-98f7-1d3cfb00aa9e"/>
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
            <reference value="urn:uuid:c0d0a251-de1d-464e-bce2-d8006b15ebc6"/>
          </entry>
          <entry>
            <reference value="urn:uuid:98a7f62c-a4fe-4fb6-9e8b-0cb51b843f00"/>
          </entry>
          <entry>
            <reference value="urn:uuid:446a475c-798e-4ec7-bbf1-a1a6e6c6633b"/>
          </entry>
          <entry>
            <reference value="urn:uuid:10956826-243f-40bb-81e9-355c1f6758c6"/>
          </entry>
          <entry>
            <reference value="urn:uuid:75c2b809-09ed-4be0-a502-227a22c72a32"/>
          </entry>
          <entry>
            <reference value="urn:uuid:ea7a1028-3f9f-4fe5-b91c-e517675654ae"/>
          </entry>
          <entry>
            <reference value="urn:uuid:384982ef-5aa7-4ba6-8e7e-15fb151de420"/>
          </entry>
          <entry>
            <reference value="urn:uuid:9acc3b60-690b-4fd9-af7c-9ba09a3c5fc3"/>
          </entry>
          <entry>
            <reference value="urn:uuid:3a39730d-0ec7-4063-b21d-63d6e4b92542"/>
          </entry>
          <entry>
            <reference value="urn:uuid:63692ffc-01b7-43e1-baab-3f8803cb1b15"/>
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
            <reference value="urn:uuid:0294a32c-60db-4034-a861-fa58ac266a27"/>
          </entry>
          <entry>
            <reference value="urn:uuid:8171e7f5-b127-4ff0-a219-5ca5c5077bec"/>
          </entry>
          <entry>
            <reference value="urn:uuid:325a739b-2e01-429e-b05e-05c764a84b47"/>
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
            <reference value="urn:uuid:a4de1238-ce9c-4a61-bde6-308c9fafa561"/>
          </entry>
          <entry>
            <reference value="urn:uuid:28b952a3-077e-4931-94d3-dd4c18c48982"/>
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
            <reference value="urn:uuid:b8a62ae3-5246-4744-8e56-6d6975995b2a"/>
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
            <reference value="urn:uuid:0a2c32a8-6930-4865-bded-abe716cb9a35"/>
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
            <reference value="urn:uuid:acd51598-b9b1-48e2-a530-8068a5b6aff9"/>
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
            <reference value="urn:uuid:2a43f118-71cf-47ae-b270-1ced173ad649"/>
          </entry>
        </section>
      </Composition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
    <resource>
      <Patient>
        <id value="43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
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
    <fullUrl value="urn:uuid:8d139ef0-e903-4698-b19c-83a85192e288"/>
    <resource>
      <Practitioner>
        <id value="8d139ef0-e903-4698-b19c-83a85192e288"/>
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
    <fullUrl value="urn:uuid:cd6e9cb8-15b5-4c93-9079-711480ae4ea8"/>
    <resource>
      <AllergyIntolerance>
        <id value="cd6e9cb8-15b5-4c93-9079-711480ae4ea8"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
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
    <fullUrl value="urn:uuid:2de3b200-8425-4221-8976-11a9ea37114d"/>
    <resource>
      <AllergyIntolerance>
        <id value="2de3b200-8425-4221-8976-11a9ea37114d"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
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
              <code value="40275004"/>
              <display value="Kontaktekzem"/>
            </coding>
            <text value="Kontaktekzem"/>
          </manifestation>
        </reaction>
      </AllergyIntolerance>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:1773726c-6339-4274-a0e8-b56970d59bbe"/>
    <resource>
      <MedicationStatement>
        <id value="1773726c-6339-4274-a0e8-b56970d59bbe"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:0e74f6fe-e911-486b-9116-53b6b6cec337"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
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
    <fullUrl value="urn:uuid:0e74f6fe-e911-486b-9116-53b6b6cec337"/>
    <resource>
      <Medication>
        <id value="0e74f6fe-e911-486b-9116-53b6b6cec337"/>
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
    <fullUrl value="urn:uuid:25d1222f-4142-46c6-be90-0ff889d3c72c"/>
    <resource>
      <MedicationStatement>
        <id value="25d1222f-4142-46c6-be90-0ff889d3c72c"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:4bd1909a-50fd-4ec9-847b-e49a69da906a"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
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
    <fullUrl value="urn:uuid:4bd1909a-50fd-4ec9-847b-e49a69da906a"/>
    <resource>
      <Medication>
        <id value="4bd1909a-50fd-4ec9-847b-e49a69da906a"/>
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
    <fullUrl value="urn:uuid:2fa5e0b7-205e-458d-91ba-8148f223f0aa"/>
    <resource>
      <MedicationStatement>
        <id value="2fa5e0b7-205e-458d-91ba-8148f223f0aa"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:0b847686-3c4a-4054-9301-a240f58a2cbf"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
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
    <fullUrl value="urn:uuid:0b847686-3c4a-4054-9301-a240f58a2cbf"/>
    <resource>
      <Medication>
        <id value="0b847686-3c4a-4054-9301-a240f58a2cbf"/>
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
    <fullUrl value="urn:uuid:27fef3ad-c8d8-4e0b-a358-99659dc81ae3"/>
    <resource>
      <MedicationStatement>
        <id value="27fef3ad-c8d8-4e0b-a358-99659dc81ae3"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:fbf86d58-da0b-4ede-9cd8-0cd3869354a0"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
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
    <fullUrl value="urn:uuid:fbf86d58-da0b-4ede-9cd8-0cd3869354a0"/>
    <resource>
      <Medication>
        <id value="fbf86d58-da0b-4ede-9cd8-0cd3869354a0"/>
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
    <fullUrl value="urn:uuid:699af410-a499-48b4-ab09-2d48ac8767b0"/>
    <resource>
      <MedicationStatement>
        <id value="699af410-a499-48b4-ab09-2d48ac8767b0"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:8169c66f-cc8b-49fc-972b-d5595a684a33"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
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
    <fullUrl value="urn:uuid:8169c66f-cc8b-49fc-972b-d5595a684a33"/>
    <resource>
      <Medication>
        <id value="8169c66f-cc8b-49fc-972b-d5595a684a33"/>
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
    <fullUrl value="urn:uuid:621948b5-6a44-4a44-98f7-1d3cfb00aa9e"/>
    <resource>
      <MedicationStatement>
        <id value="621948b5-6a44-4a44-98f7-1d3cfb00aa9e"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Medication_Statement_Administration_Instruction|1.0.0"/>
        </meta>
        <status value="active"/>
        <medicationReference>
          <reference value="urn:uuid:47b2ecfa-6da6-4357-bbf9-0fe3441dc60c"/>
        </medicationReference>
        <subject>
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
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
    <fullUrl value="urn:uuid:47b2ecfa-6da6-4357-bbf9-0fe3441dc60c"/>
    <resource>
      <Medication>
        <id value="47b2ecfa-6da6-4357-bbf9-0fe3441dc60c"/>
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
    <fullUrl value="urn:uuid:c0d0a251-de1d-464e-bce2-d8006b15ebc6"/>
    <resource>
      <Condition>
        <id value="c0d0a251-de1d-464e-bce2-d8006b15ebc6"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <onsetDateTime value="2004"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:98a7f62c-a4fe-4fb6-9e8b-0cb51b843f00"/>
    <resource>
      <Condition>
        <id value="98a7f62c-a4fe-4fb6-9e8b-0cb51b843f00"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <onsetDateTime value="2011-05"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:446a475c-798e-4ec7-bbf1-a1a6e6c6633b"/>
    <resource>
      <Condition>
        <id value="446a475c-798e-4ec7-bbf1-a1a6e6c6633b"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <onsetDateTime value="2018-02-19"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:10956826-243f-40bb-81e9-355c1f6758c6"/>
    <resource>
      <Condition>
        <id value="10956826-243f-40bb-81e9-355c1f6758c6"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <onsetDateTime value="2021-10-04"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:75c2b809-09ed-4be0-a502-227a22c72a32"/>
    <resource>
      <Condition>
        <id value="75c2b809-09ed-4be0-a502-227a22c72a32"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <onsetDateTime value="1999"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:ea7a1028-3f9f-4fe5-b91c-e517675654ae"/>
    <resource>
      <Condition>
        <id value="ea7a1028-3f9f-4fe5-b91c-e517675654ae"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <onsetDateTime value="2009"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:384982ef-5aa7-4ba6-8e7e-15fb151de420"/>
    <resource>
      <Condition>
        <id value="384982ef-5aa7-4ba6-8e7e-15fb151de420"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <onsetDateTime value="2022-03"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:9acc3b60-690b-4fd9-af7c-9ba09a3c5fc3"/>
    <resource>
      <Condition>
        <id value="9acc3b60-690b-4fd9-af7c-9ba09a3c5fc3"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <onsetDateTime value="2026-09-14"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:3a39730d-0ec7-4063-b21d-63d6e4b92542"/>
    <resource>
      <Condition>
        <id value="3a39730d-0ec7-4063-b21d-63d6e4b92542"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <onsetDateTime value="2019-01-21"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:63692ffc-01b7-43e1-baab-3f8803cb1b15"/>
    <resource>
      <Condition>
        <id value="63692ffc-01b7-43e1-baab-3f8803cb1b15"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <onsetDateTime value="1996"/>
      </Condition>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:0294a32c-60db-4034-a861-fa58ac266a27"/>
    <resource>
      <Procedure>
        <id value="0294a32c-60db-4034-a861-fa58ac266a27"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <performedDateTime value="1996-11"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:8171e7f5-b127-4ff0-a219-5ca5c5077bec"/>
    <resource>
      <Procedure>
        <id value="8171e7f5-b127-4ff0-a219-5ca5c5077bec"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <performedDateTime value="2019-01-22"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:325a739b-2e01-429e-b05e-05c764a84b47"/>
    <resource>
      <Procedure>
        <id value="325a739b-2e01-429e-b05e-05c764a84b47"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <performedDateTime value="2021-10-07"/>
      </Procedure>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:a4de1238-ce9c-4a61-bde6-308c9fafa561"/>
    <resource>
      <Device>
        <id value="a4de1238-ce9c-4a61-bde6-308c9fafa561"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </patient>
      </Device>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:131db7ab-c455-4897-9d21-1145da49b584"/>
    <resource>
      <DeviceUseStatement>
        <id value="131db7ab-c455-4897-9d21-1145da49b584"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Use_Statement_Implant|1.0.0"/>
        </meta>
        <status value="active"/>
        <subject>
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <timingPeriod>
          <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Date_Implantation">
            <valueString value="2021-10-07"/>
          </extension>
          <start value="2021-10-07"/>
        </timingPeriod>
        <device>
          <reference value="urn:uuid:a4de1238-ce9c-4a61-bde6-308c9fafa561"/>
        </device>
      </DeviceUseStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:28b952a3-077e-4931-94d3-dd4c18c48982"/>
    <resource>
      <Device>
        <id value="28b952a3-077e-4931-94d3-dd4c18c48982"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </patient>
      </Device>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:b3a883aa-19f1-475d-bf1e-520a94ddf80a"/>
    <resource>
      <DeviceUseStatement>
        <id value="b3a883aa-19f1-475d-bf1e-520a94ddf80a"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Device_Use_Statement_Implant|1.0.0"/>
        </meta>
        <status value="active"/>
        <subject>
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <timingPeriod>
          <extension url="https://fhir.kbv.de/StructureDefinition/KBV_EX_MIO_NFD_Date_Implantation">
            <valueString value="2019-01-22"/>
          </extension>
          <start value="2019-01-22"/>
        </timingPeriod>
        <device>
          <reference value="urn:uuid:28b952a3-077e-4931-94d3-dd4c18c48982"/>
        </device>
      </DeviceUseStatement>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:b8a62ae3-5246-4744-8e56-6d6975995b2a"/>
    <resource>
      <Observation>
        <id value="b8a62ae3-5246-4744-8e56-6d6975995b2a"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <valueString value="Schrittmacherausweis und Gerinnungsausweis sind in der Handtasche."/>
      </Observation>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:0a2c32a8-6930-4865-bded-abe716cb9a35"/>
    <resource>
      <PractitionerRole>
        <id value="0a2c32a8-6930-4865-bded-abe716cb9a35"/>
        <meta>
          <profile value="https://fhir.kbv.de/StructureDefinition/KBV_PR_MIO_NFD_Practitioner_Role|1.0.0"/>
        </meta>
        <practitioner>
          <reference value="urn:uuid:8d139ef0-e903-4698-b19c-83a85192e288"/>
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
    <fullUrl value="urn:uuid:acd51598-b9b1-48e2-a530-8068a5b6aff9"/>
    <resource>
      <Consent>
        <id value="acd51598-b9b1-48e2-a530-8068a5b6aff9"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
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
              <display value="Jonas Musterfrau"/>
            </reference>
          </actor>
        </provision>
      </Consent>
    </resource>
  </entry>
  <entry>
    <fullUrl value="urn:uuid:2a43f118-71cf-47ae-b270-1ced173ad649"/>
    <resource>
      <Observation>
        <id value="2a43f118-71cf-47ae-b270-1ced173ad649"/>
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
          <reference value="urn:uuid:43a47b94-2f5c-49c3-a32b-dc1b252985b7"/>
        </subject>
        <effectiveDateTime value="2026-11-02"/>
        <valueString value="Geht mit Rollator. Blutgruppe laut Ausweis A Rh positiv."/>
      </Observation>
    </resource>
  </entry>
</Bundle>
