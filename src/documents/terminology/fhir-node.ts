import { isNode, LineCounter, parseDocument } from 'yaml';
import { InputError, messageOf } from '../../base/errors.ts';
import { parseJson } from '../../base/text.ts';
import type { XmlElement } from '../../xml/element.ts';
import { parseXml, XmlError } from '../../xml/parse.ts';

/** A part of a FHIR resource, the same for JSON and XML, that knows where it stands in its file. */
export interface FhirNode {
  readonly resourceType: string | undefined;
  all(name: string): FhirNode[];
  text(name: string): string | undefined;
  line(): number;
}

export function parseFhirFile(file: string, text: string): FhirNode {
  try {
    return text.trimStart().startsWith('<') ? xmlNode(parseXml(text)) : jsonNode(parseJson(text), [], jsonLines(text));
  } catch (error) {
    const line = error instanceof XmlError ? error.line : lineOfJsonError(messageOf(error), text);
    throw new InputError(`${file}:${line}: ${messageOf(error)}`);
  }
}

function lineOfJsonError(message: string, text: string): number {
  const offset = /position (\d+)/.exec(message)?.[1] ?? parseDocument(text, { schema: 'json' }).errors[0]?.pos[0];
  return text.slice(0, Number(offset ?? 0)).split('\n').length;
}

function xmlNode(element: XmlElement): FhirNode {
  return {
    resourceType: element.name,
    all: (name) => element.findAll(name).map((child) => xmlNode((name === 'resource' && child.children[0]) || child)),
    text: (name) => element.value(`${name}/@value`),
    line: () => element.line,
  };
}

type Path = readonly (string | number)[];

function jsonNode(value: unknown, path: Path, lineAt: (path: Path) => number): FhirNode {
  const fields: Record<string, unknown> = typeof value === 'object' ? { ...value } : {};
  const text = (name: string): string | undefined =>
    ['string', 'number'].includes(typeof fields[name]) ? String(fields[name]).trim() || undefined : undefined;
  const all = (name: string): FhirNode[] => {
    const field = fields[name];
    if (Array.isArray(field)) return field.map((item, index) => jsonNode(item, [...path, name, index], lineAt));
    return field ? [jsonNode(field, [...path, name], lineAt)] : [];
  };
  return { resourceType: text('resourceType'), all, text, line: () => lineAt(path) };
}

/** JSON is YAML, whose parser keeps positions. It is slow, so it runs only once there is a mistake to place. */
function jsonLines(text: string): (path: Path) => number {
  const lineCounter = new LineCounter();
  let document: ReturnType<typeof parseDocument> | undefined;
  return (path) => {
    document ??= parseDocument(text, { lineCounter });
    const node = document.getIn(path, true);
    return isNode(node) && node.range ? lineCounter.linePos(node.range[0]).line : 1;
  };
}
