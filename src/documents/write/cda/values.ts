import { hl7Timestamp, isoToHl7 } from '../../../base/hl7-time.ts';
import { type Attributes, el, type XmlNode } from '../../../xml/build.ts';
import { SYSTEM } from '../../model/code-systems.ts';
import type { Period, Quantity, Range, Time } from '../../model/values.ts';
import { codingText, conceptText } from '../narrative/words.ts';
import type { CdaContext } from './context.ts';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function instant(name: string, date: Date): XmlNode {
  return el(name, { value: `${hl7Timestamp(date)}+0000` });
}

/** A point in time at the source's precision, or UNK. */
export function point(name: string, time: Time | undefined, attributes?: Attributes): XmlNode {
  const value = time && isoToHl7(time);
  return el(name, { ...attributes, ...(value ? { value } : { nullFlavor: 'UNK' }) });
}

/** An `effectiveTime` with `low`, and with `high` if the period has an end or is known to have `ended`. */
export function interval({ low, high }: Period, ended = false): XmlNode {
  return el('effectiveTime', { 'xsi:type': 'IVL_TS' }, point('low', low), (!!high || ended) && point('high', high));
}

/** An `effectiveTime` for something that may have taken a moment or a while. */
export function pointOrInterval(period: Period): XmlNode {
  return period.high && period.high !== period.low ? interval(period) : point('effectiveTime', period.low);
}

export function isNumeric({ value }: Quantity): boolean {
  return DECIMAL.test(value);
}

/** The quantity's unit in UCUM: `1` if it has none, undefined if it has one that cannot be transcoded. */
export function ucumUnit({ unit, sourceUnit }: Quantity, context: CdaContext): string | undefined {
  if (unit) return /\s/.test(unit) ? undefined : unit;
  if (!sourceUnit) return '1';
  const { terminology } = context.options;
  return (
    terminology.transcode(sourceUnit.codings, ['unit'])?.code ??
    terminology.listedCode(SYSTEM.ucum, conceptText(sourceUnit), 'unit')
  );
}

/** A PQ. A unit outside UCUM makes it a count (`1`) of what `translation/originalText` names. */
export function quantity(name: string, amount: Quantity | undefined, context: CdaContext, type?: string): XmlNode {
  if (!amount || !isNumeric(amount)) return el(name, { 'xsi:type': type, nullFlavor: 'UNK' });
  const unit = ucumUnit(amount, context);
  const words = amount.sourceUnit ? conceptText(amount.sourceUnit) : amount.unit;
  if (!unit) {
    const codes = amount.sourceUnit?.codings.map(codingText).join(', ');
    context.remark(
      'unmapped-code',
      `the unit ${codes || words} has no UCUM code in the terminology; it is kept as text`,
    );
  }
  const isCountOfSomething = (unit ?? '1') === '1' && words !== '1' && words;
  return el(
    name,
    { 'xsi:type': type, value: amount.value, unit: unit ?? '1' },
    isCountOfSomething && el('translation', el('originalText', words)),
  );
}

export function quantityRange(name: string, { low, high }: Range, context: CdaContext, type?: string): XmlNode {
  return el(name, { 'xsi:type': type }, quantity('low', low, context), quantity('high', high, context));
}

export function statusCode(code: string): XmlNode {
  return el('statusCode', { code });
}
