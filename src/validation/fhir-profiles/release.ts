/** The user's packages of one FHIR release, with that release's base definitions. */
import { InputError } from '../../base/errors.ts';
import type { PlacedBreach } from '../../xml/finding.ts';
import { likelyProfiles } from './assumed-profile.ts';
import { ConformanceRun, type ConformanceTools, declaredProfiles } from './conformance.ts';
import { type CanonicalResource, CORE_URL, type StructureDefinition } from './conformance-resources.ts';
import { Definitions, type ElementRule } from './definitions.ts';
import {
  type InstanceElement,
  instanceTree,
  notChecked,
  type ProfileBreach,
  type ResourceInput,
  UNCHECKED_RULE,
} from './instance.ts';
import { Invariants } from './invariants.ts';
import { r4Definitions, StructureCheck } from './medplum.ts';
import type { FhirPackage } from './package.ts';
import { OfflineValueSets } from './value-sets.ts';

export type ReleaseName = 'R4' | 'R4B' | 'R5';

export interface ProfileResult {
  /** The profiles that the resource itself was held against. */
  readonly profiles: string[];
  readonly breaches: PlacedBreach[];
}

const ROOT = { path: '' };

export class FhirRelease {
  static async open(name: ReleaseName, packages: readonly FhirPackage[]): Promise<FhirRelease> {
    const core = packages.find(({ resources }) => resources.some(({ url }) => url === `${CORE_URL}Resource`));
    if (!core && name !== 'R4') {
      const labels = packages.map(({ label }) => label).join(', ');
      throw new InputError(
        `${labels} is for FHIR ${name}; give hl7.fhir.${name.toLowerCase()}.core as another --fhir-package`,
      );
    }
    const base = core?.resources ?? r4Definitions();
    const own = packages.filter((one) => one !== core).flatMap(({ resources }) => resources);
    const definitions = new Definitions([...base, ...own]);
    const valueSets = new OfflineValueSets(definitions);
    const model = await (name === 'R5' ? import('fhirpath/fhir-context/r5') : import('fhirpath/fhir-context/r4'));
    const types = structuresAmong(base).filter(({ url, type, kind }) => url === CORE_URL + type && kind !== 'logical');
    return new FhirRelease(
      name,
      packages,
      { definitions, valueSets, invariants: new Invariants(model.default, valueSets) },
      new StructureCheck(types),
      structuresAmong(own).filter(({ kind, derivation }) => kind === 'resource' && derivation !== 'specialization'),
    );
  }

  private constructor(
    readonly name: ReleaseName,
    readonly packages: readonly FhirPackage[],
    private readonly tools: ConformanceTools,
    private readonly structure: StructureCheck,
    readonly ownProfiles: readonly StructureDefinition[],
  ) {}

  get definitions(): Definitions {
    return this.tools.definitions;
  }

  check(input: ResourceInput, base: ElementRule, given: readonly FhirPackage[]): ProfileResult {
    const root = instanceTree(input.json, base, this.definitions);
    const likely =
      declaredProfiles(root).length > 0 ? undefined : likelyProfiles(root, this.ownProfiles, this.definitions);
    const run = new ConformanceRun(this.tools);
    const breaches = [
      ...this.#missingDependencies(given),
      ...(likely && likely.length !== 1 ? [withoutProfile(root, likely)] : []),
      ...this.structure.breaches(input.json).map((one) => ({ ...one, path: writtenPath(root, one.path) })),
      ...run.breaches(root, likely?.length === 1 ? likely[0] : undefined),
    ];
    const placed = distinct(breaches).map(({ path, message, ...rest }) => ({
      ...rest,
      at: nearestPlace(input, path),
      // A message quotes the input, and has to stay on one line.
      message: message.replace(/\p{Cc}+/gu, ' '),
    }));
    return { profiles: [...(run.applied.get(root) ?? [])], breaches: [...input.breaches, ...placed] };
  }

  #missingDependencies(given: readonly FhirPackage[]): ProfileBreach[] {
    return this.packages.flatMap(({ label, dependencies }) =>
      Object.entries(dependencies).flatMap(([name, version]) => {
        const versions = given.filter((one) => one.name === name).map((one) => one.version);
        const isExact = /^\d+\.\d+\.\d+/.test(version);
        const isGiven = isExact ? versions.includes(version) : versions.length > 0;
        if (isGiven || /^hl7\.fhir\.r\w+\.core$/.test(name)) return [];
        const state = versions.length > 0 ? `is given in version ${versions.join(', ')}` : 'is not given';
        return notChecked(ROOT, `what ${label} takes from it`, `the dependency ${name}#${version} ${state}`);
      }),
    );
  }
}

function structuresAmong(resources: readonly CanonicalResource[]): StructureDefinition[] {
  return resources.filter(({ resourceType }) => resourceType === 'StructureDefinition') as StructureDefinition[];
}

function withoutProfile({ type }: InstanceElement, likely: readonly string[]): ProfileBreach {
  const offer = likely.length > 0 ? `${likely.length} that might apply, such as ${likely[0]}` : 'none for it';
  return notChecked(
    ROOT,
    `this ${type} against a profile`,
    `it names none in meta.profile, and the packages have ${offer}`,
  );
}

/** Several profiles reach one element. What could not be checked is told once, where it first matters. */
function distinct(breaches: readonly ProfileBreach[]): ProfileBreach[] {
  const byKey = new Map<string, ProfileBreach>();
  for (const one of breaches) {
    const key = `${one.rule === UNCHECKED_RULE ? '' : one.path} ${one.severity} ${one.message}`;
    if (!byKey.has(key)) byKey.set(key, one);
  }
  const errors = new Set(breaches.flatMap(({ severity, path }) => (severity === 'error' ? path : [])));
  return [...byKey.values()].filter(({ rule, path }) => rule !== 'PROFILE-NO-SLICE' || !errors.has(path));
}

/** Medplum names a choice `value[x]`, whatever type the instance has chosen. */
function writtenPath(root: InstanceElement, path: string): string {
  let written = '';
  let element: InstanceElement | undefined = root;
  for (const step of path.split('/').slice(1)) {
    const next = `${written}/${step}`;
    element = element?.children.find(
      (child) => child.path === next || (step.endsWith('[x]') && child.base.name === step),
    );
    written = element?.path ?? next;
  }
  return written;
}

/** What is missing is reported at the element that lacks it. */
function nearestPlace(input: ResourceInput, path: string): PlacedBreach['at'] {
  const place = input.placeOf(path) ?? input.placeOf(`${path}[1]`) ?? input.placeOf(path.replace(/\[1\]$/, ''));
  return place ?? (path ? nearestPlace(input, path.slice(0, path.lastIndexOf('/'))) : { line: 1, path: '/' });
}
