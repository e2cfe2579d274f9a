import { alternatives } from '../xml/checks.ts';
import { attribute, type Claims } from './claims.ts';
import { type AssertionProblem, type AttributeName, type Failure, problemAt } from './problem.ts';
import { type AssertionKind, ATTRIBUTE, FACILITY_TYPES, PURPOSES, ROLE_SYSTEM, ROLES } from './vocabulary.ts';

const REQUIRED: Readonly<Record<AssertionKind, readonly AttributeName[]>> = {
  IdA: ['subjectId', 'role', 'facilityType', 'purposeOfUse', 'locality'],
  TRC: ['purposeOfUse', 'subjectId'],
  NoK: [],
};

const VALUE_SETS: Partial<Record<AttributeName, readonly [place: string, values: readonly string[]]>> = {
  role: ['code of <Role>', [...ROLES.keys()]],
  facilityType: ['the value', FACILITY_TYPES],
  purposeOfUse: ['code of <PurposeOfUse>', PURPOSES],
};

function problemsIn(name: AttributeName, failure: Failure, detail: string, advice: string): AssertionProblem[] {
  return [{ ...problemAt('AttributeStatement/Attribute', failure, detail, advice), attribute: name }];
}

export function attributeProblems(claims: Claims, alsoRequired: readonly AttributeName[] = []): AssertionProblem[] {
  // A missing statement is reported once, not for each attribute.
  if (!claims.kind || claims.attributes.size === 0) return [];
  return [...REQUIRED[claims.kind], ...alsoRequired].flatMap((name) => problemsOf(name, claims));
}

function problemsOf(name: AttributeName, claims: Claims): AssertionProblem[] {
  const subject = `attribute ${ATTRIBUTE[name]}`;
  const [value, ...others] = claims.attributes.get(ATTRIBUTE[name]) ?? [];
  if (value === undefined) return problemsIn(name, 'missing', `lacks the ${subject}`, 'Add the attribute with a value');
  const [place, allowed] = VALUE_SETS[name] ?? [];
  const matches = (one: string): boolean => one === value || (name === 'facilityType' && sameLetters(one, value));
  if (allowed && !allowed.some(matches)) {
    const detail = `${subject} is "${value}", not one of ${allowed.join(', ')}`;
    return problemsIn(
      name,
      name === 'purposeOfUse' ? 'rights' : 'invalid',
      detail,
      `Set ${place} to ${alternatives(allowed)}`,
    );
  }
  if (!value) return problemsIn(name, 'invalid', `${subject} is blank`, 'Fill in the value');
  // What decides on access must not be open to two readings.
  if ((allowed || claims.kind === 'TRC') && others.some((other) => other !== value)) {
    return problemsIn(name, 'invalid', `${subject} has more than one value`, 'Keep only one value');
  }
  if (name === 'role' && (claims.roleSystem ?? ROLE_SYSTEM) !== ROLE_SYSTEM) {
    const detail = `takes its role from the code system ${claims.roleSystem}, not from ISCO-08`;
    return problemsIn(name, 'invalid', detail, `Set codeSystem of <Role> to ${ROLE_SYSTEM}`);
  }
  return [];
}

export function roleNameProblems(claims: Claims): AssertionProblem[] {
  const role = attribute(claims, 'role') ?? '';
  const expected = ROLES.get(role);
  if (expected === undefined || sameLetters(expected, claims.roleName ?? '')) return [];
  const detail = `calls the role ${role} "${claims.roleName ?? ''}" instead of "${expected}"`;
  return problemsIn('role', 'rights', detail, 'Correct the displayName of the role');
}

function sameLetters(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
