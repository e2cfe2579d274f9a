import { packagePath, readFile } from '../../../base/files.ts';
import { type Content, el, Verbatim, type XmlNode } from '../../../xml/build.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { htmlDocument } from '../../../xml/html.ts';
import { fullName, type Party } from '../../model/parties.ts';
import { SECTION_LOINC } from '../../model/summary.ts';
import { mediaTypeOf } from '../../orcd.ts';
import { all, CdaDocument, first } from '../../read/cda/document.ts';
import { contacts, party, patient } from '../../read/cda/parties.ts';
import { identifier, time } from '../../read/cda/values.ts';
import { embeddedFile } from '../cda/non-xml-body.ts';
import { CONTACT_KINDS, howToReach, patientFacts, whoIs } from '../narrative/people.ts';
import { identifierText, joined, timeText } from '../narrative/words.ts';
import { entriesHtml, entryLines } from './entries.ts';
import { factList, type HtmlFact } from './facts.ts';
import { narrativeHtml } from './narrative.ts';

/** A second line of defence: even if markup got through, it could run and load nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; object-src data:; frame-src data:";

/** What a summary's first screen shows, before anything administrative. */
const VITAL_SECTIONS: readonly string[] = [SECTION_LOINC.allergies, SECTION_LOINC.medications];

/** Any eHDSI CDA as one page that needs no script and no other file. */
export function renderHtml(cda: XmlElement): string {
  const document = new CdaDocument(cda);
  const person = patient(document);
  const title = cda.value('title') ?? cda.value('code/@displayName') ?? 'Clinical document';
  const inOrder = all(cda, 'component/structuredBody/component/section');
  const vital = VITAL_SECTIONS.flatMap((code) => inOrder.filter((one) => one.value('code/@code') === code));
  const sections = [...vital, ...inOrder.filter((one) => !vital.includes(one))];
  const cards = el(
    'div',
    { class: 'cards' },
    card('Patient', patientFacts(person)),
    card('Document', documentFacts(document)),
  );
  const identity = joined(' · ', person.birthDate && `born ${person.birthDate.slice(0, 10)}`, person.gender);
  const head = el(
    'head',
    el('meta', { charset: 'utf-8' }),
    el('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    el('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    el('title', joined(': ', title, fullName(person.name))),
    el('style', new Verbatim(readFile(packagePath('assets/document.css')).toString())),
  );
  const links = sections.map((one, index) => el('a', { href: `#section-${index + 1}` }, sectionTitle(one)));
  const body = el(
    'body',
    el(
      'header',
      el('p', title),
      el('h1', fullName(person.name) || 'Unnamed patient'),
      vital.length > 0 && el('div', identity),
    ),
    vital.length > 0
      ? el(
          'div',
          { class: 'cards overview' },
          vital.map((one, index) => overview(document, one, `section-${index + 1}`)),
        )
      : cards,
    links.length > 1 && el('nav', { 'aria-label': 'Sections' }, links),
    el(
      'main',
      sections.map((one, index) => section(document, one, `section-${index + 1}`)),
      attachment(cda),
    ),
    vital.length > 0 && cards,
    card(
      'Contacts',
      contacts(document).map((contact) => [CONTACT_KINDS[contact.kind], partyText(contact)]),
    ),
  );
  return htmlDocument(el('html', { lang: 'en' }, head, body));
}

function overview(document: CdaDocument, source: XmlElement, id: string): XmlNode {
  const lines = entryLines(document, source);
  return el(
    'section',
    el('h2', sectionTitle(source)),
    lines.length > 0 ? el('ul', lines) : el('p', 'Nothing is coded.'),
    el('a', { href: `#${id}` }, 'Details and narrative, which may say more'),
  );
}

function card(title: string, facts: readonly HtmlFact[]): Content {
  const list = factList(facts);
  return list && el('section', el('h2', title), list);
}

function partyText(who: Party | undefined): string | undefined {
  return who && [...whoIs(who), ...howToReach(who, who.organisation)].join('\n');
}

function documentFacts(document: CdaDocument): HtmlFact[] {
  const { root } = document;
  const when = (path: string): string | undefined => timeText(time(first(root, path)) ?? '');
  const id = (path: string): string => identifierText(identifier(first(root, path)) ?? {});
  const signer = party(document, first(root, 'legalAuthenticator'));
  return [
    ['Issued', when('effectiveTime')],
    ['Last updated', when('documentationOf/serviceEvent/effectiveTime/high')],
    ...all(root, 'author').map((author): HtmlFact => ['Author', partyText(party(document, author))]),
    ['Signed by', signer?.name && fullName(signer.name)],
    ['Custodian', root.value('custodian/assignedCustodian/representedCustodianOrganization/name')],
    ['Language', root.value('languageCode/@code')],
    ['Id', id('id')],
    ['Prescription', id('inFulfillmentOf/order/id')],
  ];
}

function sectionTitle(source: XmlElement): string {
  return source.value('title') ?? source.value('code/@displayName') ?? 'Section';
}

function section(document: CdaDocument, source: XmlElement, id?: string): XmlNode {
  const entries = entriesHtml(document, source);
  const text = source.find('text');
  const lang = document.root.value('languageCode/@code');
  const narrative = text?.text ? el('div', { class: 'narrative', lang }, narrativeHtml(text)) : undefined;
  return el(
    'section',
    { id },
    el('h2', sectionTitle(source)),
    entries,
    // Open, because the narrative may say more than the entries.
    narrative && entries.length > 0
      ? el('details', { open: '' }, el('summary', 'Original narrative'), narrative)
      : narrative,
    all(source, 'component/section').map((inner) => section(document, inner)),
  );
}

/** The file's own bytes decide how it is shown, never the type that the document claims. */
function attachment(cda: XmlElement): Content {
  const file = embeddedFile(cda);
  if (!file) return cda.find('component/nonXMLBody') && el('section', el('p', 'The document holds no file.'));
  const type = mediaTypeOf(file.bytes);
  const url = `data:${type ?? 'application/octet-stream'};base64,${file.bytes.toString('base64')}`;
  const size = `${Math.ceil(file.bytes.length / 1024)} KiB`;
  const download = el(
    'p',
    el(
      'a',
      { href: url, download: `document.${type?.split('/')[1] ?? 'bin'}` },
      `Save the file (${file.mediaType}, ${size})`,
    ),
  );
  return el(
    'section',
    el('h2', 'Original document'),
    type?.startsWith('image/') ? el('img', { src: url, alt: 'The original image' }) : download,
    type === 'application/pdf' && el('object', { data: url, type, title: 'The original document' }),
    !type && file.mediaType === 'text/plain' && el('pre', file.bytes.toString()),
  );
}
