# Points gematik's suite at `ncpeh-sim serve --compat gematik` on this machine. Tiger reads this file in place of the
# suite's tiger.yaml, so the suite's outside hosts and stand-ins are not even known to it.
additionalConfigurationFiles:
  - { filename: tiger/testdata.yaml, baseKey: testdata }
  # Tiger puts its main file under the key `tiger`, so this one is read a second time for its last part.
  - { filename: tiger-ncpeh-sim.yaml, baseKey: infrastructure }

ports:
  tigerProxy: ${free.port.0}
tigerProxy:
  proxyPort: ${tiger.ports.tigerProxy}
  proxyLogLevel: WARN
  # Parsing each answer would use up the tolerance of the reporting cases, and no step reads its result.
  activateRbelParsing: false
lib:
  activateWorkflowUi: false

servers:
  ncpehSimUrl:
    type: externalUrl
    active: true
    hostname: ncpehSim
    source: ["http://127.0.0.1:8082"]
    healthcheckUrl: http://127.0.0.1:8082/health
    healthcheckReturnCode: 200
    startupTimeoutSec: 60
  epaFdVUrl:
    type: externalUrl
    active: true
    hostname: fdvSim
    source: ["http://127.0.0.1:8082"]
    healthcheckUrl: http://127.0.0.1:8082/health
    healthcheckReturnCode: 200
    startupTimeoutSec: 60
  epaPsUrl:
    type: externalUrl
    active: true
    hostname: psSim
    source: ["http://127.0.0.1:8082"]
    healthcheckUrl: http://127.0.0.1:8082/health
    healthcheckReturnCode: 200
    startupTimeoutSec: 60
  dwhUrl:
    type: externalUrl
    active: true
    hostname: dwh
    source: ["http://127.0.0.1:8082"]
    healthcheckUrl: http://127.0.0.1:8082/health
    healthcheckReturnCode: 200
    startupTimeoutSec: 60
  primsysUrl:
    type: externalUrl
    active: true
    hostname: primsys-rest
    source: ["http://127.0.0.1:8082"]
    healthcheckUrl: http://127.0.0.1:8082/health
    healthcheckReturnCode: 200
    startupTimeoutSec: 60
  erpFdvDocker:
    type: externalUrl
    active: true
    hostname: erpFdv
    source: ["http://127.0.0.1:8082"]
    healthcheckUrl: http://127.0.0.1:8082/health
    healthcheckReturnCode: 200
    startupTimeoutSec: 60
  # The suite reads this switch.
  epaPsComposeUrl:
    type: externalUrl
    active: false
    source: ["http://127.0.0.1:8082"]

# The aliases under which the suite calls those servers.
ncpehSim: { hostname: ncpehSim, basePath: /rest }
epafdv: { hostname: fdvSim }
epaps: { hostname: psSim, basePath: services }
primsys-rest: { hostname: primsys-rest }
erpFdv: { hostname: erpFdv }
dwh:
  hostname: dwh
  basePath: /data/api/v1/testsolbde
  loginUrl: http://dwh/data/api/v1/testsolbde/token
  loginScope: any
  loginGrantType: client_credentials
