# This workflow is untried: it has never run on GitHub.
# The tests that need other people's data read it from ../shared, and fail in CI without it. Set the
# secret TEST_DATA_URL to the address of a .tar.gz archive that holds the folder `shared`.
name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Fetch the test data
        env:
          TEST_DATA_URL: ${{ secrets.TEST_DATA_URL }}
        if: env.TEST_DATA_URL != ''
        run: curl --fail --silent --show-error --location "$TEST_DATA_URL" | tar -xz -C ..
      - run: .ci/run
