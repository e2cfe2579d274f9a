import { el, type XmlNode, xmlDocument } from '../../../xml/build.ts';
import { NS, xmlns } from '../../../xml/namespaces.ts';
import { SYSTEM } from '../../model/code-systems.ts';
import type { Contact, Organisation, Party, Patient } from '../../model/parties.ts';
import type { Identifier, Time } from '../../model/values.ts';
import { codeAttributes, fixedCode, inWords } from './coded.ts';
import type { CdaContext } from './context.ts';
import { identifier } from './identifiers.ts';
import { languageCode } from './language.ts';
import { author, custodian, gatewayParty, legalAuthenticator, participants, recordTarget } from './participants.ts';
import { splitNumber } from './parties.ts';
import { templateIds } from './templates.ts';
import { instant } from './values.ts';

export interface Header {
  template: string;
  /** The document's type in LOINC. */
  code: string;
  title: string;
  /** When the document came to be, if not now. */
  created?: Date;
  language?: string;
  confidentiality?: string;
  patient: Patient;
  /** The gateway stands in if there is none. */
  authors: Party[];
  authored?: Time;
  /** The ISCO code of authors whose role gives none. */
  profession?: string;
  /** The gateway stands in if there is none. */
  custodian?: Organisation;
  legalAuthenticator?: Party;
  contacts?: Contact[];
  /** The prescription that a dispensation fulfils. */
  order?: Identifier;
  serviceEvent?: XmlNode;
  /** The document that this one is a transformation of. */
  parent?: Identifier;
}

function confidentialityCode(code: string, context: CdaContext): XmlNode {
  if (/^[ULMNRV]$/.test(code)) return fixedCode('confidentialityCode', SYSTEM.confidentiality, code, context);
  return inWords('confidentialityCode', { codings: [{ system: SYSTEM.confidentiality, code }] }, context);
}

function reportNumbers(header: Header, context: CdaContext): void {
  const people = [...header.authors, ...(header.contacts ?? []), header.legalAuthenticator];
  const places = [header.patient, header.custodian, ...people, ...people.map((party) => party?.organisation)];
  for (const { uri } of places.flatMap((place) => place?.telecoms ?? [])) {
    const { leftOver } = splitNumber(uri);
    if (leftOver) context.remark('skipped-resource', `eHDSI has no place for "${leftOver}" in the number ${uri}`);
  }
}

/** A whole eHDSI CDA around a `structuredBody` or `nonXMLBody`. */
export function clinicalDocument(header: Header, body: XmlNode, context: CdaContext): string {
  const { gateway, now, documentId } = context.options;
  const { contacts = [], code } = header;
  const isGuardian = (contact: Contact): boolean => contact.kind === 'guardian' && !!contact.name;
  const authors = header.authors.length > 0 ? header.authors : [gatewayParty(gateway)];
  const display = context.options.terminology.display({ system: SYSTEM.loinc, code }, 'en') ?? header.title;
  reportNumbers(header, context);
  const root = el(
    'ClinicalDocument',
    { xmlns: NS.hl7, ...xmlns('pharm', 'xsi') },
    el('typeId', { root: '2.16.840.1.113883.1.3', extension: 'POCD_HD000040' }),
    templateIds(header.template),
    identifier(documentId),
    el('code', codeAttributes({ system: SYSTEM.loinc, code, display })),
    el('title', header.title),
    instant('effectiveTime', header.created ?? now),
    confidentialityCode(header.confidentiality ?? 'N', context),
    el('languageCode', { code: languageCode(header.language) ?? gateway.language }),
    recordTarget(header.patient, contacts.filter(isGuardian), context),
    authors.map((party) => author(party, header.authored, header.profession, context)),
    custodian(header.custodian, context),
    header.legalAuthenticator && legalAuthenticator(header.legalAuthenticator, context),
    contacts.filter((contact) => !isGuardian(contact)).map((contact) => participants(contact, context)),
    // The template demands the mood, although the schema has it as the default.
    header.order && el('inFulfillmentOf', el('order', { moodCode: 'RQO' }, identifier(header.order))),
    header.serviceEvent && el('documentationOf', { typeCode: 'DOC' }, header.serviceEvent),
    header.parent && el('relatedDocument', { typeCode: 'XFRM' }, el('parentDocument', identifier(header.parent))),
    el('component', body),
  );
  return xmlDocument(root, { indent: true });
}
