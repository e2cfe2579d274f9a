import { type FlowChannel, identifyOptionsOf } from '../gateway/initiating/flow/channel.ts';
import type { Client } from './client.ts';

/** Sends a flow's requests through the country B behind a control port. */
export function controlChannel(client: Client): FlowChannel {
  return {
    identify: (search, service) => client.identify(search.call, identifyOptionsOf(search, service)),
    list: (call, classes) => client.find(call, { classes }),
    retrieve: (call, document) => client.retrieve(call, [document]),
  };
}
