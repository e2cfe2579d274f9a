import { readdirSync } from 'node:fs';
import { packagePath } from '../../src/base/files.ts';
import { samplesIn, sharedPath } from '../support/shared.ts';

const UNUSABLE = /dpe-|defect_0(11|20)/;

/** The path of every demo document and sample that yields a patient summary. */
export function usableSummaries(): string[] {
  const demos = readdirSync(packagePath('profiles/documents')).filter((name) => /\.(xml|json)$/.test(name));
  const samples = [
    ...['epka', 'ips', 'ccda'].flatMap(samplesIn),
    ...samplesIn('cda').filter((name) => name.includes('ps-l3')),
  ];
  return [
    ...demos.map((name) => packagePath(`profiles/documents/${name}`)),
    ...samples.filter((name) => !UNUSABLE.test(name)).map((name) => sharedPath(`samples/${name}`)),
  ];
}
