import type { FhirNode } from './node.ts';

/** The resources of a bundle, and what their references point to. */
export class FhirBundle {
  readonly resources: FhirNode[];
  readonly #byAddress = new Map<string, FhirNode>();

  constructor(readonly root: FhirNode) {
    this.resources = root.all('entry.resource');
    const index = (addressOf: (resource: FhirNode) => string | undefined): void => {
      for (const resource of this.resources) {
        const address = addressOf(resource);
        if (address && !this.#byAddress.has(address)) this.#byAddress.set(address, resource);
      }
    };
    index((resource) => resource.parent?.value('fullUrl'));
    index((resource) => resource.value('id') && `${resource.resourceType}/${resource.value('id')}`);
    index((resource) => resource.parent?.value('fullUrl')?.split('/').slice(-2).join('/'));
    index((resource) => `${resource.resourceType}/${resource.parent?.value('fullUrl')?.replace('urn:uuid:', '')}`);
    index((resource) => resource.value('id') && `urn:uuid:${resource.value('id')}`);
  }

  ofType(resourceType: string): FhirNode[] {
    return this.resources.filter((resource) => resource.resourceType === resourceType);
  }

  /** The resource behind a reference that is contained, absolute, relative, versioned or a URN. */
  resolve(reference: FhirNode | undefined): FhirNode | undefined {
    const address = reference?.value('reference')?.replace(/\/_history\/.*$/, '');
    if (!address) return undefined;
    if (address.startsWith('#')) return contained(reference, address.slice(1));
    const candidates = [address, address.split('/').slice(-2).join('/'), `urn:uuid:${address}`];
    return candidates.map((candidate) => this.#byAddress.get(candidate)).find(Boolean);
  }
}

function contained(from: FhirNode | undefined, id: string): FhirNode | undefined {
  let holder = from;
  while (holder && holder.name !== 'resource') holder = holder.parent;
  return holder?.all('contained').find((resource) => resource.value('id')?.replace(/^#/, '') === id);
}

/** `Condition/123`, for messages. */
export function resourceName(resource: FhirNode): string {
  const id = resource.value('id') ?? resource.parent?.value('fullUrl');
  return id ? `${resource.resourceType}/${id}` : `${resource.resourceType}`;
}
