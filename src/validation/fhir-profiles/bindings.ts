import type { ElementRule } from './definitions.ts';
import { type InstanceElement, notChecked, type ProfileBreach, profileBreach } from './instance.ts';
import { codesOf, type OfflineValueSets, UCUM_URL } from './value-sets.ts';

/** A required binding gives errors and an extensible one warnings; the others are advice (terminologies.html). */
export function bindingBreaches(
  element: InstanceElement,
  rule: ElementRule,
  valueSets: OfflineValueSets,
): ProfileBreach[] {
  const { strength, valueSet } = rule.definition.binding ?? {};
  if (!valueSet || (strength !== 'required' && strength !== 'extensible')) return [];
  const codes = codesOf(element);
  if (!codes) return [];
  // Only extensions, such as the reason why data is absent, stand in for a code.
  const isAbsent = element.children.every(({ name }) => name === 'extension');
  if (codes.length === 0 && (strength === 'extensible' || isAbsent)) return [];
  const decision = valueSets.hasAny(valueSet, codes);
  if (decision === true) return [];
  const url = valueSet.replace(/\|.*/, '');
  if (decision !== false) return [notChecked(element, `the binding to ${url}`, decision)];
  const found = codes.map(({ system, code }) => (system ? `${system}#${code}` : `"${code}"`)).join(', ') || 'no code';
  const [proviso, severity] = strength === 'required' ? ['', 'error' as const] : [' if one fits', 'warning' as const];
  return [profileBreach(element, 'BINDING', `Take ${element.name} from ${url}${proviso}; it has ${found}.`, severity)];
}

/** Whatever the binding, a code must be one of its system. */
export function unknownCodeBreaches(element: InstanceElement, valueSets: OfflineValueSets): ProfileBreach[] {
  const [{ system, code } = { code: '' }] = element.type.startsWith('Codeable') ? [] : (codesOf(element) ?? []);
  if (!system || valueSets.defines(system, code) !== false) return [];
  // HL7's terminology has grown since the copy that comes with the base definitions.
  const severity = system.startsWith('http://terminology.hl7.org/') ? 'warning' : 'error';
  const name = system === UCUM_URL ? 'UCUM' : system;
  return [profileBreach(element, 'CODE', `Use a code that ${name} defines; it has no "${code}".`, severity)];
}
