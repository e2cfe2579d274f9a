import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const OURS = 'http://example.org/fhir';
export const CORE = 'http://hl7.org/fhir/StructureDefinition';

/** A profile whose snapshot has only the given elements, by their ids. */
export function profile(name: string, type: string, elements: Record<string, object>, kind = 'resource') {
  const element = Object.entries({ [type]: {}, ...elements }).map(([id, rest]) => ({
    id,
    path: id.replace(/:[^.]+/g, ''),
    sliceName: /:([^.]+)$/.exec(id)?.[1],
    max: '*',
    ...rest,
  }));
  const url = `${OURS}/${name}`;
  return {
    resourceType: 'StructureDefinition',
    url,
    version: '2',
    name,
    type,
    kind,
    derivation: 'constraint',
    snapshot: { element },
  };
}

export function writePackage(folder: string, resources: object[], manifest: object = {}): string {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'example', version: '1.0.0', ...manifest }));
  for (const [index, one] of resources.entries()) writeFileSync(join(folder, `${index}.json`), JSON.stringify(one));
  return folder;
}

const required = (name) => ({ binding: { strength: 'required', valueSet: `${OURS}/${name}` } });
const sliced = (type, path, rest = {}) => ({ slicing: { discriminator: [{ type, path }], rules: 'open', ...rest } });
const valueSet = (name, include, exclude) => ({
  resourceType: 'ValueSet',
  url: `${OURS}/${name}`,
  compose: { include, exclude },
});

export const DEFINITIONS = [
  profile('person', 'Patient', {
    Patient: {
      constraint: [{ key: 'ex-1', severity: 'error', human: 'Has a family name', expression: 'name.family.exists()' }],
    },
    'Patient.extension': sliced('value', 'url'),
    'Patient.extension:shoe': { max: '1', type: [{ code: 'Extension', profile: [`${OURS}/shoe`] }] },
    'Patient.identifier': sliced('value', 'system', { rules: 'closed', ordered: true }),
    'Patient.identifier:national': { min: 1, max: '1' },
    'Patient.identifier:national.system': { fixedUri: `${OURS}/national` },
    'Patient.identifier:national.value': { min: 1, maxLength: 4 },
    'Patient.identifier:local': { patternIdentifier: { system: `${OURS}/local`, use: 'usual' } },
    'Patient.active': { fixedBoolean: true },
    'Patient.birthDate': {
      min: 1,
      constraint: [{ key: 'ex-2', severity: 'error', expression: 'hasValue() or extension.count() = 1' }],
    },
    'Patient.deceased[x]': { type: [{ code: 'boolean' }] },
    'Patient.maritalStatus': required('bonds'),
    'Patient.photo': { max: '0' },
    'Patient.communication': {},
    'Patient.communication.language': required('findings'),
    'Patient.managingOrganization': { type: [{ code: 'Reference', targetProfile: [`${OURS}/clinic`] }] },
  }),
  profile(
    'shoe',
    'Extension',
    { 'Extension.value[x]': { min: 1, type: [{ code: 'integer' }], minValueInteger: 16 } },
    'complex-type',
  ),
  profile('clinic', 'Organization', { 'Organization.active': { min: 1 } }),
  profile('letter', 'Composition', {
    Composition: {
      constraint: [{ key: 'ex-3', severity: 'error', expression: 'author.resolve().all($this is Patient)' }],
    },
    'Composition.type': { patternCodeableConcept: { coding: [{ system: 'http://loinc.org', code: '11488-4' }] } },
  }),
  profile('envelope', 'Bundle', {
    'Bundle.entry': sliced('profile', 'resource'),
    'Bundle.entry:letter': { min: 1, max: '1' },
    'Bundle.entry:letter.resource': { type: [{ code: 'Composition', profile: [`${OURS}/letter`] }] },
    'Bundle.entry:person': { min: 1 },
    'Bundle.entry:person.resource': { type: [{ code: 'Patient', profile: [`${OURS}/person`] }] },
  }),
  {
    ...profile('site', 'Organization', {}),
    extension: [{ url: `${CORE}/structuredefinition-imposeProfile`, valueCanonical: `${OURS}/clinic` }],
  },
  profile('ward', 'Location', {
    'Location.managingOrganization': { type: [{ code: 'Reference', aggregation: ['contained'] }] },
    'Location.partOf': { type: [{ code: 'Reference', aggregation: ['bundled'] }] },
  }),
  profile('torn', 'Substance', { 'Substance.instance.expiry': { min: 1 } }),
  { ...profile('sketch', 'Device', {}), snapshot: undefined },
  {
    resourceType: 'CodeSystem',
    url: `${OURS}/states`,
    content: 'complete',
    concept: [{ code: 'alone' }, { code: 'bound', concept: [{ code: 'wed' }, { code: 'engaged' }] }],
  },
  valueSet(
    'bonds',
    [{ system: `${OURS}/states`, filter: [{ property: 'concept', op: 'is-a', value: 'bound' }] }],
    [{ system: `${OURS}/states`, concept: [{ code: 'engaged' }] }],
  ),
  valueSet(
    'findings',
    [{ system: 'http://snomed.info/sct', filter: [{ property: 'concept', op: 'is-a', value: '404684003' }] }],
    undefined,
  ),
];
