import { ACCESS_CODE } from '../../base/germany.ts';
import { type CommonCause, type Facts, wireErrorOf } from '../../exchange/refusal.ts';
import type { Trace } from '../../exchange/trace.ts';
import { fromCx, type InstanceId, splitAccessCode, toCx } from '../../ihe/patient-id.ts';
import type { PatientReference, UseCase } from '../../national/connector.ts';
import { type Country, fitsFormat } from '../../profiles/profiles.ts';
import type { PatientIdScheme } from '../../profiles/schema.ts';
import { attribute, permissionsOf } from '../../saml/claims.ts';
import type { Assertions } from '../../saml/verify.ts';

export interface ClaimedPatient extends PatientReference {
  readonly root?: string;
}

/** Every mention of the patient in a request. The TRC's comes first: it is signed, and it decides. */
export function claimedPatients(
  inBody: InstanceId[],
  scheme: PatientIdScheme,
  assertions?: Assertions,
): ClaimedPatient[] {
  const inTrc = assertions?.trc && fromCx(attribute(assertions.trc.claims, 'subjectId') ?? '');
  return [...(inTrc ? [inTrc] : []), ...inBody].map(({ root, extension = '' }) => ({
    root,
    ...(scheme.accessCode ? splitAccessCode(extension) : { id: extension }),
  }));
}

export function factsOf({ ida, trc }: Assertions, country: string, inBody: InstanceId[]): Facts {
  return {
    country,
    role: attribute(ida.claims, 'role') ?? '',
    permissions: permissionsOf(ida.claims),
    patientId: inBody[0] ? toCx(inBody[0]) : ((trc && attribute(trc.claims, 'subjectId')) ?? ''),
  };
}

export interface AuthorisationRequest {
  readonly useCase: UseCase;
  /** Absent if the TLS certificate names no EU country. */
  readonly caller?: Country;
  readonly scheme: PatientIdScheme;
  readonly patients: readonly ClaimedPatient[];
  readonly facts: Facts;
}

/** Decides whether this professional of this country may use the service, and returns the patient. */
export function authorise(
  { useCase, caller, scheme, patients, facts }: AuthorisationRequest,
  trace: Trace,
): PatientReference {
  const refuseIf = (check: string, cause: string | false | undefined, row: CommonCause): void =>
    trace.refuseIf(check, cause, wireErrorOf(useCase.refusals, row, facts));
  const { service, permissions, roles } = useCase;
  const [patient = { id: '' }, ...others] = patients;

  const agreed = caller !== undefined && (caller.services?.includes(service) ?? true);
  refuseIf('Service agreed with the country', !agreed && `${service} is not agreed with ${facts.country}`, 'notAgreed');

  refuseIf(`${scheme.label} well-formed`, patientIdProblem(patient, scheme, useCase), 'badPatientId');
  if (scheme.accessCode) refuseIf('Access code well-formed', accessCodeProblem(patient), 'badAccessCode');

  if (facts.permissions.length > 0) {
    const lacking = permissions.filter((permission) => !facts.permissions.includes(permission));
    refuseIf('Permissions', lacking.length > 0 && `the IdA lacks the permission ${lacking.join(', ')}`, 'permissions');
  } else {
    const cause = `the IdA has no permissions, and its role ${facts.role} is not one of ${roles.join(', ')}`;
    refuseIf('Role', !roles.includes(facts.role) && cause, 'role');
  }

  if (others.length === 0) return patient;
  const source = useCase.transaction.needsTrc ? 'the TRC' : 'its first id';
  const stranger = others.find(({ id, root }) => id !== patient.id || root !== patient.root);
  const names = ({ id, root }: ClaimedPatient): string => `"${id}" (root ${root ?? 'missing'})`;
  const cause = stranger && `the request is about ${names(stranger)}, but ${source} names ${names(patient)}`;
  refuseIf('One patient throughout', cause, 'otherPatient');
  const otherCode = others.some(({ accessCode }) => accessCode !== patient.accessCode);
  if (scheme.accessCode) {
    refuseIf(
      'One access code throughout',
      otherCode && `the request and ${source} differ in the code`,
      'otherAccessCode',
    );
  }
  return patient;
}

function patientIdProblem({ id, root }: ClaimedPatient, scheme: PatientIdScheme, useCase: UseCase): string | undefined {
  if (!id) return `the request names no ${scheme.label}`;
  if (root !== scheme.root)
    return `the root of the ${scheme.label} is ${root ?? 'missing'}; it has to be ${scheme.root}`;
  if (!fitsFormat(scheme, id)) return `the ${scheme.label} "${id}" does not have the form ${scheme.format}`;
  if (useCase.acceptsPatientId?.(id) === false) return `the ${scheme.label} ${id} has a wrong check digit`;
  return undefined;
}

function accessCodeProblem({ accessCode }: ClaimedPatient): string | undefined {
  if (accessCode === undefined) return 'the request has no access code';
  return ACCESS_CODE.test(accessCode) ? undefined : `the access code "${accessCode}" is not six letters or digits`;
}
