import { existsSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ErrorDetail, XmlDocument, XsdValidator } from 'libxml2-wasm';
import { InputError, messageOf } from '../base/errors.ts';
import { readFile } from '../base/files.ts';
import { rebuild, serialise, standalone } from '../xml/build.ts';
import type { XmlElement } from '../xml/element.ts';
import type { RuleBreach } from '../xml/finding.ts';
import { NS } from '../xml/namespaces.ts';

/** The root schemas, by their place in the folder. */
const SCHEMA = {
  ccda: 'cda/CDA_Pharma.xsd',
  cda: 'cda/CDA_Pharma.xsd',
  discoveryRequest: 'hl7v3/multicacheschemas/PRPA_IN201305UV02.xsd',
  discoveryResponse: 'hl7v3/multicacheschemas/PRPA_IN201306UV02.xsd',
  xds: 'ihe/IHEXDS.xsd',
  saml: 'saml/sstc-saml-schema-assertion-2.0.xsd',
  soap: 'soap/soap-1.2-envelope.xsd',
} as const;

export type SchemaName = keyof typeof SCHEMA;

/** Attributes that C-CDA allows and eHDSI's schema does not: those of its extension, and CDA's own type of narrative. */
const CCDA_ATTRIBUTE = /attribute '\{urn:hl7-org:sdtc\}|attribute 'mediaType': The value 'text\/x-hl7-text\+xml'/;

interface Compiled {
  /** The compiled schema points into this document, so the two are disposed together. */
  readonly source: XmlDocument;
  readonly validator: XsdValidator;
}

type LibXml = typeof import('libxml2-wasm');
type NodeFiles = typeof import('libxml2-wasm/lib/nodejs.mjs')['fsInputProviders'];

/** A folder of XSDs. Each is compiled when it is first needed, and kept. */
export class SchemaFolder {
  readonly #compiled = new Map<string, Compiled>();

  private constructor(
    private readonly folder: string,
    private readonly libxml: LibXml,
    private readonly files: NodeFiles,
  ) {}

  static async open(folder: string): Promise<SchemaFolder> {
    if (!existsSync(folder) || !statSync(folder).isDirectory()) {
      throw new InputError(`cannot read the schemas in ${folder}: there is no such folder`);
    }
    const [libxml, node] = await Promise.all([import('libxml2-wasm'), import('libxml2-wasm/lib/nodejs.mjs')]);
    return new SchemaFolder(folder, libxml, node.fsInputProviders);
  }

  check(root: XmlElement, name: SchemaName): RuleBreach[] {
    const { validator } = this.#schema(name);
    const isLeftOut = (element: XmlElement): boolean => isBeyond(name, element);
    const xml = standalone(root, serialise(rebuild(root, (element) => (isLeftOut(element) ? '' : undefined))));
    return this.#errors(validator, xml)
      .filter(({ message }) => name !== 'ccda' || !CCDA_ATTRIBUTE.test(message))
      .map(({ message, xpath }) => ({
        rule: 'XSD',
        severity: 'error',
        at: locate(root, xpath ?? '', isLeftOut),
        message: `Make this fit the schema. ${withoutNamespaces(message)}`,
      }));
  }

  dispose(): void {
    for (const { validator, source } of this.#compiled.values()) {
      validator.dispose();
      source.dispose();
    }
    this.#compiled.clear();
  }

  #errors(validator: XsdValidator, xml: string): ErrorDetail[] {
    const { ParseOption, XmlDocument, XmlLibError } = this.libxml;
    let document: XmlDocument | undefined;
    try {
      document = XmlDocument.fromBuffer(Buffer.from(xml), { option: ParseOption.XML_PARSE_HUGE });
      validator.validate(document);
      return [];
    } catch (error) {
      if (error instanceof XmlLibError) return error.details.filter(({ level }) => level > 1);
      throw error;
    } finally {
      document?.dispose();
    }
  }

  #schema(name: SchemaName): Compiled {
    const compiled = this.#compiled.get(SCHEMA[name]) ?? this.#compile(this.#pathOf(name));
    this.#compiled.set(SCHEMA[name], compiled);
    return compiled;
  }

  /** The folder may also be the one subfolder that is needed. */
  #pathOf(name: SchemaName): string {
    const places = [SCHEMA[name], SCHEMA[name].replace(/^[^/]+\//, '')];
    const path = places.map((place) => join(this.folder, place)).find((candidate) => existsSync(candidate));
    if (path) return resolve(path);
    throw new InputError(`the schema folder ${this.folder} lacks ${SCHEMA[name]}, which this input needs`);
  }

  #compile(path: string): Compiled {
    const { libxml, files } = this;
    const bytes = readFile(path);
    let source: XmlDocument | undefined;
    // libxml2 may read files only while it compiles. It resolves imports as URLs, which the provider does not decode.
    libxml.xmlRegisterInputProvider({
      ...files,
      match: (url) => url.startsWith('file:///') && existsSync(fileURLToPath(url)),
      open: (url) => files.open(fileURLToPath(url)),
    });
    try {
      source = libxml.XmlDocument.fromBuffer(bytes, { url: pathToFileURL(path).href });
      return { source, validator: libxml.XsdValidator.fromDoc(source) };
    } catch (error) {
      source?.dispose();
      const cause = error instanceof libxml.XmlLibError ? error.details.find(({ level }) => level > 1) : undefined;
      throw new InputError(
        `cannot use ${basename(path)} in ${this.folder}: ${(cause?.message ?? messageOf(error)).trim()}`,
      );
    } finally {
      libxml.xmlCleanupInputProvider();
    }
  }
}

/** What a schema is not shown. An attachment stands for base64 text, and the empty text is base64 too. */
function isBeyond(name: SchemaName, { namespace, parent }: XmlElement): boolean {
  if (name === 'ccda') return namespace === NS.sdtc;
  // The envelope's schema lets header blocks and the payload pass, but would stumble over their xsi:type.
  if (name === 'soap') return namespace !== NS.soap && ['Header', 'Body', 'Detail'].includes(parent?.name ?? '');
  return namespace === NS.xop;
}

/**
 * The element behind one of libxml2's paths, which gives the line in the user's file. A step is a
 * name as written, or `*` for an element in a default namespace, which is counted among all its siblings.
 */
function locate(root: XmlElement, xpath: string, isLeftOut: (element: XmlElement) => boolean): XmlElement {
  let element = root;
  for (const step of xpath.split('/').slice(2)) {
    const [name, position = '1'] = step.split(/[[\]]/);
    const candidates = element.children.filter(
      (child) => !isLeftOut(child) && (name === '*' || child.qualifiedName === name),
    );
    const next = candidates[Number(position) - 1];
    if (!next) break;
    element = next;
  }
  return element;
}

/** Namespaces make the message hard to read, but an element in the wrong one is a common mistake: those stay. */
function withoutNamespaces(message: string): string {
  const [first = ''] = /\{(urn|http):[^}]*\}/.exec(message) ?? [];
  const sentence = message.trim().replace(/\s+/g, ' ');
  const others = /\{(urn|http):/.test(sentence.replaceAll(first, ''));
  return (others ? sentence : sentence.replaceAll(first, '')).slice(0, 1000);
}
