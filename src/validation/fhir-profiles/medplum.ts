/** The optional peers: Medplum's validator, and its copy of the R4 definitions. */
import { createRequire } from 'node:module';
import { codeOf, InputError, messageOf } from '../../base/errors.ts';
import type { CanonicalResource, StructureDefinition } from './conformance-resources.ts';
import { type JsonObject, notChecked, type ProfileBreach, profileBreach } from './instance.ts';

interface MedplumIssue {
  readonly severity: string;
  readonly details?: { readonly text?: string };
  readonly expression?: readonly string[];
}

/** The part of `@medplum/core` that is used. Its own types need another package. */
interface MedplumCore {
  loadDataType(definition: unknown): void;
  validateResource(resource: unknown): MedplumIssue[];
}

const require = createRequire(import.meta.url);

function resolvePeer(name: string): string {
  try {
    return require.resolve(name);
  } catch (error) {
    if (codeOf(error) !== 'MODULE_NOT_FOUND') throw error;
    throw new InputError(
      '--fhir-package needs a validator; install it: npm install @medplum/core @medplum/definitions',
    );
  }
}

const R4_FILES = [
  'profiles-types',
  'profiles-resources',
  'profiles-others',
  'extension-definitions',
  'valuesets',
  'v3-codesystems',
  'v2-tables',
];

export function r4Definitions(): CanonicalResource[] {
  const { readJson } = require(resolvePeer('@medplum/definitions'));
  return R4_FILES.flatMap((name) => {
    const { entry } = readJson(`fhir/r4/${name}.json`) as { entry: { resource: CanonicalResource }[] };
    return entry
      .map(({ resource }) => Object.assign(resource, { text: undefined, differential: undefined }))
      .filter(({ resourceType }) => /^(StructureDefinition|ValueSet|CodeSystem)$/.test(resourceType));
  });
}

/** Judges a resource by the base definitions: known elements, their cardinality, and the form of each primitive. */
export class StructureCheck {
  readonly #medplum = privateCopy();

  constructor(types: readonly StructureDefinition[]) {
    for (const type of types) {
      // Its FHIRPath engine is partial, and it knows few discriminators; both are dealt with elsewhere.
      const element = type.snapshot?.element?.map((one) => ({ ...one, constraint: undefined, slicing: undefined }));
      this.#medplum.loadDataType({ ...type, snapshot: { element } });
    }
  }

  breaches(json: JsonObject): ProfileBreach[] {
    try {
      return this.#medplum.validateResource(json).flatMap(breachOf);
    } catch (error) {
      const issues = (error as { outcome?: { issue?: MedplumIssue[] } }).outcome?.issue;
      if (issues?.every(({ expression }) => expression)) return issues.flatMap(breachOf);
      return [
        { ...notChecked({ path: '' }, 'the structure', `it is broken (${messageOf(error)})`), severity: 'error' },
      ];
    }
  }
}

/** Medplum keeps its types in module state, so each FHIR release needs its own copy of the module. */
function privateCopy(): MedplumCore {
  const file = resolvePeer('@medplum/core');
  const shared = require.cache[file];
  delete require.cache[file];
  try {
    return require(file);
  } catch (error) {
    throw new InputError(`cannot load @medplum/core (${messageOf(error)}); Node 20 needs its version 4`);
  } finally {
    if (shared) require.cache[file] = shared;
    else delete require.cache[file];
  }
}

/** Its warnings are about references and choices of type, which the profile check reports as errors. */
function breachOf({ severity, details, expression: [expression = ''] = [] }: MedplumIssue): ProfileBreach[] {
  if (severity !== 'error') return [];
  const steps = expression.split('.').slice(1);
  const path = steps.map((step) => `/${step.replace(/^_/, '').replace(/\[(\d+)\]/, (_, n) => `[${Number(n) + 1}]`)}`);
  const name = steps.at(-1)?.replace(/\[\d+\]$/, '');
  const text = details?.text ?? 'invalid';
  const at = { path: path.join('') };
  if (text.startsWith('Missing required')) return [profileBreach(at, 'CARDINALITY', `Add ${name}, which is required.`)];
  if (text.startsWith('Expected single'))
    return [profileBreach(at, 'CARDINALITY', `Give ${name} one value, not a list.`)];
  if (text.startsWith('Invalid additional')) {
    return [profileBreach(at, 'STRUCTURE', `Remove ${name}, which FHIR does not define here.`)];
  }
  const reason = text.replace('JSON type', 'type').replace(/^./, (first) => first.toLowerCase());
  return [profileBreach(at, /format|type|number/.test(text) ? 'TYPE' : 'STRUCTURE', `Correct ${name}: ${reason}.`)];
}
