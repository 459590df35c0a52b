# Three nodes with mutual TLS. From this folder:
#   docker compose build
#   docker compose run --rm certs                  # once
#   docker compose up -d
#   docker compose run --rm run --out /results/a   # any options of `phycache run`
#   docker compose cp server:/results/a .
#   docker compose down --volumes
#
# Every node is a seed, so that a restarted server can find the others instead of founding a second
# cluster. Each container has a hostname, because --bind must name the container itself.
name: phycache

x-jvm: &jvm
  image: phycache:local
  pull_policy: never
  # The heap is a share of this limit: see the Dockerfile.
  mem_limit: 1g
  # The JVM starts a thread for each core that it may use.
  cpus: 2
  read_only: true
  # Docker's default is noexec, and zstd's native code runs from here.
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["tls:/tls:ro", "results:/results"]

services:
  server:
    <<: *jvm
    # One service builds the image that all share.
    build:
      context: ../..
      dockerfile: deploy/container/Dockerfile
    hostname: server
    restart: unless-stopped
    command:
      - node
      - --role=server
      - --bind=server:2551
      - &seeds --seed-nodes=server:2551,bs:2551,user:2551
      - --tls=/tls

  bs:
    <<: *jvm
    hostname: bs
    restart: unless-stopped
    command: [node, --role=bs, "--bind=bs:2551", *seeds, --tls=/tls]

  user:
    <<: *jvm
    hostname: user
    restart: unless-stopped
    command: [node, --role=user, "--bind=user:2551", *seeds, --tls=/tls]

  # The profile keeps the two services below out of `docker compose up`.
  run:
    <<: *jvm
    profiles: [tools]
    hostname: run
    # An entrypoint, so that the user's options add to these instead of replacing them.
    entrypoint:
      - java
      - "@/opt/phycache/jvm.options"
      - -jar
      - /opt/phycache/phycache.jar
      - run
      - --bind=run:2551
      - *seeds
      - --tls=/tls
      - --min-jvms=3

  # The files have mode 0600, so the nodes could not read a folder that the host's user had made.
  certs:
    <<: *jvm
    profiles: [tools]
    volumes: ["tls:/tls"]
    command: [certs, /tls]

networks:
  default:
    internal: true

volumes:
  tls:
  results:
