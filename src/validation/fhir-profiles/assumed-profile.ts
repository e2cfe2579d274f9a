import { declaredProfiles } from './conformance.ts';
import { type StructureDefinition, withoutVersion } from './conformance-resources.ts';
import type { Definitions, ElementRule } from './definitions.ts';
import { childrenNamed, type InstanceElement } from './instance.ts';
import { meetsRequired } from './patterns.ts';

/** The user's profiles that may be meant for a resource that names none. */
export function likelyProfiles(
  resource: InstanceElement,
  profiles: readonly StructureDefinition[],
  definitions: Definitions,
): string[] {
  const urls = [...new Set(profiles.filter(({ type }) => type === resource.type).map(({ url }) => url))];
  if (resource.type !== 'Bundle') return urls;
  const [first] = childrenNamed(childrenNamed(resource, 'entry')[0], 'resource');
  const ranks = urls.map((url) => rankOf(definitions.profile(url), resource, first, definitions));
  return urls.filter((_, index) => ranks[index] === Math.max(0, ...ranks));
}

/** Bundles are told apart by their type, and documents by their Composition's profile or type. Below 0, it is not meant. */
function rankOf(
  root: ElementRule | string,
  bundle: InstanceElement,
  first: InstanceElement | undefined,
  definitions: Definitions,
): number {
  const byType = (element: InstanceElement, rule: ElementRule | string): number => {
    const required = childRule(rule, 'type')?.required;
    if (!required) return 0;
    return meetsRequired(childrenNamed(element, 'type')[0]?.value, required) ? 1 : -1;
  };
  if (first?.type !== 'Composition') return byType(bundle, root);
  const [composition] = (childRule(root, 'entry')?.slices ?? [])
    .flatMap((slice) => childRule(slice, 'resource')?.definition.type ?? [])
    .flatMap(({ code, profile = [] }) => (code === 'Composition' ? profile.map(withoutVersion) : []));
  if (!composition) return 0;
  const isClaimed = declaredProfiles(first).some(({ value }) => withoutVersion(String(value)) === composition);
  return isClaimed ? 2 : byType(first, definitions.profile(composition));
}

function childRule(rule: ElementRule | string, name: string): ElementRule | undefined {
  return typeof rule === 'string' ? undefined : rule.children.find((child) => child.name === name);
}
