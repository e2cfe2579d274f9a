import { InputError } from '../base/errors.ts';
import { decodeText, guessText } from '../base/text.ts';
import { openTerminology, type Terminology } from '../documents/terminology/terminology.ts';
import type { FhirNode } from '../fhir/node.ts';
import { fhirFromJson, fhirFromXml } from '../fhir/parse.ts';
import { inflated } from '../soap/encodings.ts';
import { apparentBoundary } from '../soap/mtom.ts';
import { SoapMessage } from '../soap/read.ts';
import { findingsOf, type Validation, type Verdict } from '../xml/finding.ts';
import { NS } from '../xml/namespaces.ts';
import { parseXml } from '../xml/parse.ts';
import { membershipBreaches } from './cda/membership.ts';
import { validateFhir } from './fhir.ts';
import type { ProfileValidator } from './fhir-profiles/profile-validator.ts';
import { validateByProfiles } from './fhir-profiles/validation.ts';
import { inspectElement, inspectEnvelope, type SchemaCheck } from './inspect.ts';
import { SchemaFolder } from './schemas.ts';
import type { SchematronPackage } from './schematron/package.ts';

export type { Finding, Validation } from '../xml/finding.ts';

/** As much as the control port takes uncompressed. */
const MAX_INFLATED_BYTES = 64 * 1024 * 1024;

export interface ValidationOptions {
  /** A folder of XSDs. Without it, only the rules apply. */
  readonly schemas?: string;
  /** A folder or zip with the official value sets, or what has been read from one. Codes must then be members. */
  readonly terminology?: string | Terminology;
  /** An ART-DECOR runtime package, as a folder or zip, whose schematron applies to CDA documents. */
  readonly schematron?: string;
  /** FHIR packages, each a `.tgz` or folder, whose profiles apply to FHIR resources. */
  readonly fhirPackage?: readonly string[];
  /** Hears of work that takes seconds. */
  readonly onProgress?: (message: string) => void;
}

/**
 * Validates a document, a message or an assertion, which it tells from the content.
 * Throws an `InputError` if the input cannot be read or is none of these.
 */
export async function validate(bytes: Uint8Array, options?: ValidationOptions): Promise<Validation> {
  const validator = new Validator(options);
  try {
    return await validator.validate(bytes);
  } finally {
    await validator.dispose();
  }
}

/** As {@link validate}, for many inputs: it keeps the schemas that it has compiled. */
export class Validator {
  #terminology: Promise<Terminology> | undefined;
  #schemas: Promise<SchemaFolder> | undefined;
  #schematron: Promise<SchematronPackage> | undefined;
  #profiles: Promise<ProfileValidator> | undefined;

  constructor(private readonly options: ValidationOptions = {}) {}

  /** For a SOAP message from the wire, give its Content-Type: only that tells its charset and its MTOM root part. */
  async validate(bytes: Uint8Array, soapContentType?: string): Promise<Validation> {
    const schemas = await this.ready();
    const terminology = await this.terminology();
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const schematron = await this.#schematron;
    const applied = new Set<string>();
    const bySchema: SchemaCheck = (element, name) => {
      const official = name === 'cda' || name === 'ccda' ? schematron?.check(element) : undefined;
      if (official?.applied) applied.add(official.applied);
      return [
        ...(name === 'cda' ? membershipBreaches(element, terminology) : []),
        ...(schemas?.check(element, name) ?? []),
        ...(official?.breaches ?? []),
      ];
    };
    const body = inflated({ body: buffer }, MAX_INFLATED_BYTES);
    const validation = soapContentType
      ? located(inspectEnvelope(new SoapMessage({ contentType: soapContentType, body }), bySchema))
      : validateContent(body, bySchema, await this.#profiles);
    return applied.size > 0 ? { ...validation, schematron: [...applied].join(', ') } : validation;
  }

  /** Opens the schemas, the schematron and the FHIR packages, if any. Call it to hear of a wrong path before the first input. */
  async ready(): Promise<SchemaFolder | undefined> {
    const { schemas, schematron, fhirPackage = [], onProgress } = this.options;
    if (fhirPackage.length > 0) {
      this.#profiles ??= import('./fhir-profiles/profile-validator.ts').then((loaded) =>
        loaded.ProfileValidator.open(fhirPackage),
      );
      await this.#profiles;
    }
    if (schematron !== undefined) {
      this.#schematron ??= import('./schematron/package.ts').then((loaded) =>
        loaded.SchematronPackage.open(schematron, onProgress),
      );
      await this.#schematron;
    }
    if (schemas === undefined) return undefined;
    this.#schemas ??= SchemaFolder.open(schemas);
    return this.#schemas;
  }

  /** What codes are judged by, with its warnings. */
  async terminology(): Promise<Terminology> {
    const { terminology } = this.options;
    if (typeof terminology === 'object') return terminology;
    this.#terminology ??= openTerminology(terminology);
    return this.#terminology;
  }

  async dispose(): Promise<void> {
    (await this.#schemas?.catch(() => undefined))?.dispose();
  }
}

function validateContent(bytes: Buffer, bySchema: SchemaCheck, profiles?: ProfileValidator): Validation {
  if (bytes.toString('latin1', 0, 5) === '%PDF-') throw new InputError('this is a PDF; validate the CDA that wraps it');
  // An MTOM package may hold parts that are no text.
  const guessed = guessText(bytes);
  if (apparentBoundary(guessed)) return validateMtom(asOnTheWire(bytes, guessed), bySchema);
  const text = decodeText(bytes);
  const first = /\S/.exec(text)?.[0];
  const asFhir = (root: FhirNode): Validation =>
    profiles ? validateByProfiles(root, text, profiles) : validateFhir(root);
  if (first === '{' || first === '[') return asFhir(fhirFromJson(text));
  if (first !== '<') throw new InputError(`the input is ${first ? 'neither XML, JSON nor an MTOM package' : 'empty'}`);
  const root = parseXml(text);
  if (root.namespace === NS.fhir) return asFhir(fhirFromXml(root));
  const isEnvelope = root.is('soap:Envelope') || root.is('soap11:Envelope');
  return located(
    isEnvelope ? inspectEnvelope(new SoapMessage({ body: bytes }), bySchema) : inspectElement(root, bySchema),
  );
}

/** Attachments are raw bytes, so only what an editor has plainly added is undone: a byte order mark, or UTF-16. */
function asOnTheWire(bytes: Buffer, text: string): Buffer {
  return bytes.subarray(0, 4).includes(0) ? Buffer.from(text) : bytes.subarray(bytes[0] === 0xef ? 3 : 0);
}

/** Lines count from the start of the package, not of its root part. */
function validateMtom(body: Buffer, bySchema: SchemaCheck): Validation {
  const message = new SoapMessage({ body });
  const { qualifiedName, line } = message.envelope;
  const before = body.toString('latin1', 0, Math.max(0, body.indexOf(`<${qualifiedName}`)));
  return located(inspectEnvelope(message, bySchema), Math.max(0, before.split('\n').length - line));
}

function located({ kind, breaches }: Verdict, linesBefore = 0): Validation {
  return { kind, findings: findingsOf(breaches).map((found) => ({ ...found, line: found.line + linesBefore })) };
}
