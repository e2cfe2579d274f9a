/** The way to a patient's documents in any country: identify, go on with the returned id, list, retrieve. */

import { SubjectError } from '../../../base/errors.ts';
import { plural } from '../../../base/text.ts';
import { splitAccessCode } from '../../../ihe/patient-id.ts';
import type { ReportedError, TransactionName } from '../../../ihe/transaction.ts';
import type { QueryResponse } from '../../../ihe/xca/query-response.ts';
import { referenceTo } from '../../../ihe/xca/retrieve.ts';
import type { DiscoveredPatient } from '../../../ihe/xcpd/patient.ts';
import type { XdsCode } from '../../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../../ihe/xds/document-entry.ts';
import type { RegistryResult } from '../../../ihe/xds/result.ts';
import type { ServiceName } from '../../../profiles/values.ts';
import type { Call } from '../call.ts';
import type { ChannelAnswer, FlowChannel, PatientSearch } from './channel.ts';
import type { DocumentList } from './levels.ts';
import type { DocumentService } from './services.ts';

const MAX_WARNINGS = 10;

/** Country A answered, but the flow cannot go on. `refused` covers a fault and an unreadable answer too. */
export class FlowError extends SubjectError {
  constructor(
    readonly code: 'refused' | 'several patients' | 'no document',
    message: string,
    readonly answer: ChannelAnswer<unknown>,
  ) {
    super(message);
  }
}

export interface FlowStep<Response = unknown> {
  readonly answer: ChannelAnswer<Response>;
  /** What the user should know although the step worked. They hold country A's words. */
  readonly warnings: readonly string[];
}

export interface IdentifiedPatient extends FlowStep {
  readonly patient: DiscoveredPatient;
  /** For all later requests. */
  readonly call: Call;
}

export interface ListedDocuments extends FlowStep<QueryResponse>, DocumentList {}

export interface DeliveredDocument extends FlowStep {
  readonly content: Buffer;
  /** The ids of further documents in the answer, which are dropped. */
  readonly unasked: readonly string[];
}

export async function identifyPatient(
  channel: FlowChannel,
  search: PatientSearch,
  service: DocumentService,
): Promise<IdentifiedPatient> {
  const answer = await channel.identify(search, service);
  const { patients, errors } = usableResponse('ITI-55', answer);
  const [patient] = patients;
  if (!patient) throw refusedStep('ITI-55', answer);
  if (patients.length > 1) {
    const problem = `country A names more than one patient for this search (${patients.length} matches), so none is taken`;
    throw new FlowError('several patients', problem, answer);
  }
  const warnings = warningsOf('ITI-55', answer, errors);
  if (!patient.id.extension) warnings.push('ITI-55 returned the patient without an id, so the searched one is used');
  return { answer, warnings, patient, call: callFor(patient, search.call) };
}

/** The returned id need not be the searched one. Germany appends the access code, and may leave out it or the root. */
function callFor({ id: { root, extension } }: DiscoveredPatient, call: Call): Call {
  if (!extension) return call;
  const named = call.patient.accessCode === undefined ? { id: extension } : splitAccessCode(extension);
  return { ...call, patient: { ...call.patient, root: root ?? call.patient.root, ...named } };
}

/** The list may be empty, with country A's reason among the warnings. */
export async function listDocuments(
  channel: FlowChannel,
  call: Call,
  classes: readonly XdsCode[],
): Promise<ListedDocuments> {
  const answer = await channel.list(call, classes);
  const { entries, transformations, errors } = usableResponse('ITI-38', answer, onlyWarns);
  return { answer, warnings: warningsOf('ITI-38', answer, errors), entries, transformations };
}

/** One document to a request, because OpenNCP serves only the first. */
export async function retrieveDocument(
  channel: FlowChannel,
  call: Call,
  entry: DocumentEntry,
  service: ServiceName,
): Promise<DeliveredDocument> {
  const answer = await channel.retrieve(call, referenceTo(entry), service);
  const { documents, errors } = usableResponse('ITI-39', answer);
  const asked = documents.find(({ documentUniqueId }) => documentUniqueId === entry.uniqueId);
  const unasked = documents.filter((one) => one !== asked).map(({ documentUniqueId }) => documentUniqueId);
  if (!asked?.content.length) {
    const came = asked ? 'an empty document' : unasked.join(', ') || 'no document';
    throw new FlowError('no document', `${entry.uniqueId} was asked for, but ${came} came`, answer);
  }
  const warnings = warningsOf('ITI-39', answer, errors);
  if (unasked.length > 0) warnings.push(`ITI-39 also sent ${plural(unasked.length, 'document')} not asked for`);
  return { answer, warnings, content: asked.content, unasked };
}

function usableResponse<Response>(
  name: TransactionName,
  answer: ChannelAnswer<Response>,
  isHarmless?: (response: Response) => boolean,
): Response {
  const { response, outcome } = answer;
  if (response && (outcome === 'success' || outcome === 'partial')) return response;
  if (response && outcome === 'refused' && isHarmless?.(response)) return response;
  throw refusedStep(name, answer);
}

function onlyWarns({ status, errors }: RegistryResult): boolean {
  return status !== 'Failure' && errors.every(({ severity }) => severity === 'Warning');
}

function refusedStep(name: TransactionName, answer: ChannelAnswer<unknown>): FlowError {
  const { outcome, errorCode, cause = 'no error was named' } = answer;
  const ended = outcome === 'failed' ? 'failed' : 'was refused';
  return new FlowError('refused', `${name} ${ended}${errorCode ? ` with ${errorCode}` : ''}: ${cause}`, answer);
}

/** OpenNCP sends one for each code that it cannot transcode. */
function warningsOf(
  name: TransactionName,
  { outcome }: ChannelAnswer<unknown>,
  errors: readonly ReportedError[],
): string[] {
  const said = [...new Set(errors.map(({ code, text }) => [code, text].filter(Boolean).join(': ')))];
  const told = said.slice(0, MAX_WARNINGS);
  if (said.length > MAX_WARNINGS) told.push(`${said.length - MAX_WARNINGS} more`);
  if (outcome !== 'partial') return told.map((words) => `${name} reports ${words}`);
  return [`${name} was only a partial success: ${told.join('; ') || 'country A names no cause'}`];
}
