# Stepmark on PostgreSQL. Settings go in a .env file beside this one: see docs/installing.md.
name: stepmark

services:
  stepmark:
    build: .
    restart: unless-stopped
    depends_on:
      postgres:
        condition: service_healthy
    ports:
      - "127.0.0.1:8080:8080" # for a proxy on this host, which adds TLS
    env_file: .env
    environment:
      STEPMARK_DB: postgres://stepmark@postgres/stepmark?sslmode=disable
      PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - data:/data # the backup that is made before an upgrade
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 1m # requests in progress get 30 s, and waiting mail 10 s

  postgres:
    image: docker.io/library/postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: stepmark
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, stepmark]
      interval: 5s
      retries: 20

volumes:
  data:
  postgres:
