import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseFhir } from '../../../src/fhir/parse.ts';
import { writeFhir } from '../../../src/fhir/write.ts';
import { loadCatalogue } from '../../../src/products/catalogue.ts';
import { publicationOf } from '../../../src/products/idmp/publication.ts';
import { requestIssues } from '../../../src/products/idmp/request.ts';
import { requestedProduct } from '../../../src/products/idmp/requested-product.ts';
import { umcConcept } from '../../../src/products/idmp/vocabulary.ts';
import { phpidRequest } from '../../../src/products/idmp/write-request.ts';
import { findEquivalents } from '../../../src/products/matching.ts';
import { localPhpid } from '../../../src/products/phpid.ts';
import { PRODUCT_SYSTEM } from '../../../src/products/product.ts';
import { temporaryFolder } from '../../support/folders.ts';

const bundled = loadCatalogue();

const completed = (id, ...phpids) => ({
  ...phpidRequest(bundled.get(id)),
  status: 'completed',
  output: phpids.map((value) => ({
    type: umcConcept('task-output-type', 'phpid'),
    valueReference: { identifier: { value } },
  })),
});
const definition = (id, level) => ({
  resourceType: 'AdministrableProductDefinition',
  id,
  identifier: [{ type: umcConcept('phpid-level', `phpid-level-${level}`), value: id }],
});

function catalogueWith(...resources) {
  const folder = temporaryFolder();
  for (const [index, resource] of resources.entries()) {
    const format = index % 2 ? 'xml' : 'json';
    writeFileSync(join(folder, `${index}.${format}`), writeFhir(resource, format));
  }
  return loadCatalogue(folder);
}

const phpidReasons = (catalogue) =>
  findEquivalents(catalogue, { product: catalogue.get('DE-99900016'), substitutionAllowed: true }, 'BE').matches.map(
    ({ reasons }) => reasons.find((reason) => reason.includes('PhPID')),
  );

test("each product's request is sound, and leads to the id that the catalogue has made up", () => {
  const products = bundled.list().filter(({ phpid }) => phpid);
  expect(products.length).toBeGreaterThan(100);
  for (const product of products) {
    const task = parseFhir(writeFhir(phpidRequest(product), 'json'));
    const requested = requestedProduct(task, bundled.terms);
    expect([requestIssues(task), requested.gaps, requested.country], product.id).toEqual([[], [], product.country]);
    expect(publicationOf(requested, bundled.terms).phpid, product.id).toBe(product.phpid.codings[0].code);
  }
});

test('equal PhPIDs of completed Tasks are a reason, and unequal ones bar nothing', () => {
  expect(phpidReasons(bundled)).toEqual([undefined, undefined, undefined]);
  const catalogue = catalogueWith(
    completed('DE-99900016', 'P1'),
    completed('BE-0101', 'P1'),
    completed('BE-0102', 'P2'),
  );
  catalogue.forgetAdopted();
  expect(catalogue.get('BE-0101').phpid.codings).toMatchObject([{ system: PRODUCT_SYSTEM.issuedPhpid, code: 'P1' }]);
  expect(phpidReasons(catalogue)).toEqual(['same PhPID: P1', undefined, undefined]);
});

test('a form that only SPOR has a code for keeps its id through a request', () => {
  const form = { codings: [{ system: PRODUCT_SYSTEM.sporTerm, code: '100000000001' }], text: 'Lollipop' };
  const product = { ...bundled.get('BE-0301'), form };
  const requested = requestedProduct(parseFhir(writeFhir(phpidRequest(product), 'json')), bundled.terms);
  expect(publicationOf(requested, bundled.terms).phpid).toBe(localPhpid(product, bundled.terms).codings[0].code);
});

test('a pack does not take the PhPID of another composition', () => {
  const stating = (strength) => {
    const task = completed('BE-0101', 'P1');
    task.contained[1].substance.strength = [strength];
    return task;
  };
  expect(() => catalogueWith(stating({ textPresentation: '5 mg' }))).toThrow(
    'the Task is about 5 mg, but BE-0101 has 10 mg',
  );
  const [ofSalt] = completed('BE-0101').contained[1].substance.strength;
  for (const textPresentation of ['0.01 g', ofSalt.textPresentation]) {
    expect(catalogueWith(stating({ textPresentation })).get('BE-0101').phpid.codings[0].code).toBe('P1');
  }
});

test('a local id stays local, and can be taken back', () => {
  const catalogue = loadCatalogue();
  const { phpid } = catalogue.get('BE-0101');
  const [adopted] = catalogue.adopt(parseFhir(JSON.stringify(completed('BE-0101', phpid.codings[0].code))));
  expect(adopted.phpid).toEqual(phpid);
  expect(phpidReasons(catalogue)[0]).toMatch(/^same PhPID: LOCAL-\w+ \(local\)$/);
  catalogue.forgetAdopted();
  expect(phpidReasons(catalogue)[0]).toBeUndefined();
});

test('the level is read from the definitions beside a Task', () => {
  const task = completed('BE-0101', 'P1', 'P4');
  expect(catalogueWith(task, definition('P4', 4)).get('BE-0101').phpid.codings[0].code).toBe('P4');
  expect(() => catalogueWith(task)).toThrow(/0.json: the Task has several PhPIDs/);
  expect(() => catalogueWith(completed('BE-0101', 'P1'), definition('P1', 1))).toThrow(
    'no output with a PhPID of level 4',
  );
  expect(() => catalogueWith({ ...task, status: 'rejected' })).toThrow('the Task is rejected');
  expect(() => catalogueWith(definition('P4', 4))).toThrow('name no product');
});
