version: "2"

run:
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - bidichk # invisible characters that make source read differently than it runs
    - copyloopvar
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - misspell
    - nolintlint
    - unconvert
    - wastedassign
  settings:
    errorlint:
      errorf: false
    nolintlint:
      require-specific: true
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
