# Two nodes that share a queue. Only their HTTP ports leave the private network.
x-node: &node
  build: .
  restart: unless-stopped
  environment:
    MILLWRIGHT_TOKEN: ${MILLWRIGHT_TOKEN:?set an access token of 16 characters or more}
    MILLWRIGHT_DATABASE: postgres://millwright@postgres/millwright
    # Apart from the address, so that it may hold any character.
    PGPASSWORD: ${POSTGRES_PASSWORD:?set a password}
    MILLWRIGHT_CLUSTER: redis:6379
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  node-1:
    <<: *node
    command: [--cluster-address, node-1]
    ports: ["127.0.0.1:5080:5080"]
  node-2:
    <<: *node
    command: [--cluster-address, node-2]
    ports: ["127.0.0.1:5081:5080"]
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: millwright
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set a password}
    volumes: [plans:/var/lib/postgresql/data]
    healthcheck: { test: [CMD, pg_isready, -h, 127.0.0.1, -U, millwright], interval: 2s, retries: 30 }
  redis:
    image: redis:7
    command: [redis-server, --appendonly, "yes"]
    volumes: [members:/data]
    restart: unless-stopped
    healthcheck: { test: [CMD, redis-cli, ping], interval: 2s, retries: 30 }

volumes:
  members:
  plans:
