/** Validates FHIR resources against the StructureDefinitions of the user's packages. */
import { InputError } from '../../base/errors.ts';
import { parseJson } from '../../base/text.ts';
import type { FhirNode } from '../../fhir/node.ts';
import type { PlacedBreach, ProfileCoverage } from '../../xml/finding.ts';
import { CORE_URL } from './conformance-resources.ts';
import { type JsonObject, jsonInput, resourceRule, UNCHECKED_RULE } from './instance.ts';
import { type FhirPackage, readFhirPackage } from './package.ts';
import { FhirRelease, type ReleaseName } from './release.ts';
import { xmlInput } from './xml-input.ts';

export interface ProfileVerdict {
  readonly kind: string;
  readonly coverage: ProfileCoverage;
  readonly breaches: PlacedBreach[];
}

const RELEASES: readonly (readonly [RegExp, ReleaseName])[] = [
  [/^4\.0/, 'R4'],
  [/^4\.[13]/, 'R4B'],
  [/^(4\.[4-6]|5\.0)/, 'R5'],
];

export class ProfileValidator {
  static async open(paths: readonly string[]): Promise<ProfileValidator> {
    const packages: FhirPackage[] = [];
    for (const path of paths) packages.push(await readFhirPackage(path));
    const withProfiles = packages.filter(({ resources }) =>
      resources.some(({ resourceType }) => resourceType === 'StructureDefinition'),
    );
    if (withProfiles.length === 0) {
      throw new InputError(`there is no StructureDefinition in ${paths.join(', ')}; add the package with the profiles`);
    }
    const releases: FhirRelease[] = [];
    for (const name of new Set(withProfiles.map(releaseOf))) {
      // Terminology is the same in every release.
      const members = packages.filter((one) => !withProfiles.includes(one) || releaseOf(one) === name);
      releases.push(await FhirRelease.open(name, members));
    }
    return new ProfileValidator(packages, releases);
  }

  private constructor(
    private readonly packages: readonly FhirPackage[],
    private readonly releases: readonly FhirRelease[],
  ) {}

  /** `text` is what `root` was read from. Unless it `mayBeForeign`, one of the profiles that it names must be usable. */
  check(root: FhirNode, text: string, mayBeForeign: boolean): ProfileVerdict {
    const release = this.#releaseFor(root);
    const base = release && resourceRule(release.definitions, root.resourceType);
    if (!release || !base) {
      const names = this.releases.map(({ name }) => name).join(' or ');
      const { resourceType } = root;
      throw new InputError(
        resourceType ? `${resourceType} is no resource of FHIR ${names}` : 'the JSON has no resourceType',
      );
    }
    const input = root.element
      ? xmlInput(root.element, release.definitions)
      : jsonInput(parseJson(text) as JsonObject, text);
    const { profiles, breaches } = release.check(input, base, this.packages);
    const claims = root
      .all('meta.profile')
      .filter(({ primitive }) => !primitive?.startsWith(CORE_URL + root.resourceType));
    const [claim] = claims;
    if (claim && profiles.length === 0 && !mayBeForeign) {
      const message = `Give a package with a snapshot of ${claim.primitive}; no profile that the resource names was applied.`;
      breaches.push({ rule: 'PROFILE-UNKNOWN', severity: 'error', at: claim, message });
    }
    const packages = release.packages.map(({ label }) => label);
    const unchecked = breaches.filter(({ rule }) => rule === UNCHECKED_RULE).length;
    return { kind: `FHIR ${release.name} ${root.resourceType}`, coverage: { packages, profiles, unchecked }, breaches };
  }

  /** A resource does not say which release it is of, but its profiles and its types do. */
  #releaseFor(root: FhirNode): FhirRelease | undefined {
    const resources = [root, ...root.all('entry.resource'), ...root.all('contained')];
    const urls = resources.flatMap((one) => one.values('meta.profile'));
    const score = ({ definitions, ownProfiles }: FhirRelease): number =>
      2 * urls.filter((url) => definitions.structure(url)).length +
      2 * resources.filter(({ resourceType }) => resourceRule(definitions, resourceType)).length +
      Number(ownProfiles.some(({ type }) => type === root.resourceType));
    return this.releases.toSorted((a, b) => score(b) - score(a))[0];
  }
}

function releaseOf({ label, fhirVersion = '4.0' }: FhirPackage): ReleaseName {
  const name = RELEASES.find(([versions]) => versions.test(fhirVersion))?.[1];
  if (!name) throw new InputError(`${label} is for FHIR ${fhirVersion}; only R4, R4B and R5 are supported`);
  return name;
}
