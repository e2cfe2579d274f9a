import { el, type XmlNode } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { xmlns } from '../../xml/namespaces.ts';
import type { ReportedError, ResponseOutcome } from '../transaction.ts';

export const STATUS = {
  Success: 'urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Success',
  PartialSuccess: 'urn:ihe:iti:2007:ResponseStatusType:PartialSuccess',
  Failure: 'urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure',
} as const;

const SEVERITY_PREFIX = 'urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:';

export interface RegistryError extends ReportedError {
  readonly severity: 'Error' | 'Warning';
}

export interface RegistryResult {
  readonly status: keyof typeof STATUS;
  readonly errors: readonly RegistryError[];
}

/** The result of handling documents one by one. */
export function resultOf(succeeded: number, errors: readonly RegistryError[]): RegistryResult {
  if (errors.every(({ severity }) => severity === 'Warning')) return { status: 'Success', errors };
  return { status: succeeded > 0 ? 'PartialSuccess' : 'Failure', errors };
}

/** Errors count whatever the status says, and an answer with nothing but a warning is a refusal. */
export function registryVerdict({ status, errors }: RegistryResult, delivered?: number): ResponseOutcome {
  const failed = status === 'PartialSuccess' || errors.some(({ severity }) => severity === 'Error');
  if (status === 'Failure' || (delivered === 0 && errors.length > 0)) return { outcome: 'refused', errors };
  return { outcome: failed ? 'partial' : 'success', errors };
}

export function writeErrorList(errors: readonly RegistryError[]): XmlNode | undefined {
  if (errors.length === 0) return undefined;
  const highest = errors.some(({ severity }) => severity === 'Error') ? 'Error' : 'Warning';
  return el(
    'rs:RegistryErrorList',
    { highestSeverity: SEVERITY_PREFIX + highest },
    errors.map(({ code, text, location, severity }) =>
      el('rs:RegistryError', { errorCode: code, codeContext: text, location, severity: SEVERITY_PREFIX + severity }),
    ),
  );
}

export function writeRegistryResponse({ status, errors }: RegistryResult): XmlNode {
  return el('rs:RegistryResponse', { ...xmlns('rs'), status: STATUS[status] }, writeErrorList(errors));
}

/** A missing or unknown status is a failure: OpenNCP leaves it out when it refuses for lack of rights. */
export function readResult(response: XmlElement | undefined): RegistryResult {
  const status = response?.value('@status')?.replace(/^.*:/, '');
  return {
    status: status === 'Success' || status === 'PartialSuccess' ? status : 'Failure',
    errors: (response?.findAll('rs:RegistryErrorList/RegistryError') ?? []).map((error) => ({
      code: error.value('@errorCode') ?? '',
      text: error.value('@codeContext') ?? error.text,
      location: error.value('@location'),
      severity: error.value('@severity')?.endsWith('Warning') ? 'Warning' : 'Error',
    })),
  };
}
