import { resourceName } from '../../../fhir/bundle.ts';
import type { FhirNode } from '../../../fhir/node.ts';
import { fullName } from '../../model/parties.ts';
import { periodText, quantityText, rangeText, ratioText } from '../../write/narrative/words.ts';
import { conceptWords, joined, labelled, present } from '../common.ts';
import { blockLines } from '../narrative.ts';
import type { DocumentBundle } from './document-bundle.ts';
import { party } from './parties.ts';
import { concept, measure, narrative, period, range, ratio } from './values.ts';

/** Elements that keep the record in order and say nothing of the patient's health. */
const BOOKKEEPING = new Set(
  `id meta implicitRules language contained identifier groupIdentifier url subject patient encounter context sequence
  instantiatesCanonical instantiatesUri userSelected`.split(/\s+/),
);
const BOOKKEEPING_EXTENSIONS =
  /^(data-absent-reason|narrativeLink|textLink|translation|KBV_EX_Base_Terminology_German)$/;

export const PARTY_TYPES = /^(Patient|Practitioner|PractitionerRole|Organization|RelatedPerson)$/;

/** Puts any FHIR element into words, for what has no field in the model. */
export class Describer {
  constructor(
    readonly bundle: DocumentBundle,
    /** Off while a referenced resource is described, so that references are followed one step only. */
    readonly followsReferences = true,
  ) {}

  /** `Lot number: 123`, or undefined if the element says nothing. */
  detail(node: FhirNode): string | undefined {
    if (BOOKKEEPING.has(node.name) || (node.name === 'text' && node.parent?.resourceType)) return undefined;
    if (node.name === 'actor') return this.words(node);
    if (!/^(modifierE|e)xtension$/.test(node.name)) return labelled(label(node.name), this.words(node));
    const name = node.extensionName ?? node.name;
    if (BOOKKEEPING_EXTENSIONS.test(name)) return undefined;
    const value = node.get('value[x]');
    return labelled(label(name), value ? this.words(value) : this.#parts(node));
  }

  words(node: FhirNode): string | undefined {
    if (node.primitive) return node.primitive;
    const holdsOnly = (...names: string[]): boolean =>
      node.children.every(({ name }) => name === 'extension' || name === 'id' || names.includes(name));
    if (holdsOnly()) return this.#parts(node);
    if (holdsOnly('coding', 'text')) return conceptWords(concept(node));
    if (holdsOnly('reference', 'display', 'type', 'identifier') && !node.get('reference.reference')) {
      return this.#referenced(node) ?? this.#parts(node);
    }
    if (node.get('code')?.primitive && holdsOnly('system', 'version', 'code', 'display'))
      return conceptWords(concept(node));
    if (node.get('contentType') || node.get('data')) return this.#attachment(node);
    const measured =
      (holdsOnly('value', 'comparator', 'unit', 'system', 'code') &&
        joined([node.value('comparator'), quantityText(measure(node))], ' ')) ||
      (holdsOnly('low', 'high') && rangeText(range(node))) ||
      (holdsOnly('numerator', 'denominator') && ratioText(ratio(node))) ||
      (holdsOnly('start', 'end') && periodText(period(node)));
    return measured || this.#parts(node);
  }

  /** A whole resource as a paragraph. */
  resource(resource: FhirNode): string {
    const details = present(resource.children.map((child) => this.detail(child)));
    const written = resource.value('text.status') === 'generated' && details.length > 0 ? [] : narrativeLines(resource);
    return [label(resource.resourceType ?? 'Resource'), ...details, ...written].join('. ');
  }

  #parts(node: FhirNode): string | undefined {
    const parts = present(node.children.map((child) => this.detail(child)));
    return parts.length > 1 ? `(${parts.join('; ')})` : parts[0];
  }

  #referenced(reference: FhirNode): string | undefined {
    const target = this.bundle.resolve(reference);
    const display = reference.value('display');
    if (!target) return display;
    if (PARTY_TYPES.test(target.resourceType ?? '')) {
      const who = party(this.bundle, reference);
      return joined([who?.name && fullName(who.name), who?.organisation?.name], ', ') ?? display;
    }
    if (!this.followsReferences) return display ?? conceptWords(concept(target.get('code') ?? target.get('type')));
    return `(${new Describer(this.bundle, false).resource(target)})`;
  }

  #attachment(node: FhirNode): string | undefined {
    const [type, data] = [node.value('contentType'), node.value('data')];
    if (data && type?.startsWith('text/plain')) return Buffer.from(data, 'base64').toString();
    const words = joined([node.value('title'), type, node.value('url')], ', ');
    if (!data) return words;
    let holder = node;
    while (!holder.resourceType && holder.parent) holder = holder.parent;
    this.bundle.remark(
      'skipped-resource',
      `the attachment of ${resourceName(holder)} (${words ?? 'untitled'}) is left out`,
      node,
    );
    return joined([words, 'attachment not included'], ', ');
  }
}

export function narrativeLines(resource: FhirNode): string[] {
  return blockLines(narrative(resource));
}

/** `lastOccurrence` becomes "Last occurrence", and `onsetDateTime` "Onset". */
function label(name: string): string {
  const words = name
    .replace(/(?<=[a-z])(CodeableConcept|DateTime|Reference|String|Boolean|Quantity|PositiveInt|Attachment)$/, '')
    .replace(/^ext-/, '')
    .replace(/([a-z])([A-Z])|[-_.]/g, '$1 $2')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
