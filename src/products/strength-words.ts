import type { Quantity, Ratio } from '../documents/model/values.ts';
import { ucumSpelling } from '../documents/terminology/ucum.ts';
import { scaleOf } from './units.ts';

/** A longer text is no strength, and would only take long to refuse. */
const MAX_LENGTH = 80;

const NUMBER_AND_UNIT = /^(\d(?:[\d.,' ]*\d)?|[.,]\d+)? ?(.*)$/;
export const PER = / ?\/ ?| (?:per|pro|par|je|in) /i;
const PERCENT = /^(.+?) ?% ?\(?(?:([wmv])\/([wmv]))?\)?$/i;

/** Units of presentation, which are counted. */
export const PRESENTATION =
  /^(\p{L}*tabl\p{L}*|tabs?|tbl|\p{L}*[ck]aps\p{L}*|comprim\p{L}*|gélules?|dos(es?|is)|vials?|ampo?ul\p{L}*|sachets?|beutel|suppositor\p{L}*|zäpfchen|patch|pflaster|actuation|puff|hub|unit|stück|st)\.?$/iu;

/** What a number can mean. `1.000` is one in English and a thousand in German, and `1,000` the other way round. */
function numberReadings(text: string): string[] {
  const decimal = /^\d*[.,]?\d+$/.test(text) ? [text.replace(',', '.').replace(/^\./, '0.')] : [];
  const [, whole, separator, fraction = ''] = /^([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)([.,]\d+)?$/.exec(text) ?? [];
  if (!whole || fraction[0] === separator) return decimal;
  return [...decimal.map((value) => String(Number(value))), whole.replace(/\D/g, '') + fraction.replace(',', '.')];
}

/** Only after "per" does a unit stand without a number. */
function quantityReadings(text: string, place: 'amount' | 'per'): Quantity[] {
  const [, number = place === 'per' ? '1' : '', words = ''] = NUMBER_AND_UNIT.exec(text) ?? [];
  const isCount = words === '' || PRESENTATION.test(words);
  const unit = isCount ? '1' : ucumSpelling(words);
  if (text === '' || !scaleOf(unit)) return [];
  return numberReadings(number).flatMap((value) => (Number(value) > 0 ? { value, unit } : []));
}

/** A bare percentage is by mass or by volume, and does not say which. */
function percentReadings(number: string, of?: string, per?: string): Ratio[] {
  const unitOf = (letter = 'w'): string => (letter.toLowerCase() === 'v' ? 'mL' : 'g');
  const possible = numberReadings(number).filter((value) => Number(value) > 0);
  return possible.flatMap((value) =>
    (per ? [per] : ['w', 'v']).map((whole) => ({
      numerator: { value, unit: unitOf(of) },
      denominator: { value: '100', unit: unitOf(whole) },
    })),
  );
}

function tidy(text: string): string {
  return text.length > MAX_LENGTH ? '' : text.replace(/\s+/g, ' ').trim();
}

/** Every strength that the words can mean: none if they cannot be read, several if they are ambiguous. */
export function strengthReadings(words: string): Ratio[] {
  const text = tidy(words);
  const [, percentage, of, whole] = PERCENT.exec(text) ?? [];
  if (percentage) return percentReadings(percentage, of, whole);
  const [amount = '', per = '1', ...rest] = text.split(PER);
  if (rest.length > 0) return [];
  return quantityReadings(amount, 'amount')
    .filter(({ unit = '1' }) => scaleOf(unit)?.[1] !== '1')
    .flatMap((numerator) => quantityReadings(per, 'per').map((denominator) => ({ numerator, denominator })));
}

/** Reads `98`, `2 g` or `47,5 mg`. Undefined if it is unreadable or ambiguous. */
export function parseQuantity(text: string): Quantity | undefined {
  const [only, ...others] = quantityReadings(tidy(text), 'amount');
  return others.length === 0 ? only : undefined;
}

/** Reads `10 mg`, `5 mg per tablet`, `250 mg/5 mL` or `5 % w/w`. Undefined if it is unreadable or ambiguous. */
export function parseStrength(text: string): Ratio | undefined {
  const [only, ...others] = strengthReadings(text);
  return others.length === 0 ? only : undefined;
}
