/** The URLs that the simulator tells its callers, which may reach it through port mappings or a proxy. */
import type { Request } from 'express';
import { addressedOrigin, callerOrigin } from '../http/origin.ts';
import { type HttpMessage, header } from '../soap/http-message.ts';
import { publicHostOf, type Settings } from './settings.ts';

/** A SOAP port, as it is listened on and as it is published. */
export interface MappedPort {
  readonly own: number;
  readonly published?: number;
}

function isInternal({ internalHosts }: Settings, { hostname }: URL): boolean {
  return internalHosts.flatMap((list) => list.split(',')).some((name) => name.trim().toLowerCase() === hostname);
}

export function controlOrigin(settings: Settings, request: Request): string {
  const caller = callerOrigin((name) => request.get(name));
  return (settings.publicUrl && !isInternal(settings, caller) ? new URL(settings.publicUrl) : caller).origin;
}

/** For a caller of the control port. */
export function soapOrigin(settings: Settings, { own, published = own }: MappedPort, request: Request): string {
  const get = (name: string): string | undefined => request.get(name);
  // The two differ where country B passes a request on. Its host is also ours only if it is inside with us.
  const [caller, addressed] = [callerOrigin(get), addressedOrigin(get)];
  if (isInternal(settings, caller))
    return `https://${(isInternal(settings, addressed) ? addressed : caller).hostname}:${own}`;
  const inferred = isInternal(settings, addressed) ? caller : addressed;
  return `https://${publicHostOf(settings) ?? inferred.hostname}:${published}`;
}

/** For a caller of that SOAP port itself, whose own words for it are right unless the settings say otherwise. */
export function wsdlOrigin(
  settings: Settings,
  { own, published }: MappedPort,
  request: Pick<HttpMessage, 'headers'>,
): string {
  const addressed = addressedOrigin((name) => header(request, name), 'https');
  if (isInternal(settings, addressed) || !(settings.publicHost || published)) return addressed.origin;
  return `https://${publicHostOf(settings) ?? addressed.hostname}:${published ?? own}`;
}
