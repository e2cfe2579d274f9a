import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { UNDERSTOOD_STATEMENTS } from '../../src/documents/read/cda/understood.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { sharedPath } from '../support/shared.ts';

const types = parseXml(readFileSync(sharedPath('schemas/cda/POCD_MT000040_Pharma.xsd'))).descendants('complexType');

test.each(Object.entries(UNDERSTOOD_STATEMENTS))('the list for %s agrees with the CDA schema', (name, { elements }) => {
  const type = types.find((each) => each.attr('name')?.toLowerCase() === `pocd_mt000040.${name.toLowerCase()}`);
  const declared = (kind: string) => type?.descendants(kind).map((each) => each.attr('name'));
  const listed = elements.split(/\s+/);
  expect(declared('element')?.filter((each) => !listed.includes(each))).toEqual(
    name === 'substanceAdministration' ? ['subject'] : ['subject', 'precondition'],
  );
  expect(['nullFlavor', 'classCode', 'moodCode', 'negationInd']).toEqual(
    expect.arrayContaining(declared('attribute') ?? ['missing']),
  );
});
