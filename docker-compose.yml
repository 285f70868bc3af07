# Put POSTGRES_PASSWORD=<letters and digits> in a file named .env beside this one, then: docker compose up --build
x-geolims: &geolims
  build: .
  restart: unless-stopped
  volumes:
    - secret:/data
  depends_on:
    postgres:
      condition: service_healthy

x-database: &database
  ConnectionStrings__GeoLIMS: Host=postgres;Database=geolims;Username=geolims;Password=${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}

services:
  postgres:
    image: postgres:17
    command: -c max_connections=200 -c shared_buffers=512MB -c work_mem=32MB -c jit=off
    restart: unless-stopped
    environment:
      POSTGRES_USER: geolims
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username geolims
      interval: 2s
      retries: 30

  web:
    <<: *geolims
    command: serve --urls http://0.0.0.0:8080
    environment:
      <<: *database
      GeoLIMS__PublicUrl: ${PUBLIC_URL:-http://localhost:5080}
      GeoLIMS__Workers: 0
    ports:
      - 127.0.0.1:5080:8080

  worker:
    <<: *geolims
    command: worker
    environment: *database

volumes:
  database:
  secret:
