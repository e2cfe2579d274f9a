import type { XmlElement } from '../../../xml/element.ts';
import type { PatientSummary } from '../../model/summary.ts';
import { joined, lookUp, present } from '../common.ts';
import { emptySections, type SummaryReading } from '../sections.ts';
import { UnusableDocument } from '../unusable.ts';
import { all, CCD, CdaDocument, first, hasTemplate, inlineWords } from './document.ts';
import { contacts, organisation, party, patient } from './parties.ts';
import { readSection } from './sections.ts';
import { identifier, time } from './values.ts';

const PATIENT_SUMMARY = { code: '60591-5', template: '1.3.6.1.4.1.12559.11.10.1.3.1.1.3' };

const OTHER_KINDS: Readonly<Record<string, string>> = {
  '57833-6': 'a prescription',
  '60593-1': 'a dispensation',
  '11502-2': 'a laboratory report',
  '34105-7': 'a hospital discharge report',
  '18748-4': 'an imaging report',
  'x-clinical-image': 'a medical image',
};

/** Reads an eHDSI Patient Summary at level 3, or a C-CDA Continuity of Care Document. */
export function readCda(root: XmlElement): SummaryReading {
  const format = formatOf(root);
  const document = new CdaDocument(root);
  const lastUpdate =
    format === 'cda' ? time(first(root, 'documentationOf/serviceEvent/effectiveTime/high')) : undefined;
  const summary: PatientSummary = {
    format,
    id: identifier(first(root, 'id')),
    title: inlineWords(first(root, 'title')),
    updated: lastUpdate ?? time(first(root, 'effectiveTime')),
    language: root.value('languageCode/@code'),
    confidentiality: root.value('confidentialityCode/@code'),
    patient: patient(document),
    authors: present(all(root, 'author').map((author) => party(document, author))),
    custodian: organisation(first(root, 'custodian/assignedCustodian/representedCustodianOrganization')),
    legalAuthenticator: party(document, first(root, 'legalAuthenticator')),
    contacts: contacts(document),
    sections: emptySections(),
    otherSections: [],
  };
  for (const section of all(root, 'component/structuredBody/component/section'))
    readSection(document, summary, section);
  const person = first(root, 'recordTarget/patientRole/patient');
  if (first(person, 'deceasedInd')?.value('@value') === 'true') {
    const narrative = present([joined(['Deceased', time(first(person, 'deceasedTime'))], ': ')]);
    summary.otherSections.push({ title: 'Patient', narrative });
  }
  return { summary, remarks: document.remarks };
}

function formatOf(root: XmlElement): 'cda' | 'ccda' {
  const code = root.value('code/@code');
  const kind = [PATIENT_SUMMARY, CCD].find((each) => each.code === code || hasTemplate(root, each.template));
  const refuse = (problem: string): never => {
    throw new UnusableDocument('no-summary', `the CDA document ${problem}`);
  };
  if (!kind) {
    const name = root.value('code/@displayName') ?? inlineWords(first(root, 'title')) ?? 'unnamed';
    refuse(
      `is ${lookUp(OTHER_KINDS, code) ?? `of the type "${name}"`} (${code ?? 'no code'}), and no patient summary or CCD`,
    );
  }
  if (first(root, 'component/nonXMLBody'))
    refuse('is a level 1 summary, which wraps a PDF and has no entries; use its level 3');
  if (!first(root, 'component/structuredBody')) refuse('has no structuredBody');
  if (!first(root, 'recordTarget/patientRole')) refuse('has no recordTarget, and so names no patient');
  return kind === CCD ? 'ccda' : 'cda';
}
