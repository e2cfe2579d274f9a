import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fhirElements } from '../../src/fhir/write.ts';
import { loadCatalogue } from '../../src/products/catalogue.ts';
import { productView } from '../../src/products/routes.ts';
import { el, xmlDocument } from '../../src/xml/build.ts';
import { temporaryFolder } from '../support/folders.ts';

const coded = (code, display, system) => ({ coding: [{ system, code, display }] });
const product = [{ reference: 'MedicinalProductDefinition/p' }];
const ingredient = (role, name, numerator) => ({
  resourceType: 'Ingredient',
  for: product,
  role: coded(role),
  substance: { code: { concept: coded('1', name) }, strength: [{ presentationRatio: { numerator } }] },
});

function bundle({
  country = coded('x', 'Federal Republic of Germany'),
  amount = { value: 5, unit: 'milligram(s)' },
  packaging = undefined,
} = {}) {
  const resources = [
    {
      resourceType: 'MedicinalProductDefinition',
      id: 'p',
      name: [{ productName: 'Prüfol 5 mg', usage: [{ country }] }],
      combinedPharmaceuticalDoseForm: coded('999', 'Film-coated tablet'),
      classification: [coded('C07AB07', 'bisoprolol', 'http://www.whocc.no/atc')],
    },
    {
      resourceType: 'AdministrableProductDefinition',
      formOf: product,
      identifier: [{ system: 'http://umcterminologies.org/phpid', value: 'A1B2' }],
    },
    ingredient('100000072072', 'bisoprolol', amount),
    ingredient('100000072082', 'lactose', { value: 80, unit: 'milligram(s)' }),
    {
      resourceType: 'PackagedProductDefinition',
      packageFor: product,
      identifier: [{ system: 'http://fhir.de/CodeSystem/ifa/pzn', value: '00000017' }],
      containedItemQuantity: [{ value: 30 }],
      packaging,
    },
  ];
  return JSON.stringify({ resourceType: 'Bundle', entry: resources.map((resource) => ({ resource })) });
}

const asXml = (json) => xmlDocument(el('Bundle', { xmlns: 'http://hl7.org/fhir' }, fhirElements(JSON.parse(json))));

function load(content, name = 'product.json') {
  const folder = temporaryFolder();
  writeFileSync(join(folder, name), content);
  return loadCatalogue(folder);
}

describe("a user's UNICOM bundle", () => {
  it.each([
    ['UTF-8', Buffer.from(bundle())],
    ['UTF-8 with a BOM', Buffer.from(`\uFEFF${bundle()}`)],
    ['UTF-16', Buffer.from(`\uFEFF${bundle()}`, 'utf16le')],
    ['Latin-1', Buffer.from(bundle(), 'latin1')],
  ])('is read from %s, with its active substance and its issued PhPID', (_, bytes) => {
    expect(productView(load(bytes, 'PRODUCT.JSON').withPzn('00000017'))).toEqual({
      name: 'Prüfol 5 mg',
      ingredients: [{ substance: 'bisoprolol', strength: '5 mg' }],
      form: 'Film-coated tablet',
      packSize: '30',
      atc: 'C07AB07',
      phpid: { code: 'A1B2', local: false },
    });
  });

  it('gives the same products in XML, where other XML may lie beside it', () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'PRODUCT.XML'), `\uFEFF${asXml(bundle())}`, 'utf16le');
    writeFileSync(join(folder, 'terms.xml'), '<terms/>');
    expect(loadCatalogue(folder).list()).toEqual(load(bundle()).list());
  });

  it('names the line of a wrong value, in JSON and in XML', () => {
    const json = bundle({ amount: { value: 'five' } });
    for (const [name, text] of [
      ['product.json', JSON.stringify(JSON.parse(json), undefined, 2)],
      ['product.xml', asXml(json).replaceAll('><', '>\n<')],
    ]) {
      const line = text.split('\n').findIndex((each) => each.includes('five')) + 1;
      expect(() => load(text, name)).toThrow(`numerator.value: expected a number, found "five" (line ${line})`);
    }
  });

  it('finds the ingredient of a manufactured item that the bundle leaves out', () => {
    const json = JSON.parse(bundle());
    json.entry[1].resource.producedFrom = [{ reference: 'ManufacturedItemDefinition/m' }];
    json.entry[2].resource.for = [{ reference: 'https://example.org/fhir/ManufacturedItemDefinition/m' }];
    expect(load(JSON.stringify(json)).withPzn('00000017').strengthText).toBe('5 mg');
  });

  it('takes the total where the box does not say how many blisters it holds', () => {
    const packaging = { packaging: [{ containedItem: [{ amount: { value: 10 } }] }] };
    expect(productView(load(bundle({ packaging })).withPzn('00000017')).packSize).toBe('30');
  });

  it('keeps a measure that it cannot convert apart from a count', () => {
    const amount = { value: 5, unit: 'becquerel(s)', system: 'https://spor.ema.europa.eu/v1/lists/100000110633' };
    expect(productView(load(bundle({ amount })).withPzn('00000017')).ingredients[0].strength).toBe('5 [becquerel]');
  });

  it.each([
    ['{', /product\.json: malformed JSON/],
    ['{"resourceType":"Patient"}', /product\.json: resourceType: expected a FHIR Bundle/],
    ['{"resourceType":"Bundle"}', /holds no MedicinalProductDefinition/],
    [bundle({ country: coded('x', 'Atlantis') }), /"Prüfol 5 mg" names no country/],
    [bundle({ amount: { value: 'five' } }), /Ingredient.*numerator\.value/],
    [bundle({ amount: '5 mg' }), /presentationRatio\.numerator: expected child elements, found "5 mg"/],
    [bundle().replace('productName', 'title'), /MedicinalProductDefinition\/p: name\.productName: missing/],
  ])('names the file and the fault (%#)', (content, message) => {
    expect(() => load(content)).toThrow(message);
  });

  it('refuses a folder that is missing or holds no bundle', () => {
    expect(() => loadCatalogue(join(temporaryFolder(), 'gone'))).toThrow(/no such file or folder/);
    expect(() => load('', 'notes.txt')).toThrow(/holds no UNICOM bundle/);
  });
});
