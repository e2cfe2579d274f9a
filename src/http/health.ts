import type { ControlPort } from './control-port.ts';

/** The answer of `/health`. Only `ok` has the status 200. */
export interface Health {
  /** A simulator that is `starting` already answers, but its certificate folder is not complete yet. */
  readonly status: 'ok' | 'starting' | 'failing';
  readonly error?: string;
  readonly role: 'both' | 'a' | 'b';
  readonly countryA: string;
  readonly version: string;
}

/** Of a simulator that can be used, which one that is still starting can. Any other is an error. */
export async function healthOf(port: ControlPort): Promise<Health> {
  const response = await port.send('GET', '/health');
  const health = (await response.json().catch(() => undefined)) as Health | undefined;
  return health?.status === 'ok' || health?.status === 'starting' ? health : port.json('GET', '/health');
}
