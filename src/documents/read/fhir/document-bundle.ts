import { FhirBundle } from '../../../fhir/bundle.ts';
import type { FhirNode } from '../../../fhir/node.ts';
import type { Remark } from '../../model/remark.ts';

/** A document being read: remembers which resources were reached, and what could not be carried over. */
export class DocumentBundle extends FhirBundle {
  /** Each remark, with the element that it is about. */
  readonly remarks = new Map<Remark, FhirNode>();
  readonly #reached = new Set<FhirNode>();
  #useByDevice?: Map<FhirNode | undefined, FhirNode>;

  override resolve(reference: FhirNode | undefined): FhirNode | undefined {
    const target = super.resolve(reference);
    if (target) this.#reached.add(target);
    return target;
  }

  /** The statement about a device that a section lists without it. */
  useOf(device: FhirNode): FhirNode | undefined {
    this.#useByDevice ??= new Map(
      this.ofType('DeviceUseStatement').map((use) => [super.resolve(use.get('device')), use]),
    );
    const use = this.#useByDevice.get(device);
    if (use) this.#reached.add(use);
    return use;
  }

  /** The resources that no reference has led to so far. */
  get unreached(): FhirNode[] {
    return this.resources.filter((resource) => !this.#reached.has(resource));
  }

  remark(kind: Remark['kind'], message: string, at: FhirNode): void {
    this.remarks.set({ kind, message }, at);
  }
}
