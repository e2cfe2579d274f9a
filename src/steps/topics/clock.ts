import { SECOND } from '../../base/clock.ts';
import type { Topic } from '../step.ts';

export const CLOCK: Topic = {
  title: 'The clock',
  steps: [
    {
      en: '{duration} pass(es)',
      de: '{duration} vergehen/vergeht',
      doc: "Moves the simulator's clock forwards, without waiting.",
      exclusive: true,
      run: (world, ms: number) => world.client.advanceClock({ seconds: ms / SECOND }),
    },
    {
      en: 'the clock is reset',
      de: 'die Uhr wird zurückgestellt',
      doc: 'Puts the clock back to the real time, and changes nothing else.',
      exclusive: true,
      run: (world) => world.client.resetClock(),
    },
  ],
};
