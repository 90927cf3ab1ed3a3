# Three nodes in containers. From the folder that the archive was unpacked to:
#
#   bin/lampi cluster init node1 node2 node3
#   export COMPOSE_FILE=conf/cluster/compose.yaml LAMPI_USER=$(id -u)
#   docker compose up --build --detach
#   docker compose run --rm client run examples/fib.lam --order parallel --cluster /keys/client.conf

x-lampi: &lampi
  build:
    context: ../..
    dockerfile: conf/cluster/Containerfile
  user: "${LAMPI_USER:?set it to the id of the user who owns the keys}"
  volumes:
    - ../../cluster:/keys:ro

x-node: &node
  <<: *lampi
  # Compose cannot tell a bad configuration from a crash, so the restarts have a limit.
  restart: on-failure:10
  # Time to hand its work back.
  stop_grace_period: 30s
  # Other containers may read /metrics. The port is not published to the host.
  environment:
    LAMPI_MONITOR_HOST: 0.0.0.0
    LAMPI_MONITOR_PORT: 25580
  # The image has bash, and may have no curl.
  healthcheck:
    test:
      - CMD
      - bash
      - -c
      - exec 3<>/dev/tcp/127.0.0.1/25580 && printf 'GET /ready HTTP/1.0\r\n\r\n' >&3 && grep -q '^HTTP/1.. 200' <&3
    interval: 10s
    start_period: 60s

services:
  node1:
    <<: *node
    command: node /keys/node1.conf
  node2:
    <<: *node
    command: node /keys/node2.conf
  node3:
    <<: *node
    command: node /keys/node3.conf
  client:
    <<: *lampi
    profiles: [client]
    command: cluster status /keys/client.conf
