/** One valid document of each type. */
import {
  AUTHOR,
  CARE_PROVISION,
  CONTACT,
  clinicalDocument,
  coding,
  E,
  H,
  loinc,
  ORIGINAL,
  P,
  PROFESSIONAL,
  structuredBody,
  templates,
} from './header.ts';

const snomed = (code: string, display: string) => coding(code, `${H}.6.96`, display);
const edqm = (code: string, display: string) => coding(code, '0.4.0.127.0.16.1.1.2.1', display);
const RAMIPRIL = coding('C09AA05', `${H}.6.73`, 'ramipril');
const reference = (id: string) => `<text><reference value="#${id}"/></text>`;

export const layer = (count: string, content: string) => `<pharm:asContent classCode="CONT">
  <pharm:quantity ${count}/>
  <pharm:containerPackagedProduct classCode="CONT" determinerCode="KIND">${content}</pharm:containerPackagedProduct>
</pharm:asContent>`;

export const BOX = `<pharm:formCode ${edqm('30009000', 'Box')}/>`;

const product = (productTemplate: string, materialTemplate: string) => `<manufacturedProduct classCode="MANU">
${templates(productTemplate)}
<manufacturedMaterial classCode="MMAT" determinerCode="KIND">
  ${templates(materialTemplate)}
  <code ${coding('00000001', '2.999.5', 'Testopril')}/>
  <name>Testopril</name>
  <pharm:desc>5 mg</pharm:desc>
  <pharm:formCode ${edqm('10219000', 'Tablet')}/>
  ${layer('value="10" unit="{tablet}"', `<pharm:formCode ${edqm('30007000', 'Blister')}/>${layer('value="3" unit="1"', BOX)}`)}
  <pharm:asSpecializedKind classCode="GRIC">
    <pharm:generalizedMaterialKind classCode="MMAT" determinerCode="KIND"><pharm:code ${RAMIPRIL}/></pharm:generalizedMaterialKind>
  </pharm:asSpecializedKind>
  <pharm:ingredient classCode="ACTI">
    <pharm:quantity><numerator xsi:type="PQ" value="5" unit="mg"/><denominator xsi:type="PQ" value="1" unit="1"/></pharm:quantity>
    <pharm:ingredientSubstance classCode="MMAT" determinerCode="KIND"><pharm:code ${RAMIPRIL}/></pharm:ingredientSubstance>
  </pharm:ingredient>
</manufacturedMaterial>
</manufacturedProduct>`;

const PRESCRIBED_PRODUCT = product(`${E}.3.29`, `${E}.3.30`);

const DOSING = `<statusCode code="active"/>
<effectiveTime xsi:type="IVL_TS"><low value="20240101"/><high nullFlavor="NA"/></effectiveTime>
<effectiveTime xsi:type="PIVL_TS" operator="A" institutionSpecified="true"><period value="12" unit="h"/></effectiveTime>
<routeCode ${edqm('20053000', 'Oral use')}/>
<doseQuantity><low value="1" unit="1"/><high value="2" unit="1"/></doseQuantity>`;

export const section = (ids: string[], code: string, narrativeId: string, entry: string) =>
  `${templates(...ids)}
<id root="2.999.6" extension="${narrativeId}"/>
${loinc(code, 'Test section')}
<title>${narrativeId}</title>
<text><paragraph ID="${narrativeId}">Test narrative</paragraph></text>
${entry && `<entry typeCode="COMP">${entry}</entry>`}`;

const MEDICATION = `<substanceAdministration classCode="SBADM" moodCode="EVN">
${templates(`${E}.3.4`, `${H}.10.20.1.24`, `${P}.4.9`)}
<id root="2.999.7" extension="1"/>
${DOSING}
<consumable>${product(`${E}.3.31`, `${E}.3.32`)}</consumable>
<entryRelationship typeCode="COMP">
  <sequenceNumber value="1"/>
  <substanceAdministration classCode="SBADM" moodCode="EVN">
    ${templates(`${H}.10.21.4.6`)}
    <statusCode code="active"/>
    <effectiveTime xsi:type="EIVL_TS"><event code="HS"/></effectiveTime>
    <doseQuantity value="1" unit="1"/>
    <consumable><manufacturedProduct><manufacturedMaterial nullFlavor="NA"/></manufacturedProduct></consumable>
  </substanceAdministration>
</entryRelationship>
</substanceAdministration>`;

const concern = (ids: string[], observation: string) => `<act classCode="ACT" moodCode="EVN">
${templates(...ids)}
<id root="2.999.8" extension="${ids[0]?.slice(-2)}"/>
<code code="CONC" codeSystem="${H}.5.6"/>
<entryRelationship typeCode="SUBJ" inversionInd="false">
  <observation classCode="OBS" moodCode="EVN">${observation}</observation>
</entryRelationship>
</act>`;

const ALLERGY = `${templates(`${E}.3.17`)}
<code ${snomed('609328004', 'Allergic disposition')}/>
${reference('Allergies')}
<statusCode code="completed"/>
<participant typeCode="CSM">
  <participantRole classCode="MANU"><playingEntity classCode="MMAT"><code ${RAMIPRIL}/></playingEntity></participantRole>
</participant>
<entryRelationship typeCode="MFST" inversionInd="true">
  <observation classCode="OBS" moodCode="EVN">
    ${templates(`${E}.3.44`)}
    <code ${snomed('418799008', 'Symptom')}/>
    ${reference('Allergies')}
    <effectiveTime><low value="2019"/></effectiveTime>
    <value xsi:type="CD" ${snomed('39579001', 'Anaphylaxis')}/>
    <entryRelationship typeCode="SUBJ" inversionInd="true">
      <observation classCode="OBS" moodCode="EVN">
        ${templates(`${E}.3.8`)}
        <code ${coding('SEV', `${H}.5.4`, 'Severity')}/>
        ${reference('Allergies')}
        <statusCode code="completed"/>
        <value xsi:type="CD" ${snomed('24484000', 'Severe')}/>
      </observation>
    </entryRelationship>
  </observation>
</entryRelationship>`;

const PROBLEM = `${templates(`${E}.3.7`)}
<id root="2.999.9"/>
<code ${snomed('282291009', 'Diagnosis')}/>
${reference('Problems')}
<statusCode code="completed"/>
<value xsi:type="CD" ${coding('I10', `${E}.44.2`, 'Essential hypertension')}/>`;

const PROCEDURE = `<procedure classCode="PROC" moodCode="EVN">
${templates(`${E}.3.26`)}
<id root="2.999.10"/>
<code ${coding('no-known-procedures', `${H}.5.1150.1`, 'No known procedures')}/>
${reference('Surgeries')}
<statusCode code="completed"/>
<effectiveTime nullFlavor="NA"/>
</procedure>`;

const DEVICE = `<supply classCode="SPLY" moodCode="EVN">
${templates(`${E}.3.5`)}
<effectiveTime xsi:type="IVL_TS"><low nullFlavor="NA"/></effectiveTime>
<participant typeCode="DEV">
  <participantRole classCode="MANU">
    <playingDevice classCode="DEV" determinerCode="INSTANCE"><code ${coding('no-device-info', `${H}.5.1150.1`, 'No information')}/></playingDevice>
  </participantRole>
</participant>
</supply>`;

export const summary = clinicalDocument(
  `${E}.1.3`,
  '60591-5',
  CONTACT + CARE_PROVISION + ORIGINAL,
  structuredBody(
    section([`${E}.2.3`, `${H}.10.20.1.8`], '10160-0', 'Medication', MEDICATION),
    section([`${E}.2.12`], '48765-2', 'Allergies', concern([`${E}.3.16`], ALLERGY)),
    section([`${E}.2.11`], '47519-4', 'Surgeries', PROCEDURE),
    section([`${E}.2.9`, `${H}.10.20.1.11`], '11450-4', 'Problems', concern([`${E}.3.15`, `${H}.10.20.1.27`], PROBLEM)),
    section([`${E}.2.4`, `${H}.10.20.1.7`], '46264-8', 'Devices', DEVICE),
    section([`${E}.2.16`], '42348-3', 'Directives', ''),
  ),
);

const ITEM = `<substanceAdministration classCode="SBADM" moodCode="INT">
${templates(`${E}.3.2`, `${H}.10.20.1.24`, `${P}.4.7.1`)}
<id root="2.999.7" extension="1"/>
<code ${coding('DRUG', `${H}.5.4`, 'Drug therapy')}/>
${DOSING}
<consumable typeCode="CSM">${PRESCRIBED_PRODUCT}</consumable>
${AUTHOR}
<participant typeCode="AUT" contextControlCode="OP">
  <participantRole classCode="LIC"><scopingEntity classCode="ORG"><desc>Test chamber</desc></scopingEntity></participantRole>
</participant>
<entryRelationship typeCode="COMP">
  <supply classCode="SPLY" moodCode="RQO"><independentInd value="false"/><quantity value="1" unit="1"/></supply>
</entryRelationship>
<entryRelationship typeCode="SUBJ" inversionInd="true">
  <observation classCode="OBS" moodCode="EVN">
    <code code="SUBST" codeSystem="${H}.5.6"/>
    <value xsi:type="CE" ${coding('N', `${H}.5.1070`, 'none')}/>
  </observation>
</entryRelationship>
<entryRelationship typeCode="SUBJ" inversionInd="true">
  <act classCode="ACT" moodCode="INT">
    ${templates(`${E}.3.12`, `${H}.10.20.1.49`)}
    <code code="PINSTRUCT" codeSystem="1.3.6.1.4.1.19376.1.5.3.2"/>
    ${reference('Prescriptions')}
  </act>
</entryRelationship>
</substanceAdministration>`;

export const prescription = clinicalDocument(
  `${E}.1.1`,
  '57833-6',
  ORIGINAL,
  structuredBody(section([`${E}.2.1`], '57828-6', 'Prescriptions', ITEM)),
);

const SUPPLY = `<supply classCode="SPLY" moodCode="EVN">
${templates(`${E}.3.3`, `${P}.4.7.3`, `${H}.10.20.1.34`)}
<id root="2.999.11"/>
<quantity value="1" unit="1"/>
<product>${PRESCRIBED_PRODUCT}</product>
<performer><assignedEntity>${PROFESSIONAL}</assignedEntity></performer>
<entryRelationship typeCode="REFR">
  <substanceAdministration classCode="SBADM" moodCode="INT">
    <id root="2.999.7" extension="1"/>
    <consumable>${PRESCRIBED_PRODUCT}</consumable>
  </substanceAdministration>
</entryRelationship>
</supply>`;

export const dispensation = clinicalDocument(
  `${E}.1.2`,
  '60593-1',
  '<inFulfillmentOf><order moodCode="RQO"><id root="2.999.4" extension="0041"/></order></inFulfillmentOf>',
  structuredBody(section([`${E}.2.2`], '60590-7', 'Dispensation', SUPPLY)),
);

const attachment = (mediaType: string, start: string) => `<nonXMLBody classCode="DOCBODY" moodCode="EVN">
  <text mediaType="${mediaType}" representation="B64">${Buffer.from(start, 'latin1').toString('base64')}</text>
</nonXMLBody>`;

const PDF = attachment('application/pdf', '%PDF-1.4\n');

const EXAMINATION = `<documentationOf typeCode="DOC">
  <serviceEvent classCode="ACT" moodCode="EVN">
    <performer typeCode="PRF"><assignedEntity>${PROFESSIONAL}</assignedEntity></performer>
  </serviceEvent>
</documentationOf>`;

export const summaryPdf = clinicalDocument(`${E}.1.7`, '60591-5', CARE_PROVISION + ORIGINAL, PDF);
export const report = clinicalDocument(`${E}.1.10`, '18748-4', EXAMINATION + ORIGINAL, PDF);
export const image = clinicalDocument(
  `${E}.1.11`,
  'x-clinical-image',
  '',
  attachment('application/png', '\x89PNG\r\n\x1a\n'),
);

export const EHDSI_DOCUMENTS = {
  'Patient Summary, level 3': summary,
  'Patient Summary, level 1': summaryPdf,
  'ePrescription, level 3': prescription,
  'ePrescription, level 1': clinicalDocument(`${E}.1.6`, '57833-6', ORIGINAL, PDF),
  eDispensation: dispensation,
  'original laboratory report': clinicalDocument(`${E}.1.8`, '11502-2', '', PDF),
  'original discharge report': clinicalDocument(`${E}.1.9`, '34105-7', '', PDF),
  'original imaging report': report,
  'original medical image': image,
};
