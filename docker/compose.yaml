# To mount your own features and profiles, and get the reports in your folder, add compose.project.yaml.
name: ncpeh-sim

x-build: &build
  context: ..
  dockerfile: docker/Dockerfile
  args:
    BASE: ${NCPEH_BASE_IMAGE:-node:22-bookworm-slim}

x-confined: &confined
  user: ${NCPEH_USER:-1000:1000}
  read_only: true

x-environment: &environment
  NCPEH_CERTS: /certs
  NCPEH_INTERNAL_HOSTS: country-a,country-b
  NCPEH_TOKEN: ${NCPEH_TOKEN:-}

services:
  country-a:
    <<: *confined
    build: { <<: *build, target: simulator }
    command: [serve, --role, a]
    environment:
      <<: *environment
      NCPEH_DATA: /data
      # The countries besides Germany, in the order of their codes.
      NCPEH_COUNTRY_PORTS: "8444"
      NCPEH_CERT_HOSTS: ${NCPEH_CERT_HOSTS:-}
      # If you publish the SOAP ports under other numbers, say so here.
      # NCPEH_PUBLIC_SOAP_PORT: "8443"
      # NCPEH_PUBLIC_COUNTRY_PORTS: "8444"
    volumes: [certs:/certs, data-a:/data]
    ports:
      - ${NCPEH_BIND:-127.0.0.1}:8443-8471:8443-8471
      - ${NCPEH_BIND:-127.0.0.1}:8081:8082

  country-b:
    <<: *confined
    build: { <<: *build, target: simulator }
    command: [serve, --role, b]
    environment:
      <<: *environment
      NCPEH_DATA: /data
      NCPEH_COUNTRY_A_URL: https://country-a:8443
      NCPEH_COUNTRY_A_CONTROL_URL: http://country-a:8082
    volumes: ["certs:/certs:ro", data-b:/data]
    ports:
      - ${NCPEH_BIND:-127.0.0.1}:8082:8082
    depends_on:
      country-a: { condition: service_healthy }

  # On demand: docker compose run --rm cucumber. The reports land in the volume `reports`.
  cucumber:
    <<: *confined
    tmpfs: ["/tmp:exec,mode=1777"]
    profiles: [test]
    build: { <<: *build, target: runner }
    command: [test]
    environment:
      <<: *environment
      NCPEH_URL: http://country-b:8082
      NCPEH_COUNTRY_A_URL: https://country-a:8443
      NCPEH_REPORTS: /reports
    volumes: ["certs:/certs:ro", reports:/reports]
    depends_on:
      country-b: { condition: service_healthy }

volumes:
  certs:
  data-a:
  data-b:
  reports:
