import { idmpRouter } from '../products/idmp/router.ts';
import { taskRoutes } from '../products/idmp/routes.ts';
import { PhpidService } from '../products/idmp/service.ts';
import { IdmpStore } from '../products/idmp/store.ts';
import { Subscriptions } from '../products/idmp/subscriptions.ts';
import { WebClient } from '../soap/web-client.ts';
import type { Shared } from './part.ts';

const TICK_MS = 5000;

/** Adds the simulated PhPID service. It runs beside country A, which keeps the time. */
export function addPhpid({ settings, clock, log, pki, catalogue, storeFile, onBug, add }: Shared): void {
  add({ reset: () => catalogue.forgetAdopted() });
  if (settings.role === 'b') return;
  const store = new IdmpStore(storeFile('phpid.db'));
  const subscriptions = new Subscriptions(store, settings.phpidEndpoints, new WebClient(pki.trust), clock, log);
  const service = new PhpidService(store, subscriptions, catalogue.terms, clock);
  const tick = (): void => {
    try {
      service.catchUp();
    } catch (error) {
      onBug(error);
    }
  };
  const timer = setInterval(tick, TICK_MS).unref();
  clock.onJump(tick);
  add({
    routes: taskRoutes(service),
    routers: [idmpRouter({ service, subscriptions, store, clock, publicUrl: settings.publicUrl })],
    reset: () => store.clear(),
    async close() {
      clearInterval(timer);
      await subscriptions.close();
      store.close();
    },
  });
}
