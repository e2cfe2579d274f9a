import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { convert } from '../../src/documents/convert.ts';
import { ORCD_KINDS, type OrcdKind, wrapOriginal } from '../../src/documents/orcd.ts';
import { translate } from '../../src/documents/terminology/translate.ts';
import { writeLevel3 } from '../../src/documents/write/cda/level3.ts';
import { writePdf } from '../../src/documents/write/pdf/summary.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { fullSummary, marksIn, medication, options, summaryWith } from '../../test/documents/write/summaries.ts';
import { run, sample, samplesIn, schemaErrors } from '../support/shared.ts';
import { usableSummaries } from './usable-summaries.ts';

const errorsIn = (xml: string | Buffer) => schemaErrors(xml, 'cda/CDA_Pharma.xsd');
const textOf = (pdf: Buffer) => run('pdftotext', ['-raw', '-', '-'], pdf).stdout;

describe('the CDA schema accepts', () => {
  test.each(usableSummaries())('%s at both levels, and translated', async (path) => {
    for (const [to, language] of [['cda-l3'], ['cda-l1'], ['cda-l3', 'fr']] as const) {
      expect(errorsIn((await convert(readFileSync(path), to, { ...options, language })).content)).toEqual([]);
    }
  });

  test('a summary that uses every field', () => {
    expect(errorsIn(writeLevel3(fullSummary(), options).xml)).toEqual([]);
  });

  test.each(Object.entries(ORCD_KINDS))('a wrapped %s', (kind, { title, mediaTypes: [mediaType = ''] }) => {
    const original = {
      title,
      mediaType,
      created: options.now,
      bytes: Buffer.from('x'),
      patient: summaryWith().patient,
    };
    expect(errorsIn(wrapOriginal({ ...original, kind: kind as OrcdKind }, options))).toEqual([]);
  });
});

test.each(samplesIn('cda'))('%s is no less valid once translated, and its page names the patient', async (name) => {
  const cda = parseXml(sample(name));
  expect(errorsIn(translate(cda, 'de', options.terminology))).toHaveLength(errorsIn(sample(name)).length);
  const html = (await convert(sample(name), 'html', options)).content.toString();
  expect(/<h1>(.*)<\/h1>/.exec(html)?.[1]).toContain(cda.value('recordTarget/patientRole/patient/name/family'));
});

test('a DPE-only ePKA is refused with status 1', async () => {
  await expect(convert(sample('epka/epka_defect_011.xml'), 'pdf', options)).rejects.toMatchObject({ exitStatus: 1 });
});

describe("the PDF's text", () => {
  test('has every text of the model, and names in three scripts on one line', async () => {
    const text = textOf((await writePdf(fullSummary(), options)).pdf);
    expect(marksIn(text)).toEqual(marksIn(JSON.stringify(fullSummary())));
    expect(text).toContain('Given names Zoë Ελένη Мария\n');
    expect(text).toContain("O'Test & <Söhne>");
  });

  test('keeps a letter that an earlier document used only inside an accented one', async () => {
    const noting = (note: string) => writePdf(summaryWith({ medications: [medication({ notes: [note] })] }), options);
    await noting('Ώ Ӂ');
    expect(textOf((await noting('ΩЖ office')).pdf)).toContain('ΩЖ office');
  });

  test('has all of a note that is longer than a page', async () => {
    const note = Array.from({ length: 3000 }, (_, index) => `w${index}`).join(' ');
    const { pdf } = await writePdf(
      summaryWith({ medications: [medication({ notes: [note, 'x'.repeat(500)] })] }),
      options,
    );
    const text = textOf(pdf);
    expect(text.match(/\bw\d+/g)?.join(' ')).toBe(note);
    expect(text.match(/x{2,}/g)?.join('').length).toBeGreaterThanOrEqual(499);
  });
});
