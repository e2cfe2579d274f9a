/** The parts that our valid test documents share. Everyone in them is fictional. */
export const E = '1.3.6.1.4.1.12559.11.10.1.3.1';
export const P = '1.3.6.1.4.1.19376.1.5.3.1';
export const H = '2.16.840.1.113883';

export const templates = (...ids: string[]) => ids.map((id) => `<templateId root="${id}"/>`).join('');
export const coding = (code: string, system: string, display: string) =>
  `code="${code}" codeSystem="${system}" displayName="${display}"`;
export const loinc = (code: string, display: string) => `<code ${coding(code, `${H}.6.1`, display)}/>`;

export const REACHABLE = `<addr><city>Teststadt</city><country>DE</country></addr>
  <telecom use="WP" value="tel:+49305550100"/>`;

const NAME = '<name><given>Tessa</given><family>Testfall</family></name>';

export const ORGANISATION = `<id root="2.999.3"/>
  <name>Testpraxis</name>
  <telecom use="WP" value="mailto:praxis@example.org"/>
  <addr><city>Teststadt</city><country>DE</country></addr>`;

export const PROFESSIONAL = `<id root="2.999.2" extension="007"/>
  ${REACHABLE}
  <assignedPerson>${NAME}</assignedPerson>
  <representedOrganization>${ORGANISATION}</representedOrganization>`;

export const AUTHOR = `<author>
  <functionCode ${coding('221', `${H}.2.9.6.2.7`, 'Medical doctors')}/>
  <time value="20240301101500+0100"/>
  <assignedAuthor>${PROFESSIONAL}</assignedAuthor>
</author>`;

export const CONTACT = `<participant typeCode="IND">
  ${templates(`${P}.2.4`)}
  <associatedEntity classCode="ECON">${REACHABLE}<associatedPerson>${NAME}</associatedPerson></associatedEntity>
</participant>`;

export const CARE_PROVISION = `<documentationOf typeCode="DOC">
  <serviceEvent classCode="PCPR" moodCode="EVN"><effectiveTime><high value="20240228"/></effectiveTime></serviceEvent>
</documentationOf>`;

export const ORIGINAL = `<relatedDocument typeCode="XFRM">
  <parentDocument><id root="2.999.4" extension="original"/></parentDocument>
</relatedDocument>`;

export function clinicalDocument(template: string, code: string, relations: string, body: string) {
  return `<ClinicalDocument xmlns="urn:hl7-org:v3" xmlns:pharm="urn:hl7-org:pharm"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
<typeId root="${H}.1.3" extension="POCD_HD000040"/>
${templates(template)}
<id root="2.999.4" extension="0042"/>
${loinc(code, 'Test document')}
<title>Test document</title>
<effectiveTime value="20240301101500+0100"/>
<confidentialityCode ${coding('N', `${H}.5.25`, 'normal')}/>
<languageCode code="de-DE"/>
<recordTarget>
  <patientRole>
    <id root="2.999.1" extension="T000000001"/>
    <addr nullFlavor="NI"/>
    <telecom use="H" value="tel:+49305550199"/>
    <patient>
      <name><given>Jörg</given><family>Prüfling</family></name>
      <administrativeGenderCode ${coding('M', `${H}.5.1`, 'Male')}/>
      <birthTime value="1961"/>
      <guardian classCode="GUARD">
        ${templates(`${P}.2.4`)}
        ${REACHABLE}
        <guardianPerson>${NAME}</guardianPerson>
      </guardian>
      <languageCommunication><languageCode code="de-DE"/></languageCommunication>
    </patient>
  </patientRole>
</recordTarget>
${AUTHOR}
<custodian>
  <assignedCustodian><representedCustodianOrganization>${ORGANISATION}</representedCustodianOrganization></assignedCustodian>
</custodian>
<legalAuthenticator>
  <time value="20240301101500+0100"/>
  <signatureCode code="S"/>
  <assignedEntity>${PROFESSIONAL}</assignedEntity>
</legalAuthenticator>
${relations}
<component>${body}</component>
</ClinicalDocument>`;
}

export const structuredBody = (...sections: string[]) =>
  `<structuredBody>${sections.map((section) => `\n<component><section>${section}</section></component>`).join('')}</structuredBody>`;
