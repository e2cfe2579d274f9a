import { type CommonCause, type Facts, wireErrorOf } from '../../exchange/refusal.ts';
import type { Trace } from '../../exchange/trace.ts';
import { fromCx, toCx, withAccessCode } from '../../ihe/patient-id.ts';
import type { ClaimedPatient, NationalConnector, UseCase } from '../../national/connector.ts';
import type { ServiceName } from '../../profiles/values.ts';
import { attribute, permissionsOf } from '../../saml/claims.ts';
import type { Assertions } from '../../saml/verify.ts';

/** Every mention of the patient in a request. The TRC's comes first: it is signed, and it decides. */
export function claimedPatients(
  inBody: ClaimedPatient[],
  connector: NationalConnector,
  assertions?: Assertions,
): ClaimedPatient[] {
  const inTrc = assertions?.trc && fromCx(attribute(assertions.trc.claims, 'subjectId') ?? '');
  return [...(inTrc ? [connector.patientOf(inTrc)] : []), ...inBody];
}

export function factsOf({ ida, trc }: Assertions, country: string, [named]: ClaimedPatient[]): Facts {
  const inBody = named && toCx({ root: named.root, extension: withAccessCode(named.id, named.accessCode) });
  return {
    country,
    role: attribute(ida.claims, 'role') ?? '',
    permissions: permissionsOf(ida.claims),
    patientId: inBody ?? (trc && attribute(trc.claims, 'subjectId')) ?? '',
  };
}

export interface AuthorisationRequest {
  readonly useCase: UseCase;
  /** What is agreed with the calling country. */
  readonly agreed: readonly ServiceName[];
  readonly patients: readonly ClaimedPatient[];
  readonly hasTrc: boolean;
  readonly facts: Facts;
}

/** Decides whether this professional of this country may use the service, and returns the patient. */
export function authorise(
  { useCase, agreed, patients, hasTrc, facts }: AuthorisationRequest,
  trace: Trace,
): ClaimedPatient {
  const refuseIf = (check: string, cause: string | false | undefined, row: CommonCause): void =>
    trace.refuseIf(check, cause, wireErrorOf(useCase.refusals, row, facts));
  const { service, permissions, roles } = useCase;
  const [patient = { id: '' }, ...others] = patients;

  const isAgreed = service ? agreed.includes(service) : agreed.length > 0;
  const notAgreed = `${service ? `${service} is not` : 'no service is'} agreed with ${facts.country}`;
  refuseIf('Service agreed with the country', !isAgreed && notAgreed, 'notAgreed');

  useCase.checkPatientId?.(patient, facts, trace);

  if (facts.permissions.length > 0 || roles.length === 0) {
    const lacking = permissions.filter((permission) => !facts.permissions.includes(permission));
    refuseIf('Permissions', lacking.length > 0 && `the IdA lacks the permission ${lacking.join(', ')}`, 'permissions');
  } else {
    const cause = `the IdA has no permissions, and its role ${facts.role} is not one of ${roles.join(', ')}`;
    refuseIf('Role', !roles.includes(facts.role) && cause, 'role');
  }

  if (others.length === 0) return patient;
  const source = hasTrc ? 'the TRC' : 'its first id';
  const stranger = others.find(({ id, root }) => id !== patient.id || root !== patient.root);
  const names = ({ id, root }: ClaimedPatient): string => `"${id}" (root ${root ?? 'missing'})`;
  const cause = stranger && `the request is about ${names(stranger)}, but ${source} names ${names(patient)}`;
  refuseIf('One patient throughout', cause, 'otherPatient');
  useCase.checkMentions?.(patients, source, facts, trace);
  return patient;
}
