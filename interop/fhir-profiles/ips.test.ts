import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Validator } from '../../src/validation/validate.ts';
import { fetchPackage, hapiErrors } from '../hapi/validator.ts';
import { run } from '../support/shared.ts';
import { MUTATIONS } from './mutations.ts';

const BASES = ['Bundle-bundle-minimal.json', 'Bundle-IPS-examples-Bundle-01.json'];

const folder = mkdtempSync(join(tmpdir(), 'ncpeh-ips-'));
const example = (name) => readFileSync(join(folder, 'package/example', name), 'utf8');
let validator: Validator;

beforeAll(() => {
  const tarball = fetchPackage('hl7.fhir.uv.ips@2.0.0', folder);
  expect(run('tar', ['xzf', tarball, '-C', folder]).status).toBe(0);
  validator = new Validator({ fhirPackage: [tarball] });
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** Our other rules for summaries do not count here. */
async function profileErrors(text: string): Promise<string[]> {
  const { findings } = await validator.validate(Buffer.from(text));
  return findings
    .filter(({ severity, rule }) => severity === 'error' && rule.startsWith('PROFILE-'))
    .map(({ message }) => message);
}

test("the guide's own examples pass, and are not called fully checked", async () => {
  const names = readdirSync(join(folder, 'package/example')).filter((name) => !name.startsWith('.'));
  expect(names.length).toBeGreaterThan(40);
  for (const name of names) {
    const { findings, fhir } = await validator.validate(Buffer.from(example(name)));
    expect
      .soft(
        findings.filter(({ severity }) => severity === 'error'),
        name,
      )
      .toEqual([]);
    expect.soft(fhir?.unchecked, name).toBeGreaterThan(0);
  }
});

test('the verdicts on single defects agree with those of HAPI in at least 90% of the cases', async () => {
  const mutants = Object.entries(MUTATIONS)
    .flatMap(([kind, mutations]) =>
      Object.entries(mutations).map(([name, mutate]) => ({ name: `${kind}: ${name}`, mutate })),
    )
    .map(({ name, mutate }, index) => {
      const base = BASES[index % BASES.length];
      const bundle = JSON.parse(example(base));
      mutate(bundle);
      expect(JSON.stringify(bundle), name).not.toBe(JSON.stringify(JSON.parse(example(base))));
      return { name, text: JSON.stringify(bundle, undefined, 1) };
    });
  expect(mutants.length).toBeGreaterThanOrEqual(40);
  const texts = new Map([
    ...BASES.map((name) => [name, example(name)]),
    ...mutants.map(({ name, text }) => [name, text]),
  ]);
  // Without the extensions, HAPI cannot evaluate the guide's slices and faults every bundle. We do without.
  const extensions = join(folder, 'extensions');
  mkdirSync(extensions);
  run('tar', ['xzf', fetchPackage('hl7.fhir.uv.extensions.r4@5.3.0-ballot-tc1', folder), '-C', extensions]);
  const hapi = hapiErrors('R4', texts, folder, [join(extensions, 'package'), join(folder, 'package')]);
  for (const name of BASES) expect.soft(hapi.get(name), `HAPI on ${name}`).toEqual([]);

  const disagreements = [];
  for (const { name, text } of mutants) {
    const [[ours], [theirs]] = [await profileErrors(text), hapi.get(name)];
    if (Boolean(ours) !== Boolean(theirs)) disagreements.push(`${name}: ${ours ? `we: ${ours}` : `HAPI: ${theirs}`}`);
  }
  const faulted = mutants.filter(({ name }) => hapi.get(name).length > 0).length;
  const agreed = mutants.length - disagreements.length;
  console.log([`${agreed} of ${mutants.length} verdicts agree; HAPI faults ${faulted}`, ...disagreements].join('\n'));
  expect(agreed / mutants.length).toBeGreaterThanOrEqual(0.9);
});
