import type { FhirNode } from '../../../fhir/node.ts';
import { SYSTEM } from '../../model/code-systems.ts';
import type { Problem } from '../../model/entries.ts';
import type { Coding, Concept } from '../../model/values.ts';
import { byCode, conceptWords, joined, lookUp, present } from '../common.ts';
import { problem } from '../fhir/entries.ts';
import type { Fields } from '../fhir/fields.ts';
import { codeOf } from '../fhir/values.ts';

const CERTAINTIES: Readonly<Record<string, Problem['certainty']>> = { G: 'confirmed', V: 'provisional', A: 'refuted' };
const SIDES: Readonly<Record<string, string>> = { R: 'rechts', L: 'links', B: 'beidseitig' };
const MARKER_EXTENSION = /diagnosesicherheit$|seitenlokalisation$/;

/** German codes carry markers after a space: `I60.3 Z R` is the state after (Z) a bleeding on the right (R). */
export function withoutMarkers(concept: Concept, resource: FhirNode): { concept: Concept; markers: string[] } {
  const markers = present(
    resource
      .all('code.coding.extension')
      .filter(({ extensionName }) => MARKER_EXTENSION.test(extensionName ?? ''))
      .map((extension) => codeOf(extension.get('value[x]'))),
  );
  const codings = concept.codings.flatMap((coding): Coding[] => {
    if (coding.system !== SYSTEM.icd10gm && coding.system !== SYSTEM.ops) return [coding];
    const tokens = coding.code.split(/[\s†*!+:]+/).filter(Boolean);
    markers.push(...tokens.filter((token) => /^[GVZARLB]{1,2}$/.test(token)).flatMap((token) => [...token]));
    // A dagger code and its asterisk code share one `code`.
    const codes = tokens.filter((token) => /\d/.test(token));
    return codes.map((code, index) => (index === 0 ? { ...coding, code } : { system: coding.system, code }));
  });
  return {
    concept: { codings, text: concept.text ?? (codings.length > 0 ? undefined : conceptWords(concept)) },
    markers,
  };
}

/** The side of the body, which an ePKA gives as a marker or as the code of `bodySite`. */
export function side(bodySite: Concept | undefined, markers: string[]): Concept | undefined {
  const text = byCode(SIDES, bodySite) ?? present(markers.map((marker) => lookUp(SIDES, marker)))[0];
  if (!text) return bodySite;
  return bodySite && !byCode(SIDES, bodySite)
    ? { ...bodySite, text: `${conceptWords(bodySite)}, ${text}` }
    : { codings: [], text };
}

export function diagnosis(fields: Fields): { problem: Problem; isPast: boolean } {
  const read = problem(fields);
  const { concept, markers } = withoutMarkers(read.condition, fields.node);
  const isPast = markers.includes('Z');
  return {
    isPast,
    problem: {
      ...read,
      condition: concept,
      certainty: present(markers.map((marker) => lookUp(CERTAINTIES, marker)))[0] ?? read.certainty,
      bodySite: side(read.bodySite, markers),
      notes: isPast ? ['Zustand nach', ...read.notes] : read.notes,
    },
  };
}

/** A communication disorder or a wandering risk. Its code only repeats the section; the evidence says what it is. */
export function warning(fields: Fields, title: string): Problem {
  const evidence = fields.takeAll('evidence', (node) => {
    const words = node.all('code').map((code) => code.value('text') ?? code.value('coding.display') ?? codeOf(code));
    return node.get('detail') ? undefined : joined(words, ', ');
  });
  const read = problem(fields);
  const isRiskUnknown = read.condition.codings.some(({ code }) => code.endsWith('=261665006'));
  const text = joined([isRiskUnknown ? `${title} unbekannt` : title, joined(evidence, ', ')], ': ');
  return { ...read, condition: { codings: [], text }, certainty: isRiskUnknown ? 'unconfirmed' : read.certainty };
}
