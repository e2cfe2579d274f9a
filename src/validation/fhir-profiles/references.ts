import {
  childrenNamed,
  containerAround,
  type InstanceElement,
  notChecked,
  type ProfileBreach,
  profileBreach,
  textAt,
} from './instance.ts';

/** Finds what a reference points to, among contained resources and a bundle's entries (bundle.html#references). */
export class ReferenceTargets {
  readonly #indexes = new Map<InstanceElement, Map<string, InstanceElement>>();

  of(reference: InstanceElement): InstanceElement | undefined {
    return this.at(textAt(reference, 'reference'), reference);
  }

  at(address: string | undefined, from: InstanceElement): InstanceElement | undefined {
    if (!address) return undefined;
    const container = containerAround(from);
    if (address === '#') return container;
    if (address.startsWith('#')) {
      return childrenNamed(container, 'contained').find((one) => `#${textAt(one, 'id')}` === address);
    }
    const bundle = bundleAround(from);
    if (!bundle) return undefined;
    const index = this.#indexOf(bundle);
    const plain = address.replace(/\/_history\/.*$/, '');
    const base = textAt(container.parent, 'fullUrl')?.replace(/[^/]+\/[^/]+$/, '');
    return index.get(`${base}${plain}`) ?? index.get(plain);
  }

  /** Whether the target lies where a profile wants it (ElementDefinition.type.aggregation). */
  aggregationBreaches(reference: InstanceElement, modes: readonly string[], title: string): ProfileBreach[] {
    const address = textAt(reference, 'reference');
    if (!address || modes.length === 0) return [];
    const isContained = address.startsWith('#');
    if (modes.includes(isContained ? 'contained' : 'referenced')) return [];
    if (!isContained && modes.includes('bundled')) {
      if (this.of(reference)) return [];
      if (!bundleAround(reference)) return [notChecked(reference, `where ${title} points`, 'it is not in a bundle')];
    }
    const message = `Point ${reference.name} to a ${modes.join(' or ')} resource, as ${title} says.`;
    return [profileBreach(reference, 'REFERENCE', message)];
  }

  #indexOf(bundle: InstanceElement): Map<string, InstanceElement> {
    let index = this.#indexes.get(bundle);
    if (!index) {
      const resources = childrenNamed(bundle, 'entry').flatMap((entry) => childrenNamed(entry, 'resource'));
      // Published examples refer by type and id to entries whose fullUrl is a URN.
      index = new Map(
        resources.toReversed().flatMap((resource): [string, InstanceElement][] => [
          [`${resource.type}/${textAt(resource, 'id')}`, resource],
          [textAt(resource.parent, 'fullUrl') ?? '', resource],
        ]),
      );
      this.#indexes.set(bundle, index);
    }
    return index;
  }
}

export function bundleAround(element: InstanceElement): InstanceElement | undefined {
  const container = containerAround(element);
  const bundle = container.type === 'Bundle' ? container : container.parent?.parent;
  return bundle?.type === 'Bundle' ? bundle : undefined;
}
