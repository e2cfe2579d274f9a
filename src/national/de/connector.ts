import { wireErrorOf } from '../../exchange/refusal.ts';
import { ACCESS_CODE, splitAccessCode } from '../../ihe/patient-id.ts';
import { type Country, fitsFormat } from '../../profiles/country.ts';
import type { ClaimedPatient, NationalConnector, PatientQuery, UseCase } from '../connector.ts';
import type { EpaBackend } from './epa/account.ts';
import { originalDocumentUseCases } from './original-documents/service.ts';
import { find as findSummary } from './patient-summary/find.ts';
import { identify as identifyForSummary } from './patient-summary/identify.ts';
import { retrieve as retrieveSummary } from './patient-summary/retrieve.ts';
import type { PrescriptionBackend } from './prescriptions/backend.ts';
import { discard, dispense } from './prescriptions/dispense.ts';
import { find as findPrescriptions } from './prescriptions/find.ts';
import { identify as identifyForPrescriptions } from './prescriptions/identify.ts';
import { retrieve as retrievePrescriptions } from './prescriptions/retrieve.ts';
import { GATEWAY_REFUSALS, type GermanUseCase } from './refusals.ts';

/** Germany's connector: the ePA and, unless `erezept` is absent, the prescription service. */
export function germanConnector(epa: EpaBackend, erezept: PrescriptionBackend | undefined): NationalConnector {
  const { country } = epa.records;
  const originals = originalDocumentUseCases(epa);
  const offered = <Request, Result>(
    ...rows: (GermanUseCase<Request, Result> | undefined)[]
  ): UseCase<Request, Result>[] =>
    rows.flatMap((row) => (row && country.offers.includes(row.service) ? withIdChecks(row, country) : []));
  return {
    patientsSearched: (query) => patientsSearched(query, country),
    patientOf: ({ root, extension = '' }) => ({ root, ...splitAccessCode(extension) }),
    findPatient: offered(erezept && identifyForPrescriptions(erezept), identifyForSummary(epa)),
    list: offered(erezept && findPrescriptions(erezept), originals.find, findSummary(epa)),
    retrieve: offered(erezept && retrievePrescriptions(erezept), originals.retrieve, retrieveSummary(epa)),
    submit: offered(erezept && dispense(erezept), erezept && discard(erezept)),
    refusals: GATEWAY_REFUSALS,
  };
}

function patientsSearched({ subjectIds }: PatientQuery, { patientId, accessCodeRoots }: Country): ClaimedPatient[] {
  const codeRoots: (string | undefined)[] = Object.values(accessCodeRoots ?? {});
  const codes = subjectIds.filter(({ root }) => codeRoots.includes(root));
  // Several codes are joined, which makes them one malformed code rather than a choice for us to make.
  const accessCode = codes.length > 0 ? codes.map(({ extension }) => extension).join('|') : undefined;
  const own = subjectIds.filter(({ root }) => root === patientId.root);
  const named = own.length > 0 ? own : subjectIds.filter((id) => !codes.includes(id)).slice(0, 1);
  // Here the code has an id of its own; a bar in the KVNR must not pass for one.
  return named.map(({ root, extension = '' }) => ({ root, id: extension.replaceAll('|', '¦'), accessCode }));
}

function withIdChecks<Request, Result>(
  useCase: GermanUseCase<Request, Result>,
  country: Country,
): UseCase<Request, Result> {
  const { refusals } = useCase;
  return {
    ...useCase,
    checkPatientId(patient, facts, trace) {
      const problem = patientIdProblem(patient, country, useCase.acceptsPatientId);
      trace.refuseIf(`${country.patientId.label} well-formed`, problem, wireErrorOf(refusals, 'badPatientId', facts));
      trace.refuseIf(
        'Access code well-formed',
        accessCodeProblem(patient),
        wireErrorOf(refusals, 'badAccessCode', facts),
      );
    },
    checkMentions([first, ...others], source, facts, trace) {
      const differs = others.some(({ accessCode }) => accessCode !== first?.accessCode);
      const cause = differs && `the request and ${source} differ in the code`;
      trace.refuseIf('One access code throughout', cause, wireErrorOf(refusals, 'otherAccessCode', facts));
    },
  };
}

function patientIdProblem(
  { id, root }: ClaimedPatient,
  { patientId: scheme }: Country,
  accepts?: (id: string) => boolean,
): string | undefined {
  if (!id) return `the request names no ${scheme.label}`;
  if (root !== scheme.root)
    return `the root of the ${scheme.label} is ${root ?? 'missing'}; it has to be ${scheme.root}`;
  if (!fitsFormat(scheme, id)) return `the ${scheme.label} "${id}" does not have the form ${scheme.format}`;
  return accepts?.(id) === false ? `the ${scheme.label} ${id} has a wrong check digit` : undefined;
}

function accessCodeProblem({ accessCode }: ClaimedPatient): string | undefined {
  if (accessCode === undefined) return 'the request has no access code';
  return ACCESS_CODE.test(accessCode) ? undefined : `the access code "${accessCode}" is not six letters or digits`;
}
