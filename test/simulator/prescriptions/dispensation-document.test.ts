import { expect, test } from 'vitest';
import { readDispensation } from '../../../src/documents/prescription/read.ts';
import { DISCARD_CODES } from '../../../src/gateway/initiating/dispensation/submission.ts';
import { validate } from '../../../src/validation/validate.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { sentDocuments, usePharmacy, xmlId } from './support.ts';

const desk = usePharmacy();

/** A retrieved prescription, and an eDispensation for it that was refused for coming before the retrieval. */
async function retrieved() {
  const id = await desk.issue();
  const document = sentDocuments(await desk.dispense([xmlId(id)]))[0].toString();
  await desk.retrieve([xmlId(id)]);
  return { id, document };
}

const markedAsOpenNcpDoes = (document) =>
  document.replace('code="60593-1"', 'code="DISCARD-60593-1"').replace('1.3.1.1.2"', '1.3.1.1.2-DISCARD"');

const withQuantity = (document, attributes) =>
  document.replace(/(<supply .*?<quantity )[^>]*?(\/?>)/s, `$1${attributes}$2`);

test('a copy marked as a discard takes the dispensation back, and never dispenses', async () => {
  const { id, document } = await retrieved();
  const marked = markedAsOpenNcpDoes(document);
  expect((await desk.submit(marked)).errors).toMatchObject([
    { code: 'ERROR_ED_INCORRECT_FORMATTING', text: expect.stringContaining('is a discard') },
  ]);
  expect((await desk.submit(document)).status).toBe('Success');
  expect(await desk.status(id)).toBe('completed');
  expect((await desk.submit(marked, DISCARD_CODES)).status).toBe('Success');
  expect(await desk.status(id)).toBe('in-progress');
});

test('validate holds a discard to the rules of an eDispensation', async () => {
  const { document } = await retrieved();
  const spoilt = withQuantity(document, 'value="0"');
  const rules = async (xml) => (await validate(Buffer.from(xml))).findings.map(({ rule }) => rule);
  expect((await validate(Buffer.from(markedAsOpenNcpDoes(document)))).kind).toBe('eHDSI eDispensation discard');
  expect(await rules(markedAsOpenNcpDoes(spoilt))).toEqual(await rules(spoilt));
});

test.each(['-1', '0', '0.0', '-0', 'abc', '', '1,5', '0x10', '1e999'])(
  'the quantity "%s" is refused',
  async (value) => {
    const { id, document } = await retrieved();
    const spoilt = withQuantity(document, `value="${value}" unit="1"`);
    expect(await desk.submit(spoilt)).toMatchObject({
      status: 'Failure',
      errors: [{ code: 'ERROR_ED_INCORRECT_FORMATTING', text: expect.stringContaining('the dispensed quantity') }],
    });
    expect(await desk.status(id)).toBe('in-progress');
    expect((await validate(Buffer.from(spoilt))).findings).toContainEqual(
      expect.objectContaining({ rule: 'ED-SUPPLY', severity: 'error', message: expect.stringContaining('above zero') }),
    );
  },
);

test.each(['value="2" unit="1"', 'value="0.5"', 'nullFlavor="UNK"'])('the quantity %s is taken', async (attributes) => {
  const { document } = await retrieved();
  expect((await desk.submit(withQuantity(document, attributes))).status).toBe('Success');
});

test('two quantities are refused', async () => {
  const { document } = await retrieved();
  expect((await desk.submit(withQuantity(document, 'value="1"/><quantity value="-1"'))).errors).toMatchObject([
    { code: 'ERROR_ED_INCORRECT_FORMATTING', text: expect.stringContaining('more than once') },
  ]);
});

test('an amount in a unit of measure is no number of packs', async () => {
  const { document } = await retrieved();
  const packsOf = (unit) => readDispensation(parseXml(withQuantity(document, `value="50" unit="${unit}"`))).packages;
  expect(['1', '{pack}', 'mL', 'g'].map(packsOf)).toEqual(['50', '50', undefined, undefined]);
});
