import { expect, test } from 'vitest';
import { Validator } from '../../src/validation/validate.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { OURS, profile, writePackage } from '../../test/validation/fhir-packages.ts';
import { fetchPackage } from '../hapi/validator.ts';
import { sample, samplesIn } from '../support/shared.ts';

test('one validator serves R5 for UNICOM bundles and R4 for an IPS in XML', async () => {
  const folder = temporaryFolder();
  const product = profile('product', 'MedicinalProductDefinition', {
    'MedicinalProductDefinition.identifier': { min: 1 },
  });
  const fhirPackage = [
    fetchPackage('hl7.fhir.r5.core@5.0.0', folder),
    fetchPackage('hl7.fhir.uv.ips@2.0.0', folder),
    writePackage(temporaryFolder(), [product], { fhirVersions: ['5.0.0'] }),
  ];
  const validator = new Validator({ fhirPackage });
  const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'error');
  for (const name of samplesIn('idmp')) {
    const validation = await validator.validate(sample(name));
    expect([validation.kind, errorsOf(validation)], name).toEqual(['FHIR R5 Bundle', []]);
  }

  const bundle = JSON.parse(sample(samplesIn('idmp')[0]).toString());
  const { resource } = bundle.entry.find((one) => one.resource.resourceType === 'MedicinalProductDefinition');
  Object.assign(resource, { meta: { profile: [`${OURS}/product`] }, identifier: undefined });
  expect(errorsOf(await validator.validate(Buffer.from(JSON.stringify(bundle))))).toMatchObject([
    { rule: 'PROFILE-CARDINALITY', message: expect.stringContaining('Add identifier') },
  ]);

  const summary = await validator.validate(sample('ips/uk-nhs.xml'));
  expect(summary.fhir.packages).toEqual(['hl7.fhir.uv.ips#2.0.0']);
  // The sample has groupIdentifier where STU3 had it.
  expect(summary.findings).toContainEqual(
    expect.objectContaining({ line: 596, message: 'Move <status> before <groupIdentifier>.' }),
  );
});
