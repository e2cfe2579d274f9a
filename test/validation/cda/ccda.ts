import { section } from './documents.ts';
import { clinicalDocument, coding, H, loinc, structuredBody, templates } from './header.ts';

const C = `${H}.10.20.22`;

const PRODUCT = `<manufacturedProduct classCode="MANU">
  ${templates(`${C}.4.23`)}
  <manufacturedMaterial><code ${coding('35296', `${H}.6.88`, 'ramipril')}/></manufacturedMaterial>
</manufacturedProduct>`;

const ACTIVITY = `<substanceAdministration classCode="SBADM" moodCode="EVN">
${templates(`${C}.4.16`)}
<statusCode code="active"/>
<doseQuantity value="1"/>
<administrationUnitCode nullFlavor="UNK"/>
<consumable>${PRODUCT}</consumable>
<entryRelationship typeCode="RSON">
  <observation classCode="OBS" moodCode="EVN">
    ${templates(`${C}.4.19`)}
    ${loinc('75321-0', 'Clinical finding')}
    <value xsi:type="CD" ${coding('38341003', `${H}.6.96`, 'Hypertension')}/>
  </observation>
</entryRelationship>
<entryRelationship typeCode="REFR">
  <supply classCode="SPLY" moodCode="EVN">
    ${templates(`${C}.4.18`)}
    <text><reference value="#Medication"/></text>
    <statusCode code="completed"/>
    <effectiveTime value="20240301"/>
    <repeatNumber value="1"/>
    <quantity value="30"/>
    <product>${PRODUCT}</product>
    <performer>
      <assignedEntity>
        <id root="2.999.2"/>
        <addr><streetAddressLine>1 Test Road</streetAddressLine><city>Testville</city><state>OR</state><postalCode>00000</postalCode></addr>
      </assignedEntity>
    </performer>
  </supply>
</entryRelationship>
</substanceAdministration>`;

const RESULTS = `<organizer classCode="BATTERY" moodCode="EVN">
${templates(`${C}.4.1`)}
<id root="2.999.12"/>
${loinc('57021-8', 'Blood count')}
<statusCode code="completed"/>
<component>
  <observation classCode="OBS" moodCode="EVN">
    ${templates(`${C}.4.2`)}
    <id root="2.999.13"/>
    ${loinc('718-7', 'Haemoglobin')}
    <statusCode code="completed"/>
    <effectiveTime value="20240301"/>
    <value xsi:type="PQ" value="14" unit="g/dL"/>
    <interpretationCode code="N" codeSystem="${H}.5.83"/>
    <referenceRange><observationRange><text>13 to 17 g/dL</text></observationRange></referenceRange>
  </observation>
</component>
</organizer>`;

export const ccd = clinicalDocument(
  `${C}.1.2`,
  '34133-9',
  '',
  structuredBody(
    section([`${C}.2.1.1`], '10160-0', 'Medication', ACTIVITY),
    section([`${C}.2.3.1`], '30954-2', 'Results', RESULTS),
  ),
);
