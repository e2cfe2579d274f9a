import type { Probe } from '../client/probe/probe.ts';
import { searchFor, serviceMask, type TestPatient } from '../client/probe/search.ts';
import { describeAnswer } from '../client/probe/services.ts';
import type { Call } from '../gateway/initiating/call.ts';
import type { Pharmacy } from '../gateway/initiating/dispensation/pharmacy.ts';
import { DISPENSE_CODES, type SubmissionCodes } from '../gateway/initiating/dispensation/submission.ts';
import {
  type FlowChannel,
  gatewayChannel,
  identifying,
  listing,
  type PatientSearch,
} from '../gateway/initiating/flow/channel.ts';
import { type CdaLevel, entryAt } from '../gateway/initiating/flow/levels.ts';
import type { DocumentService } from '../gateway/initiating/flow/services.ts';
import type { DeliveredDocument, IdentifiedPatient, ListedDocuments } from '../gateway/initiating/flow/steps.ts';
import type { CountryB, OutboundRequest, Result } from '../gateway/initiating/gateway.ts';
import { retrieval } from '../gateway/initiating/requests.ts';
import type { SearchMask } from '../ihe/smp/search-mask.ts';
import { referenceTo } from '../ihe/xca/retrieve.ts';
import type { DocumentEntry } from '../ihe/xds/document-entry.ts';
import type { RegistryResult } from '../ihe/xds/result.ts';
import type { Validator } from '../validation/validate.ts';
import type { CheckEvidence } from '../verdict/report.ts';
import { failUnless, needed } from './check.ts';

type Success<Response> = Result<Response> & { readonly response: Response };
export type StepName = 'identify' | 'list' | 'retrieve' | 'dispense';

/** A request that country A should honour, which a check may spoil. */
interface ValidRequest {
  readonly call: Call;
  outbound(call: Call): OutboundRequest<unknown, unknown>;
}

export interface Equipment {
  readonly gateway: CountryB;
  readonly pharmacy: Pharmacy;
  readonly validator: Validator;
  /** An id that country A does not know. */
  readonly unknownPatient: string;
  /** Takes the exchanges that bypass the gateway. */
  witness(evidence: CheckEvidence): void;
}

/** One professional's dealings with one patient in one service: what has worked so far, for later checks to build on. */
export class Visit {
  readonly mask: SearchMask;
  readonly search: PatientSearch;
  identified?: IdentifiedPatient;
  listed?: ListedDocuments;
  readonly retrieved: Partial<Record<CdaLevel, DeliveredDocument>> = {};
  dispensed?: Success<RegistryResult>;
  /** The answers to good requests, and to bad ones, for validation. */
  readonly answers: Result<unknown>[] = [];
  readonly refusals: Result<unknown>[] = [];

  constructor(
    readonly equipment: Equipment,
    readonly service: DocumentService,
    readonly patient: TestPatient,
    probe: Probe,
  ) {
    this.mask = serviceMask(probe.mask, service);
    this.search = searchFor(probe, service, patient);
  }

  /** For the good flow, in which a partial success is a failure. */
  get channel(): FlowChannel {
    return gatewayChannel(this.equipment.gateway, (call, outbound) => this.succeed(call, outbound));
  }

  /** With the patient id that country A returned. */
  get call(): Call {
    return needed(this.identified, 'the patient was not identified').call;
  }

  get list(): ListedDocuments {
    return needed(this.listed, 'no documents were listed');
  }

  entry(level: CdaLevel): DocumentEntry {
    return needed(entryAt(level, this.list, this.service), `no level ${level} document was listed`);
  }

  retrievalOf(level: CdaLevel): DeliveredDocument {
    return needed(this.retrieved[level], `the level ${level} document was not retrieved`);
  }

  /** Sends a request that has to succeed. */
  async succeed<Request, Response>(
    call: Call,
    outbound: OutboundRequest<Request, Response>,
  ): Promise<Success<Response>> {
    const result = await this.equipment.gateway.send(call, outbound);
    const { outcome, response } = result;
    failUnless(
      response && outcome === 'success',
      `${outbound.transaction.name} did not succeed: ${describeAnswer(result)}`,
    );
    this.answers.push(result);
    return { ...result, response };
  }

  submission(call: Call, codes: SubmissionCodes): OutboundRequest<unknown, RegistryResult> {
    this.retrievalOf(3);
    return this.equipment.pharmacy.submission(
      call,
      [{ documentId: this.entry(3).uniqueId, substituted: false }],
      codes,
    );
  }

  /** A refusal shows something only where the good request works, so any other step is skipped. */
  step(name: StepName): ValidRequest {
    const { equipment, service, search, call } = this;
    const { gateway } = equipment;
    if (name === 'identify')
      return { call: search.call, outbound: (c) => identifying(gateway, { ...search, call: c }, service) };
    needed(this.listed, 'no documents were listed');
    if (name === 'list') return { call, outbound: (c) => listing(gateway, c, [service.documentClass]) };
    this.retrievalOf(3);
    if (name === 'retrieve') return { call, outbound: () => retrieval([referenceTo(this.entry(3))], service.name) };
    return { call, outbound: (c) => this.submission(c, DISPENSE_CODES) };
  }
}

export interface ConformanceCheck {
  readonly id: string;
  readonly title: string;
  /** A check that does not apply to this country A is not listed. */
  applies?(visit: Visit): unknown;
  /** Returns what was seen, or throws `Failed` or `Skipped`. */
  run(visit: Visit): Promise<string> | string;
}
