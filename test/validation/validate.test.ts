import { mkdirSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import express from 'express';
import { describe, expect, onTestFinished, test } from 'vitest';
import { InputError } from '../../src/base/errors.ts';
import { packagePath, readFile } from '../../src/base/files.ts';
import { apiRouter } from '../../src/http/route.ts';
import { lazyValidator, validationRoutes } from '../../src/validation/routes.ts';
import { Validator, validate } from '../../src/validation/validate.ts';
import { temporaryFolder } from '../support/folders.ts';
import { report, summary } from './cda/documents.ts';
import { remove } from './cda/edit.ts';
import { ida } from './messages.ts';

const flawed = remove('birthTime')(summary);

describe('recognising the input', () => {
  test.each([
    ['', 'the input is empty'],
    ['hello', 'neither XML, JSON nor an MTOM package'],
    ['%PDF-1.7', 'this is a PDF'],
    ['<a>\n<b></a>', 'malformed XML'],
    ['<!DOCTYPE a><a/>', 'DTD'],
    ['<ClinicalDocument/>', 'the root element is ClinicalDocument in no namespace'],
    ['{"resourceType":"Patient"}', 'no Bundle'],
    ['{', 'malformed JSON'],
    ['--boundary\r\nbroken', 'broken MTOM packaging'],
    ['- a list\n- in YAML', 'neither XML, JSON nor an MTOM package'],
  ])('%j is refused', async (text, cause) => {
    const attempt = validate(Buffer.from(text));
    await expect(attempt).rejects.toThrow(InputError);
    await expect(attempt).rejects.toThrow(cause);
  });

  test.each([
    ['a byte order mark', Buffer.from(`\uFEFF${flawed}`)],
    ['UTF-16', Buffer.from(`\uFEFF${flawed}`, 'utf16le')],
    ['Latin-1', Buffer.from(flawed, 'latin1')],
    ['CRLF', Buffer.from(flawed.replaceAll('\n', '\r\n'))],
    ['other prefixes', Buffer.from(flawed.replace(/\bpharm(?=[:=])/g, 'p').replace(/\bxsi\b/g, 'i'))],
  ])('a document with %s gives the same result', async (_, bytes) => {
    expect(await validate(bytes)).toEqual(await validate(Buffer.from(flawed)));
  });
});

describe('FHIR', () => {
  const epka = readFile(packagePath('profiles/documents/max-mustermann.xml')).toString();

  test('a sound ePKA has no findings', async () => {
    expect(await validate(Buffer.from(epka))).toEqual({ kind: 'German ePKA (FHIR)', findings: [] });
  });

  test.each([
    ['Patient/gender', 'FHIR-PROFILE-VIOLATION', 'error'],
    ['Patient/birthDate', 'FHIR-BIRTH-DATE', 'warning'],
  ])('an ePKA without %s', async (path, rule, severity) => {
    expect((await validate(Buffer.from(remove(path)(epka)))).findings).toMatchObject([{ rule, severity }]);
  });

  test.each([
    ['max-mustermann.xml', /<gender value="\w+"/, '<gender value="x"'],
    ['eleni-beispiel.json', /"gender": "\w+"/, '"gender": "x"'],
  ])('a finding in %s has its line and path', async (name, right, wrong) => {
    const text = readFile(packagePath(`profiles/documents/${name}`))
      .toString()
      .replace(right, wrong);
    const line = text.slice(0, text.indexOf(wrong)).split('\n').length;
    const path = expect.stringMatching(/^\/Bundle\/entry\[\d+\]\/resource\/(Patient\/)?gender$/);
    expect((await validate(Buffer.from(text.replaceAll('\n', '\r\n')))).findings).toMatchObject([{ line, path }]);
  });

  test('what an IPS would lose in conversion is a warning', async () => {
    const section = {
      code: { coding: [{ system: 'http://loinc.org', code: '11450-4' }] },
      entry: [{ reference: 'Condition/gone' }],
    };
    const resources = [
      {
        resourceType: 'Composition',
        type: { coding: [{ system: 'http://loinc.org', code: '60591-5' }] },
        subject: { reference: 'Patient/1' },
        section: [section],
      },
      { resourceType: 'Patient', id: '1', birthDate: '1961', name: [{ family: 'Prüfling', given: ['Jörg'] }] },
    ];
    const bundle = { resourceType: 'Bundle', type: 'document', entry: resources.map((resource) => ({ resource })) };
    expect(await validate(Buffer.from(JSON.stringify(bundle)))).toMatchObject({
      kind: 'International Patient Summary (FHIR)',
      findings: [{ severity: 'warning', message: expect.stringContaining('Condition/gone') }],
    });
  });
});

describe('schemas', () => {
  const schema = (content: string) =>
    `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:hl7-org:v3">${content}</schema>`;

  /** Takes any document, as long as each birthTime has a value of eight digits. */
  const RULES = schema(`
    <element name="ClinicalDocument"/>
    <element name="birthTime"><complexType><attribute name="value">
      <simpleType><restriction base="string"><pattern value="\\d{8}"/></restriction></simpleType>
    </attribute></complexType></element>`);

  function schemaFolder(root = schema('<include schemaLocation="core/rules.xsd"/>')) {
    const folder = join(temporaryFolder(), 'Prüf schemas 100%');
    mkdirSync(join(folder, 'cda/core'), { recursive: true });
    writeFileSync(join(folder, 'cda/CDA_Pharma.xsd'), root);
    writeFileSync(join(folder, 'cda/core/rules.xsd'), RULES);
    return folder;
  }

  test.each(['.', 'cda'])(
    'are found in the folder %s, and a finding has the true line beyond 65535',
    async (subfolder) => {
      const xml = `${'\n'.repeat(3)}${report.replace('<typeId', `${'\n'.repeat(70_000)}<typeId`).replace('<birthTime ', '<birthTime\n\n')}`;
      const { findings } = await validate(Buffer.from(xml), { schemas: join(schemaFolder(), subfolder) });
      expect(findings).toEqual([
        {
          rule: 'XSD',
          severity: 'error',
          line: xml.split('\n').findIndex((line) => line.includes('<birthTime')) + 1,
          path: '/ClinicalDocument/recordTarget/patientRole/patient/birthTime',
          message: expect.stringContaining("Element 'birthTime', attribute 'value'"),
        },
      ]);
    },
  );

  test('are compiled once', async () => {
    const schemas = schemaFolder();
    const validator = new Validator({ schemas });
    onTestFinished(() => validator.dispose());
    const first = await validator.validate(Buffer.from(summary));
    writeFileSync(join(schemas, 'cda/CDA_Pharma.xsd'), 'no longer a schema');
    expect(await validator.validate(Buffer.from(summary))).toEqual(first);
  });

  test('a missing folder, a missing schema and a broken one are each named', async () => {
    const attempt = (xml: string, schemas: string) => expect(validate(Buffer.from(xml), { schemas })).rejects;
    await attempt(summary, join(temporaryFolder(), 'nowhere')).toThrow(/nowhere: there is no such folder/);
    await attempt(ida.xml, schemaFolder()).toThrow('lacks saml/sstc-saml-schema-assertion-2.0.xsd');
    await attempt(summary, schemaFolder(schema('<include schemaLocation="gone.xsd"/>'))).toThrow(
      /cannot use CDA_Pharma.xsd.*gone.xsd/,
    );
  });
});

test('POST /api/validate answers with the kind and the findings', async () => {
  const server = express()
    .use(express.raw({ type: () => true }), apiRouter(validationRoutes(lazyValidator())))
    .listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await new Promise((resolve) => server.once('listening', resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/api/validate`;
  const response = await fetch(url, { method: 'POST', body: flawed });
  expect(response.status).toBe(200);
  expect(await response.json()).toMatchObject({
    kind: 'eHDSI Patient Summary, level 3',
    findings: [{ rule: 'CDA-05' }],
  });
});
