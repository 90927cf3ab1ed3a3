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
