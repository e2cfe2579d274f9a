import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { convert } from '../../src/documents/convert.ts';
import { writePrescriptionLevel1 } from '../../src/documents/prescription/write-prescription.ts';
import { writePdf } from '../../src/documents/write/pdf/summary.ts';
import { HOSTILE, OPTIONS, prescription } from '../../test/documents/prescription/examples.ts';
import { fullSummary, options } from '../../test/documents/write/summaries.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { usableSummaries } from '../documents/usable-summaries.ts';
import { run, sharedPath } from '../support/shared.ts';

function classpath(folder: string): string {
  const file = join(folder, 'classpath');
  const pom = join(import.meta.dirname, 'pom.xml');
  const { status, stdout } = run('mvn', [
    '-q',
    '-B',
    '-f',
    pom,
    'dependency:build-classpath',
    `-Dmdep.outputFile=${file}`,
  ]);
  expect(status, stdout).toBe(0);
  return readFileSync(file, 'utf8');
}

test('veraPDF finds every PDF to be PDF/A-1b, and a spoilt one not', async () => {
  const folder = temporaryFolder();
  const pdfs = new Map<string, Buffer>();
  for (const path of [...usableSummaries(), sharedPath('samples/cda/ep-l3-fi-w8.xml')]) {
    pdfs.set(basename(path), (await convert(readFileSync(path), 'pdf', options)).content);
  }
  const awkward = fullSummary();
  awkward.patient.name.family = '薬 \u0007 😀 مريم q\u0301 <&> \uffff';
  const { pdf } = await writePdf(awkward, options);
  pdfs.set('awkward', pdf);
  const prescribed = prescription({
    patientInstructions: HOSTILE,
    pharmacistInstructions: awkward.patient.name.family,
  });
  pdfs.set('prescription', (await writePrescriptionLevel1(prescribed, OPTIONS)).pdf);
  pdfs.set('spoilt', Buffer.from(pdf.toString('latin1').replace('/OutputIntents', '/OutputIntentz'), 'latin1'));
  const files = [...pdfs].map(([name, bytes]) => {
    writeFileSync(join(folder, `${name}.pdf`), bytes);
    return join(folder, `${name}.pdf`);
  });

  const verapdf = ['-cp', classpath(folder), 'org.verapdf.apps.GreenfieldCliWrapper'];
  const { stdout } = run('java', [...verapdf, '--flavour', '1b', '--format', 'text', ...files]);
  const verdicts = files.map((file) => `${file.endsWith('spoilt.pdf') ? 'FAIL' : 'PASS'} ${file} 1b`);
  expect(stdout.trim().split('\n')).toEqual(verdicts);
});
