import { OID } from '../../../base/oid.ts';
import { type Attributes, el, type XmlNode } from '../../../xml/build.ts';
import { systemName } from '../../model/code-systems.ts';
import type { Coding, Concept } from '../../model/values.ts';
import { mainSystem, VALUE_SETS, type ValueSet, type ValueSetName } from '../../terminology/value-sets.ts';
import { codingText, conceptText, joined } from '../narrative/words.ts';
import type { CdaContext } from './context.ts';
import { oidOfUri } from './identifiers.ts';

export function codeAttributes({ system, code, display, version }: Coding): Attributes {
  const isOid = OID.test(system);
  return {
    // A CDA code holds no white space; `I10.11 G` and SNOMED CT expressions do.
    code: code.trim().replace(/\s+/g, ''),
    codeSystem: isOid ? system : oidOfUri(system),
    codeSystemName: isOid ? systemName(system) : system,
    codeSystemVersion: version || undefined,
    displayName: display?.replace(/\s+/g, ' ').trim() || undefined,
  };
}

/** A code that the template fixes or that the model holds as a word, with its English name. */
export function fixedCode(name: string, system: string, code: string, context: CdaContext, type?: string): XmlNode {
  const display = context.options.terminology.display({ system, code }, 'en');
  return el(name, { 'xsi:type': type, ...codeAttributes({ system, code, display }) });
}

/** The member of the value sets that the concept transcodes to. */
export function pivotCoding(
  concept: Concept,
  valueSets: readonly ValueSetName[],
  context: CdaContext,
): Coding | undefined {
  const found = context.options.terminology.transcode(concept.codings, valueSets);
  if (found || !context.sourceIsPivot) return found;
  const [own] = concept.codings;
  const mayHold = ({ number, selectedSystems }: ValueSet): boolean =>
    !context.options.terminology.officialSet(number) && selectedSystems.includes(own?.system ?? '');
  return valueSets.some((set) => mayHold(VALUE_SETS[set])) ? own : undefined;
}

/**
 * A concept transcoded into one of the value sets, with the source's codes in `translation`.
 * One that has no place there gets nullFlavor OTH, keeps its codes and words, and is reported.
 */
export function transcoded(
  name: string,
  concept: Concept | undefined,
  valueSets: readonly ValueSetName[],
  context: CdaContext,
  type?: string,
): XmlNode {
  const pivot = concept && pivotCoding(concept, valueSets, context);
  if (concept && !pivot) {
    report(concept, codable(concept), `has no ${valueSets[0]} code in the terminology; it is kept as it is`, context);
  }
  return codedElement(name, concept, pivot, context, type, valueSets[0] && mainSystem(valueSets[0]));
}

/** CDA has no place for a code without its system. */
export function codable(concept: Concept | undefined): Coding[] {
  return concept?.codings.filter(({ system }) => system) ?? [];
}

function report(concept: Concept, codings: Coding[], problem: string, context: CdaContext): void {
  if (codings.length === 0) return;
  const codes = codings.map(codingText).join(', ');
  const words = conceptText(concept) === codes ? '' : ` (${conceptText(concept)})`;
  context.remark('unmapped-code', `${codes}${words} ${problem}`);
}

/** A concept in the source's own code, for elements that no value set binds. */
export function asCoded(name: string, concept: Concept | undefined, context: CdaContext, type?: string): XmlNode {
  const own = concept?.codings.find(({ system }) => OID.test(system)) ?? codable(concept)[0];
  return codedElement(name, concept, own, context, type);
}

/** A concept in an element whose value set is about something else, so that there is nothing to report. */
export function inWords(name: string, concept: Concept, context: CdaContext): XmlNode {
  return codedElement(name, concept, undefined, context, undefined);
}

function codedElement(
  name: string,
  concept: Concept | undefined,
  main: Coding | undefined,
  context: CdaContext,
  type: string | undefined,
  expectedSystem?: string,
): XmlNode {
  if (!concept || (!concept.text && concept.codings.length === 0))
    return el(name, { 'xsi:type': type, nullFlavor: 'UNK' });
  const link = context.link(concept);
  const bare = concept.codings.filter(({ system }) => !system);
  report(concept, bare, 'has no code system; it is kept as text', context);
  const words = joined(
    ' ',
    conceptText(concept),
    ...bare.map(({ code }) => code !== conceptText(concept) && `(${code})`),
  );
  const others = new Map(codable(concept).map((coding) => [codingText(coding), coding]));
  for (const [key, { system, code, display }] of others) {
    if (system === main?.system && code === main.code && (!display || display === main.display)) others.delete(key);
  }
  // OTH says which system has no code for the concept (CDA data types, CD.codeSystem); OpenNCP shows no row without it.
  const other = { nullFlavor: 'OTH', codeSystem: expectedSystem };
  return el(
    name,
    { 'xsi:type': type, ...(main ? codeAttributes(main) : other) },
    el('originalText', link ? el('reference', { value: link }) : words),
    [...others.values()].map((coding) => el('translation', codeAttributes(coding))),
  );
}
