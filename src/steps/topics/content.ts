import { InputError } from '../../base/errors.ts';
import type { Entity } from '../../soap/http-message.ts';
import { unpack } from '../../soap/mtom.ts';
import type { Validator } from '../../validation/validate.ts';
import type { XmlElement } from '../../xml/element.ts';
import { type Validation, validatedAs } from '../../xml/finding.ts';
import { parseXml } from '../../xml/parse.ts';
import { deliveredCda, deliveredPdf, sentDispensation } from '../delivered.ts';
import { attachText } from '../evidence.ts';
import { expectEqual, expectNoText, expectText, expectThat, shown } from '../expect.ts';
import { QUERY_LANGUAGES, type QueryLanguage, satisfies, select } from '../queries.ts';
import { choice, type Topic } from '../step.ts';
import { pdfText, textsOf } from '../texts.ts';
import { describeAttempt, type World } from '../world.ts';
import { httpResponse } from './http.ts';

/** Something that a step can look into. */
interface NamedContent {
  readonly name: string;
  /** What a query reads. */
  bytes(world: World): Buffer;
  /** The message with its attachments, if the bytes are only its root. */
  whole?(world: World): Entity;
  /** The only part in which text counts as present. */
  pages?(world: World): Buffer | undefined;
}

class OpenedContent {
  file?: Buffer;
}

function openedFile(world: World): Buffer {
  const { file } = world.state(OpenedContent);
  if (!file) throw new InputError('no step before this one has named a file');
  return file;
}

function soapMessage(name: string, direction: 'sent' | 'received'): NamedContent {
  const entity = ({ last }: World): Entity => {
    const message = last[direction];
    expectThat(message, name, describeAttempt(last));
    return message;
  };
  return { name, bytes: (world) => unpack(entity(world)).root.body, whole: entity };
}

const CONTENTS: readonly [german: string, content: NamedContent][] = [
  ['das CDA', { name: 'the CDA', bytes: deliveredCda }],
  ['das PDF', { name: 'the PDF', bytes: (w) => deliveredPdf(w).content, pages: (w) => deliveredPdf(w).file }],
  ['die eDispensation', { name: 'the eDispensation', bytes: sentDispensation }],
  ['die SOAP-Anfrage', soapMessage('the SOAP request', 'sent')],
  ['die SOAP-Antwort', soapMessage('the SOAP response', 'received')],
  ['die Antwort', { name: 'the response', bytes: (world) => httpResponse(world).body, whole: httpEntity }],
  ['die Datei', { name: 'the file', bytes: openedFile }],
];

function httpEntity(world: World): Entity {
  const { headers, body } = httpResponse(world);
  return { contentType: headers.get('content-type') ?? undefined, body };
}

function wholeOf(world: World, { bytes, whole }: NamedContent): Entity {
  return whole?.(world) ?? { body: bytes(world) };
}

async function expectPresent(world: World, content: NamedContent, text: string): Promise<void> {
  const pages = content.pages?.(world);
  const { readable } = await textsOf(pages ? { body: pages } : wholeOf(world, content));
  expectText(content.name, readable.join('\n'), text);
}

async function expectAbsent(world: World, content: NamedContent, text: string): Promise<void> {
  const { readable, markup } = await textsOf(wholeOf(world, content));
  expectNoText(content.name, [...readable, ...markup].join('\n'), text);
}

/** The report gets the warnings too: they tell what a schematron has left unchecked. */
async function validationOf(world: World, content: NamedContent): Promise<Validation> {
  const validation = await world.client.json<Validation>('POST', '/api/validate', wholeOf(world, content).body);
  attachText(world, 'Validation', `${validatedAs(validation)}\n${listFindings(validation.findings)}`);
  return validation;
}

/** By their packages. Opening one takes seconds. */
const profileValidators = (): Map<string, Validator> => new Map();

async function expectConformance(world: World, content: NamedContent, name: string): Promise<void> {
  const path = world.path(name);
  const validators = world.worker.once(profileValidators);
  const fhirPackage = [...new Set([...(world.worker.parameters.fhirPackage ?? []), path])];
  const validator =
    validators.get(path) ?? new (await import('../../validation/validate.ts')).Validator({ fhirPackage });
  validators.set(path, validator);
  const validation = await validator.validate(wholeOf(world, content).body);
  const { findings, fhir } = validation;
  const found = `${validatedAs(validation)}\n${listFindings(findings)}`;
  attachText(world, 'Validation', found);
  const errors = findings.filter(({ severity }) => severity === 'error');
  expectThat(errors.length === 0, `${content.name} to conform to ${name}`, listFindings(errors));
  expectThat(fhir?.profiles.length, `a profile of ${name} to apply to ${content.name}`, found);
}

function listFindings(found: Validation['findings']): string {
  return found.map(({ rule, line, message }) => `${rule} in line ${line}: ${message}`).join('\n') || 'no finding';
}

export function expectPatientInCda(world: World, cda: XmlElement): void {
  const { id, name, birthDate, returnedId } = world.patient;
  const role = cda.find('recordTarget/patientRole');
  expectEqual('the patient id', role?.value('id/@extension'), returnedId?.extension ?? id);
  if (!name) return;
  const part = (tag: string): string | undefined =>
    role
      ?.findAll(`patient/name/${tag}`)
      .map(({ text }) => text)
      .join(' ');
  expectEqual('the prefix', part('prefix'), [name.title, name.prefix].filter(Boolean).join(' '));
  expectEqual('the given names', part('given'), name.given.join(' '));
  expectEqual('the family name', part('family'), name.family);
  expectEqual('the birth date', role?.value('patient/birthTime/@value'), birthDate?.replaceAll('-', ''));
}

async function expectPatientInPdf(world: World): Promise<void> {
  const { content, file = content } = deliveredPdf(world);
  expectPatientInText(world, await pdfText(file));
}

export function expectPatientInText(world: World, text: string): void {
  const { id, name, birthDate, returnedId } = world.patient;
  for (const part of [returnedId?.extension ?? id, name?.given.join(' '), name?.family])
    if (part) expectText('the PDF', text, part);
  if (!birthDate) return;
  const spellings = [birthDate, birthDate.split('-').reverse().join('.')];
  const printed = spellings.some((spelling) => text.includes(spelling));
  expectThat(printed, `the PDF to contain ${spellings.join(' or ')}`, shown(text));
}

export const CONTENT: Topic = {
  title: 'Looking into documents and messages',
  parameters: [
    choice('content', Object.fromEntries(CONTENTS.flatMap(([de, one]) => [one.name, de].map((word) => [word, one])))),
    choice('query', Object.fromEntries(QUERY_LANGUAGES.map((language) => [language, language]))),
  ],
  steps: [
    {
      en: 'the CDA names the patient',
      de: 'das CDA nennt den/die Patienten/Patientin',
      doc: "The retrieved level 3 document has the patient's id, prefix, names and birth date as its `recordTarget`.",
      run: (world) => expectPatientInCda(world, parseXml(deliveredCda(world))),
    },
    {
      en: 'the PDF names the patient',
      de: 'das PDF nennt den/die Patienten/Patientin',
      doc: "The text of the retrieved PDF has the patient's id, names and birth date.",
      run: expectPatientInPdf,
    },
    {
      en: 'the file {string}',
      de: 'die Datei {string}',
      doc: 'Reads a file, which later steps call "the file".',
      run(world, name: string) {
        world.state(OpenedContent).file = world.file(name);
      },
    },
    {
      en: '{content} contains {string}',
      de: '{content} enthält {string}',
      doc: "Searches a PDF's pages, the text and attribute values of XML, or any other text, also in attachments and in files that are embedded as base64.",
      run: expectPresent,
    },
    {
      en: '{content} does not contain {string}',
      de: '{content} enthält nicht {string}',
      doc: 'The text is in none of those places, nor in the markup, nor in the CDA around the PDF.',
      run: expectAbsent,
    },
    {
      en: '{content} has {string} at {query} {string}',
      de: '{content} hat {string} bei {query} {string}',
      doc: 'One of the values that the expression selects is this one. For the PDF, it reads the CDA around it.',
      async run(world, { name, bytes }: NamedContent, value: string, language: QueryLanguage, expression: string) {
        const values = await select(bytes(world), language, expression);
        expectThat(values.includes(value), `${shown(value)} at ${expression} in ${name}`, listValues(values));
      },
    },
    {
      en: '{content} satisfies {query} {string}',
      de: '{content} erfüllt {query} {string}',
      doc: 'XPath: `boolean()` of the expression is true. The others select something, and nothing that is false, null, 0 or empty.',
      async run(world, { name, bytes }: NamedContent, language: QueryLanguage, expression: string) {
        const values = await select(bytes(world), language, expression);
        const holds = await satisfies(bytes(world), language, expression);
        expectThat(holds, `${name} to satisfy ${expression}`, listValues(values));
      },
    },
    {
      en: '{content} gives the value {string} at {query} {string}',
      de: '{content} liefert den Wert {string} bei {query} {string}',
      doc: 'Keeps the first value that the expression selects under this name, for later steps. It must not be empty.',
      async run(world, { name, bytes }: NamedContent, key: string, language: QueryLanguage, expression: string) {
        const [value] = await select(bytes(world), language, expression);
        expectThat(value, `a value at ${expression} in ${name}`, shown(value));
        world.values.set(key, value);
      },
    },
    {
      en: '{content} is valid',
      de: '{content} ist gültig',
      doc: "The simulator's validator finds no error; warnings are allowed.",
      async run(world, content: NamedContent) {
        const { findings, schematron } = await validationOf(world, content);
        const errors = findings.filter(({ severity }) => severity === 'error');
        const expected = `${content.name} to be valid${schematron ? `, with ${schematron}` : ''}`;
        expectThat(errors.length === 0, expected, listFindings(errors));
      },
    },
    {
      en: '{content} conforms to the FHIR package {string}',
      de: '{content} entspricht dem FHIR-Paket {string}',
      doc: 'A profile of this `.tgz` or folder applies to the resource, and there is no error. The packages of `--fhir-package` serve as its dependencies.',
      run: expectConformance,
    },
    {
      en: '{content} breaks the rule {string}',
      de: '{content} verletzt die Regel {string}',
      doc: 'The validator has a finding with this rule id.',
      async run(world, content: NamedContent, rule: string) {
        const found = (await validationOf(world, content)).findings;
        const broken = found.some((finding) => finding.rule === rule);
        expectThat(broken, `${content.name} to break the rule ${rule}`, listFindings(found));
      },
    },
  ],
};

function listValues(values: readonly string[]): string {
  return values.map(shown).join(', ') || 'nothing';
}
