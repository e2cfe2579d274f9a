# Adds a project of your own, as `ncpeh-sim init` lays it out. NCPEH_PROJECT is its absolute path.
x-profiles: &profiles
  type: bind
  source: ${NCPEH_PROJECT:?set it to the folder of your project}/profiles
  target: /profiles
  read_only: true

services:
  country-a:
    environment: { NCPEH_PROFILES: /profiles }
    volumes: [*profiles]

  country-b:
    environment: { NCPEH_PROFILES: /profiles }
    volumes: [*profiles]

  cucumber:
    # The compiled code, which is what your step files get when they import `ncpeh-sim`.
    entrypoint: [node, dist/cli/main.js]
    command: [test]
    environment: { NCPEH_PROFILES: /profiles }
    volumes:
      - *profiles
      - { type: bind, source: "${NCPEH_PROJECT}/features", target: /app/features, read_only: true }
      # The folder has to exist, and NCPEH_USER has to be allowed to write to it.
      - { type: bind, source: "${NCPEH_PROJECT}/reports", target: /reports }
