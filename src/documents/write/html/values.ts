import { type Content, el } from '../../../xml/build.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { all, type CdaDocument, type Element, first, inlineWords } from '../../read/cda/document.ts';
import { frequencyOf } from '../../read/cda/dosage.ts';
import { concept, period, quantity, range, ratio } from '../../read/cda/values.ts';
import {
  codingText,
  eventText,
  frequencyText,
  joined,
  periodText,
  quantityText,
  rangeText,
  ratioText,
} from '../narrative/words.ts';

/** A coded element by its display name, which country B has translated, with its code in small print. */
export function codedHtml(document: CdaDocument, element: Element): Content {
  const found = concept(document, element);
  if (!element || !found) return element?.value('@code');
  const { codings, text } = found;
  const name = element.value('@displayName') ?? text ?? codings.find(({ display }) => display)?.display;
  const qualifiers = all(element, 'qualifier/value').map((value) => value.value('@displayName'));
  // A code that is an English word, such as "active", says nothing that its name does not.
  const codes = [...new Set(codings.filter(({ code }) => !name || /\d/.test(code)).map(codingText))];
  if (!name) return codes.join(', ');
  const words = element.value('@displayName') ? joined(', ', name, ...qualifiers) : name;
  return [words, codes.length > 0 && [' ', el('small', codes.join(' · '))]];
}

export function timeHtml(element: XmlElement): string {
  const every = range(first(element, 'period'));
  const frequency = frequencyOf(element);
  const width = quantity(first(element, 'width'));
  const event = first(element, 'event')?.value('@code');
  return joined(
    ', ',
    element.value('@operator') === 'E' && 'except',
    periodText(period(element), first(element, 'low') ? 'from' : ''),
    width && `for ${quantityText(width)}`,
    every && (frequency ? frequencyText(frequency) : `every ${rangeText(every)}`),
    event && eventText(event),
    ...all(element, 'comp|phase').map(timeHtml),
  );
}

export function amountHtml(element: Element): string | undefined {
  const [between, per] = [range(element), ratio(element)];
  if (!between) return per && ratioText(per);
  const isExclusive = all(element, 'low|high').some((bound) => bound.value('@inclusive') === 'false');
  const text = rangeText(between);
  return isExclusive ? text.replace(/^up to/, 'less than').replace(/^at least/, 'more than') : text;
}

/** An observation's `value`, of whatever type. */
export function valueHtml(document: CdaDocument, value: XmlElement): Content {
  if (/TS$/.test(value.xsiType ?? '')) return timeHtml(value);
  return codedHtml(document, value) ?? amountHtml(value) ?? value.value('@value') ?? inlineWords(value);
}
