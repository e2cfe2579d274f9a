import { z } from 'zod';
import { DAY, HOUR, MINUTE, SECOND } from '../base/clock.ts';
import { InputError } from '../base/errors.ts';
import type { FaultDefinition } from '../exchange/faults.ts';
import { faultSchema } from '../exchange/faults.ts';
import { type ApiRoute, route } from '../http/route.ts';
import type { Part, Shared } from './part.ts';

export interface ClockView {
  readonly now: string;
  readonly offsetMs: number;
}

const amount = z.number().min(0).default(0);
const jump = z.strictObject({ days: amount, hours: amount, minutes: amount, seconds: amount });
const MAX_OFFSET_DAYS = 3000;

/** The routes that steer a test: the clock, injected faults, and the reset of all `parts`. */
export function testControls(
  { clock, faults, profiles }: Shared,
  parts: readonly Part[],
  faultKinds?: readonly FaultDefinition['kind'][],
): ApiRoute[] {
  const view = (): ClockView => ({ now: clock.now().toISOString(), offsetMs: clock.offsetMs });
  return [
    route({
      operationId: 'getClock',
      method: 'get',
      path: '/api/clock',
      summary: "Read the simulator's clock",
      handle: view,
    }),
    route({
      operationId: 'advanceClock',
      method: 'post',
      path: '/api/clock',
      summary: 'Move the clock forwards; DELETE or a reset sets it right again',
      body: jump,
      handle: ({ body: { days, hours, minutes, seconds } }) => {
        const ms = Math.round(days * DAY + hours * HOUR + minutes * MINUTE + seconds * SECOND);
        if (clock.offsetMs + ms > MAX_OFFSET_DAYS * DAY) {
          throw new InputError(`the clock can be at most ${MAX_OFFSET_DAYS} days ahead, or certificates would expire`);
        }
        clock.advance(ms);
        return view();
      },
    }),
    route({
      operationId: 'resetClock',
      method: 'delete',
      path: '/api/clock',
      summary: 'Set the clock right again, and change nothing else',
      handle: () => {
        clock.setOffset(0);
        return view();
      },
    }),
    route({
      operationId: 'reset',
      method: 'post',
      path: '/api/reset',
      summary: 'Return to the state of a first start; the journal and performance records stay unless evidence is true',
      body: z.strictObject({ evidence: z.boolean().default(false) }),
      handle: async ({ body }) => {
        faults.clear();
        clock.setOffset(0);
        for (const part of parts) await part.reset?.(body);
        return view();
      },
    }),
    route({
      operationId: 'listFaults',
      method: 'get',
      path: '/api/faults',
      summary: 'List the faults that wait',
      handle: () => faults.list(),
    }),
    route({
      operationId: 'injectFault',
      method: 'post',
      path: '/api/faults',
      summary: 'Inject a fault into the calls that match its scope',
      body: faultSchema,
      status: 201,
      handle: ({ body }) => {
        if (faultKinds?.includes(body.kind) === false) {
          throw new InputError(`kind: a proxy can inject only ${faultKinds.join(', ')}`);
        }
        for (const code of [body.country, body.countryA]) if (code) profiles.country(code);
        return faults.add(body);
      },
    }),
    route({
      operationId: 'clearFaults',
      method: 'delete',
      path: '/api/faults',
      summary: 'Remove all faults',
      status: 204,
      handle: () => faults.clear(),
    }),
    route({
      operationId: 'removeFault',
      method: 'delete',
      path: '/api/faults/:id',
      summary: 'Remove one fault',
      status: 204,
      handle: ({ params }) => faults.remove(params.id),
    }),
  ];
}
