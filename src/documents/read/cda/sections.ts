import { plural } from '../../../base/text.ts';
import type { XmlElement } from '../../../xml/element.ts';
import type { Entry } from '../../model/entries.ts';
import type { NarrativeBlock, PatientSummary, Section, SectionKey, Sections } from '../../model/summary.ts';
import type { Concept } from '../../model/values.ts';
import { conceptWords, oneOf } from '../common.ts';
import { narrativeBlocks } from '../narrative.ts';
import { addEntry, addProblem, OBSERVATION_SECTIONS, sectionKeyOf, withCodes } from '../sections.ts';
import { allergy, findings, problem } from './concerns.ts';
import { inWords, STATEMENTS } from './describe.ts';
import { all, type CdaDocument, first, inlineWords, isNegated } from './document.ts';
import { devices, hasHappened, immunisation, isResult, medication, observation, procedure } from './entries.ts';
import { isUnderstood, Statement } from './statement.ts';
import { concept } from './values.ts';

interface Home {
  key?: SectionKey;
  blocks: NarrativeBlock[];
}

/** Where a statement has the codes of what it is about. */
const SUBJECTS = [
  'code|value',
  'entryRelationship|component/observation/value',
  'consumable/manufacturedProduct/manufacturedMaterial/code',
];

/** Reads a section and its subsections into the summary. */
export function readSection(document: CdaDocument, summary: PatientSummary, section: XmlElement, parent?: Home): void {
  const code = concept(document, first(section, 'code'));
  const title = inlineWords(first(section, 'title')) ?? conceptWords(code) ?? 'Untitled section';
  // A section with a subject of its own, such as a relative or a foetus, is not about the patient.
  const isOthers = Boolean(first(section, 'subject'));
  const ownKey = isOthers ? undefined : sectionKeyOf(code);
  const key = isOthers ? undefined : (ownKey ?? parent?.key);
  const blocks = ownKey ? summary.sections[ownKey].narrative : (parent?.blocks ?? []);
  if (!ownKey && parent) blocks.push(title);
  if (!ownKey && !parent) summary.otherSections.push({ title, code: code?.codings[0], narrative: blocks });
  for (const block of narrativeBlocks(first(section, 'text'))) blocks.push(block);

  // Outside the sections of observations, an organizer is a mere list.
  const isList = (each: XmlElement): boolean =>
    each.name === 'organizer' &&
    (key === 'devices' || key === 'medications') &&
    !isNegated(each) &&
    isUnderstood(document, each);
  const uncoded = all(section, `entry/${STATEMENTS}`)
    .flatMap((each) => (isList(each) ? all(each, `component/${STATEMENTS}`) : [each]))
    .filter((each) => !key || !addStatement(summary.sections, key, new Statement(document, each)));
  const said = new Set(uncoded.length > 0 ? blocks : []);
  let unexplained = 0;
  for (const statement of uncoded) {
    const words = inWords(document, statement);
    if (!words || said.has(words)) continue;
    blocks.push(
      withCodes(
        words,
        SUBJECTS.flatMap((path) => all(statement, path)).map((each) => concept(document, each)),
      ),
    );
    if (!document.isDoubted(statement)) unexplained++;
  }
  if (unexplained > 0) {
    const entries = plural(unexplained, 'entry', 'entries');
    document.remark(
      'skipped-resource',
      `the section "${title}" has ${entries} without a coded form, kept as narrative only`,
    );
  }
  for (const subsection of all(section, 'component/section'))
    readSection(document, summary, subsection, { key, blocks });
}

/** False if the section has no entry for this statement, or the statement names nothing. */
function addStatement(sections: Sections, key: SectionKey, statement: Statement): boolean {
  const { document, element } = statement;
  const observations = oneOf(OBSERVATION_SECTIONS, key);
  if (!isUnderstood(document, element, undefined, key === 'procedures' ? 'procedure' : undefined)) return false;
  if (key === 'medications' && element.name === 'substanceAdministration') {
    // A proposal or a goal is no medicine that is taken or prescribed.
    if (!oneOf(['EVN', 'INT', 'RQO'], element.value('@moodCode') ?? 'EVN')) return false;
    return addAll(sections.medications, [medication(statement)], ({ product }) =>
      conceptWords(product.code)
        ? product.code
        : (product.ingredients[0]?.substance ?? { codings: [], text: product.name }),
    );
  }
  if (!hasHappened(element)) return false;
  if (observations && isResult(document, element)) {
    sections[observations].entries.push(observation(statement));
    return true;
  }
  switch (key) {
    case 'problems':
    case 'pastIllnesses': {
      const problems = findings(statement, problem);
      const named = problems.filter(({ condition }) => conceptWords(condition));
      for (const each of named) addProblem(sections, key, each);
      return named.length > 0 && named.length === problems.length;
    }
    case 'allergies':
      // An allergy to an unknown substance is still an allergy, if it has a reaction.
      return addAll(
        sections.allergies,
        findings(statement, allergy),
        ({ agent, reactions }) =>
          agent ?? (reactions.length > 0 ? { codings: [], text: 'unknown substance' } : undefined),
      );
    case 'procedures':
      return (
        /^(procedure|act|observation)$/.test(element.name) &&
        addAll(sections.procedures, [procedure(statement)], (each) => each.procedure)
      );
    case 'devices':
      return (
        /^(supply|procedure)$/.test(element.name) && addAll(sections.devices, devices(statement), ({ type }) => type)
      );
    case 'immunisations':
      return (
        element.name === 'substanceAdministration' &&
        addAll(sections.immunisations, [immunisation(statement)], ({ vaccine }) => vaccine)
      );
    default:
      return false;
  }
}

function addAll<E extends Entry>(section: Section<E>, entries: E[], about: (entry: E) => Concept | undefined): boolean {
  const named = entries.filter((entry) => conceptWords(about(entry)));
  for (const entry of named) addEntry(section, entry, about(entry));
  return named.length > 0 && named.length === entries.length;
}
