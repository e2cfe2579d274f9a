import { uuidUrn } from '../../base/oid.ts';
import { el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import type { XdsCode } from './codes.ts';

/** The lengths that the ebRIM schema allows. Only text for people is cut to fit, never an identifier. */
const VALUE_LENGTH = 256;
const STRING_LENGTH = 1024;

function fitted(text: string, length: number): string {
  const characters = text.length > length ? [...text] : [];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

export function slot(name: string, values: string | number | readonly string[] | undefined): XmlNode | undefined {
  const list = [values ?? []].flat().map((value) => el('rim:Value', value));
  return list.length > 0 ? el('rim:Slot', { name }, el('rim:ValueList', list)) : undefined;
}

export function slotValues(parent: XmlElement | undefined, name: string): string[] {
  const found = parent?.findAll('rim:Slot').find((candidate) => candidate.attr('name') === name);
  return found?.findAll('ValueList/Value').map(({ text }) => text) ?? [];
}

export function localized(tag: 'Name' | 'Description', text: string | undefined): XmlNode | undefined {
  return text ? el(`rim:${tag}`, el('rim:LocalizedString', { value: fitted(text, STRING_LENGTH) })) : undefined;
}

export function classification(owner: string, scheme: string, code: XdsCode | undefined): XmlNode | undefined {
  if (!code) return undefined;
  const nodeRepresentation = fitted(code.code, VALUE_LENGTH);
  return el(
    'rim:Classification',
    { id: uuidUrn(), classificationScheme: scheme, classifiedObject: owner, nodeRepresentation },
    slot('codingScheme', code.scheme),
    localized('Name', code.display ?? code.code),
  );
}

function classifications(parent: XmlElement, scheme: string): XmlElement[] {
  return parent.findAll('rim:Classification').filter((element) => element.attr('classificationScheme') === scheme);
}

export function readCodes(parent: XmlElement, scheme: string): XdsCode[] {
  return classifications(parent, scheme).map((element) => ({
    code: element.value('@nodeRepresentation') ?? '',
    scheme: slotValues(element, 'codingScheme')[0] ?? '',
    display: element.value('Name/LocalizedString/@value'),
  }));
}

export interface Author {
  readonly person?: string;
  readonly institution?: string;
  readonly speciality?: string;
}

export function authorClassification(owner: string, scheme: string, author: Author | undefined): XmlNode | undefined {
  if (!author?.person && !author?.institution) return undefined;
  const text = (name: string, value?: string): XmlNode | undefined =>
    value ? slot(name, fitted(value, VALUE_LENGTH)) : undefined;
  return el(
    'rim:Classification',
    { id: uuidUrn(), classificationScheme: scheme, classifiedObject: owner, nodeRepresentation: '' },
    text('authorPerson', author.person),
    text('authorInstitution', author.institution),
    text('authorSpecialty', author.speciality),
  );
}

export function readAuthor(parent: XmlElement, scheme: string): Author | undefined {
  const [element] = classifications(parent, scheme);
  const first = (name: string): string | undefined => slotValues(element, name)[0];
  return (
    element && {
      person: first('authorPerson'),
      institution: first('authorInstitution'),
      speciality: first('authorSpecialty'),
    }
  );
}

export function externalIdentifier(owner: string, scheme: string, name: string, value: string): XmlNode {
  const attributes = { id: uuidUrn(), identificationScheme: scheme, registryObject: owner, value };
  return el('rim:ExternalIdentifier', attributes, localized('Name', name));
}

export function readIdentifier(parent: XmlElement, scheme: string): string {
  const identifiers = parent.findAll('rim:ExternalIdentifier');
  return identifiers.find((element) => element.attr('identificationScheme') === scheme)?.value('@value') ?? '';
}
