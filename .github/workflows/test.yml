name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          # The oldest release that package.json allows.
          node-version: '20.19'
          cache: npm
      # It installs the packages itself, and Envoy by pip into .cache/. The runner has Chromium and nginx.
      - run: npm test
