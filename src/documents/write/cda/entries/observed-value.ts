import { el, type XmlNode } from '../../../../xml/build.ts';
import type { ObservedValue } from '../../../model/entries.ts';
import type { Quantity } from '../../../model/values.ts';
import { valueText } from '../../narrative/words.ts';
import { asCoded } from '../coded.ts';
import type { CdaContext } from '../context.ts';
import { isNumeric, point, quantity, quantityRange, ucumUnit } from '../values.ts';

/** A `value` of the fitting type. A measurement in a unit outside UCUM is text, lest it be read as a bare number. */
export function observedValue(value: ObservedValue | undefined, context: CdaContext): XmlNode {
  if (!value) return el('value', { 'xsi:type': 'CD', nullFlavor: 'UNK' });
  return typedValue(value, context) ?? el('value', { 'xsi:type': 'ST' }, valueText(value));
}

function typedValue(value: ObservedValue, context: CdaContext): XmlNode | undefined {
  const areCodable = (...amounts: (Quantity | undefined)[]): true | undefined =>
    amounts.every((amount) => !amount || (isNumeric(amount) && ucumUnit(amount, context))) || undefined;
  switch (value.kind) {
    case 'quantity':
      return areCodable(value.quantity) && measurement(value.quantity, value.comparator, context);
    case 'range':
      return areCodable(value.range.low, value.range.high) && quantityRange('value', value.range, context, 'IVL_PQ');
    case 'ratio': {
      const { numerator, denominator = { value: '1' } } = value.ratio;
      const terms = (): XmlNode[] => [
        quantity('numerator', numerator, context),
        quantity('denominator', denominator, context),
      ];
      return areCodable(numerator, denominator) && el('value', { 'xsi:type': 'RTO_PQ_PQ' }, terms());
    }
    case 'concept':
      return asCoded('value', value.concept, context, 'CD');
    case 'time':
      return point('value', value.time, { 'xsi:type': 'TS' });
    case 'integer':
      return /^-?\d+$/.test(value.integer) ? el('value', { 'xsi:type': 'INT', value: value.integer }) : undefined;
    case 'text':
      return undefined;
  }
}

/** "Less than 5" is an interval with one bound. */
function measurement(amount: Quantity, comparator: string | undefined, context: CdaContext): XmlNode {
  if (!comparator) return quantity('value', amount, context, 'PQ');
  const bound = { value: amount.value, unit: ucumUnit(amount, context), inclusive: comparator.endsWith('=') };
  return el('value', { 'xsi:type': 'IVL_PQ' }, el(comparator.startsWith('<') ? 'high' : 'low', bound));
}
