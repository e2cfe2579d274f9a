import { applyRules, quoted } from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import type { RuleBreach, Verdict } from '../../xml/finding.ts';
import { Cda, documentType, EhdsiCda, isCcda } from './document.ts';
import { ADDRESS_RULES } from './rules/addresses.ts';
import { ATTACHMENT_RULES } from './rules/attachment.ts';
import { CCDA_MEDICATION_RULES } from './rules/ccda-medication.ts';
import { CCDA_RESULT_RULES } from './rules/ccda-results.ts';
import { DISPENSATION_RULES } from './rules/dispensation.ts';
import { DOSING_RULES } from './rules/dosing.ts';
import { GENERAL_RULE } from './rules/general.ts';
import { HEADER_RULES } from './rules/header.ts';
import { MATERIAL_RULES } from './rules/material.ts';
import { OBSERVATION_RULES } from './rules/observations.ts';
import { PARTY_RULES } from './rules/parties.ts';
import { PRESCRIPTION_RULES } from './rules/prescription.ts';
import { REACTION_RULES } from './rules/reaction.ts';
import { SUMMARY_ENTRY_RULES } from './rules/summary-entries.ts';
import { SUMMARY_SECTION_RULES } from './rules/summary-sections.ts';
import { ehdsi } from './templates.ts';

export const EHDSI_RULES = [
  ...HEADER_RULES,
  ...PARTY_RULES,
  ...ADDRESS_RULES,
  ...ATTACHMENT_RULES,
  ...SUMMARY_SECTION_RULES,
  ...SUMMARY_ENTRY_RULES,
  ...OBSERVATION_RULES,
  ...REACTION_RULES,
  ...PRESCRIPTION_RULES,
  ...DISPENSATION_RULES,
  ...DOSING_RULES,
  ...MATERIAL_RULES,
  GENERAL_RULE,
];

export const CCDA_RULES = [...CCDA_MEDICATION_RULES, ...CCDA_RESULT_RULES];

/** Where a template's rule has found an error, the general rule would only repeat it. */
function ehdsiBreaches(cda: EhdsiCda): RuleBreach[] {
  const breaches = applyRules(EHDSI_RULES, cda);
  const isGeneral = ({ rule }: RuleBreach): boolean => rule === GENERAL_RULE.id;
  const faulted = new Set(breaches.filter((one) => !isGeneral(one) && one.severity === 'error').map(({ at }) => at));
  return breaches.filter((one) => !isGeneral(one) || !faulted.has(one.at));
}

/** Applies the rules of whatever type a `ClinicalDocument` is. */
export function checkCda(root: XmlElement): Verdict {
  const type = documentType(root);
  if (type) return { kind: `eHDSI ${type.name}`, breaches: ehdsiBreaches(new EhdsiCda(root, type)) };
  if (isCcda(root)) {
    // These rules ask for more than C-CDA itself does, so none of them makes a document invalid.
    const breaches = applyRules(CCDA_RULES, new Cda(root));
    return { kind: 'C-CDA document', breaches: breaches.map((found) => ({ ...found, severity: 'warning' })) };
  }
  const message =
    `Add the templateId of an eHDSI document, such as ${ehdsi('1.3')} for a Patient Summary; ` +
    `the document has none, and its code is ${quoted(root.value('code/@code'))}.`;
  return { kind: 'CDA document of unknown type', breaches: [{ rule: 'CDA-01', severity: 'error', at: root, message }] };
}
