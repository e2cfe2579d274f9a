import { type Attributes, type Content, el, rebuild, XmlNode, xmlDocument } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { NS } from '../../xml/namespaces.ts';
import type { Terminology } from './terminology.ts';

const CODE_ATTRIBUTES = ['code', 'codeSystem', 'codeSystemName', 'codeSystemVersion', 'displayName'];

/**
 * Country B's step: section titles and the display names that the terminology knows go into `language`.
 * What an element said before moves into a `translation` around its earlier ones. Narrative is never translated.
 */
export function translate(cda: XmlElement, language: string, terminology: Terminology): string {
  const nameOf = (coded: XmlElement | undefined, wanted = language): string | undefined => {
    const [system, code] = [coded?.value('@codeSystem'), coded?.value('@code')];
    return system && code ? terminology.display({ system, code }, wanted) : undefined;
  };
  const title = (element: XmlElement): Content => {
    const code = element.parent?.find('code');
    // A document's own title, such as that of a report, says more than the name of its type.
    const isGeneric = element.parent !== cda || element.text.toLowerCase() === nameOf(code, 'en')?.toLowerCase();
    const name = isGeneric ? nameOf(code) : undefined;
    return name === undefined ? undefined : el(element.qualifiedName, rebuild(element).attributes, name);
  };
  const replace = (element: XmlElement): Content => {
    if (isTranslation(element)) return rebuild(element);
    if (element.is('hl7:title')) return title(element);
    const name = nameOf(element);
    return name && name !== element.value('@displayName') ? renamed(element, name, replace) : undefined;
  };
  return xmlDocument(rebuild(cda, replace));
}

function renamed(element: XmlElement, displayName: string, replace: (child: XmlElement) => Content): XmlNode {
  const keepsOldName = element.value('@displayName') !== undefined && takesTranslation(element);
  const { attributes, content } = rebuild(element, (child) =>
    keepsOldName && isTranslation(child) ? [] : replace(child),
  );
  const before = Object.fromEntries(CODE_ATTRIBUTES.map((name) => [name, element.attr(name)]));
  const [name, declaration] = translationName(element);
  const translation = keepsOldName && el(name, { ...declaration, ...before }, earlierTranslations(element));
  return new XmlNode(element.qualifiedName, { ...attributes, displayName }, [content, translation]);
}

function isTranslation(element: XmlElement): boolean {
  return element.is('hl7:translation');
}

/**
 * What goes inside the new translation. HL7 wants translations to be distinct, so where an earlier one has the
 * element's own code under another name, that name becomes the new one's `originalText`.
 */
function earlierTranslations(element: XmlElement): Content {
  const isRepeat = (one: XmlElement): boolean =>
    isTranslation(one) && ['code', 'codeSystem'].every((name) => one.attr(name) === element.attr(name));
  const distinct = (parent: XmlElement): Content =>
    parent.children.filter(isTranslation).map((one) => (isRepeat(one) ? distinct(one) : rebuild(one, hoisted)));
  const hoisted = (one: XmlElement): Content => (isRepeat(one) ? distinct(one) : undefined);
  const names = new Set(element.descendants().flatMap((one) => (isRepeat(one) && one.value('@displayName')) || []));
  names.delete(element.value('@displayName') ?? '');
  const originalText = translationName(element)[0].replace(/translation$/, 'originalText');
  return [names.size > 0 && el(originalText, [...names].join('; ')), distinct(element)];
}

/** The simpler coded types have no room for a translation. */
function takesTranslation(element: XmlElement): boolean {
  return !['event', 'name'].includes(element.name) && !['CV', 'CO', 'CS'].includes(element.xsiType ?? '');
}

/** `translation` is in the v3 namespace even under a pharmacy element, whatever prefixes the document uses. */
function translationName(parent: XmlElement): [name: string, declaration: Attributes] {
  if (parent.namespace === NS.hl7) return [parent.qualifiedName.replace(/[^:]+$/, 'translation'), {}];
  const defaultNamespace = parent.attr('xmlns') ?? parent.inheritedDeclarations.xmlns;
  return ['translation', defaultNamespace === NS.hl7 ? {} : { xmlns: NS.hl7 }];
}
