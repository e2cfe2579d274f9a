import { readSummary } from '../../../src/documents/read/summary.ts';

export const SNOMED = 'http://snomed.info/sct';
export const LOINC = 'http://loinc.org';

export const read = (text: string) => readSummary(Buffer.from(text));
export const coded = (system: string, code: string, display?: string) => ({ coding: [{ system, code, display }] });

type Resource = { resourceType: string; id?: string; [name: string]: unknown };
type Section = { code?: string; title?: string; resources?: Resource[]; [name: string]: unknown };

/** An IPS bundle whose sections list their `resources`; the `unlisted` ones are only in the bundle. */
export function ips(sections: Section[], unlisted: Resource[] = [], patient: object = {}) {
  const listed = sections.flatMap(({ resources = [] }) => resources);
  for (const [index, resource] of listed.entries()) resource.id ??= `r${index}`;
  const composition = {
    resourceType: 'Composition',
    type: coded(LOINC, '60591-5'),
    subject: { reference: 'Patient/p' },
    section: sections.map(({ code, resources = [], ...rest }) => ({
      code: code && coded(LOINC, code),
      entry: resources.map(({ resourceType, id }) => ({ reference: `${resourceType}/${id}` })),
      ...rest,
    })),
  };
  const subject = { resourceType: 'Patient', id: 'p', name: [{ family: 'Testperson', given: ['Toni'] }], ...patient };
  const entry = [composition, subject, ...new Set(listed), ...unlisted].map((resource) => ({ resource }));
  return JSON.stringify({ resourceType: 'Bundle', type: 'document', entry });
}

export function cdaDocument(code: string, body: string) {
  return `<ClinicalDocument xmlns="urn:hl7-org:v3" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xmlns:pharm="urn:hl7-org:pharm" xmlns:epsos="urn:epsos-org:ep:medication">
    <code code="${code}"/>
    <recordTarget><patientRole><id root="2.999" extension="007"/>
      <patient><name><given>Toni</given><family>Testperson</family></name></patient>
    </patientRole></recordTarget>
    <component>${body}</component>
  </ClinicalDocument>`;
}

/** A CCD with one section. */
export function ccd(sectionCode: string, statements: string[], text = '') {
  const entries = statements.map((statement) => `<entry>${statement}</entry>`).join('');
  return cdaDocument(
    '34133-9',
    `<structuredBody><component><section><code code="${sectionCode}" codeSystem="2.16.840.1.113883.6.1"/>
      <title>Title</title><text>${text}</text>${entries}</section></component></structuredBody>`,
  );
}
