name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        postgres: [private, container]
    env:
      GEOLIMS_TEST_POSTGRES: ${{ matrix.postgres }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: .ci/run

  compose:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - run: echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" > .env
      - run: docker compose up --build --detach
      - name: The database answers and the worker takes jobs
        run: curl --fail --retry 30 --retry-delay 2 --retry-all-errors http://localhost:5080/health
      - name: The first start prints its link
        run: docker compose logs web | grep /link/
      - if: always()
        run: docker compose logs
