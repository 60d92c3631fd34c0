# The first start needs a password and a key: see docs/operations.md.
name: skymend

x-password: &password ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}

x-logging: &logging
  driver: json-file
  options:
    max-size: 20m
    max-file: "5"

x-skymend: &skymend
  build: .
  logging: *logging
  init: true
  stop_grace_period: 30s
  environment:
    # The password is passed apart from the URL, so that it may hold any character.
    PGPASSWORD: *password
    SKYMEND_DATABASE_URL: postgresql://skymend@postgres/skymend
    SKYMEND_REDIS_URL: redis://redis:6379/0
    SKYMEND_WEBHOOK_HOSTS: ${SKYMEND_WEBHOOK_HOSTS:-}

x-migrated: &migrated
  migrate:
    condition: service_completed_successfully
  redis:
    condition: service_healthy

services:
  postgres:
    image: postgres:16
    logging: *logging
    restart: unless-stopped
    environment:
      POSTGRES_USER: skymend
      POSTGRES_PASSWORD: *password
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP: while it sets itself up, the image answers on its socket only.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=skymend"]
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    logging: *logging
    restart: unless-stopped
    # It holds nothing that PostgreSQL cannot put back.
    command: ["redis-server", "--save", "", "--appendonly", "no"]
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 2s
      retries: 30

  migrate:
    <<: *skymend
    command: ["migrate"]
    healthcheck:
      disable: true
    depends_on:
      postgres:
        condition: service_healthy

  api:
    <<: *skymend
    restart: unless-stopped
    command: ["serve", "--host", "0.0.0.0", "--port", "8000", "--workers", "0"]
    ports:
      - "${SKYMEND_PUBLISH:-127.0.0.1:8000}:8000"
    depends_on: *migrated

  worker:
    <<: *skymend
    restart: unless-stopped
    command: ["worker"]
    healthcheck:
      disable: true
    deploy:
      replicas: 2
    depends_on: *migrated

volumes:
  database:
