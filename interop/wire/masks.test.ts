import { expect, test } from 'vitest';
import { readSearchMask, writeSearchMask } from '../../src/ihe/smp/search-mask.ts';
import { Profiles } from '../../src/profiles/profiles.ts';
import { searchMaskOf } from '../../src/profiles/search-mask.ts';
import { xmlDocument } from '../../src/xml/build.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { run, sample, sharedPath } from '../support/shared.ts';

const profiles = new Profiles();

test.each([...profiles.countries.values()])("the mask of $code is valid by eHDSI's schema", (country) => {
  const args = ['--nonet', '--noout', '--schema', sharedPath('samples/ism/ehdsi-ism-2023.xsd'), '-'];
  expect(run('xmllint', args, xmlDocument(writeSearchMask(searchMaskOf(country)))).stderr).toBe('- validates\n');
});

/** What a mask asks for, whatever its words and order. */
function demandsOf({ fields, traits, documentFields }) {
  const partners = ({ group }) => fields.filter((other) => group && other.group?.label === group.label).length;
  return [
    ...fields.map((field) => `${field.domain} ${field.mandatory} in a group of ${partners(field)}`),
    ...traits.map(({ trait, mandatory }) => `${trait} ${mandatory}`),
    ...documentFields.map(({ key, domain, mandatory, scope }) => `${key} ${domain} ${mandatory} ${scope}`),
  ].sort();
}

test.each([
  ['ES', 3],
  ['CY', 2],
  ['LU', 2],
])('the published mask of %s asks for what our profile does', (code, count) => {
  const published = demandsOf(readSearchMask(parseXml(sample(`ism/InternationalSearch_${code}.xml`))));
  expect(published).toHaveLength(count);
  expect(published).toEqual(demandsOf(searchMaskOf(profiles.country(code))));
});
