import type { XmlElement } from '../../../xml/element.ts';
import { fullName } from '../../model/parties.ts';
import { periodText, quantityText, rangeText, ratioText } from '../../write/narrative/words.ts';
import { conceptWords, joined, labelled, lookUp } from '../common.ts';
import { all, type CdaDocument, type Element, first, inlineWords, isNegated } from './document.ts';
import { nameOf, party } from './parties.ts';
import { concept, period, quantity, range, rangeCaveats, ratio } from './values.ts';

export const STATEMENTS =
  'act|encounter|observation|observationMedia|organizer|procedure|substanceAdministration|supply';
const IS_STATEMENT = new RegExp(`^(${STATEMENTS})$`);

/** Elements that keep the record in order and say nothing of the patient's health. */
const BOOKKEEPING =
  /^(realmCode|typeId|templateId|id|setId|versionNumber|languageCode|addr|telecom|sequenceNumber|\w+Ind)$/;

const LABELS: Readonly<Record<string, string>> = {
  effectiveTime: 'Time',
  targetSiteCode: 'Body site',
  consumable: 'Product',
  manufacturerOrganization: 'Manufacturer',
  lotNumberText: 'Lot number',
  RSON: 'Reason',
  MFST: 'Manifestation',
  CAUS: 'Cause',
  DEV: 'Device',
  PRD: 'Product',
  LOC: 'Location',
  CSM: 'Substance',
};

/** Codes that often come without a display name. An assertion needs none: its value says it all. */
const KINDS: Readonly<Record<string, string>> = {
  ASSERTION: '',
  CONC: 'Concern',
  SEV: 'Severity',
  '33999-4': 'Status',
};

const MOODS: Readonly<Record<string, string>> = {
  INT: 'intended',
  RQO: 'requested',
  PRP: 'proposed',
  GOL: 'goal',
  ARQ: 'requested',
};

/** `Method: Biopsy`, or undefined if the element says nothing. For what has no field in the model. */
export function detail(document: CdaDocument, element: XmlElement): string | undefined {
  const { name } = element;
  if (BOOKKEEPING.test(name) || (name === 'statusCode' && element.value('@code') === 'completed')) return undefined;
  // The text of a statement that points into the narrative is kept with the narrative.
  if (name === 'text') return inlineWords(element);
  const label = lookUp(LABELS, element.value('@typeCode')) ?? lookUp(LABELS, name);
  if (name === 'entryRelationship' && isNegated(element))
    return labelled(`Not ${label?.toLowerCase() ?? 'related'}`, inWords(document, element));
  if (!label && /^(entryRelationship|component)$/.test(name)) return inWords(document, element);
  const spaced = name.replace(/Code$/, '').replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return labelled(label ?? spaced.charAt(0).toUpperCase() + spaced.slice(1), inWords(document, element));
}

/** Any element of an entry in words. */
export function inWords(document: CdaDocument, element: Element): string | undefined {
  if (!element || BOOKKEEPING.test(element.name)) return undefined;
  const { name } = element;
  if (IS_STATEMENT.test(name)) return statementWords(document, element);
  if (/^(author|performer|informant)$/.test(name)) {
    const who = party(document, element);
    return joined([who?.name && fullName(who.name), who?.organisation?.name], ', ');
  }
  if (name === 'name')
    return element.children.length > 0 ? fullName(nameOf(element.parent) ?? { given: [] }) : inlineWords(element);
  if (name === 'text')
    return document.words(element) ?? first(element, 'reference')?.value('@value')?.replace(/^#.*/, '');
  if (/[tT]ime$|^phase$/.test(name) || /^(IVL_)?TS$/.test(element.xsiType ?? '')) return timeWords(document, element);
  return (
    conceptWords(concept(document, element)) ??
    (joined([rangeText(range(element)), rangeCaveats(element)], ', ') || ratioText(ratio(element)) || undefined) ??
    element.value('@value') ??
    (element.children.length > 0
      ? joined([...new Set(element.children.map((child) => inWords(document, child)))], ', ')
      : inlineWords(element))
  );
}

export function timeWords(document: CdaDocument, element: XmlElement): string | undefined {
  const deviation = quantityText(quantity(first(element, 'period/standardDeviation')));
  const every = rangeText(range(first(element, 'period')));
  const width = quantityText(quantity(first(element, 'width')));
  const others = all(element, 'phase|event|offset').map((child) => detail(document, child));
  const components = all(element, 'comp').map((component) => timeWords(document, component));
  const words = joined(
    [
      periodText(period(element)),
      width && `for ${width}`,
      every && `every ${every}${deviation && ` ± ${deviation}`}`,
      ...others,
      ...components,
    ],
    ', ',
  );
  return words && element.value('@operator') === 'E' ? `except ${words}` : words;
}

function statementWords(document: CdaDocument, statement: XmlElement): string | undefined {
  const code = first(statement, 'code');
  const kind = lookUp(KINDS, code?.value('@code')) ?? inWords(document, code);
  const values = joined(
    all(statement, 'value').map((value) => inWords(document, value)),
    ', ',
  );
  const content = values ?? inWords(document, first(statement, 'text'));
  const details = statement.children
    .filter(({ name }) => name !== 'code' && name !== 'value' && (name !== 'text' || values))
    .map((child) => detail(document, child));
  const head = joined([...new Set([kind, content])], ': ');
  if (!head && !details.some(Boolean)) return undefined;
  const isNull = [statement, statement.parent, first(statement, 'value')].some(
    (each) => (each?.value('@nullFlavor') ?? 'OTH') !== 'OTH' && (each?.name !== 'value' || each.value('@code')),
  );
  const mood = statement.value('@moodCode') ?? 'EVN';
  const rest = joined([mood !== 'EVN' && (lookUp(MOODS, mood) ?? `mood ${mood}`), ...details], '; ');
  return joined(
    [
      isNull && 'Not known whether this holds:',
      isNegated(statement) && 'Negated:',
      head ?? (statement.name === 'supply' && 'Supply'),
      rest && `(${rest})`,
    ],
    ' ',
  );
}
