import { onTestFinished } from 'vitest';
import { Client } from '../../src/client/client.ts';
import { launchProxy } from '../../src/simulator/proxy.ts';
import { sharedCertificates } from '../support/prepared.ts';

/** A proxy for the current test. */
export async function ownProxy(to: string, options = {}) {
  const { simulator } = await launchProxy({ to, certs: sharedCertificates, ...options });
  onTestFinished(simulator.stop);
  return { ...simulator, client: new Client(simulator.url) };
}
