/** A valid summary that has every optional section and every qualifying observation. */
import { section, summary } from './documents.ts';
import { after } from './edit.ts';
import { coding, E, H, loinc, P, templates } from './header.ts';

const snomed = (code: string) => coding(code, `${H}.6.96`, 'Test concept');
const code = (value: string) => loinc(value, 'Test observation');
const value = (attributes: string) => `<value xsi:type="CE" ${attributes}/>`;
const ID = '<id root="2.999.20"/>';
const TEXT = '<text><reference value="#Problems"/></text>';
const DONE = '<statusCode code="completed"/>';
const DAY = '<effectiveTime value="20240105"/>';
const SIMPLE = [`${E}.3.20`, `${P}.4.13`];

const observation = (ids: string[], head: string, tail: string) =>
  `<observation classCode="OBS" moodCode="EVN">${templates(...ids)}\n${head}${TEXT}${DONE}\n${tail}</observation>\n`;
const organizer = (ids: string[], head: string, component: string) =>
  `<organizer classCode="CLUSTER" moodCode="EVN">${templates(...ids)}\n${ID}${head}<component>${component}</component></organizer>`;
const link = (attributes: string, target: string) => `<entryRelationship ${attributes}>${target}</entryRelationship>`;
const INVERTED = 'typeCode="SUBJ" inversionInd="true"';
const component = (ids: string[], loincCode: string, title: string, ...entries: string[]) =>
  `<component><section>${section(ids, loincCode, title, entries.join('</entry><entry typeCode="COMP">'))}</section></component>\n`;
const fhir = (member: string, system: string) => value(coding(member, `${H}.4.642.4.${system}`, member));

const IMMUNISATION = `<substanceAdministration classCode="SBADM" moodCode="EVN" negationInd="false">
${templates(`${E}.3.19`, `${P}.4.12`, `${H}.10.20.1.24`)}
${ID}<code ${coding('IMMUNIZ', '1.3.5.1.4.1.19376.1.5.3.2', 'Immunisation')}/>${TEXT}${DONE}${DAY}
<consumable typeCode="CSM"><manufacturedProduct classCode="MANU">${templates(`${E}.3.18`, `${H}.10.20.1.53`)}
  <manufacturedMaterial classCode="MMAT" determinerCode="KIND">
    <code ${snomed('1119349007')}><originalText><reference value="#Vaccines"/></originalText></code><name>Testovax</name>
  </manufacturedMaterial>
</manufacturedProduct></consumable>
${link('typeCode="SUBJ"', observation([`${E}.3.28`], code('30973-2'), '<value xsi:type="INT" value="2"/>'))}
</substanceAdministration>`;

const DUE = observation(
  [`${E}.3.24`, ...SIMPLE, `${P}.4.13.5`],
  ID + code('11778-8'),
  `${DAY}<value xsi:type="TS" value="20240801"/>`,
);
const PRESSURE = observation(
  [`${E}.3.22`, ...SIMPLE, `${P}.4.13.2`, `${H}.10.20.1.31`],
  ID + code('8480-6'),
  `${DAY}<value xsi:type="PQ" value="120" unit="mm[Hg]"/>`,
);

const SECTIONS = [
  component([`${E}.2.10`], '11348-0', 'Illnesses'),
  component([`${E}.2.15`, `${H}.10.20.1.6`], '11369-6', 'Vaccines', IMMUNISATION),
  component(
    [`${E}.2.7`],
    '10162-6',
    'Pregnancy',
    observation([`${E}.3.45`], code('82810-3'), DAY + value(snomed('77386006')) + link('typeCode="COMP"', DUE)),
    observation([`${E}.3.46`], `<code ${snomed('281050002')}/>`, '<value xsi:type="INT" value="1"/>'),
    observation([`${E}.3.47`], code('93857-1'), '<value xsi:type="TS" value="20200301"/>'),
  ),
  component(
    [`${E}.2.13`, `${H}.10.20.1.15`],
    '29762-2',
    'Habits',
    observation(
      [`${E}.3.23`, ...SIMPLE, `${P}.4.13.4`, `${H}.10.20.1.33`],
      `${ID}<code ${snomed('229819007')}/>`,
      '<effectiveTime><low value="2001"/></effectiveTime><value xsi:type="PQ" value="5" unit="/d"/>',
    ),
  ),
  component(
    [`${E}.2.6`],
    '8716-3',
    'Vitals',
    organizer(
      [`${E}.3.21`, `${P}.4.13.1`, `${H}.10.20.1.32`, `${H}.10.20.1.35`],
      `<code ${snomed('46680005')}/>${DONE}${DAY}`,
      PRESSURE,
    ),
  ),
  component(
    [`${E}.2.5`],
    '30954-2',
    'Results',
    observation([`${E}.3.25`, ...SIMPLE], ID + code('34530-6'), DAY + value(snomed('278149003'))),
    organizer(
      [`${E}.3.42`],
      code('18719-5') + DONE,
      observation([`${E}.3.43`, `${P}.4.13`], code('2345-7'), `${DAY}<value xsi:type="PQ" value="90" unit="mg/dL"/>`),
    ),
  ),
  component(
    [`${E}.2.14`],
    '47420-5',
    'Function',
    organizer(
      [`${E}.3.39`],
      `<code ${coding('d5', `${H}.6.254`, 'Self-care')}/>${DONE}`,
      observation([`${E}.3.40`, `${P}.4.13`], ID + code('54522-8'), DAY + value(snomed('371153006'))),
    ),
  ),
  component([`${E}.2.8`, `${H}.10.20.1.10`], '18776-5', 'Plan'),
];

const ON_ALLERGY = [
  link(INVERTED, observation([`${E}.3.33`], code('82606-5'), fhir('high', '130'))),
  link(INVERTED, observation([`${E}.3.35`], code('66455-7'), fhir('confirmed', '1371'))),
  link('typeCode="REFR"', observation([`${E}.3.34`], code('33999-4'), fhir('active', '1373'))),
];

const STATUS = [`${E}.3.9`, `${H}.10.20.1.57`, `${H}.10.20.1.50`];
const ON_PROBLEM = [
  link(INVERTED, observation([`${E}.3.49`], code('66455-7'), fhir('confirmed', '1075'))),
  link('typeCode="REFR"', observation(STATUS, code('33999-4'), value(snomed('55561003')))),
  link('typeCode="REFR"', observation([`${E}.3.10`], code('11323-3'), value(snomed('81323004')))),
];

export const fullSummary = [
  after('component[2]/section/entry/act/entryRelationship/observation/entryRelationship', ON_ALLERGY.join('')),
  after('component[4]/section/entry/act/entryRelationship/observation/value', ON_PROBLEM.join('')),
  after('structuredBody/component[6]', SECTIONS.join('')),
].reduce((xml, edit) => edit(xml), summary);
