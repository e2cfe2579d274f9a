import { resourceName } from '../../../fhir/bundle.ts';
import type { FhirNode } from '../../../fhir/node.ts';
import type { Observation, ObservedValue } from '../../model/entries.ts';
import { rangeText } from '../../write/narrative/words.ts';
import { joined, oneOf } from '../common.ts';
import { Describer } from './describe.ts';
import { Fields } from './fields.ts';
import { doubtAboutResource } from './understood.ts';
import { concept, measure, period, quantity, range, ratio, statesOf, time } from './values.ts';

export function isEnteredInError(resource: FhirNode): boolean {
  return ['status', 'verificationStatus'].flatMap((name) => statesOf(resource.get(name))).includes('entered-in-error');
}

export function memberReferences(resource: FhirNode): FhirNode[] {
  return [...resource.all('hasMember'), ...resource.all('result')];
}

const MAX_NESTING = 20;

/** An Observation, one of its components, or a DiagnosticReport. `seen` ends circles of membership. */
export function observation(fields: Fields, seen = new Set([fields.node]), depth = 0): Observation {
  const { bundle } = fields;
  const read = (node: FhirNode): Observation => observation(new Fields(bundle, node), seen.add(node), depth + 1);
  const member = (reference: FhirNode): Observation[] | undefined => {
    const target = bundle.resolve(reference);
    if (!target) {
      bundle.remark(
        'missing-data',
        `the result ${reference.value('reference') ?? 'without a reference'} is not in the bundle`,
        reference,
      );
    }
    if (target?.resourceType !== 'Observation' || depth > MAX_NESTING) return undefined;
    if (isEnteredInError(target))
      bundle.remark('skipped-resource', `the result ${reference.value('reference')} was entered in error`, target);
    if (seen.has(target) || isEnteredInError(target)) return [];
    const doubt = doubtAboutResource(target);
    if (!doubt) return [read(target)];
    bundle.remark('skipped-resource', `${resourceName(target)} ${doubt}, and is kept as narrative only`, target);
    return undefined;
  };
  fields.code('status', ['final']);
  fields.skip('category');
  return {
    code: fields.subject('code'),
    period: fields.take('effective[x]', period) ?? {},
    value: fields.take('value[x]', (node) => observedValue(node, new Describer(bundle))),
    interpretation: fields.concept('interpretation'),
    referenceRange: joined(
      fields.takeAll('referenceRange', (node) => referenceRange(new Fields(bundle, node))),
      '; ',
    ),
    members: [
      ...fields.takeAll('component', read),
      ...fields.takeAll('hasMember', member).flat(),
      ...fields.takeAll('result', member).flat(),
    ],
    ...fields.entry(),
  };
}

function observedValue(node: FhirNode, describer: Describer): ObservedValue | undefined {
  const text = describer.words(node);
  return typedValue(node) ?? (text ? { kind: 'text', text } : undefined);
}

function typedValue(node: FhirNode): ObservedValue | undefined {
  const when = <T>(value: T | undefined, wrap: (value: T) => ObservedValue): ObservedValue | undefined =>
    value === undefined ? undefined : wrap(value);
  const comparator = oneOf(['<', '<=', '>=', '>'], node.value('comparator'));
  switch (node.name) {
    case 'valueQuantity':
      if (node.value('comparator') !== comparator) return undefined;
      return when(measure(node), (quantity) => ({ kind: 'quantity', quantity, comparator }));
    case 'valueCodeableConcept':
      return when(concept(node), (concept) => ({ kind: 'concept', concept }));
    case 'valueRange':
      return when(range(node), (range) => ({ kind: 'range', range }));
    case 'valueRatio':
      return when(ratio(node), (ratio) => ({ kind: 'ratio', ratio }));
    case 'valueDateTime':
      return when(time(node), (time) => ({ kind: 'time', time }));
    case 'valueInteger':
      return when(node.primitive?.match(/^-?\d+$/)?.[0], (integer) => ({ kind: 'integer', integer }));
    default:
      return undefined;
  }
}

function referenceRange(fields: Fields): string | undefined {
  const limits = rangeText({ low: fields.take('low', quantity), high: fields.take('high', quantity) });
  return joined([limits, fields.text('text'), ...fields.rest()], ', ');
}
