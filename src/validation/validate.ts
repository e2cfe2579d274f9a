import { InputError } from '../base/errors.ts';
import { decodeText } from '../base/text.ts';
import { fhirFromJson, fhirFromXml } from '../documents/read/fhir/node.ts';
import { checkCda } from '../documents/validate/cda.ts';
import { findingsOf, type Validation, type Verdict } from '../documents/validate/finding.ts';
import type { XmlElement } from '../xml/element.ts';
import { NS } from '../xml/namespaces.ts';
import { parseXml } from '../xml/parse.ts';
import { checkAssertion } from './assertion.ts';
import { validateFhir } from './fhir.ts';
import { SchemaFolder } from './schemas.ts';

export type { Finding, Validation } from '../documents/validate/finding.ts';

export interface ValidationOptions {
  /** A folder of XSDs. Without it, only the rules apply. */
  readonly schemas?: string;
}

/** Validates documents, messages and assertions. It keeps the schemas it has compiled: use one for many inputs. */
export class Validator {
  #schemas: Promise<SchemaFolder> | undefined;

  constructor(private readonly options: ValidationOptions = {}) {}

  /** Throws an `InputError` if the input cannot be read or is nothing that we know. */
  async validate(bytes: Uint8Array): Promise<Validation> {
    const text = decodeText(bytes);
    if (/^\s*[{[]/.test(text)) return validateFhir(bytes, fhirFromJson(text));
    const root = parseXml(text);
    if (root.namespace === NS.fhir) return validateFhir(bytes, fhirFromXml(root));
    const { kind, breaches } = check(root);
    const schemas = await this.ready();
    return {
      kind,
      findings: findingsOf([...breaches, ...(schemas?.check(root, root.name === 'Assertion' ? 'saml' : 'cda') ?? [])]),
    };
  }

  /** Opens the schema folder, if there is one. Call it to hear of a wrong path before the first input. */
  async ready(): Promise<SchemaFolder | undefined> {
    if (this.options.schemas !== undefined) this.#schemas ??= SchemaFolder.open(this.options.schemas);
    return this.#schemas;
  }

  async dispose(): Promise<void> {
    (await this.#schemas?.catch(() => undefined))?.dispose();
  }
}

function check(root: XmlElement): Verdict {
  if (root.is('hl7:ClinicalDocument')) return checkCda(root);
  if (root.is('saml:Assertion')) return checkAssertion(root);
  throw new InputError(`the root element <${root.name}> is no document, message or assertion that can be validated`);
}

export async function validate(bytes: Uint8Array, options?: ValidationOptions): Promise<Validation> {
  const validator = new Validator(options);
  try {
    return await validator.validate(bytes);
  } finally {
    await validator.dispose();
  }
}
