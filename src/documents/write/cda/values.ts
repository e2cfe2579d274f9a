import { hl7Timestamp, isoToHl7 } from '../../../base/hl7-time.ts';
import { type Attributes, el, type XmlNode } from '../../../xml/build.ts';
import type { Period, Quantity, Range, Time } from '../../model/values.ts';
import { isDecimal } from '../../read/common.ts';
import type { Terminology } from '../../terminology/terminology.ts';
import { ucumCode } from '../../terminology/ucum.ts';
import { codingText, conceptText } from '../narrative/words.ts';
import type { CdaContext } from './context.ts';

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
  // An end before the beginning is no interval; the narrative has both as the source gave them.
  const end = low && high && Date.parse(high) < Date.parse(low) ? undefined : high;
  const isOneTime = low && end && isoToHl7(low) === isoToHl7(end);
  const start = isOneTime && startOf(low);
  return el(
    'effectiveTime',
    { 'xsi:type': 'IVL_TS' },
    start ? el('low', { value: start }) : point('low', low),
    (!!high || ended) && point('high', isOneTime && !start ? undefined : end),
  );
}

/**
 * The bounds of an interval may not be written alike (dtr1-6-IVL_TS), so a course of one day runs from its midnight.
 * A year or a month has no such form that would not be read as a date.
 */
function startOf(time: Time): string | undefined {
  const [, digits = '', zone = ''] = /^([\d.]+)(.*)$/.exec(isoToHl7(time) ?? '') ?? [];
  if (digits.length < 8) return undefined;
  if (digits.length < 14) return digits.padEnd(14, '0') + zone;
  return `${digits}${digits.includes('.') ? '0' : '.0'}${zone}`;
}

/** An `effectiveTime` for something that may have taken a moment or a while. */
export function pointOrInterval(period: Period): XmlNode {
  return period.high && period.high !== period.low ? interval(period) : point('effectiveTime', period.low);
}

export function isNumeric({ value }: Quantity): boolean {
  return isDecimal(value);
}

/** The quantity's unit in UCUM: `1` if it has none, undefined if it has one that cannot be transcoded. */
export function ucumUnit(amount: Quantity, context: CdaContext): string | undefined {
  // UCUM has both spellings of the international unit; the official rules refuse the upper-case one.
  return anyUcumUnit(amount, context.options.terminology)?.replaceAll('[IU]', '[iU]');
}

function anyUcumUnit({ unit, sourceUnit }: Quantity, terminology: Terminology): string | undefined {
  if (unit) return terminology.unitNamed(unit) ?? ucumCode(unit);
  if (!sourceUnit) return '1';
  const coded = terminology.transcode(sourceUnit.codings, ['unit'])?.code;
  return (coded && (terminology.unitNamed(coded) ?? ucumCode(coded))) || terminology.unitNamed(conceptText(sourceUnit));
}

/** The unit in UCUM, and the source's words for it where it is a mere count of something or not known to us. */
function unitOf(amount: Quantity, context: CdaContext): { unit: string; words?: string } {
  const unit = ucumUnit(amount, context);
  const words = amount.sourceUnit ? conceptText(amount.sourceUnit) : amount.unit;
  if (unit) return { unit, words: unit === '1' && words !== '1' ? words : undefined };
  const name = amount.sourceUnit?.codings.map(codingText).join(', ') || words;
  context.remark('unmapped-code', `the unit ${name} has no UCUM code in the terminology; it is kept as text`);
  return { unit: '1', words };
}

/** A PQ. A unit outside UCUM makes it a count (`1`) of what `translation/originalText` names. */
export function quantity(name: string, amount: Quantity | undefined, context: CdaContext, type?: string): XmlNode {
  if (!amount || !isNumeric(amount)) return el(name, { 'xsi:type': type, nullFlavor: 'UNK' });
  const { unit, words } = unitOf(amount, context);
  return el(
    name,
    { 'xsi:type': type, value: amount.value, unit },
    words && el('translation', el('originalText', words)),
  );
}

/** An IVL_PQ. Its bounds may not repeat a translation, so a unit outside UCUM becomes an annotation: `{Hub}`. */
export function quantityRange(name: string, { low, high }: Range, context: CdaContext, type?: string): XmlNode {
  const bound = (side: string, amount: Quantity | undefined): XmlNode => {
    if (!amount || !isNumeric(amount)) return el(side, { nullFlavor: 'UNK' });
    const { unit, words } = unitOf(amount, context);
    const isNamed = words && (amount.unit === '1' || !ucumUnit(amount, context));
    return el(side, { value: amount.value, unit: isNamed ? annotation(words) : unit });
  };
  return el(name, { 'xsi:type': type }, bound('low', low), bound('high', high));
}

/** UCUM allows only printable ASCII between the braces. */
function annotation(words: string): string {
  return `{${words
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^!-z]+/g, '_')}}`;
}

export function statusCode(code: string): XmlNode {
  return el('statusCode', { code });
}
