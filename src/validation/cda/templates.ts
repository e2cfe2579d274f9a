import { type Check, type Selector, where } from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { breach } from '../../xml/finding.ts';

export { ccd, ehdsi, pcc } from '../../documents/write/cda/templates.ts';

/** A template of C-CDA. */
export const ccda = (suffix: string): string => `2.16.840.1.113883.10.20.22.${suffix}`;

export function hasTemplate(element: XmlElement, id: string): boolean {
  return element.findAll('hl7:templateId').some((template) => template.attr('root') === id);
}

export function templated(path: string, id: string): Selector {
  return where(path, `with templateId ${id}`, (element) => hasTemplate(element, id));
}

export function templates(...ids: string[]): Check {
  return (element) =>
    ids
      .filter((id) => !hasTemplate(element, id))
      .flatMap((id) => breach(element, `Add <templateId root="${id}"/> to <${element.qualifiedName}>.`));
}

/** The relationships of a type that lead to a kind of statement. */
export function relationship(typeCode: string, statement: string): Selector {
  return where(
    'entryRelationship',
    `of type ${typeCode} holding <${statement}>`,
    (link) => link.attr('typeCode') === typeCode && link.find(statement) !== undefined,
  );
}

/** The relationships, of whatever type, that lead to a statement with a template. */
export function relationshipTo(statement: string, id: string): Selector {
  return where('entryRelationship', `holding <${statement}> with templateId ${id}`, (link) =>
    link.findAll(statement).some((element) => hasTemplate(element, id)),
  );
}
