import { codeList, PARAMETER, type QueryRequest } from '../../../ihe/xca/query-request.ts';
import type { QueryResponse } from '../../../ihe/xca/query-response.ts';
import type { DocumentReference, RetrieveResponse } from '../../../ihe/xca/retrieve.ts';
import type { DiscoveryRequest } from '../../../ihe/xcpd/request.ts';
import type { DiscoveryResponse } from '../../../ihe/xcpd/response.ts';
import type { XdsCode } from '../../../ihe/xds/codes.ts';
import type { ServiceName } from '../../../profiles/values.ts';
import type { Answer } from '../answer.ts';
import type { Call } from '../call.ts';
import type { CountryB, OutboundRequest, Result } from '../gateway.ts';
import { type IdentifyOptions, identification, query, retrieval } from '../requests.ts';
import type { DocumentService } from './services.ts';

/** Who asks, and all that is known of the patient. The flow hands it to the channel whole. */
export interface PatientSearch extends IdentifyOptions {
  readonly call: Call;
}

export interface ChannelAnswer<Response> extends Answer<Response> {
  /** In the journal. */
  readonly exchangeId: string;
  readonly httpStatus: number;
}

/** How a flow's requests travel. A refusal is an answer; if none comes, the channel throws. */
export interface FlowChannel {
  identify(search: PatientSearch, service: DocumentService): Promise<ChannelAnswer<DiscoveryResponse>>;
  list(call: Call, classes: readonly XdsCode[]): Promise<ChannelAnswer<QueryResponse>>;
  retrieve(call: Call, document: DocumentReference, service: ServiceName): Promise<ChannelAnswer<RetrieveResponse>>;
}

/** Through a gateway in this process. `send` lets the caller watch each exchange. */
export function gatewayChannel(gateway: CountryB, send: CountryB['send'] = gateway.send.bind(gateway)): FlowChannel {
  return {
    identify: (search, service) => send(search.call, identifying(gateway, search, service)).then(channelAnswer),
    list: (call, classes) => send(call, listing(gateway, call, classes)).then(channelAnswer),
    retrieve: (call, document, service) => send(call, retrieval([document], service)).then(channelAnswer),
  };
}

function channelAnswer<Response>({ exchange, ...answer }: Result<Response>): ChannelAnswer<Response> {
  return { ...answer, exchangeId: exchange.correlationId, httpStatus: exchange.httpStatus ?? 0 };
}

export function identifyOptionsOf({ call, ...options }: PatientSearch, service: DocumentService): IdentifyOptions {
  return { ...options, service: service.name };
}

export function identifying(
  gateway: CountryB,
  search: PatientSearch,
  service: DocumentService,
): OutboundRequest<DiscoveryRequest, DiscoveryResponse> {
  return identification(gateway, search.call, identifyOptionsOf(search, service));
}

export function listing(
  gateway: CountryB,
  call: Call,
  classes: readonly XdsCode[],
): OutboundRequest<QueryRequest, QueryResponse> {
  return query(gateway, call, { [PARAMETER.classCode]: codeList(classes) });
}
