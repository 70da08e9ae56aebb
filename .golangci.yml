version: "2"
linters:
  enable:
    - copyloopvar
    - errorlint
    - intrange
    - lll
    - misspell
    - modernize
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    lll:
      line-length: 120
      tab-width: 4
  exclusions:
    rules:
      - linters: [lll]
        path-except: ^app/
    presets:
      - std-error-handling
