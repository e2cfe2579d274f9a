import { hl7ToIso } from '../../../base/hl7-time.ts';
import type { XmlElement } from '../../../xml/element.ts';
import type { Coding, Concept, Identifier, Period, Quantity, Range, Ratio, Time } from '../../model/values.ts';
import { quantityText } from '../../write/narrative/words.ts';
import { conceptWords, isDecimal, isOnCalendar, joined, present } from '../common.ts';
import { all, type CdaDocument, type Element, first, inlineWords } from './document.ts';

/** A coded element: its own code first, then those of its translations, the oldest last. */
export function concept(document: CdaDocument, element: Element): Concept | undefined {
  if (!element) return undefined;
  const sources = withTranslations(element);
  const codings = present(sources.map(coding)).filter(
    (each, index, list) => list.findIndex(({ system, code }) => system === each.system && code === each.code) === index,
  );
  const uncoded = sources.find((source) => !coding(source) && source.value('@displayName'));
  const text =
    present(sources.map((source) => document.words(first(source, 'originalText'))))[0] ??
    uncoded?.value('@displayName');
  if (codings.length === 0 && !text) return undefined;
  const qualifiers = joined(
    all(element, 'qualifier/value').map((value) => conceptWords(concept(document, value))),
    ', ',
  );
  return { codings, text: qualifiers ? `${conceptWords({ codings, text })} (${qualifiers})` : text };
}

function withTranslations(element: XmlElement): XmlElement[] {
  return [element, ...all(element, 'translation').flatMap(withTranslations)];
}

function coding(element: XmlElement): Coding | undefined {
  const [system = '', code] = [element.value('@codeSystem'), element.value('@code')];
  if (!code) return undefined;
  return { system, code, display: element.value('@displayName'), version: element.value('@codeSystemVersion') };
}

export function identifier(element: Element): Identifier | undefined {
  const [root, extension] = [element?.value('@root'), element?.value('@extension')];
  return extension || (root && !element?.value('@nullFlavor')) ? { root, extension } : undefined;
}

export function time(element: Element): Time | undefined {
  if (element?.value('@nullFlavor')) return undefined;
  const iso = hl7ToIso(element?.value('@value') ?? '');
  return iso && isOnCalendar(iso) ? iso : undefined;
}

/** Whether a time is taken out of the others (SetOperator E), or only spans them (H, P). */
export function isExcluded(time: XmlElement): boolean {
  return !/^[AI]$/.test(time.value('@operator') ?? 'I');
}

/** A TS or IVL_TS. A single time becomes the start; one that is no valid time is kept as words. */
export function period(element: Element): Period {
  const start = element?.value('@value') ? element : first(element, 'low|center');
  const end = first(element, 'high');
  // The model's ends belong to the period.
  if (end?.value('@inclusive') === 'false' && time(end)) return { low: time(start), text: `until before ${time(end)}` };
  const invalid = (limit: Element): string | undefined => (time(limit) ? undefined : limit?.value('@value'));
  return {
    low: time(start),
    high: time(end),
    text: joined([invalid(start), invalid(end) && `until ${invalid(end)}`], ' '),
  };
}

/** A PQ. A unit that is no UCUM stands in its translation, or in place although it should not. */
export function quantity(element: Element): Quantity | undefined {
  const translation = first(element, 'translation');
  const value = element?.value('@value') ?? translation?.value('@value');
  const isNull = element?.value('@value') && (element.value('@nullFlavor') ?? 'OTH') !== 'OTH';
  if (!value || !isDecimal(value) || isNull) return undefined;
  const unit = element?.value('@unit');
  if (unit && /\s/.test(unit)) return { value, sourceUnit: { codings: [], text: unit } };
  if (!translation || (unit && unit !== '1')) return { value, unit };
  const codings = present([coding(translation)]);
  const text =
    inlineWords(first(translation, 'originalText')) ?? (codings[0] ? undefined : translation.value('@displayName'));
  return { value, unit, sourceUnit: codings.length > 0 || text ? { codings, text } : undefined };
}

/** An IVL_PQ. A single value is a range with equal ends. */
export function range(element: Element): Range | undefined {
  const fixed = quantity(element) ?? quantity(first(element, 'center'));
  const [low, high] = [fixed ?? quantity(first(element, 'low')), fixed ?? quantity(first(element, 'high'))];
  return low || high ? { low, high } : undefined;
}

/** What a {@link range} leaves out of an IVL_PQ: its width, the ends that do not belong to it, and a null around it. */
export function rangeCaveats(element: Element): string | undefined {
  const width = quantity(first(element, 'width'));
  const open = all(element, 'low|high').filter((end) => end.value('@inclusive') === 'false');
  const ends = present(open.map(quantity)).map((end) => `excluding ${quantityText(end)}`);
  const flavor = element?.value('@nullFlavor') ?? 'OTH';
  const doubt = flavor !== 'OTH' && range(element) && `not known to hold (nullFlavor ${flavor})`;
  return joined([Number(width?.value) > 0 && `in a range of ${quantityText(width)}`, ...ends, doubt], ', ');
}

export function ratio(element: Element): Ratio | undefined {
  const numerator = quantity(first(element, 'numerator'));
  return numerator && { numerator, denominator: quantity(first(element, 'denominator')) };
}
