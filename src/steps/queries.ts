import type { XmlDocument, XmlNode } from 'libxml2-wasm';
import { InputError, messageOf, UserError } from '../base/errors.ts';
import { decodeText, parseJson } from '../base/text.ts';
import { fhirPathInput } from '../fhir/fhirpath-input.ts';
import { NS } from '../xml/namespaces.ts';
import { parseXml } from '../xml/parse.ts';

export const QUERY_LANGUAGES = ['JSONPath', 'XPath', 'FHIRPath'] as const;
export type QueryLanguage = (typeof QUERY_LANGUAGES)[number];

type Select = (content: Buffer, expression: string) => Promise<unknown[]>;

const SELECT: Readonly<Record<QueryLanguage, Select>> = {
  async JSONPath(content, path) {
    const { JSONPath } = await import('jsonpath-plus');
    return JSONPath({ path, json: parseJson(content) as object, wrap: true }) ?? [];
  },
  XPath: (content, path) =>
    withXml(content, (document, namespaces) => {
      const result = document.eval(path, namespaces);
      return Array.isArray(result) ? result.map((node) => node.content.trim()) : [result];
    }),
  async FHIRPath(content, path) {
    const [{ default: fhirpath }, { default: model }] = await Promise.all([
      import('fhirpath'),
      import('fhirpath/fhir-context/r4'),
    ]);
    return fhirpath.evaluate(fhirPathInput(content, model), path, undefined, model) as unknown[];
  },
};

/** What an expression selects, each as text; an object or list as JSON. */
export async function select(content: Buffer, language: QueryLanguage, expression: string): Promise<string[]> {
  const values = await evaluating(language, expression, () => SELECT[language](content, expression));
  return values.map((value) => (typeof value === 'object' ? JSON.stringify(value) : String(value)));
}

/**
 * XPath goes by its own `boolean()` (XPath 1.0, 4.3). The others have to select something, and each value has to be
 * true in the same sense: not false, null, 0 or empty.
 */
export function satisfies(content: Buffer, language: QueryLanguage, expression: string): Promise<boolean> {
  return evaluating(language, expression, async () => {
    if (language === 'XPath') {
      return withXml(content, (document, namespaces) => {
        const result = document.eval(expression, namespaces);
        return Array.isArray(result) ? result.length > 0 : Boolean(result);
      });
    }
    const values = await SELECT[language](content, expression);
    const isTrue = (value: unknown): boolean =>
      value && typeof value === 'object' ? Object.keys(value).length > 0 : Boolean(value) && value !== 'false';
    return values.length > 0 && values.every(isTrue);
  });
}

/** The content with a new value in each place that the expression selects. */
export function change(content: Buffer, language: QueryLanguage, expression: string, value: string): Promise<Buffer> {
  if (language === 'FHIRPath') throw new InputError('FHIRPath only reads; change a value by JSONPath or XPath');
  return evaluating(language, expression, async () => {
    const { count, text } = await (language === 'XPath' ? changeXml : changeJson)(content, expression, value);
    if (count === 0) throw new InputError(`the ${language} ${expression} selects nothing that could be changed`);
    return Buffer.from(text);
  });
}

interface Changed {
  readonly count: number;
  readonly text: string;
}

/** A text stays a text; in place of anything else the value is read as JSON. */
async function changeJson(content: Buffer, path: string, value: string): Promise<Changed> {
  const { JSONPath } = await import('jsonpath-plus');
  const json = parseJson(content) as object;
  type Place = { value: unknown; parent: Record<string, unknown> | null; parentProperty: string };
  const places = JSONPath<Place[]>({ path, json, resultType: 'all' }).filter(({ parent }) => parent);
  for (const { value: old, parent, parentProperty } of places) {
    Object.assign(parent ?? {}, { [parentProperty]: typeof old === 'string' ? value : parseJson(value) });
  }
  return { count: places.length, text: JSON.stringify(json) };
}

async function changeXml(content: Buffer, path: string, value: string): Promise<Changed> {
  const { XmlAttribute, XmlElement } = await import('libxml2-wasm');
  const set = (node: XmlNode): void => {
    // libxml2 reads an ampersand in an attribute's new value as markup.
    if (node instanceof XmlAttribute) node.value = value.replaceAll('&', '&amp;');
    else if (node instanceof XmlElement && node.find('*').length === 0) {
      for (const child of node.find('node()')) child.remove();
      node.addText(value);
    } else throw new InputError(`the XPath ${path} has to select attributes, or elements that hold only text`);
  };
  return withXml(content, (document, namespaces) => {
    const nodes = document.find(path, namespaces);
    nodes.forEach(set);
    return { count: nodes.length, text: document.toString({ format: false }) };
  });
}

/** Expressions can use our usual prefixes, and those that the root element declares. */
async function withXml<T>(
  content: Buffer,
  work: (document: XmlDocument, namespaces: Record<string, string>) => T,
): Promise<T> {
  // Our own parser goes first: it refuses a DTD, and decodes the text whatever its declaration says.
  const { source } = parseXml(decodeText(content));
  const { XmlDocument, ParseOption } = await import('libxml2-wasm');
  const document = XmlDocument.fromString(source, { option: ParseOption.XML_PARSE_HUGE });
  try {
    const { '': _, ...declared } = document.root.nsDeclarations;
    return work(document, { ...declared, ...NS });
  } finally {
    document.dispose();
  }
}

async function evaluating<T>(language: QueryLanguage, expression: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new InputError(`the ${language} ${expression} cannot be evaluated: ${messageOf(error).trim()}`);
  }
}
