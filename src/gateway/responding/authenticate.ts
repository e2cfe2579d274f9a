import { Refusal } from '../../exchange/refusal.ts';
import type { Trace } from '../../exchange/trace.ts';
import type { GatewayRefusals, NationalConnector, UseCase } from '../../national/connector.ts';
import { AssertionRefusal, type Assertions, type AssertionVerifier } from '../../saml/verify.ts';
import { type Fault, FaultError } from '../../soap/fault.ts';
import type { SoapMessage } from '../../soap/read.ts';
import type { TransactionHandler } from './handlers/handler.ts';

/** Verifies the assertions, each alone and the TRC against the IdA. */
export function verifyAssertions(
  verifier: AssertionVerifier,
  message: SoapMessage,
  { handler, useCase, connector }: { handler: TransactionHandler; useCase?: UseCase; connector: NationalConnector },
  trace: Trace,
): Assertions {
  const demands = {
    trc: handler.transaction.needsTrc,
    roleName: handler.checksRoleName,
    idaAttributes: useCase?.idaAttributes,
  };
  try {
    const report = (check: string, cause?: string): void => trace.check(check, cause);
    const remark = (text: string): void => void trace.remarks.add(text);
    return verifier.verify(message.security, demands, { report, remark, sourceOf: message.inlined });
  } catch (error) {
    if (!(error instanceof AssertionRefusal)) throw error;
    const wireError = handler.assertionRefusal(error.failure, connector);
    throw new Refusal(
      { ...wireError, code: useCase?.assertionCodes?.[error.failure] ?? wireError.code },
      error.message,
    );
  }
}

interface Consistency {
  readonly check: string;
  /** False if it holds. */
  readonly cause: string | false;
  fault(refusals: GatewayRefusals): Omit<Fault, 'code'>;
}

/** Whether assertions that are sound fit the connection, and each other. */
export function consistencyOf(assertions: Assertions, tlsCountry: string): Consistency[] {
  const seals = (['ida', 'trc', 'nok'] as const).flatMap((name): Consistency[] => {
    const assertion = assertions[name];
    if (!assertion) return [];
    const { kind } = assertion.claims;
    const { country } = assertion.signer;
    const cause = `the TLS certificate is from ${tlsCountry || 'no country'}, but the ${kind} is signed by ${country}`;
    return [
      {
        check: `${kind} signed by the calling country`,
        cause: country !== tlsCountry && cause,
        fault: (refusals) => refusals.foreignSeal(name, tlsCountry, country ?? ''),
      },
    ];
  });
  if (!assertions.trc) return seals;
  const [ida, trc] = [assertions.ida, assertions.trc].map(
    ({ claims }) => `"${claims.nameId}" (${claims.nameIdFormat})`,
  );
  const professional: Consistency = {
    check: 'TRC and IdA name the same professional',
    cause: ida !== trc && `the TRC names ${trc}, but the IdA ${ida}`,
    fault: (refusals) => refusals.otherProfessional,
  };
  return [...seals, professional];
}

/** An inconsistency ends in a SOAP fault. */
export function checkConsistency(
  assertions: Assertions,
  tlsCountry: string,
  { refusals }: NationalConnector,
  trace: Trace,
): void {
  for (const { check, cause, fault } of consistencyOf(assertions, tlsCountry)) {
    trace.check(check, cause);
    if (cause) throw new FaultError({ code: 'Sender', ...fault(refusals) }, cause);
  }
}
