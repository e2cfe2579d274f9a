import type { DataTable } from '@cucumber/cucumber';
import { SYSTEM } from '../../documents/model/code-systems.ts';
import type { XdsCode } from '../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../ihe/xds/document-entry.ts';
import type { XmlElement } from '../../xml/element.ts';
import { parseXml } from '../../xml/parse.ts';
import { expectEqual, expectText, expectThat, shown } from '../expect.ts';
import { Found } from '../found.ts';
import { documentIds, type IssuedOne, issued, type Which } from '../issued.ts';
import type { Topic } from '../step.ts';
import { type Cells, expectPairs, listHeadings } from '../tables.ts';
import { pdfText } from '../texts.ts';
import type { World } from '../world.ts';
import { expectPatientInCda, expectPatientInText } from './content.ts';
import { listed, successfulSearch } from './summary.ts';

const METADATA = {
  id: ['id', 'Kennung'],
  home: ['home'],
  repository: ['repository'],
  patientId: ['patient id', 'Patienten-ID'],
  sourcePatientId: ['sourcePatientId'],
  description: ['description', 'Beschreibung'],
  class: ['class', 'Klasse'],
  format: ['format'],
  facility: ['facility', 'Einrichtung'],
  state: ['state', 'Zustand'],
  atc: ['ATC'],
  substitution: ['substitution'],
  author: ['author', 'Autor'],
  institution: ['institution'],
};

// Written out here, so that the steps do not merely agree with the writers.
const PRESCRIPTION_CODE = '57833-6';
const TEMPLATE = { coded: '1.3.6.1.4.1.12559.11.10.1.3.1.1.1', pdf: '1.3.6.1.4.1.12559.11.10.1.3.1.1.6' };

function metadataOf(entry: DocumentEntry): Cells<keyof typeof METADATA> {
  const named = ({ code, display }: XdsCode): string => `${code} (${display})`;
  const events = (fits: (event: XdsCode) => boolean, write = named): string | undefined =>
    entry.events.filter(fits).map(write).join(', ') || undefined;
  return {
    id: entry.uniqueId,
    home: entry.homeCommunityId,
    repository: entry.repositoryUniqueId,
    patientId: entry.patientId,
    sourcePatientId: entry.sourcePatientId,
    description: entry.description,
    class: entry.classCode?.code,
    format: entry.formatCode?.code,
    facility: entry.facility && named(entry.facility),
    state: events(({ code }) => code.startsWith('urn:ihe:iti:xdw:')),
    atc: events(({ scheme }) => scheme === SYSTEM.atc),
    substitution: events(
      ({ scheme }) => scheme === SYSTEM.substitution,
      ({ code }) => code,
    ),
    author: entry.author?.person,
    institution: entry.author?.institution,
  };
}

function expectListed(world: World, which: Which): void {
  expectEqual('the errors', successfulSearch(world).errors, []);
  const ids = listed(world).map(({ uniqueId }) => uniqueId);
  const levels = issued(world, which).flatMap(({ level1, level3 }) => [level1, level3]);
  expectEqual('the entries', ids, levels.flatMap((level) => level?.documentUniqueId ?? []).reverse());
}

function expectMetadata(world: World, which: Which, formats: XdsCode[], table: DataTable): void {
  for (const id of documentIds(world, which, formats)) {
    const entry = listed(world).find(({ uniqueId }) => uniqueId === id);
    expectThat(entry, `the search to have listed ${id}`, shown(listed(world).map(({ uniqueId }) => uniqueId)));
    expectPairs(table, METADATA, metadataOf(entry));
  }
}

async function expectDelivered(world: World, which: Which, formats: XdsCode[]): Promise<void> {
  const { documents } = world.state(Found);
  const ids = documents.map(({ documentUniqueId }) => documentUniqueId);
  expectEqual('the documents', ids, documentIds(world, which, formats));
  for (const one of issued(world, which).filter(({ heldAs }) => heldAs !== 'verbatim')) {
    for (const { documentUniqueId: id, content } of documents) {
      if (id === one.level3?.documentUniqueId) expectCoded(world, one, parseXml(content), id);
      if (id === one.level1?.documentUniqueId) await expectPdf(world, one, parseXml(content), id);
    }
  }
}

function expectHeader(world: World, cda: XmlElement, template: string, documentId: string): void {
  expectThat(cda.is('hl7:ClinicalDocument'), 'a ClinicalDocument', cda.name);
  expectEqual('the document code', cda.value('code/@code'), PRESCRIPTION_CODE);
  expectEqual('the template', cda.value('templateId/@root'), template);
  const [root, extension] = [cda.value('id/@root'), cda.value('id/@extension')];
  // A unique id without a root, as in Denmark, is the extension alone.
  if (extension !== documentId) expectEqual('the document id', [root, extension].filter(Boolean).join('^'), documentId);
  expectPatientInCda(world, cda);
}

function expectCoded(world: World, { product, substitutionAllowed }: IssuedOne, cda: XmlElement, id: string): void {
  expectHeader(world, cda, TEMPLATE.coded, id);
  const item = cda.find('component/structuredBody/component/section/entry/substanceAdministration');
  const code = item?.value('consumable/manufacturedProduct/manufacturedMaterial/code/@code');
  if (product) expectEqual('the product code', code, product);
  const observations = item?.findAll('entryRelationship/observation') ?? [];
  const flags = observations.map((one) => [
    one.value('code/@code'),
    one.find('value')?.xsiType,
    one.value('value/@code'),
  ]);
  expectEqual('the substitution flag', flags, [['SUBST', 'CE', substitutionAllowed ? 'G' : 'N']]);
}

async function expectPdf(world: World, one: IssuedOne, cda: XmlElement, id: string): Promise<void> {
  expectHeader(world, cda, TEMPLATE.pdf, id);
  const base64 = cda.find('component/nonXMLBody/text')?.untrimmedText ?? '';
  expectThat(/^JVBERi0\S+$/.test(base64), 'a PDF in base64 without line breaks', shown(base64));
  const text = await pdfText(Buffer.from(base64, 'base64'));
  expectPatientInText(world, text);
  const substitution = `Substitution ${one.substitutionAllowed ? 'Allowed' : 'Not allowed'}`;
  for (const part of [one.id, one.name, one.product, substitution]) if (part) expectText('the PDF', text, part);
}

export const PRESCRIPTION_DOCUMENTS: Topic = {
  title: 'Listed and retrieved prescriptions',
  steps: [
    {
      en: 'the list holds {prescriptions}',
      de: 'die Liste enthält {prescriptions}',
      doc: 'A success without errors, with exactly these, the newest first, each as CDA and as PDF.',
      run: expectListed,
    },
    {
      en: 'the list describes {prescriptions} as {level} with:',
      de: 'die Liste beschreibt {prescriptions} als {level} mit:',
      doc: `Each such entry has these values: ${listHeadings(METADATA)}. Facility, state and ATC are written \`code (name)\`.`,
      run: expectMetadata,
    },
    {
      en: 'the answer delivers {prescriptions} as {level}',
      de: 'die Antwort liefert {prescriptions} als {level}',
      doc: "Exactly these documents. Each has its level's template and its id, and states the patient, the product and the substitution rule as issued; a PDF does so in its text. Of a verbatim one, only the id counts.",
      run: expectDelivered,
    },
  ],
};
