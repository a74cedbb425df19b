# Two nodes on one PostgreSQL and one volume, behind nginx. See docs/deployment.md.
x-node: &node
  build: .
  restart: unless-stopped
  env_file: .env
  environment:
    QUARTERDECK_MULTI_USER: "true"
    QUARTERDECK_PASSWORD: ${QUARTERDECK_PASSWORD:?Put the administrator's password in .env}
    QUARTERDECK_DATABASE_URL: jdbc:postgresql://database/quarterdeck?user=quarterdeck
    QUARTERDECK_DATABASE_PASSWORD: ${QUARTERDECK_DATABASE_PASSWORD:?Put a password for the database in .env}
    # The nodes publish no port, so only this project's containers can reach them.
    QUARTERDECK_TRUST_PROXY: private
  volumes:
    - data:/data
  cap_drop:
    - ALL
  # Docker's defaults keep bubblewrap from making namespaces and mounting /proc.
  security_opt:
    - seccomp=unconfined
    - apparmor=unconfined
    - systempaths=unconfined
    - no-new-privileges:true
  stop_grace_period: 30s
  depends_on:
    database:
      condition: service_healthy

services:
  node1: *node
  node2: *node

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: quarterdeck
      POSTGRES_PASSWORD: ${QUARTERDECK_DATABASE_PASSWORD:?Put a password for the database in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new database listens only on a socket.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "quarterdeck"]
      interval: 2s
      retries: 30

  proxy:
    image: nginx:stable
    restart: unless-stopped
    ports:
      - ${PUBLISH:-127.0.0.1:7860}:8080
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro
    depends_on:
      node1:
        condition: service_healthy
      node2:
        condition: service_healthy

volumes:
  data:
  database:
